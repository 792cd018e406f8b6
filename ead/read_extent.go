package ead

import (
	"cmp"
	"slices"
	"strings"

	"fonds/ead/internal/ead3"
	"fonds/record"
	"fonds/record/markup"
)

// physicalDescription reads a <physdesc> as extents if it states an amount, and otherwise as notes.
func (u *unitReader) physicalDescription(n node) {
	if n.Attr("altrender") == markSummary && u.object.ContainerSummary == "" && !hasInternal(n) {
		u.object.ContainerSummary = u.words(n)
		return
	}
	n.Children = markup.Fit("physdesc", n.Children, u.tagRemoved)
	details, rest := split(n.Children, "physfacet", "dimensions")
	statements, loose := split(rest, "extent")
	statements = slices.DeleteFunc(statements, node.IsEmpty)
	tagged := len(statements) > 0
	switch {
	case hasWords(loose...) && !tagged && n.Attr("id") != "": // An id shows that Fonds exported it from a note.
		u.phraseNote(record.NotePhysical, n)
		return
	case hasWords(loose...):
		statements = []node{element("extent", ead3.Unwrap(rest, node.Unwrapped, "extent")...)}
	case !tagged:
		for _, d := range details {
			u.phraseNote(record.NoteType(d.Name), d.InternalIf(n.IsInternal()).With("label", cmp.Or(d.Attr("label"), n.Attr("label"))))
		}
		return
	}
	for i, s := range statements {
		if slices.ContainsFunc(s.Children, func(c node) bool { return c.Name == "emph" && hasInternal(c) }) {
			statements[i] = whollyInternal(s)
		}
	}
	counted := slices.ContainsFunc(statements, func(s node) bool {
		_, ok := parseAmount(s, markup.Fit("extent", s.Children, nil))
		return ok
	})
	portion := record.Portion(n.Attr("altrender"))
	wanted := len(u.object.Extents) == 0 || portion == record.Whole || portion == record.Part
	switch {
	case counted:
		u.extents(n, statements, details)
	case tagged && wanted && u.object.Kind == record.KindResource:
		for i, s := range statements { // what is in brackets may be the only amount
			statements[i].Children = unbracketed(s.Children)
		}
		u.extents(n, statements, details)
	default:
		u.phraseNote(record.NotePhysical, n)
	}
}

// extents makes an extent of each statement that counts something, except that the second of two is a container summary.
func (u *unitReader) extents(n node, statements, details []node) {
	var extents []record.Extent
	var summary []node
	if _, qualifier, ok := strings.Cut(labelOf(n), "("); ok {
		summary = append(summary, element("extent", text("("+qualifier)))
	}
	closeSummary := func() {
		for i, s := range summary {
			summary[i].Children = unbracketed(s.Children)
		}
		extents[len(extents)-1].ContainerSummary = u.line("extent", ead3.Join(text("; "), summary...))
		summary = nil
	}
	for _, s := range statements {
		s.Children = u.fit("extent", s.Children)
		amount, ok := parseAmount(s, s.Children)
		if !ok || len(statements) == 2 && len(extents) == 1 && !statements[0].IsInternal() {
			summary = append(summary, s)
			continue
		}
		if len(extents) > 0 {
			closeSummary()
		}
		extents = append(extents, record.Extent{Number: amount.number, Type: amount.unit, Unpublished: s.IsInternal()})
		summary = append(summary, element("extent", amount.rest...))
	}
	if len(extents) == 0 {
		extents = make([]record.Extent, 1)
	}
	closeSummary()
	facets, dimensions := split(details, "physfacet")
	for i, d := range dimensions {
		if unit := d.Attr("unit"); unit != "" && !d.IsEmpty() && !strings.Contains(markup.Plain(d.Children), unit) {
			dimensions[i].Children = append(slices.Clip(d.Children), text(" "+unit))
		}
	}
	extents[0].PhysicalDetails = u.line("physfacet", ead3.Join(text("; "), facets...))
	extents[0].Dimensions = u.line("dimensions", ead3.Join(text("; "), dimensions...))
	o := u.object
	whole := n.Attr("altrender") == string(record.Whole) && o.Kind == record.KindResource &&
		!slices.ContainsFunc(o.Extents, func(e record.Extent) bool { return e.Portion == record.Whole })
	for i, e := range extents {
		e.Portion = record.Part
		if whole && i == 0 {
			e.Portion = record.Whole
		}
		e.Unpublished = e.Unpublished || n.IsInternal()
		o.Extents = append(o.Extents, e)
	}
}

// unbracketed takes off the brackets round a container summary, which each format adds for itself.
func unbracketed(nodes []node) []node {
	if len(nodes) == 1 {
		inner, opened := strings.CutPrefix(nodes[0].Text, "(")
		inner, closed := strings.CutSuffix(strings.TrimSuffix(inner, "."), ")")
		if opened && closed && !strings.ContainsAny(inner, "()") && strings.ContainsFunc(inner, isLetterOrDigit) {
			return []node{text(inner)}
		}
	}
	return nodes
}
