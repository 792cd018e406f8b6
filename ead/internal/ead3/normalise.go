package ead3

import (
	"cmp"
	"slices"
	"strings"

	"fonds/record"
	"fonds/record/markup"
)

// Normalise returns the EAD 2002 form of an element whose children have already
// been through it. It leaves EAD 2002 as it is, since real files mix the two.
func Normalise(n node) node {
	for i := range n.Attrs {
		normaliseAttr(n.Name, &n.Attrs[i])
	}
	if convert := normalisers[n.Name]; convert != nil {
		return convert(n)
	}
	if IsHeading(n.Name) {
		return joinParts(n)
	}
	return n
}

func normaliseAttr(element string, a *markup.Attr) {
	switch a.Name {
	case "localtype", "unitdatetype":
		a.Name = "type"
	case "listtype":
		a.Name, a.Value = "type", strings.Replace(a.Value, "unordered", "simple", 1)
	case "relator", "linkrole":
		a.Name = "role"
	case "linktitle":
		a.Name = "title"
	case "identifier":
		if IsHeading(element) {
			a.Name = "authfilenumber"
		}
	case "numeration":
		a.Value = numeration(a.Value, 0)
	case "colsep", "rowsep", "pgwide":
		a.Value = strings.NewReplacer("true", "1", "false", "0").Replace(a.Value)
	}
}

func renameTo(name string) func(node) node {
	return func(n node) node { return renamed(n, name) }
}

func emphasis(render string) func(node) node {
	return func(n node) node { return renamed(n, "emph").With("render", cmp.Or(n.Attr("render"), render)) }
}

var normalisers = map[string]func(node) node{
	"control":            fromControl,
	"controlnote":        renameTo("note"),
	"didnote":            renameTo("note"),
	"footnote":           renameTo("note"),
	"physdescset":        renameTo("descgrp"),
	"foreign":            emphasis("italic"),
	"quote":              emphasis("doublequote"),
	"datesingle":         fromDate,
	"daterange":          fromDateRange,
	"unitdatestructured": fromStructuredDate,
	"physdescstructured": fromStructuredExtent,
	"physdesc":           fromPhysicalDescription,
	"langmaterial":       fromLanguages,
	"dao":                describedDigitalObject,
	"daoset":             fromDigitalObjectSet,
	"chronitem":          fromChronologyItem,
	"listhead":           fromListHead,
	"relations":          fromRelations,
}

// joinParts makes one heading of the parts of a name or subject.
func joinParts(n node) node {
	if n.Child("part").Name == "" {
		return n
	}
	var heading []node
	var types []string
	ending := ""
	for _, part := range slices.DeleteFunc(except(n), node.IsEmpty) {
		kind := strings.ToLower(part.Attr("type"))
		switch {
		case len(heading) == 0:
			types = append(types, kind)
		case part.Name != "part" || strings.HasPrefix(plain(part), "("):
			heading = append(heading, text(" "))
		case !IsName(n.Name) && n.Name != "title" || TermType(kind) != "":
			heading, types = append(heading, text(record.TermSeparator)), append(types, kind)
		case strings.HasSuffix(ending, ",") || strings.HasSuffix(ending, ".") && n.Name != "persname":
			heading = append(heading, text(" "))
		case n.Name == "corpname" || n.Name == "title":
			heading = append(heading, text(". "))
		default:
			heading = append(heading, text(", "))
		}
		heading, ending = append(heading, joined(node{}, part)...), plain(part)
		for _, name := range []string{"source", "rules"} {
			n = n.With(name, cmp.Or(n.Attr(name), part.Attr(name)))
		}
	}
	n.Children = heading
	return n.With("altrender", TermTypes+strings.Join(types, ", "))
}

// TermType returns the type of term that a part's local type or MARC subfield stands for, or "".
func TermType(localType string) record.TermType {
	switch localType = strings.ReplaceAll(localType, "_", " "); localType {
	case "x", "topic":
		return record.TermTopical
	case "y", "chronological":
		return record.TermTemporal
	case "z", "place":
		return record.TermGeographic
	case "v", "form", "genre", "genreform", "genre form":
		return record.TermGenre
	}
	if slices.ContainsFunc(record.ListTermType.Choices(), func(c record.Choice) bool { return c.Value == localType }) {
		return record.TermType(localType)
	}
	return ""
}

// standardDate returns the standard form of a date, or the given bound if it has none.
func standardDate(n node, bound string) string {
	date, _, _ := strings.Cut(cmp.Or(n.Attr("standarddate"), n.Attr(bound)), "T")
	return date
}

func span(begin, end string) string {
	if begin == "" || end == "" || begin == end {
		return begin
	}
	return begin + "/" + end
}

func fromDate(n node) node {
	return renamed(n, "date").With("normal", span(standardDate(n, "notbefore"), standardDate(n, "notafter")))
}

func fromDateRange(n node) node {
	from, to := n.Child("fromdate"), n.Child("todate")
	begin, end := standardDate(from, "notbefore"), standardDate(to, "notafter")
	stray := except(n, "fromdate", "todate")
	ends := named(element("", n.Children...), "fromdate", "todate")
	n.Children = nil
	if begin == "" || end == "" || !from.IsEmpty() || !to.IsEmpty() {
		for i, e := range ends {
			if e.IsEmpty() {
				ends[i] = text(e.Attr("standarddate"))
			}
		}
		n.Children = joined(text("-"), ends...)
		switch {
		case len(n.Children) == 0:
		case from.IsEmpty() && begin == "":
			n.Children = slices.Insert(n.Children, 0, text("-"))
		case to.IsEmpty() && end == "":
			n.Children = append(n.Children, text("-"))
		}
	}
	n.Children = append(n.Children, stray...)
	return renamed(n, "date").With("normal", span(begin, end))
}

// datesIn returns the dates among the children of n, whether or not they are in a set.
func datesIn(n node) (dates, rest []node) {
	for _, c := range except(n) {
		switch c.Name {
		case "date":
			dates = append(dates, c)
		case "dateset":
			inner, stray := datesIn(element("", c.Content()...))
			dates, rest = append(dates, inner...), append(rest, stray...)
		default:
			rest = append(rest, c)
		}
	}
	return dates, rest
}

func fromStructuredDate(n node) node {
	dates, rest := datesIn(n)
	for i, d := range dates {
		dates[i] = node{Name: "unitdate", Attrs: n.Attrs, Children: d.Children}.With("normal", d.Attr("normal")).InternalIf(d.IsInternal())
	}
	return element("descgrp", append(dates, rest...)...).InternalIf(n.IsInternal())
}

// spelledOut gives a date that has only a standard form that form as its words.
func spelledOut(date node) node {
	if plain(date) == "" {
		date.Children = append(date.Children, text(strings.ReplaceAll(date.Attr("normal"), "/", " – ")))
	}
	return date
}

func fromChronologyItem(n node) node {
	dates, rest := datesIn(n)
	if len(dates) == 1 && plain(dates[0]) != "" && len(named(n, "geogname", "chronitemset", "dateset")) == 0 {
		return n
	}
	for i := range dates {
		dates[i] = spelledOut(dates[i])
	}
	n.Children = []node{element("date", joined(text(", "), dates...)...), element("eventgrp", placedEvents(rest)...)}
	if len(n.Children[1].Children) == 0 {
		n.Children[1] = element("event")
	}
	return n
}

// placedEvents puts each place at the start of the event that follows it.
func placedEvents(nodes []node) []node {
	var events, places []node
	for _, c := range nodes {
		switch {
		case c.Name == "chronitemset" || c.Name == "eventgrp":
			events = append(events, placedEvents(c.Content())...)
		case c.Name == "geogname":
			places = append(places, c, text(", "))
		case c.Name == "event" && len(places) > 0:
			c.Children = slices.Concat(places[:len(places)-1], []node{text(": ")}, c.Children)
			events, places = append(events, c), nil
		case !c.IsSpace():
			events = append(events, c)
		}
	}
	return append(events, places...)
}

func fromListHead(n node) node {
	if n.Child("head03").Name != "" {
		n.Children = append(except(n, "head02", "head03"), element("head02", joined(text(", "), named(n, "head02", "head03")...)...))
	}
	return n
}

func fromStructuredExtent(n node) node {
	quantity, unit := n.Child("quantity"), n.Child("unittype")
	amount := element("extent", joined(text(" "), named(n, "quantity", "unittype")...)...).With("unit", plain(unit))
	if words := plain(quantity); quantity.Attr("approximate") == "true" && strings.IndexAny(words, "0123456789") == 0 {
		amount.Children = slices.Insert(amount.Children, 0, text("ca. "))
	}
	children := []node{amount}
	for _, note := range named(n, "descriptivenote") {
		children = append(children, renamed(note, "extent"))
	}
	n.Children = append(children, except(n, "quantity", "unittype", "descriptivenote")...)
	return renamed(n, "physdesc").With("altrender", n.Attr("coverage"))
}

func fromPhysicalDescription(n node) node {
	if kind := n.Attr("type"); kind == "dimensions" || kind == "physfacet" {
		return element("physdesc", renamed(n, kind))
	}
	return n
}

// fromLanguages makes one passage of a list of languages and the notes on them.
func fromLanguages(n node) node {
	if len(except(n, "language", "languageset", "descriptivenote")) > 0 {
		return n
	}
	var list, notes []node
	for _, c := range except(n) {
		if c.Name == "descriptivenote" {
			notes = append(notes, c)
		}
		notes = append(notes, named(c, "descriptivenote")...)
	}
	passage := markup.Fit("p", joined(element("lb"), notes...), nil)
	for _, language := range languagesIn(n) {
		var mentioned bool
		if passage, mentioned = tagMention(passage, language[0]); !mentioned || len(language) > 1 {
			list = append(append(list, text(", ")), language...)
		}
	}
	n.Children = slices.Concat(list[min(1, len(list)):], []node{element("lb")}, passage)
	return n
}

// languagesIn returns each language of n, followed by the names of its scripts.
func languagesIn(n node) [][]node {
	var all [][]node
	for _, c := range except(n, "descriptivenote") {
		languages := []node{c}
		if c.Name == "languageset" {
			languages = named(c, "language")
		}
		for _, language := range slices.DeleteFunc(languages, node.IsEmpty) {
			all = append(all, []node{language.With("scriptcode", cmp.Or(c.Child("script").Attr("scriptcode"), language.Attr("scriptcode")))})
		}
		if c.Name != "languageset" {
			continue
		}
		if scripts := joined(text(", "), except(element("", c.Content()...), "language", "descriptivenote")...); len(scripts) > 0 {
			if len(all) == 0 {
				all = append(all, []node{{}})
			}
			all[len(all)-1] = slices.Concat(all[len(all)-1], []node{text(" (")}, scripts, []node{text(")")})
		}
	}
	return all
}

// tagMention puts the language in the place where the passage names it, if it does.
func tagMention(passage []node, language node) ([]node, bool) {
	const most = 200 // pieces of a passage worth searching
	name := plain(language)
	for i, n := range passage[:min(most, len(passage))] {
		before, after, found := strings.Cut(n.Text, name)
		if found && name != "" && strings.HasSuffix(" "+before, " ") && strings.ContainsAny((after + " ")[:1], " .,;") {
			return slices.Replace(passage, i, i+1, text(before), language, text(after)), true
		}
	}
	return passage, false
}

func describedDigitalObject(n node) node {
	for i, c := range n.Children {
		if c.Name == "descriptivenote" {
			n.Children[i].Name = "daodesc"
		}
	}
	return n
}

func fromDigitalObjectSet(n node) node {
	for i, c := range n.Children {
		if c.Name == "dao" {
			n.Children[i] = renamed(c, "daoloc").With("role", cmp.Or(c.Attr("type"), c.Attr("role")))
			n = n.With("identifier", cmp.Or(n.Attr("identifier"), c.Attr("identifier")))
		}
	}
	return describedDigitalObject(renamed(n, "daogrp").With("title", n.Attr("label")))
}

// linked returns content as a link if from has an address.
func linked(from node, content []node) []node {
	if from.Attr("href") == "" {
		return content
	}
	if len(content) == 0 {
		content = []node{text(cmp.Or(from.Attr("title"), from.Attr("href")))}
	}
	return []node{element("extref", content...).With("href", from.Attr("href"))}
}

// described turns a relation, source or declaration into paragraphs.
func described(n node) []node {
	dates, rest := datesIn(element("", except(n, "descriptivenote")...))
	for i, c := range rest {
		switch {
		case c.Name == "objectxmlwrap":
			rest[i] = element(c.Name, wordsOf(c)...)
		case c.Name == "geogname":
			rest[i] = element("p", c)
		case c.Attr("href") != "":
			rest[i].Children = linked(c, c.Children)
		}
	}
	for _, d := range dates {
		rest = append(rest, spelledOut(d))
	}
	paragraphs := []node{element("p", linked(n, joined(text("; "), rest...))...).InternalIf(n.IsInternal())}
	for _, note := range named(n, "descriptivenote") {
		paragraphs = append(paragraphs, note.Content()...)
	}
	return paragraphs
}

// wordsOf returns the words and links of markup from some other vocabulary.
func wordsOf(n node) []node {
	var words []node
	for _, c := range n.Content() {
		if c.Name == "" {
			words = append(words, c, text(" "))
		} else if inner := linked(c, wordsOf(element("", c.Children...))); c.IsInternal() {
			words = append(words, element("", inner...).With("audience", "internal").Content()...)
		} else {
			words = append(words, inner...)
		}
	}
	return words
}

func fromRelations(n node) node {
	content := []node{element("head", text("Relations"))}
	for _, c := range except(n) {
		if c.Name == "relation" {
			content = append(content, described(c)...)
		} else {
			content = append(content, c)
		}
	}
	n.Name, n.Children = "relatedmaterial", content
	return n
}
