package ead

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fonds/record"
)

// typed is what a person might leave in any field: words, tags in and out of place, and characters that XML forbids.
var typed = rapid.Map(rapid.SliceOfN(rapid.SampledFrom([]string{
	"Nets", "Łódź", "東京", " ", "\n", "\n\n", "\t", "\x00\x1b", "\xff", "\uFFFE", "&", "<", ">", `"`, "&amp;", "]]>", "--", "%", "#", ":", "[", "//", "@",
	"3", "1920", "1920-02-30", "ref1", "<lb/>", "<emph>", "</emph>", `<emph render="loud" id="ref1">x</emph>`, `<ref target="ref1">see</ref>`,
	`<ptr target="gone"/>`, `<extref href="http://a:b/c d%#e#[f]" show="NEW">link</extref>`, `<title href="1:2" id="t">Hemp</title>`,
	`<persname source="my list" audience="internal">zqname</persname>`, `<emph audience="internal">zqemph <abbr>zqabbr</abbr></emph>`,
	`<date normal="soon">1</date>`, `<list><item audience="internal">zqitem</item></list>`, "<list>loose</list>", "<p>para</p>",
	"<table><tgroup><tbody><row><entry>cell</entry></row></tbody></tgroup></table>", "<note><p>aside</p></note>",
	"<blockquote><p>said</p></blockquote>", "<address><addressline>Quay</addressline></address>", `<language langcode="e n">Elvish</language>`,
	"<repository>Office</repository>", "<publisher>Press</publisher>", "<titlepage><author>Una</author></titlepage>", "<extent>2 boxes</extent>",
	`<archref><dao href="a"/></archref>`, "<chronlist><chronitem><date>1</date><event>e</event></chronitem></chronlist>",
}), 0, 4), func(pieces []string) string { return strings.Join(pieces, "") })

// filled fills any sub-record through the declarations of its fields, so that a new field is tested too.
func filled[T any](t *rapid.T, fields record.Fields[T], v *T) *T {
	for _, f := range fields {
		var value string
		switch choices := f.List.Choices(); {
		case f.Key == "publish":
			value = rapid.SampledFrom([]string{record.Yes, record.Yes, record.Yes, ""}).Draw(t, f.Key)
		case len(choices) > 0 && (f.List.IsFixed() || rapid.Bool().Draw(t, "listed")):
			value = rapid.SampledFrom(append(choices, record.Choice{})).Draw(t, f.Key).Value
		case f.Element == "": // in which a tag is text, and hides nothing
			value = strings.ReplaceAll(typed.Draw(t, f.Key), plantedPrefix, "")
		default:
			value = typed.Draw(t, f.Key)
		}
		f.Set(v, value)
	}
	return v
}

func some[T any](t *rapid.T, build func() T) []T {
	all := make([]T, rapid.IntRange(0, 2).Draw(t, "count"))
	for i := range all {
		all[i] = build()
	}
	return all
}

func someOf[T any](t *rapid.T, fields record.Fields[T]) []T {
	return some(t, func() T { return *filled(t, fields, new(T)) })
}

func randomNote(t *rapid.T) record.Note {
	note := filled(t, record.NoteFields, &record.Note{})
	note.Parts = some(t, func() record.NotePart {
		kind := rapid.SampledFrom([]record.PartType{record.PartText, record.PartChronology, record.PartOrderedList, record.PartDefinedList}).Draw(t, "part")
		part := filled(t, record.PartFields(kind, note.Type), &record.NotePart{Type: kind})
		part.Items = someOf(t, record.ItemFields(kind))
		return *part
	})
	note.Citations, note.Entries = someOf(t, record.CitationFields), someOf(t, record.IndexEntryFields)
	return *note
}

func randomInstance(t *rapid.T) record.Instance {
	instance := filled(t, record.InstanceFields, &record.Instance{})
	if instance.IsDigital() {
		instance.DigitalObject = record.RefTo(randomObject(t, record.KindDigitalObject, 1))
	} else {
		instance.Container = record.RefTo(filled(t, record.ContainerFields, record.NewContainer("", "", "")))
	}
	return *instance
}

func randomObject(t *rapid.T, kind record.Kind, depth int) *record.Object {
	o := filled(t, record.ObjectFields(kind), record.NewObject(kind))
	o.Notes = some(t, func() record.Note { return randomNote(t) })
	if depth > 0 {
		o.Children = some(t, func() *record.Object { return randomObject(t, kind.Child(), depth-1) })
	}
	if kind.Has(record.SectionFiles) {
		o.FileVersions = someOf(t, record.FileVersionFields)
		return o
	}
	o.OtherIdentifiers, o.Dates, o.Extents = someOf(t, record.OtherIdentifierFields), someOf(t, record.DateFields), someOf(t, record.ExtentFields)
	o.ExternalDocuments, o.Rights = someOf(t, record.ExternalDocumentFields), someOf(t, record.RightsFields)
	o.Deaccessions, o.FindingAid.Revisions = someOf(t, record.DeaccessionFields), someOf(t, record.RevisionFields)
	o.Instances = some(t, func() record.Instance { return randomInstance(t) })
	o.Names = some(t, func() record.NameLink {
		name := filled(t, record.NameFields, record.NewName("", ""))
		return *filled(t, record.NameLinkFields, &record.NameLink{Name: record.RefTo(name), Subdivisions: someOf(t, record.TermFields)})
	})
	o.Subjects = some(t, func() record.SubjectLink {
		subject := filled(t, record.SubjectFields, record.NewSubject("", someOf(t, record.TermFields)...))
		return *filled(t, record.SubjectLinkFields, &record.SubjectLink{Subject: record.RefTo(subject)})
	})
	o.Imported = some(t, func() record.Imported {
		place := rapid.SampledFrom(strings.Fields("eadheader titlestmt publicationstmt notestmt profiledesc frontmatter did archdesc controlaccess dsc x"))
		return *filled(t, record.ImportedFields, &record.Imported{Place: place.Draw(t, "place")})
	})
	return o
}

func titleWords(o *record.Object) []string {
	var words []string
	for unit := range o.All() {
		words = append(words, strings.Join(wordPattern.FindAllString(unit.Title.Published().Plain(), -1), ""))
	}
	return words
}

func TestWhateverIsTypedExportsValidly(t *testing.T) {
	v := newValidator(t)
	rapid.Check(t, func(t *rapid.T) {
		resource := randomObject(t, record.KindResource, 2)
		resource.Unpublished = false
		repository := filled(t, record.RepositoryFields, &record.Repository{})
		for _, audience := range []record.Audience{record.Public, record.Internal} {
			view := resource.View(audience)
			for _, version := range []Version{EAD2002, EAD3} {
				var out strings.Builder
				if _, err := Write(&out, view, repository, Options{Version: version, Numbered: rapid.Bool().Draw(t, "numbered")}); err != nil {
					t.Fatal(err)
				}
				v.add(t, "typed", version, out.String())
				parsed(t, out.String())
				again := mustRead(t, out.String()).Resource
				if outline(again) != outline(view) {
					t.Fatalf("the components %s became %s", outline(view), outline(again))
				}
				if audience == record.Public && !slices.Equal(titleWords(again), titleWords(view)) {
					t.Fatalf("the titles %q became %q", titleWords(view), titleWords(again))
				}
				if public := export(t, again, record.Public, version); strings.Contains(public, plantedPrefix) {
					t.Fatalf("an internal word is public after a trip:\n%s", public)
				}
			}
		}
	})
}
