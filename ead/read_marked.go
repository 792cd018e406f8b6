package ead

import (
	"slices"
	"strings"

	"fonds/record"
	"fonds/record/markup"
)

// markedNote reads a note that Write made from a field that EAD lacks, and
// reports whether n was one. One that has been reworded is an ordinary note.
func (u *unitReader) markedNote(n node) bool {
	mark := n.Attr("altrender")
	if mark == "" {
		return false
	}
	o := u.object
	heads, content := split(slices.DeleteFunc(slices.Clone(n.Children), node.IsSpace), "head")
	if len(heads) > 0 && markup.Plain(heads) != markedHeadings[mark] {
		return false
	}
	staffOnly := n.IsInternal() && o.Kind == record.KindResource && len(content) == 1
	switch {
	case mark == markRestricted && !hasInternal(n):
		restriction, before := restrictionIn(markup.Plain(content))
		o.Close(restriction)
		return restriction.Restricted && before == ""
	case mark == markDocuments:
		return u.documents(content, n.IsInternal())
	case mark == markRights && staffOnly:
		var rights record.Rights
		if rest, ok := readFields(record.RightsFields, &rights, content[0]); ok && len(rest) == 0 {
			o.Rights = append(o.Rights, rights)
			return true
		}
	case mark == markDeaccession && staffOnly:
		return u.deaccession(content[0])
	}
	return false
}

func (u *unitReader) documents(paragraphs []node, hidden bool) bool {
	if len(paragraphs) == 0 || slices.ContainsFunc(paragraphs, func(p node) bool { return soleChild(p).Attr("href") == "" || !isPlain(soleChild(p)) }) {
		return false
	}
	for _, p := range paragraphs {
		link := soleChild(p)
		u.addDocument(u.words(link), link.Attr("href"), hidden || hasInternal(p))
	}
	return true
}

func (u *unitReader) deaccession(list node) bool {
	var d record.Deaccession
	rest, ok := readFields(record.DeaccessionFields, &d, list)
	for _, item := range rest {
		var e record.Extent
		others, valid := readFields(record.ExtentFields.Without("publish"), &e, soleChild(item))
		d.Extents, ok = append(d.Extents, e), ok && valid && len(others) == 0
	}
	if ok {
		u.object.Deaccessions = append(u.object.Deaccessions, d)
	}
	return ok
}

// readFields fills v from a list of labels and values, and returns the items labelled as extents.
func readFields[T any](fields record.Fields[T], v *T, list node) (extents []node, ok bool) {
	for _, entry := range slices.DeleteFunc(slices.Clone(list.Children), node.IsSpace) {
		label, item := markup.Plain(entry.Child("label").Children), entry.Child("item")
		i := slices.IndexFunc(fields, func(f record.Field[T]) bool { return f.Label == label })
		breaks, lines := split(item.Children, "lb")
		switch {
		case label == extentLabel:
			extents = append(extents, item)
		case i < 0 || fields[i].Get(v) != "" || !isPlain(element("", lines...)):
			return nil, false
		case fields[i].Element != "" || len(breaks) == 0:
			value := markup.Plain(item.Children)
			if fields[i].Element != "" {
				value = string(markup.Literal(value))
			}
			fields[i].Set(v, value)
		default:
			var value strings.Builder
			for _, n := range markup.Trim(item.Children) {
				value.WriteString(n.Text)
				if n.Name == "lb" {
					value.WriteByte('\n')
				}
			}
			fields[i].Set(v, value.String())
		}
	}
	return extents, list.Name == "list"
}
