package templates

import (
	"cmp"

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

// plain fills in a list whose items start empty, and whose dialog is just their fields.
func plain[T, S any, P validated[S]](list *form.Sublist[T, S], fields record.Fields[S]) *form.Sublist[T, S] {
	list.Adders = form.Adds(func(*T) (empty S) { return empty })
	list.Check = selfChecked[T, S, P]
	list.Form = func(*T) []form.Block[S] { return []form.Block[S]{form.Grid(2, fields)} }
	for _, publish := range fields.Only("publish") {
		list.Hidden = func(item *S) bool { return publish.Get(item) == "" }
	}
	return list
}

func otherIdentifiers() objectBlock {
	return plain(&form.Sublist[object, record.OtherIdentifier]{
		Key: record.SectionIdentifiers, Title: "Other Identifiers", Noun: "Identifier", Empty: "No former or parallel numbers.",
		Items:   func(o *object) *[]record.OtherIdentifier { return &o.OtherIdentifiers },
		Columns: columns(record.OtherIdentifierFields, 2, 1),
	}, record.OtherIdentifierFields)
}

func revisions() objectBlock {
	return plain(&form.Sublist[object, record.Revision]{
		Key: record.SectionRevisions, Title: "Revisions", Noun: "Revision", Empty: "No revisions.",
		Items:   func(o *object) *[]record.Revision { return &o.FindingAid.Revisions },
		Columns: columns(record.RevisionFields, 1, 3),
	}, record.RevisionFields)
}

func rights() objectBlock {
	return plain(&form.Sublist[object, record.Rights]{
		Key: record.SectionRights, Title: "Rights", Noun: "Rights Statement", Empty: "No rights statements.",
		Items:   func(o *object) *[]record.Rights { return &o.Rights },
		Columns: columns(record.RightsFields.Only("basis", "status", "terms", "end"), 1, 1.2, 2, 1),
		Stamps:  func(r *record.Rights) record.Stamps { return r.Stamps },
	}, record.RightsFields)
}

func deaccessions() objectBlock {
	list := plain(&form.Sublist[object, record.Deaccession]{
		Key: record.SectionDeaccessions, Title: "Deaccessions", Noun: "Deaccession", Empty: "Nothing has been deaccessioned.",
		Items:   func(o *object) *[]record.Deaccession { return &o.Deaccessions },
		Columns: columns(record.DeaccessionFields, 3, 1, 1.4),
		Stamps:  func(d *record.Deaccession) record.Stamps { return d.Stamps },
	}, record.DeaccessionFields)
	list.Form = func(*object) []form.Block[record.Deaccession] {
		return []form.Block[record.Deaccession]{
			form.Grid(2, record.DeaccessionFields), extents(func(d *record.Deaccession) *[]record.Extent { return &d.Extents }, ""),
		}
	}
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
	list := plain(&form.Sublist[object, record.Imported]{
		Key: record.SectionImported, Title: "Imported Markup", Noun: "Piece of Markup", Width: 900,
		Items: func(o *object) *[]record.Imported { return &o.Imported },
		Columns: []form.Column[record.Imported]{
			{Title: "Found In", Weight: 1.2, Text: func(i *record.Imported) string { return cmp.Or(places[i.Place], "Description") }},
			{Title: "Content", Weight: 3, Text: func(i *record.Imported) string { return cmp.Or(i.Content.Plain(), string(i.Content)) }},
		},
	}, record.ImportedFields)
	list.Adders = func(*object) []form.Adder[object, record.Imported] { return nil }
	list.Form = func(*object) []form.Block[record.Imported] {
		return []form.Block[record.Imported]{form.Of(record.ImportedFields, "content").Tall(14), form.Of(record.ImportedFields, "publish")}
	}
	return list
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
	list := plain(&form.Sublist[object, document]{
		Key: record.SectionDocuments, Title: "External Documents", Noun: "Document", Empty: "No external documents.",
		Items:   func(o *object) *[]document { return &o.ExternalDocuments },
		Columns: columns(record.ExternalDocumentFields, 1, 2),
		Actions: []form.Action[document]{open},
		Stamps:  func(d *document) record.Stamps { return d.Stamps },
	}, record.ExternalDocumentFields)
	list.Form = func(*object) []form.Block[document] {
		choose := chooser(m, nil, func(d *document, path string, changed func()) {
			d.Location = path
			changed()
		})
		return []form.Block[document]{form.Grid(1, record.ExternalDocumentFields), form.Buttons(choose, open)}
	}
	return list
}
