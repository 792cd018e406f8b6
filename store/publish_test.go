package store

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/png"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fonds/record"
	"fonds/record/markup"
	"fonds/store/internal/dbfile"
)

// secretMark begins every planted secret, so that one search finds any of them.
const secretMark = "zqsecret"

// plot remembers the secrets that have been planted.
type plot []string

func (p *plot) plant(what string) string {
	*p = append(*p, secretMark+what)
	return secretMark + what
}

func (p *plot) text(what string) markup.Text { return markup.Text(p.plant(what)) }

func subjectLink(term string) record.SubjectLink {
	return record.SubjectLink{Subject: record.RefTo(record.NewSubject("local", record.Term{Text: term, Type: record.TermTopical}))}
}

func digitalInstance(o *record.Object) record.Instance {
	return record.Instance{Type: record.InstanceDigital, DigitalObject: record.RefTo(o)}
}

// plantInNotes gives an object public notes with secrets among them.
func (p *plot) plantInNotes(o *record.Object) {
	hidden := record.TextNote(record.NoteGeneral, p.text("note"))
	hidden.Unpublished, hidden.Label, hidden.PersistentID = true, p.text("notelabel"), p.plant("noteid")
	o.Notes = append(o.Notes, hidden,
		record.Note{Type: record.NoteBiography, Parts: []record.NotePart{
			{Type: record.PartText, Content: `A shipwright <persname audience="internal">` + p.text("inline") + `</persname> of note. ` +
				`<ref target="` + secretMark + `componentid">` + p.text("refwords") + `</ref> <extref href="#` + secretMark + `noteid">` + p.text("hashref") + `</extref> ` +
				`<ref target="letters">See the letters</ref> <extref href="C:\` + p.text("href") + `">in the survey</extref> ` +
				`<extref href="https://ann:` + p.text("urlpassword") + `@example.org/yard">online</extref>`},
			{Type: record.PartText, Content: p.text("part"), Unpublished: true},
			{Type: record.PartOrderedList, Items: []record.Item{
				{Text: "Keels", Label: `<emph audience="internal">` + p.text("unusedlabel") + `</emph>`}, {Text: p.text("item"), Unpublished: true}}},
		}},
		record.Note{Type: record.NoteBibliography, Citations: []record.Item{{Text: "Boats of the Bay"}, {Text: p.text("citation"), Unpublished: true}}},
		record.Note{Type: record.NoteIndex, Entries: []record.IndexEntry{
			{Value: "Postmaster", Type: "name", Target: "letters"},
			{Value: p.text("entry"), Type: "name", Unpublished: true},
			{Value: p.text("entrytohidden"), Type: "name", Target: secretMark + "componentid", TargetText: p.text("entrytext")},
			{Value: p.text("entrywithrefs"), Type: "name", TargetText: `<ref target="` + secretMark + `componentid">3</ref>`},
		}})
	o.Imported = []record.Imported{{Place: "archdesc", Content: p.text("imported"), Unpublished: true}}
}

// plantInSubrecords gives a resource a secret in each other kind of sub-record.
func (p *plot) plantInSubrecords(o *record.Object) {
	o.ProcessingNote = p.plant("processing")
	o.OtherIdentifiers = []record.OtherIdentifier{{Value: p.text("otherid"), Unpublished: true}, {Value: "/srv/" + p.text("idpath") + "/1"}}
	o.Dates = append(o.Dates, record.Date{Label: p.plant("listvalue"), Type: record.DateSingle, Expression: p.text("date"), Unpublished: true})
	o.Extents = append(o.Extents, record.Extent{Portion: record.Part, Number: "1", Type: p.plant("extent"), Unpublished: true})
	o.Deaccessions = []record.Deaccession{{Scope: record.Part, Description: p.plant("deaccession"), Date: "2020"}}
	o.Rights = []record.Rights{{Basis: "donor", Terms: p.plant("rights")}}
	o.ExternalDocuments = []record.ExternalDocument{
		{Title: p.plant("document"), Location: "https://example.org/" + p.plant("documenturl"), Unpublished: true},
		{Title: "Deed of gift", Location: `\\server\` + p.plant("documentpath")},
		{Title: "Exhibition", Location: "https://example.org/exhibition"},
	}
	o.FindingAid = record.FindingAid{EADLocation: "/home/" + p.plant("eadpath"), Status: p.plant("status"),
		Revisions: []record.Revision{{Date: "2020", Description: p.text("revision"), Unpublished: true}}}

	shared := record.NewName(record.NamePerson, p.plant("realname"))
	shared.Heading, shared.Contact, shared.History, shared.Variants = "Quill, Ada", p.plant("contact"), p.plant("namehistory"), p.plant("variant")
	o.Names = []record.NameLink{
		{Role: record.RoleCreator, Name: record.RefTo(shared)},
		{Role: record.RoleSubject, Name: record.RefTo(shared), Relator: p.plant("relator"), Unpublished: true,
			Subdivisions: []record.Term{{Text: p.plant("subdivision"), Type: record.TermTopical}}},
		{Role: record.RoleSource, Name: record.RefTo(record.NewName(record.NamePerson, p.plant("donor"))), Unpublished: true},
	}
	o.Subjects = []record.SubjectLink{subjectLink("Boatbuilding"), subjectLink(p.plant("subject"))}
	o.Subjects[0].Subject.To.ScopeNote, o.Subjects[1].Unpublished = p.plant("scopenote"), true
}

func (p *plot) components() []*record.Object {
	hiddenScan, scan := digitalObject(p.plant("hiddenscan")), digitalObject("Scanned letters")
	hiddenScan.Unpublished = true
	scan.FileVersions = []record.FileVersion{
		{URI: "https://example.org/scan.jpg"}, {URI: "https://example.org/" + p.plant("master"), Unpublished: true},
		{URI: "file:///" + p.plant("filepath")}, {URI: "scans/" + p.plant("relativepath")},
	}
	page := record.NewObject(record.KindDigitalComponent)
	page.Title, page.Unpublished = p.text("page"), true
	scan.Children = []*record.Object{page}

	letters := boxed(boxed(boxed(withID(component("Letters"), "letters"), "1", ""), "1", p.plant("barcode")), p.plant("hiddenbox"), "")
	letters.Instances[1].Unpublished, letters.Instances[2].Unpublished = true, true
	letters.Instances[1].Child = record.Subcontainer{Type: "folder", Indicator: p.plant("folder")}
	letters.Instances = append(letters.Instances, digitalInstance(scan), digitalInstance(hiddenScan), digitalInstance(digitalObject(p.plant("unlinkedscan"))))
	letters.Instances[5].Unpublished = true
	letters.Identifier[0], letters.IdentifierUnpublished, letters.ProcessingNote = p.plant("identifier"), true, p.plant("componentprocessing")

	inside := named(boxed(component(p.plant("insidehidden")), p.plant("box"), ""), p.plant("name"))
	inside.Subjects = []record.SubjectLink{subjectLink(p.plant("insidesubject"))}
	inside.Instances = append(inside.Instances, digitalInstance(digitalObject(p.plant("insidescan"))))
	hidden := withID(component(p.plant("component"), inside), p.plant("componentid"))
	hidden.Unpublished = true
	return []*record.Object{letters, hidden}
}

// plantAround fills the rest of the archive: other records, settings, staff and history.
func (p *plot) plantAround(f fixture, papers, letters record.ID) {
	closed := resource(p.plant("resource"))
	closed.Unpublished = true
	f.imported(closed, component(p.plant("inclosed")))
	gift := named(accession(p.plant("accession"), papers), p.plant("accessionname"))
	gift.Instances = []record.Instance{digitalInstance(digitalObject(p.plant("accessionscan")))}
	plan := managing(f.save(gift))
	plan.Status = p.plant("management")
	f.save(plan)
	f.save(record.NewName(record.NamePerson, p.plant("unusedname")))
	f.save(record.NewRepository(p.plant("otherrepository")))
	shelf := f.save(&record.Location{Meta: record.Meta{Kind: record.KindLocation}, Building: p.plant("building"), Barcode: p.plant("shelf")})
	f.must(f.Shelve(shelf, f.object(letters).Instances[0].Container.ID))

	repository, err := f.Repository(0)
	f.must(err)
	var logo bytes.Buffer
	f.must(png.Encode(&logo, image.NewGray(image.Rect(0, 0, 2, 2))))
	repository.Logo = append(logo.Bytes(), "logo metadata"...)
	repository.Defaults = []record.FieldSetting{{Kind: record.KindResource, Field: "processingNote", Value: p.plant("default")}}
	repository.Labels = []record.FieldSetting{{Kind: record.KindAccession, Field: "string1", Value: p.plant("fieldlabel")}}
	f.save(repository)
	f.must(f.AddListValue(record.ListExtentType, repository.ID, p.plant("unusedlistvalue")))

	user, err := f.User()
	f.must(err)
	user = record.Clone(user)
	user.Name, user.PasswordHash = p.plant("staff"), p.plant("hash")
	f.save(user)
	for _, title := range []markup.Text{p.text("earliertitle"), "Letters"} {
		f.must(f.edit(letters, func(o *record.Object) {
			o.Title, o.Notes = title, []record.Note{record.TextNote(record.NoteScope, "About "+title)}
		}))
	}
	f.must(f.Change(f.ctx, p.plant("changename"), func(tx *Tx) error {
		id, err := tx.Save(under(papers, component(p.plant("deleted"))))
		return errors.Join(err, tx.Delete(id))
	}))
}

func planted(t *testing.T) (fixture, plot) {
	f, p := newFixture(t), plot{}
	papers := resource("Quill papers")
	p.plantInNotes(papers)
	p.plantInSubrecords(papers)
	ids := f.imported(papers, p.components()...)
	p.plantAround(f, ids["Quill papers"], ids["Letters"])
	return f, p
}

// published publishes the archive to a folder of its own, and opens the copy.
func (f fixture) published(t *testing.T) fixture {
	t.Helper()
	path := filepath.Join(t.TempDir(), "public.fonds")
	_, err := f.Publish(f.ctx, path, nil)
	f.must(err)
	public, err := Open(path)
	f.must(err)
	t.Cleanup(func() { f.must(public.Close()) })
	return fixture{public, t, f.ctx}
}

func (f fixture) rawBytes() []byte {
	log, _ := os.ReadFile(f.Path() + "-wal")
	file, err := os.ReadFile(f.Path())
	f.must(err)
	return bytes.ToLower(append(file, log...))
}

// indexedWords reads the terms of the search index, which keeps them without the start that they share.
func (f fixture) indexedWords() (words string) {
	db, err := dbfile.Open(f.Path(), url.Values{"mode": {"ro"}})
	f.must(err)
	defer func() { f.must(db.Close()) }()
	f.must(db.QueryRow(`CREATE VIRTUAL TABLE temp.terms USING fts5vocab (main, search, row); SELECT group_concat(term, ' ') FROM terms`).Scan(&words))
	return words
}

func TestPublishedCopyHoldsNoSecret(t *testing.T) {
	f, secrets := planted(t)
	original := f.rawBytes()
	for _, secret := range secrets {
		if !bytes.Contains(original, []byte(secret)) {
			t.Errorf("%s was never stored, so its absence would prove nothing", secret)
		}
	}
	if !strings.Contains(f.indexedWords(), secretMark) {
		t.Error("the archive's own index has no secret in it")
	}

	public := f.published(t)
	for place, content := range map[string]string{"file": string(public.rawBytes()), "search index": public.indexedWords()} {
		for _, rest := range strings.Split(content, secretMark)[1:] {
			t.Errorf("the %s holds %q", place, secretMark+rest[:min(len(rest), 20)])
		}
	}
	for _, trace := range []string{"stamps", "createdby", "deed of gift", strings.ToLower(f.list(record.KindResource)[0].Control().UUID)} {
		if bytes.Contains(public.rawBytes(), []byte(trace)) {
			t.Errorf("the file holds %q", trace)
		}
	}
	repository, err := public.Repository(0)
	f.must(err)
	if len(repository.Logo) == 0 || bytes.Contains(repository.Logo, []byte("metadata")) {
		t.Errorf("the logo is %q", repository.Logo)
	}
	var kinds, authors string
	var others int
	f.must(public.db.QueryRow(`SELECT group_concat(kind, ' ' ORDER BY kind), group_concat(created_by || modified_by, ''),
		(SELECT count(*) FROM changes) + (SELECT count(*) FROM past) + max(id) - count(*) + (SELECT * FROM pragma_freelist_count) FROM records`).Scan(&kinds, &authors, &others))
	if kinds != "component container digital-object name repository resource subject" || authors != "" || others != 0 {
		t.Errorf("it has the records %q by %q, and %d rows of history, gaps or free pages", kinds, authors, others)
	}
}

func TestPublishedCopyKeepsWhatIsPublished(t *testing.T) {
	f, _ := planted(t)
	public := f.published(t)
	public.sound()
	papers := public.tree(public.list(record.KindResource)[0].Control().ID)
	letters := papers.Children[0]
	var words []string
	for o := range papers.All() {
		o.Values(func(v record.Value) { words = append(words, v.Text) })
	}
	words = append(words, papers.Names[0].String(), papers.Subjects[0].String(), letters.Instances[0].String(), letters.Instances[1].DigitalObject.To.FileVersions[0].URI)
	for _, want := range []string{
		"MS Quill papers", "A shipwright", `<ref target="letters">See the letters</ref>`, "in the survey", `href="https://example.org/yard"`, "Keels", "Boats of the Bay",
		"Postmaster", "https://example.org/exhibition", "About Letters", "Quill, Ada", "Boatbuilding", "Box 1", "https://example.org/scan.jpg",
	} {
		if !strings.Contains(strings.Join(words, "\n"), want) {
			t.Errorf("%q is missing", want)
		}
	}
	if hits, err := public.Search(f.ctx, "shipwright", 5); err != nil || len(hits) != 1 {
		t.Errorf("found %d, %v", len(hits), err)
	}
	if original := f.tree(f.list(record.KindResource)[0].Control().ID); len(original.Children) != 2 || original.Names[0].Name.To.Contact == "" {
		t.Error("publishing changed the archive")
	}
}

func TestPublishedCopyCannotBeChangedAndLeavesNothingBeside(t *testing.T) {
	f, _ := planted(t)
	public := f.published(t)
	folder, before := filepath.Dir(public.Path()), public.rawBytes()
	longAgo := time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)
	f.must(os.Chtimes(folder, longAgo, longAgo))
	again, err := Open(public.Path())
	f.must(err)
	_, saveErr := again.Save(resource("New"))
	_, undoErr := again.Undo(f.ctx, nil)
	for _, err := range []error{saveErr, undoErr} {
		if !errors.Is(err, ErrReadOnly) || !strings.Contains(err.Error(), "published copy") {
			t.Errorf("got %v", err)
		}
	}
	if _, err := again.Enquire(f.ctx, Enquiry{Words: "letters"}, 0, 5); err != nil || !again.Published() || !again.ReadOnly() || f.Published() {
		t.Errorf("it does not open as a published copy: %v", err)
	}
	f.must(again.Close())
	info, err := os.Stat(folder)
	f.must(err)
	if !info.ModTime().Equal(longAgo) || !bytes.Equal(before, public.rawBytes()) {
		t.Error("using the copy wrote to it or to its folder")
	}
}

func TestPublishReplacesOnlyAPublishedCopy(t *testing.T) {
	f := newFixture(t)
	f.imported(resource("First"))
	earlier := f.published(t)
	folder := filepath.Dir(earlier.Path())
	notes := filepath.Join(folder, "notes.txt")
	f.must(os.WriteFile(notes, []byte("mine"), 0o600))
	for _, path := range []string{notes, f.Path(), folder} {
		if _, err := f.Publish(f.ctx, path, nil); !errors.Is(err, os.ErrExist) {
			t.Errorf("%s: got %v", path, err)
		}
	}
	f.imported(resource("Second"))
	ctx, cancel := context.WithCancel(f.ctx)
	if _, err := f.Publish(ctx, earlier.Path(), func(int, int, string) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if left, _ := os.ReadDir(folder); len(left) != 2 {
		t.Errorf("the folder holds %v", left)
	}
	if counts, err := f.Publish(f.ctx, earlier.Path(), nil); err != nil || counts.Resources != 2 {
		t.Errorf("got %v, %v", counts, err)
	}
	// Reads within reads take other connections, which must still see the copy that was opened.
	f.must(earlier.Each(f.ctx, record.KindResource, func(record.Record) {
		if n := len(earlier.list(record.KindResource)); n != 1 {
			t.Errorf("the open copy now has %d resources", n)
		}
	}))
	if _, err := Restore(f.ctx, earlier.Path(), notes); !errors.Is(err, ErrRule) {
		t.Errorf("restoring from a published copy gave %v", err)
	}
	if _, err := earlier.Publish(f.ctx, filepath.Join(folder, "other.fonds"), nil); !errors.Is(err, ErrRule) {
		t.Errorf("got %v", err)
	}
}

func TestReferenceStaffMayPreviewButNotPublish(t *testing.T) {
	f := newFixture(t)
	home, err := f.Repository(0)
	f.must(err)
	elsewhere := resource("Elsewhere")
	elsewhere.RepositoryID = f.save(record.NewRepository("Other Archives"))
	f.save(elsewhere)
	f.save(&record.Staff{Meta: record.Meta{Kind: record.KindStaff}, Name: "Bo", Memberships: []record.Membership{{Repository: record.RefTo(home), Level: record.Reference}}})
	f.must(f.SignIn("Bo", ""))
	if _, err := f.Publish(f.ctx, filepath.Join(t.TempDir(), "public.fonds"), nil); !errors.Is(err, ErrDenied) {
		t.Errorf("got %v", err)
	}
	preview, err := f.Preview(f.ctx, t.TempDir(), nil)
	f.must(err)
	found, err := preview.Enquire(f.ctx, Enquiry{}, 0, 5)
	repository, homeErr := preview.Repository(0)
	f.must(errors.Join(err, homeErr, preview.Close()))
	if found.Total != 0 || repository.Name != home.Name {
		t.Errorf("the preview of %s has %d collections", repository.Name, found.Total)
	}
}

func TestHeadingsThatReadTheSameAreOneToAResearcher(t *testing.T) {
	f := newFixture(t)
	for title, source := range map[string]string{"Nets": "lcsh", "Boats": "local"} {
		o := resource(title)
		o.Subjects = []record.SubjectLink{{Subject: record.RefTo(record.NewSubject(source, record.Term{Text: "Fishing", Type: record.TermTopical}))}}
		f.imported(o)
	}
	f.imported(named(resource("Letters"), "Fishing"))
	public := f.published(t)
	subjects := public.list(record.KindSubject)
	found, err := public.Enquire(f.ctx, Enquiry{Subject: subjects[0].Control().ID}, 0, 10)
	f.must(err)
	if len(subjects) != 2 || found.Total != 2 {
		t.Errorf("one of %d subjects found %d collections", len(subjects), found.Total)
	}
}

func TestEnquiries(t *testing.T) {
	f := newFixture(t)
	dated := func(o *record.Object, expression markup.Text) *record.Object {
		o.Dates = []record.Date{{Expression: expression}}
		return o
	}
	nets := dated(component("Letters about nets"), "1901")
	nets.Subjects = []record.SubjectLink{subjectLink("Fishing")}
	nets.Instances = []record.Instance{digitalInstance(digitalObject("Scanned mesh"))}
	accounts := component("Accounts")
	accounts.Notes = []record.Note{record.TextNote(record.NoteScope, "Bills, with some letters.")}
	f.imported(named(dated(resource("The Yard records"), "1900-1960"), "Quill, Ada"), accounts, nets, dated(component("War", component("Letters home")), "1939-1945"))
	f.imported(dated(resource("Bay letters"), "1850"))
	f.imported(digitalObject("Oral history"))
	public := f.published(t)
	name, subject := public.list(record.KindName)[0].Control().ID, public.list(record.KindSubject)[0].Control().ID

	for enquiry, want := range map[Enquiry]string{
		{}:                                       "Bay letters; Oral history; The Yard records",
		{Initial: "y"}:                           "The Yard records",
		{From: 1950}:                             "The Yard records",
		{Words: `"*(`}:                           "Bay letters; Oral history; The Yard records",
		{Words: "letters"}:                       "Bay letters; Letters about nets; Letters home; Accounts",
		{Words: "letters", From: 1940, To: 1941}: "Letters home; Accounts",
		{Words: "letters", To: 1899}:             "Bay letters",
		{Words: "letters", Name: name}:           "Letters about nets; Letters home; Accounts",
		{Words: "mesh", Name: name, To: 1901}:    "Scanned mesh",
		{Name: name}:                             "The Yard records",
		{Name: name, Subject: subject}:           "Letters about nets",
	} {
		found, err := public.Enquire(f.ctx, enquiry, 0, 10)
		var got []string
		for _, finding := range found.Page {
			got = append(got, finding.Record.Label())
		}
		f.must(err)
		if strings.Join(got, "; ") != want || found.Total != len(got) {
			t.Errorf("%+v found %q of %d, want %s", enquiry, got, found.Total, want)
		}
	}
	found, err := public.Enquire(f.ctx, Enquiry{Words: "mesh"}, 0, 1)
	f.must(err)
	if len(found.Page[0].Place) != 2 || found.Page[0].Place[1].Label() != "Letters about nets" {
		t.Errorf("a digital object is read at %v", found.Page[0].Place)
	}
	found, err = public.Enquire(f.ctx, Enquiry{}, 2, 2)
	f.must(err)
	if len(found.Page) != 1 || found.Total != 3 || !slices.Equal(found.Initials, []string{"b", "o", "y"}) {
		t.Errorf("the second page is %+v", found)
	}
}
