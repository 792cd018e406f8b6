package templates

import (
	"slices"
	"strings"

	"fonds/app/internal/form"
	"fonds/app/internal/typed"
	"fonds/internal/base/wording"
	"fonds/record"
)

func (m maker) nameLinks() objectBlock {
	type link = record.NameLink
	ref := func(l *link) *record.Ref[record.Name] { return &l.Name }
	isNew := func(l *link) bool { return isUnsaved(l.Name) }
	nameInput := linkInputs(m, linking[link, record.Name]{Spec: record.Spec{Key: "name", Label: "Name"}, kind: record.KindName, ref: ref, unsaved: retypedName})
	open := openLinked(m, "Open the Name", func(l *link) record.ID { return l.Name.ID })
	layout := func(func() *object) form.Layout[link] {
		storedType := form.Label(func(l *link) string {
			if l.Name.To == nil {
				return ""
			}
			return record.ListNameType.Label(string(l.Name.To.Type))
		})
		kind := form.Either(isNew, form.Line(newNameType()), storedType)
		nameType := func(l *link) string { return string(l.Name.To.Type) }
		parts := form.Switch(nameType, func(l *link) []form.Block[link] {
			fields := slices.DeleteFunc(record.NameFields.Without("type"), func(f record.Field[record.Name]) bool { return !l.Name.To.Type.Uses(f.Key) })
			return []form.Block[link]{form.Grid(3, through(ref, fields))}
		})
		subdivided := func(l *link) bool { return l.Role == record.RoleSubject || len(l.Subdivisions) > 0 }
		return form.Layout[link]{
			Line: form.Row(form.Bare(offeringNew(nameInput(), isNew)).Like("Such as Ellery, Margaret, 1902-1978").Wide(3), kind,
				form.Bare(form.Of(record.NameLinkFields, "role")).Wide(0.9)),
			Details: []form.Block[link]{
				form.Grid(2, record.NameLinkFields.Without("role", "marcField")), importedField(record.NameLinkFields),
				form.When(subdivided, terms("subdivisions", "Subdivisions", func(l *link) *[]record.Term { return &l.Subdivisions })),
				form.When(isNew, parts), form.When(open.When, form.Buttons(open)),
			},
		}
	}
	return &form.Repeat[object, link]{
		Key: record.SectionNames, Title: "Names", Noun: "Name Link", OpenEnded: true, Layout: layout,
		Items:   func(o *object) *[]link { return &o.Names },
		New:     func(*object) link { return link{Role: record.RoleCreator} },
		IsEmpty: func(l *link) bool { return l.Name.IsZero() },
		Remark: func(l *link) string {
			var subdivided string
			if len(l.Subdivisions) > 0 {
				subdivided = l.String()
			}
			return wording.Join(" · ", newNameParts(l.Name), wording.Capitalised(l.Relator), subdivided)
		},
		Actions: []form.Action[link]{open},
		Check:   selfChecked[object, link],
		Publish: publishOf(record.NameLinkFields),
	}
}

// newNameType chooses the type of an unsaved name. Its heading stays, and is split again as that type's parts.
func newNameType() *form.Input[record.NameLink] {
	field := record.NameFields.Only("type")[0]
	return form.In(record.Field[record.NameLink]{Spec: field.Spec,
		Get: func(l *record.NameLink) string { return field.Get(l.Name.To) },
		Set: func(l *record.NameLink, value string) {
			// Half-typed words leave the last choice standing.
			if slices.ContainsFunc(record.ListNameType.Choices(), func(c record.Choice) bool { return c.Value == value }) {
				l.Name.To = withDetailsOf(typed.Name(l.Name.To.Label(), record.NameType(value)), l.Name.To)
			}
		},
	}).Among(func(*record.NameLink) []record.Choice { return record.ListNameType.Choices() })
}

// retypedName reads a heading. A type that the user has chosen, in place of the guess, stays.
func retypedName(heading string, earlier *record.Name) *record.Name {
	if earlier == nil {
		return typed.Name(heading, "")
	}
	kind := earlier.Type
	if kind == typed.Name(earlier.Label(), "").Type {
		kind = ""
	}
	return withDetailsOf(typed.Name(heading, kind), earlier)
}

// withDetailsOf gives a name all that another has besides its heading.
func withDetailsOf(name, other *record.Name) *record.Name {
	for _, f := range record.NameFields.Only("bodyType", "source", "rules", "authorityID", "variants", "history", "contact") {
		if name.Type.Uses(f.Key) {
			f.Set(name, f.Get(other))
		}
	}
	return name
}

// newNameParts says how a name that is not yet in the archive has been split.
func newNameParts(ref record.Ref[record.Name]) string {
	if !isUnsaved(ref) {
		return ""
	}
	var parts []string
	for _, f := range record.NameFields.Without("type", "order", "variants", "history", "contact") {
		if value := f.Get(ref.To); value != "" {
			parts = append(parts, f.Label+" “"+f.Show(value)+"”")
		}
	}
	return "New name: " + strings.Join(parts, ", ")
}
