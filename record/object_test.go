package record

import (
	"slices"
	"strings"
	"testing"
	"time"
)

func year(y string) Date { return Date{Label: DateCreation, Type: DateSingle, Begin: y} }

func feet(portion Portion) Extent { return Extent{Portion: portion, Number: "2", Type: "linear feet"} }

// valid returns the least that an object of the kind needs.
func valid(kind Kind) *Object {
	o := NewObject(kind)
	switch kind {
	case KindResource:
		o.Identifier[0], o.Title, o.Level, o.Language = "MS 1", "Papers", LevelCollection, "eng"
		o.Dates, o.Extents = []Date{year("1950")}, []Extent{feet(Whole)}
	case KindComponent:
		o.Title, o.Level = "Letters", LevelFile
	case KindAccession:
		o.Identifier[0], o.Accession = "2020.1", &Accession{Date: "2020-03-01"}
	case KindDigitalObject:
		o.Identifier[0], o.Title = "do1", "Scan"
	case KindDigitalComponent:
		o.Digital.Label = "Page 1"
	default:
	}
	return o
}

func faultFields(faults Faults) string {
	var fields []string
	for _, f := range faults {
		fields = append(fields, f.Field)
	}
	return strings.Join(slices.Compact(fields), " ")
}

func TestObjectRules(t *testing.T) {
	box := Instance{Type: InstanceMixed, Container: RefTo(NewContainer("box", "1", ""))}
	scan := Instance{Type: InstanceDigital, DigitalObject: RefTo(valid(KindDigitalObject))}
	gone := Deaccession{Scope: Part, Description: "Duplicates", Date: "2001"}
	optional := func(o *Object) {
		o.ContainerSummary = "2 boxes"
		o.Dates = append(o.Dates, year("1951"), year("1952"))
		o.Extents = append(o.Extents, feet(Part), feet(Part))
		o.ExternalDocuments = []ExternalDocument{{Title: "Deed", Location: "deed.pdf"}}
		o.Names = []NameLink{{Name: RefTo(NewName(NamePerson, "Ash")), Role: RoleCreator}}
		o.Subjects = []SubjectLink{{Subject: RefTo(NewSubject("", Term{"Boats", TermTopical}))}}
		for _, kind := range NoteTypes(o.Kind) {
			if kind != NoteIndex && kind != NoteBibliography {
				o.Notes = append(o.Notes, TextNote(kind, "Words."))
			}
		}
		if o.Kind.Has(SectionInstances) {
			o.Instances = []Instance{box, scan}
		}
	}
	for _, c := range []struct {
		rule string
		kind Kind
		edit func(*Object)
		want string
	}{
		{"Res-12.3 a resource may be an item", KindResource, func(o *Object) { o.Level = LevelItem }, ""},
		{"Res-12.7a identifier", KindResource, func(o *Object) { o.Identifier = Identifier{} }, "identifier"},
		{"Res-12.7b level", KindResource, func(o *Object) { o.Level = "" }, "level"},
		{"Res-12.7b level is from the list", KindResource, func(o *Object) { o.Level = "heap" }, "level"},
		{"Res-16 other level is named", KindResource, func(o *Object) { o.Level = LevelOther }, "otherLevel"},
		{"Res-12.7c title", KindResource, func(o *Object) { o.Title = " " }, "title"},
		{"Res-12.7d language", KindResource, func(o *Object) { o.Language = "" }, "language"},
		{"Res-12.7g Ex5.5 extent", KindResource, func(o *Object) { o.Extents = nil }, "extents"},
		{"Ex5.5 extent is of the whole", KindResource, func(o *Object) { o.Extents[0].Portion = Part }, "extents"},
		{"Res-12.7h date", KindResource, func(o *Object) { o.Dates = nil }, "dates"},
		{"Res-12.8 options of a resource", KindResource, func(o *Object) { optional(o); o.Deaccessions = []Deaccession{gone} }, ""},
		{"Res-12.8e Ex5.6 one whole", KindResource, func(o *Object) { o.Extents = append(o.Extents, feet(Whole)) }, "extents"},
		{"Res-12.10a component level", KindComponent, func(o *Object) { o.Level = "" }, "level"},
		{"Res-12.10b title or date", KindComponent, func(o *Object) { o.Title = "" }, "title"},
		{"Res-12.10b date alone", KindComponent, func(o *Object) { o.Title, o.Dates = "", []Date{year("1950")} }, ""},
		{"Res-12.11-13 options of a component", KindComponent, optional, ""},
		{"Res-12.11d Ex5.7 only parts", KindComponent, func(o *Object) { o.Extents = []Extent{feet(Whole)} }, "extents"},
		{"Res-12.14 container", KindComponent, func(o *Object) { o.Instances = []Instance{{Type: InstanceMixed}} }, "instances"},
		{"Res-12.14 digital object", KindComponent, func(o *Object) { o.Instances = []Instance{{Type: InstanceDigital}} }, "instances"},
		{"Res-6 no deaccessions on components", KindComponent, func(o *Object) { o.Deaccessions = []Deaccession{gone} }, "deaccessions"},
		{"persistent ID is an XML id", KindComponent, func(o *Object) { o.PersistentID = "12" }, "persistentID"},
		{"broken markup", KindComponent, func(o *Object) { o.Title = "<emph>Letters" }, "title"},
		{"Ex5.2 number", KindResource, func(o *Object) { o.Extents[0].Number = "many" }, "extents"},
		{"Ex5.2 type", KindResource, func(o *Object) { o.Extents[0].Type = "" }, "extents"},
		{"Ex5.2 portion", KindAccession, func(o *Object) { o.Extents = []Extent{feet("")} }, "extents"},
		{"Ex5.3 options", KindResource, func(o *Object) {
			o.Extents[0].ContainerSummary, o.Extents[0].PhysicalDetails, o.Extents[0].Dimensions = "a", "b", "c"
		}, ""},
		{"Ex5.8 one whole on an accession", KindAccession, func(o *Object) { o.Extents = []Extent{feet(Whole), feet(Whole)} }, "extents"},
		{"Aobj-3 options of an accession", KindAccession, func(o *Object) {
			optional(o)
			o.Deaccessions, o.Rights, o.Resources = []Deaccession{gone}, []Rights{{Basis: "donor"}}, []Ref[Object]{{ID: 4}}
		}, ""},
		{"Aobj-3 options of a digital object", KindDigitalObject, func(o *Object) {
			optional(o)
			o.Rights, o.FileVersions = []Rights{{Basis: "donor"}}, []FileVersion{{URI: "a.tif"}}
		}, ""},
		{"Aobj-3 options of a digital component", KindDigitalComponent, func(o *Object) { optional(o); o.FileVersions = []FileVersion{{URI: "a"}} }, ""},
		{"Aobj-3 no rights on components", KindComponent, func(o *Object) { o.Rights = []Rights{{Basis: "donor"}} }, "rights"},
		{"Aobj-3 no rights on digital components", KindDigitalComponent, func(o *Object) { o.Rights = []Rights{{Basis: "donor"}} }, "rights"},
		{"Aobj-3 no files on resources", KindResource, func(o *Object) { o.FileVersions = []FileVersion{{URI: "a"}} }, "fileVersions"},
		{"Aobj-3 no boxes on digital objects", KindDigitalObject, func(o *Object) { o.Instances = []Instance{box} }, "instances"},
		{"Aobj-3 digital note types", KindDigitalObject, func(o *Object) { o.Notes = []Note{TextNote(NoteAccruals, "x")} }, "notes"},
		{"Res-6 accessions set the link", KindResource, func(o *Object) { o.Resources = []Ref[Object]{{ID: 4}} }, "resources"},
		{"Aobj-4 accession identifier", KindAccession, func(o *Object) { o.Identifier = Identifier{} }, "identifier"},
		{"Aobj-4 accession date", KindAccession, func(o *Object) { o.Accession = nil }, "accessionDate"},
		{"Aobj-4 digital object ID", KindDigitalObject, func(o *Object) { o.Identifier = Identifier{} }, "identifier"},
		{"Aobj-4 digital object title", KindDigitalObject, func(o *Object) { o.Title = "" }, "title"},
		{"Aobj-4 title, label or date", KindDigitalComponent, func(o *Object) { o.Digital.Label = "" }, "title"},
		{"Aobj-4 digital date alone", KindDigitalComponent, func(o *Object) { o.Digital.Label, o.Dates = "", []Date{year("1950")} }, ""},
	} {
		t.Run(c.rule, func(t *testing.T) {
			o := valid(c.kind)
			if faults := o.Validate(); len(faults) > 0 {
				t.Fatalf("before the edit: %v", faults)
			}
			c.edit(o)
			if faults := o.Validate(); faultFields(faults) != c.want {
				t.Errorf("faults at %q, want %q: %v", faultFields(faults), c.want, faults)
			}
		})
	}
}

func TestNewObjectsArePublishedAndUnrestricted(t *testing.T) {
	for _, kind := range []Kind{KindAccession, KindResource, KindComponent, KindDigitalObject, KindDigitalComponent} {
		flags := ObjectFields(kind).Only("publish", "restricted")
		if o := NewObject(kind); flags[0].Get(o) != Yes || flags[1].Get(o) != "" {
			t.Errorf("Res-12.7e-f: a new %s has the wrong defaults", kind.Noun())
		}
	}
}

func TestEveryFieldHasHelpAndKeepsItsOwnValue(t *testing.T) {
	for _, kind := range []Kind{KindAccession, KindResource, KindComponent, KindDigitalObject, KindDigitalComponent} {
		checkFields(t, ObjectFields(kind))
	}
	checkFields(t, DateFields)
	checkFields(t, ExtentFields)
	checkFields(t, InstanceFields)
	checkFields(t, RightsFields)
	checkFields(t, FileVersionFields)
	checkFields(t, NameFields)
	checkFields(t, LocationFields)
	checkFields(t, ManagementFields)
	checkFields(t, RepositoryFields)
}

func checkFields[T any](t *testing.T, fields Fields[T]) {
	t.Helper()
	var v T
	value := func(f Field[T]) string {
		if f.Type == TypeFlag {
			return Yes
		}
		return f.Key
	}
	for _, f := range fields {
		f.Set(&v, value(f))
	}
	for _, f := range fields {
		if f.Get(&v) != value(f) || f.Help == "" || fields.Only(f.Key)[0].Label != f.Label {
			t.Errorf("%T: field %s lacks help, or shares a key or a place with another", v, f.Key)
		}
	}
}

func TestAnEditMayKeepOldFaultsButAddNone(t *testing.T) {
	before := valid(KindResource)
	before.Language = ""
	after := Clone(before)
	after.Dates = slices.Insert(after.Dates, 0, year("1900"))
	if added := after.Validate().Beyond(before.Validate()); len(added) != 0 {
		t.Errorf("added %v", added)
	}
	after.Title = ""
	if added := after.Validate().Beyond(before.Validate()); faultFields(added) != "title" {
		t.Errorf("added %v", added)
	}
}

func TestCloneIsIndependent(t *testing.T) {
	o := valid(KindResource)
	o.Notes = []Note{TextNote(NoteScope, "Before")}
	clone := Clone(o)
	if !Same(o, clone) {
		t.Fatal("a clone differs")
	}
	clone.Notes[0].Parts[0].Content = "After"
	if o.Notes[0].Plain() != "Before" || Same(o, clone) {
		t.Error("editing the clone changed the original")
	}
}

func TestOnlyChangedSubrecordsAreStamped(t *testing.T) {
	made, now := time.Unix(1000, 0), time.Unix(2000, 0)
	before := valid(KindResource)
	before.Dates = []Date{year("1950"), year("1960")}
	after := Clone(before)
	after.Stamps = Stamps{made, "Ann", now, "Bo"}
	after.Dates = []Date{year("1950"), year("1961"), year("1970")}
	after.StampSubrecords(before)
	for i, want := range []Stamps{{made, "Ann", made, "Ann"}, {made, "Ann", now, "Bo"}, {now, "Bo", now, "Bo"}} {
		if got := after.Dates[i].Stamps.Within(after.Stamps); got != want {
			t.Errorf("date %d: %v, want %v", i, got, want)
		}
	}
}

func TestPublicViewLeavesOutWhatIsUnpublished(t *testing.T) {
	o := valid(KindResource)
	o.ProcessingNote = "SECRET"
	o.Title = `Papers <persname audience="internal">SECRET</persname>`
	o.OtherIdentifiers = []OtherIdentifier{{Value: "SECRET", Unpublished: true}}
	o.Deaccessions = []Deaccession{{Description: "SECRET"}}
	o.Notes = []Note{TextNote(NoteScope, "Open"), TextNote(NoteAccess, "SECRET"), TextNote(NoteUse, "SECRET")}
	o.Notes[0].Parts = append(o.Notes[0].Parts, NotePart{Type: PartText, Content: "SECRET", Unpublished: true})
	o.Notes[1].Unpublished, o.Notes[2].Parts[0].Unpublished = true, true
	hidden := valid(KindComponent)
	hidden.Unpublished, hidden.Children = true, []*Object{valid(KindComponent)}
	o.Children = []*Object{hidden, valid(KindComponent)}
	secrets := func(view *Object) (n int) {
		view.Values(func(v Value) { n += strings.Count(v.Text, "SECRET") })
		return n
	}

	public := o.View(Public)
	if secrets(public) != 0 || len(public.Notes) != 1 || len(slices.Collect(public.All())) != 2 {
		t.Errorf("the public sees %+v", public)
	}
	if internal := o.View(Internal); internal.ProcessingNote != "" || secrets(internal) != 6 || len(internal.Children) != 2 {
		t.Errorf("staff exports hold %+v", internal)
	}
	if secrets(o) != 7 {
		t.Error("the original was changed")
	}
	o.Unpublished = true
	if o.View(Public) != nil {
		t.Error("an unpublished resource has a public view")
	}
}
