package ead

import (
	"cmp"
	"strings"

	"fonds/record"
	"fonds/record/markup"
)

var markedHeadings = map[string]string{
	markRestricted: "Restrictions", markDocuments: "External Documents", markRights: "Rights", markDeaccession: "Deaccession",
}

const extentLabel = "Extent"

// addMarkedNotes adds a note for each field that EAD lacks, marked so that Read can tell it from others.
func (w *writer) addMarkedNotes(parent *node, o *record.Object) {
	note := func(name, mark string, hidden bool, content ...node) {
		if n := withNonEmpty(name, content...); len(n.Children) > 0 {
			n.Children = append([]node{plain("head", markedHeadings[mark])}, n.Children...)
			add(parent, n.With("altrender", mark).InternalIf(hidden))
		}
	}
	if o.Restricted {
		note("accessrestrict", markRestricted, false, plain("p", restrictionText(o.Closure())))
	}
	var links []node
	for _, d := range o.ExternalDocuments {
		location := strings.TrimSpace(d.Location)
		link := plain("extref", cmp.Or(strings.TrimSpace(d.Title), location)).With("href", location)
		links = append(links, element("p", link).InternalIf(d.Unpublished))
	}
	note("otherfindaid", markDocuments, false, links...)
	for i := range o.Rights {
		note("userestrict", markRights, true, fieldList(record.RightsFields, &o.Rights[i]))
	}
	for i, d := range o.Deaccessions {
		list := fieldList(record.DeaccessionFields, &o.Deaccessions[i])
		for j := range d.Extents {
			item := withNonEmpty("item", fieldList(record.ExtentFields.Without("publish"), &d.Extents[j]))
			add(&list, element("defitem", plain("label", extentLabel), item))
		}
		note("appraisal", markDeaccession, true, list)
	}
}

// fieldList returns a list of the labels and values of those fields of v that are filled.
func fieldList[T any](fields record.Fields[T], v *T) node {
	list := element("list").With("type", "deflist")
	for _, f := range fields {
		value := f.Get(v)
		if f.Element != "" {
			value = markup.Text(value).Plain()
		}
		var lines []node
		for line := range strings.Lines(value) {
			lines = append(lines, text(line), lineBreak)
		}
		lines = markup.Trim(lines)
		if len(lines) > 0 {
			add(&list, element("defitem", plain("label", f.Label), element("item", lines...)))
		}
	}
	return list
}
