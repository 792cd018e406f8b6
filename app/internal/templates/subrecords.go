package templates

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/files"
	"fonds/app/internal/form"
	"fonds/app/internal/settings"
	"fonds/record"
)

// columns shows some declared fields in a list, each with a weight.
func columns[S any](fields record.Fields[S], weights ...float32) []form.Column[S] {
	all := make([]form.Column[S], len(weights))
	for i, weight := range weights {
		f := fields[i]
		all[i] = form.Column[S]{Title: f.Label, Weight: weight, Text: func(item *S) string { return f.Show(f.Get(item)) }}
	}
	return all
}

// validated is a *S that knows its own rules.
type validated[S any] interface {
	*S
	Validate() record.Faults
}

// selfChecked is the Check of a list whose items know their own rules.
func selfChecked[T, S any, P validated[S]](_ *T, item *S) record.Faults { return P(item).Validate() }

// publishOf returns the Publish flag among some fields, or nil.
func publishOf[S any](fields record.Fields[S]) *record.Field[S] {
	for _, f := range fields.Only("publish") {
		return &f
	}
	return nil
}

// plain fills in a list whose items are just their fields. Those in line stand in the row, and the rest in its details.
func plain[T, S any, P validated[S]](list *form.Repeat[T, S], fields, line record.Fields[S], more ...func() form.Block[S]) *form.Repeat[T, S] {
	rest := slices.DeleteFunc(slices.Clone(fields), func(f record.Field[S]) bool { return len(line.Only(f.Key)) > 0 })
	list.Layout = func(func() *T) (layout form.Layout[S]) {
		inputs := make([]*form.Input[S], len(line))
		for i, f := range line {
			inputs[i] = form.In(f).Tall(1)
			if f.Type == record.TypeLine || f.Type == record.TypePassage {
				inputs[i].Wide(2)
			}
		}
		layout.Line = form.Line(inputs...)
		if len(rest) > 0 {
			layout.Details = append(layout.Details, form.Grid(3, rest))
		}
		for _, block := range more {
			layout.Details = append(layout.Details, block())
		}
		return layout
	}
	list.IsEmpty = func(item *S) bool {
		return !slices.ContainsFunc(fields, func(f record.Field[S]) bool { return f.Type != record.TypeFlag && f.Get(item) != "" })
	}
	list.Check = selfChecked[T, S, P]
	list.Publish = publishOf(fields)
	return list
}

func otherIdentifiers() objectBlock {
	return plain(&form.Repeat[object, record.OtherIdentifier]{
		Key: record.SectionIdentifiers, Title: "Other Identifiers", Noun: "Identifier",
		Items: func(o *object) *[]record.OtherIdentifier { return &o.OtherIdentifiers },
	}, record.OtherIdentifierFields, record.OtherIdentifierFields.Only("value", "type"))
}

func revisions() objectBlock {
	return plain(&form.Repeat[object, record.Revision]{
		Key: record.SectionRevisions, Title: "Revisions", Noun: "Revision",
		Items: func(o *object) *[]record.Revision { return &o.FindingAid.Revisions },
	}, record.RevisionFields, record.RevisionFields.Without("publish"))
}

func rights() objectBlock {
	return plain(&form.Repeat[object, record.Rights]{
		Key: record.SectionRights, Title: "Rights", Noun: "Rights Statement",
		Items:  func(o *object) *[]record.Rights { return &o.Rights },
		Stamps: func(r *record.Rights) record.Stamps { return r.Stamps },
	}, record.RightsFields, record.RightsFields.Only("basis", "terms"))
}

func (m maker) deaccessions() objectBlock {
	type deaccession = record.Deaccession
	list := plain(&form.Repeat[object, deaccession]{
		Key: record.SectionDeaccessions, Title: "Deaccessions", Noun: "Deaccession",
		Items:  func(o *object) *[]deaccession { return &o.Deaccessions },
		Stamps: func(d *deaccession) record.Stamps { return d.Stamps },
	}, record.DeaccessionFields, record.DeaccessionFields.Only("description", "scope", "date"), func() form.Block[deaccession] {
		return extents(m, func(d *deaccession) *[]record.Extent { return &d.Extents }, "")
	})
	hasNoWords := list.IsEmpty
	list.IsEmpty = func(d *deaccession) bool { return hasNoWords(d) && len(d.Extents) == 0 }
	return list
}

// places names the EAD elements that imported markup is found in.
var places = map[string]string{
	"ead": "Finding aid", "eadheader": "Finding aid header", "filedesc": "Finding aid header", "titlestmt": "Title statement",
	"editionstmt": "Edition statement", "publicationstmt": "Publication statement", "seriesstmt": "Series statement",
	"notestmt": "Finding aid notes", "profiledesc": "Creation of the guide", "revisiondesc": "Revisions",
	"frontmatter": "Front matter", "titlepage": "Title page", "did": "Summary", "physdesc": "Physical description",
	"origination": "Creators", "controlaccess": "Names and subjects", "dsc": "Container list", "descgrp": "Group of notes",
}

func imported() objectBlock {
	type piece = record.Imported
	return &form.Repeat[object, piece]{
		Key: record.SectionImported, Title: "Other Imported Text", Noun: "Imported Text",
		Items: func(o *object) *[]piece { return &o.Imported },
		Layout: func(func() *object) form.Layout[piece] {
			return form.Layout[piece]{
				Line: form.Heading(func(p *piece) string { return cmp.Or(places[p.Place], "Description") }),
				Body: form.Line(form.Of(record.ImportedFields, "content").Tall(1)),
			}
		},
		Check:   selfChecked[object, piece],
		Publish: publishOf(record.ImportedFields),
	}
}

// opener is the action that shows a sub-record's file or web page.
func opener[S any](m maker, location func(*S) string) form.Action[S] {
	return form.Action[S]{Label: "Open File or Page", Icon: theme.ViewFullScreenIcon(), Reads: true,
		When: func(item *S) bool { return location(item) != "" },
		Do:   func(item *S, _ func()) { m.desk.Failed("It cannot be opened", files.Show(location(item))) }}
}

// chooser is the action that asks for a file on this computer.
func chooser[S any](m maker, endings []string, chosen func(item *S, path string, changed func())) form.Action[S] {
	return form.Action[S]{Label: "Choose a File…", Icon: theme.FolderOpenIcon(), Do: func(item *S, changed func()) {
		files.Choose(m.desk.Host, files.Request{Title: "Choose a File", Button: "Choose", Purpose: settings.Files, Endings: endings},
			func(paths []string) { chosen(item, paths[0], changed) })
	}}
}

func (m maker) documents() objectBlock {
	type document = record.ExternalDocument
	open := opener(m, func(d *document) string { return d.Location })
	choose := chooser(m, nil, func(d *document, path string, changed func()) {
		d.Location = path
		changed()
	})
	return plain(&form.Repeat[object, document]{
		Key: record.SectionDocuments, Title: "External Documents", Noun: "Document",
		Items:   func(o *object) *[]document { return &o.ExternalDocuments },
		Actions: []form.Action[document]{choose, open},
		Stamps:  func(d *document) record.Stamps { return d.Stamps },
	}, record.ExternalDocumentFields, record.ExternalDocumentFields.Only("title", "location"),
		func() form.Block[document] { return form.Buttons(choose, open) })
}
