package outline

import (
	"slices"
	"strings"

	"golang.org/x/text/language"

	"fonds/record"
	"fonds/record/markup"
	"fonds/reports/internal/rich"
)

func (b *builder) titlePage(aid *Aid, o *record.Object) {
	about := o.FindingAid
	// Many finding aids end their title with the identifier, which has a line of its own here.
	title := slices.DeleteFunc(about.Title.Nodes(), func(n markup.Node) bool {
		return n.Name == "num" && aid.Identifier != "" && alphanumeric(markup.Plain(n.Children)) == alphanumeric(aid.Identifier)
	})
	aid.Title = b.phrase(title)
	if aid.Title.IsBlank() {
		aid.Title = rich.Plain(aid.Name)
	}
	aid.Title, aid.Subtitle = marked(aid.Title, o.Unpublished), b.text(about.Subtitle)
	for _, credit := range []markup.Text{about.Author, about.Sponsor, about.Edition, about.Date} {
		if text := b.text(credit); !text.IsBlank() {
			aid.Credits = append(aid.Credits, text)
		}
	}
	shown := alphanumeric(aid.Title.String() + aid.Subtitle.String())
	aid.Tagline = marked(rich.Plain(aid.Identifier), o.IdentifierUnpublished)
	if !strings.Contains(shown, alphanumeric(o.DateSummary())) {
		aid.Tagline = rich.Join(" · ", dates(o, ""), aid.Tagline)
	}
}

func alphanumeric(s string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(" .,-–_/:", r) {
			return -1
		}
		return r
	}, s)
}

// languageOf returns the language that a finding aid says it is written in. The default is English, like the headings.
func languageOf(about record.FindingAid) string {
	var candidates []string
	for _, n := range about.Languages.Nodes() {
		if n.Name == "language" {
			candidates = append(candidates, n.Attr("langcode"), markup.Plain(n.Children))
		}
	}
	words := strings.FieldsFunc(about.Languages.Plain(), func(r rune) bool { return strings.ContainsRune(" .,;:()", r) })
	if len(words) > 1 {
		// Short words of a sentence would pass for codes: "is", "in", "the".
		words = slices.DeleteFunc(words, func(word string) bool { return len(word) <= 3 })
	}
	for _, candidate := range append(candidates, words...) {
		if tag, err := language.All.Parse(record.LanguageCode(candidate)); err == nil && tag != language.Und {
			base, _ := tag.Base()
			return base.String()
		}
	}
	return "en"
}

func (b *builder) summary(o *record.Object, repository Repository) Section {
	var f fields
	title := b.text(o.Title)
	if anchor := b.claimAnchor(o.PersistentID); anchor != "" {
		title = append(rich.Text{{Anchor: anchor}}, title...)
	}
	f.add("Title", title)
	f.add("Identifier", marked(rich.Plain(o.Identifier.String()), o.IdentifierUnpublished))
	f.add("Dates", dates(o, ""))
	b.addIdentity(&f, o)
	for i := range o.Notes {
		if !hasSection(o.Notes[i].Type) {
			b.addNote(&f, &o.Notes[i])
		}
	}
	if o.Restricted {
		f.add("Restrictions", restrictionNotice(o))
	}
	for _, instance := range o.Instances {
		if instance.DigitalObject.IsZero() {
			f.add("Containers", marked(rich.Plain(instance.String()), instance.Unpublished))
		}
	}
	b.addLinks(&f, o, o.Closure())
	b.addImported(&f, o, inSummary)
	if !slices.ContainsFunc(f, func(p rich.Pair) bool { return p.Label.String() == "Repository" }) {
		f.add("Repository", rich.Join(", ", rich.Plain(repository.Name), rich.Plain(repository.Parent)))
	}
	return section("summary", "Summary", pairsBlock(f))
}

func restrictionNotice(o *record.Object) rich.Text {
	words := "Restrictions apply to this material."
	if slices.ContainsFunc(o.Notes, func(n record.Note) bool { return n.Type == record.NoteAccess || n.Type == record.NoteUse }) {
		words += " See Access and Use."
	}
	return rich.Join(" ", restrictedBadge(o.Closure()), rich.Plain(words))
}

// aboutFindingAid returns the details of the finding aid itself that are not on the title page.
func (b *builder) aboutFindingAid(o *record.Object, repository *record.Repository) []rich.Block {
	about := o.FindingAid
	var f fields
	f.addBlocks("Series", b.passage(about.Series))
	f.add("Description Rules", rich.Plain(record.ListDescriptionRules.Label(about.Rules)))
	f.add("Language", b.text(about.Languages))
	f.addBlocks("Note", b.passage(about.Note))
	rights, _ := repository.RightsFor(o)
	f.add("Rights", rich.Plain(rights))
	f.add("Address", linkedWords("", about.EADLocation))
	for _, r := range about.Revisions {
		body := b.passage(r.Description)
		if date := b.text(r.Date); len(body) == 0 {
			body = rich.Paragraphs(date)
		} else if len(date) > 0 {
			body = withLabel(append(date, rich.Span{Text: ":"}), body)
		}
		f.addBlocks("Revisions", markedBlocks(body, r.Unpublished))
	}
	b.addImported(&f, o, inColophon)
	return pairsBlock(f)
}
