package ead

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"fonds/record"
	"fonds/record/markup"
)

// physicalDescription reads a <physdesc> as extents if it states an amount, and otherwise as notes.
func (u *unit) physicalDescription(n node) {
	if n.Attr("altrender") == markSummary && u.object.ContainerSummary == "" && !isSecret(n) {
		u.object.ContainerSummary = u.words(n)
		return
	}
	details, rest := split(n.Children, "physfacet", "dimensions")
	statements, loose := split(rest, "extent")
	statements = slices.DeleteFunc(statements, node.IsEmpty)
	tagged := len(statements) > 0
	switch {
	case hasWords(loose...) && !tagged && n.Attr("id") != "": // a note that has been exported
		u.phraseNote(record.NotePhysical, n)
		return
	case hasWords(loose...):
		statements = []node{element("extent", runTogether(rest)...)}
	case !tagged:
		for _, d := range details {
			u.phraseNote(record.NoteType(d.Name), d.InternalIf(n.IsInternal()).With("label", cmp.Or(d.Attr("label"), n.Attr("label"))))
		}
		return
	}
	counted := slices.ContainsFunc(statements, func(s node) bool {
		_, ok := parseAmount(s, markup.Fit("extent", s.Children, nil))
		return ok
	})
	if counted || tagged && u.object.Kind == record.KindResource && len(u.object.Extents) == 0 {
		u.extents(n, statements, details)
	} else {
		u.phraseNote(record.NotePhysical, n)
	}
}

func runTogether(nodes []node) []node {
	var out []node
	for _, n := range nodes {
		if n.Name == "extent" {
			out = append(out, n.Unwrapped()...)
		} else {
			out = append(out, n)
		}
	}
	return out
}

// extents makes an extent of each statement that counts something, except that the second of two is a container summary.
func (u *unit) extents(n node, statements, details []node) {
	var extents []record.Extent
	var summary []node
	if _, qualifier, ok := strings.Cut(labelOf(n), "("); ok {
		summary = append(summary, element("extent", text("("+qualifier)))
	}
	closeSummary := func() {
		for i, s := range summary {
			summary[i].Children = unbracketed(s.Children)
		}
		extents[len(extents)-1].ContainerSummary = u.line("extent", joinContent(text("; "), summary...))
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
	extents[0].PhysicalDetails = u.line("physfacet", joinContent(text("; "), facets...))
	extents[0].Dimensions = u.line("dimensions", joinContent(text("; "), dimensions...))
	o := u.object
	whole := n.Attr("altrender") == string(record.Whole) && o.Kind == record.KindResource &&
		!slices.ContainsFunc(o.Extents, func(e record.Extent) bool { return e.Portion == record.Whole })
	for i, e := range extents {
		if e.Portion = record.Part; whole && i == 0 {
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
		if opened && closed && !strings.ContainsAny(inner, "()") && strings.ContainsFunc(inner, isWordy) {
			return []node{text(inner)}
		}
	}
	return nodes
}

// amount is the number and unit at the start of an extent, and whatever follows them.
type amount struct {
	number, unit string
	rest         []node
}

var (
	amountPattern = regexp.MustCompile(`^((?i:(?:circa|ca\.?|c\.|approximately|approx\.?|about|over|~) ?)?` +
		`(?:(?:\d+ )?\d+/\d+|\d* ?[½¼¾]|\d+(?:[.,]\d+)*|\.\d+)) ?(\pL[\pL\pM.' -]*)?`)
	extentTypes = vocabularyOf(record.ListExtentType)

	abbreviations = strings.Fields("ft. cu. lin. in. p. pp. v. vol. vols. l. m. cm. l.f. c.f. pg.")
	units         = strings.Fields("feet foot ft leaf box folder item reel volume carton inch meter metre cm m lf kb mb gb tb microfiche")
	notUnits      = strings.Fields("x by to mm mm. rpm ips")
	conjunctions  = strings.Fields("of in and plus with on containing including comprising consisting housed or from for -")
)

// parseAmount reads the start of fitted, which is the content of the extent n.
func parseAmount(n node, fitted []node) (amount, bool) {
	if len(fitted) == 0 {
		return amount{}, false
	}
	words := fitted[0].Text
	given := cmp.Or(n.Attr("unit"), n.Attr("type"))
	if number := strings.TrimSuffix(words, " "+given); given != "" && len(fitted) == 1 && isQuantity(number) &&
		(number != words && n.Attr("unit") != "" || isListValue(given) && strings.Trim(number, "0123456789.,") == "") {
		return amount{number: number, unit: cmp.Or(extentTypes.find(given), given)}, true
	}
	m := amountPattern.FindStringSubmatch(words)
	if m == nil || !isQuantity(m[1]) {
		return amount{}, false
	}
	after := words[len(m[0]):]
	if after != "" && after[0] >= '0' && after[0] <= '9' && !strings.HasSuffix(m[2], " ") {
		return amount{}, false // the unit runs into a number, as in "Hi8"
	}
	unit, more := unitOf(m[1], strings.Fields(m[2]), after == "" || after == ".")
	if unit == "" {
		return amount{}, false
	}
	if more != "" && strings.HasSuffix(m[2], " ") {
		more += " "
	}
	rest := markup.Trim(slices.Concat([]node{text(strings.TrimLeft(more+after, " ,;:"))}, fitted[1:]))
	if !hasWords(rest...) {
		rest = nil
	}
	return amount{strings.TrimSpace(m[1]), cmp.Or(extentTypes.find(unit), unit), rest}, true
}

func isQuantity(number string) bool {
	_, ok := record.Extent{Number: number}.Quantity()
	return ok && !strings.HasPrefix(number, "-")
}

// unitOf returns those of the words after a number that name a unit, if any do, and the others.
func unitOf(number string, words []string, last bool) (unit, rest string) {
	const longest = 4
	isUnit := func(word string) bool {
		word = strings.ToLower(word)
		bare := strings.TrimRight(word, ".")
		return slices.Contains(abbreviations, word) || slices.Contains(units, bare) || len(bare) > 2 && strings.HasSuffix(bare, "s")
	}
	end := len(words)
	for i, word := range words {
		lower := strings.ToLower(word)
		if slices.Contains(notUnits, lower) || i == 0 && slices.Contains(conjunctions, lower) {
			return "", ""
		}
		if i > 0 && slices.Contains(conjunctions, lower) && (isUnit(words[i-1]) || number == "1" && lower != "and") {
			end = i
			break
		}
		if strings.HasSuffix(word, ".") && len(word) > len("cub.") {
			end = i + 1
			break
		}
	}
	isYear := len(number) == 4 && number >= "1500" && number < "2100" && !strings.ContainsAny(number, "./,")
	if end == 0 || end > longest || !isUnit(words[end-1]) && number != "1" && (end > 1 || !last || isYear) {
		return "", ""
	}
	unit = strings.Join(words[:end], " ")
	if !slices.Contains(abbreviations, strings.ToLower(words[end-1])) {
		unit = strings.TrimRight(unit, ".-' ")
	}
	return unit, strings.Join(words[end:], " ")
}
