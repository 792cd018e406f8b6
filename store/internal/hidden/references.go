package hidden

import (
	"cmp"
	"strings"

	"fonds/record"
	"fonds/record/markup"
)

// Reference is an index entry, or a link in a note, that leads to a component or note.
// The public does not see one that leads to what is unpublished, since its words usually name that.
type Reference struct {
	// Target is a persistent ID. It is "" once the link has been cut.
	Target, Words string
}

// References lists an object's references that are not themselves unpublished.
func References(o *record.Object) (found []Reference) {
	HideReferences(record.Clone(o), func(r Reference) bool {
		found = append(found, r)
		return false
	})
	return found
}

// HideReferences unpublishes the references that are picked, and reports whether there were any.
func HideReferences(o *record.Object, picked func(Reference) bool) (changed bool) {
	for i := range o.Notes {
		for j := range o.Notes[i].Entries {
			entry := &o.Notes[i].Entries[j]
			if !entry.Unpublished && picked(Reference{entry.Target, entry.Value.Plain()}) {
				entry.Unpublished = true
				changed = true
			}
		}
	}
	eachText(o, func(text markup.Text, field record.Value) {
		// The words of a title name the record itself, so they stay.
		if field.Element == "unittitle" || !strings.Contains(string(text), "<") {
			return
		}
		found := false
		text = rewrite(text, func(nodes []markup.Node) []markup.Node {
			found = hideLinks(nodes, picked) || found
			return nodes
		})
		if found {
			field.Set(string(text))
			changed = true
		}
	})
	return changed
}

func hideLinks(nodes []markup.Node, picked func(Reference) bool) (changed bool) {
	for i, n := range nodes {
		target := strings.TrimSpace(n.Attr("target"))
		if id, isWithin := strings.CutPrefix(strings.TrimSpace(n.Attr("href")), "#"); isWithin {
			target = cmp.Or(target, id)
		}
		switch {
		case n.IsInternal():
		case (target != "" || n.Name == "ref") && picked(Reference{target, markup.Plain(n.Children)}):
			nodes[i] = n.InternalIf(true)
			changed = true
		default:
			changed = hideLinks(n.Children, picked) || changed
		}
	}
	return changed
}
