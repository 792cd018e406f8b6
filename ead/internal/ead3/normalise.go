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
func Normalise(n markup.Node) markup.Node {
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
	"dao":                fromDigitalObject,
	"daoset":             fromDigitalObjectSet,
	"chronitem":          fromChronologyItem,
	"listhead":           fromListHead,
	"repository":         fromRepository,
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
	for _, part := range slices.DeleteFunc(childrenExcept(n), node.IsEmpty) {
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
		heading, ending = append(heading, joinWithLinks(node{}, part)...), plain(part)
		for _, name := range []string{"source", "rules"} {
			n = n.With(name, cmp.Or(n.Attr(name), part.Attr(name)))
		}
	}
	if parts := childrenExcept(n); len(parts) == 1 { // With several parts, an identifier covers only one term.
		n = n.With("authfilenumber", cmp.Or(n.Attr("authfilenumber"), parts[0].Attr("identifier")))
	}
	n.Children = heading
	return n.With("altrender", TermTypes+strings.Join(types, ", "))
}

// TermType returns the type of term that a part's local type or MARC subfield stands for, or "".
func TermType(localType string) record.TermType {
	localType = strings.ReplaceAll(localType, "_", " ")
	switch localType {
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

func fromStructuredExtent(n node) node {
	quantity, unit := n.Child("quantity"), n.Child("unittype")
	amount := element("extent", joinWithLinks(text(" "), childrenNamed(n, "quantity", "unittype")...)...)
	if !unit.Has(node.IsInternal) { // An attribute cannot be marked internal.
		amount = amount.With("unit", plain(unit))
	}
	if words := plain(quantity); quantity.Attr("approximate") == "true" && strings.IndexAny(words, "0123456789") == 0 {
		amount.Children = slices.Insert(amount.Children, 0, text("ca. "))
	}
	children := []node{amount}
	for _, note := range childrenNamed(n, "descriptivenote") {
		children = append(children, element("extent", joinWithLinks(element("lb"), note.Content()...)...))
	}
	n.Children = slices.Concat(children, childrenExcept(n, "quantity", "unittype", "descriptivenote"))
	return renamed(n, "physdesc").With("altrender", n.Attr("coverage"))
}

func fromPhysicalDescription(n node) node {
	if kind := n.Attr("type"); kind == "dimensions" || kind == "physfacet" {
		return element("physdesc", renamed(n, kind))
	}
	return n
}

// fromRepository makes plain names of people and families, whom EAD 2002 does not allow to be repositories.
func fromRepository(n node) node { return renameChildren(n, "name", "persname", "famname") }

func fromDigitalObject(n node) node { return renameChildren(n, "daodesc", "descriptivenote") }

func fromDigitalObjectSet(n node) node {
	for i, c := range n.Children {
		if c.Name == "dao" {
			n.Children[i] = renamed(c, "daoloc").With("role", cmp.Or(c.Attr("type"), c.Attr("role")))
			n = n.With("identifier", cmp.Or(n.Attr("identifier"), c.Attr("identifier")))
		}
	}
	return fromDigitalObject(renamed(n, "daogrp").With("title", n.Attr("label")))
}
