package markup

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// NoTags stands for a parent element that holds only words.
const NoTags = "abbr"

// Fit returns nodes as valid, tidy content for the element parent, with every word kept.
// An element that parent cannot hold is replaced with its content. That stays internal
// if the element was, except under NoTags, where the caller must check.
// If removed is not nil, it gets each replaced element, less any link that was kept,
// and each element that stays but loses a link or an authority number.
func Fit(parent string, nodes []Node, removed func(Node)) []Node {
	f := fitter{removed}
	if parent != Anywhere && !elements[parent].mixed {
		members, _ := f.members(parent, nodes)
		return members
	}
	if len(nodes) == 1 && nodes[0].Name == "" {
		return Trim(nodes)
	}
	return Trim(f.phrases(nil, parent, nodes))
}

type fitter struct{ removed func(Node) }

// wordWrappers names, for each structure, the child element that loose words are wrapped in.
var wordWrappers = map[string]string{
	"note": "p", "blockquote": "p", "daodesc": "p", "div": "p", "titlepage": "p",
	"address": "addressline", "list": "item", "eventgrp": "event", "row": "entry",
}

// orders says how the children of a structure must follow each other. One that is not listed needs a child.
var orders = func() map[string]*regexp.Regexp {
	const block = "(address|chronlist|list|note|table|blockquote|p)"
	compiled := map[string]*regexp.Regexp{}
	for name, order := range map[string]string{
		"lb": "", "ptr": "", "extptr": "", "ptrloc": "", "extptrloc": "", "arc": "", "colspec": "",
		"dao":       "daodesc?",
		"daoloc":    "daodesc?",
		"daogrp":    "daodesc? (daoloc|resource|arc|ptrloc|extptrloc|refloc|extrefloc)+",
		"daodesc":   "head? " + block + "+",
		"div":       "head? " + block + "* div*",
		"list":      "head? (item+|listhead? defitem+)",
		"listhead":  "head01? head02?",
		"defitem":   "label item",
		"chronlist": "head? listhead? chronitem+",
		"chronitem": "date (event|eventgrp)",
		"table":     "head? tgroup+",
		"tgroup":    "colspec* thead? tbody",
	} {
		order = regexp.MustCompile(`\w+`).ReplaceAllString(order, "(?:$0,)")
		compiled[name] = regexp.MustCompile("^" + strings.ReplaceAll(order, " ", "") + "$")
	}
	return compiled
}()

func inOrder(n Node) bool {
	order := orders[n.Name]
	if order == nil {
		return len(n.Children) > 0
	}
	var names strings.Builder
	for _, c := range n.Children {
		names.WriteString(c.Name + ",")
	}
	return order.MatchString(names.String())
}

func admits(parent, child string) bool {
	return Allows(parent, child) || parent == Anywhere && Known(child)
}

func isLinkOrAuthority(a Attr) bool { return a.Name == "href" || a.Name == "authfilenumber" }

// element fits the attributes and content of n, and reports whether that made it valid.
func (f fitter) element(n Node) (Node, bool) {
	e := elements[n.Name]
	if f.removed != nil && slices.ContainsFunc(n.Attrs, func(a Attr) bool { return isLinkOrAuthority(a) && !allowsAttr(n.Name, a.Name) }) {
		lost := n
		lost.Attrs = slices.DeleteFunc(slices.Clone(n.Attrs), func(a Attr) bool { return isLinkOrAuthority(a) && allowsAttr(n.Name, a.Name) })
		f.removed(lost)
	}
	if e.mixed {
		if !Allows(n.Name, "emph") {
			n = n.InternalIf(n.Has(Node.IsInternal))
		}
		n.Attrs = fitAttrs(n)
		n.Children = Tidy(f.phrases(nil, n.Name, n.Children))
		if e.apart {
			n.Children = Trim(n.Children)
		}
		return n, true
	}
	members, ok := f.members(n.Name, n.Children)
	n.Children = members
	if !ok || !inOrder(n) {
		return n, false
	}
	n.Attrs = fitAttrs(n)
	if n.Name == "tgroup" && n.Attr("cols") == "" {
		columns := 1
		for _, row := range n.Child("tbody").Children {
			columns = max(columns, len(row.Children))
		}
		n = n.With("cols", strconv.Itoa(columns))
	}
	return n, true
}

// phrases appends nodes to out as the content of an element that holds words.
func (f fitter) phrases(out []Node, parent string, nodes []Node) []Node {
	for _, n := range nodes {
		ok := n.Name == ""
		if !ok && admits(parent, n.Name) {
			n, ok = f.element(n)
		}
		switch {
		case !ok:
			out = f.phrases(out, parent, f.replacement(parent, n))
		case parent != Anywhere && isEmptyTag(n):
			out = append(out, n.Children...)
		default:
			out = append(out, n)
		}
	}
	return out
}

// isEmptyTag reports whether n is a tag with no words, link or id, which can be dropped.
func isEmptyTag(n Node) bool {
	return elements[n.Name].mixed && n.Attr("id") == "" && n.IsEmpty() &&
		!slices.ContainsFunc(n.Children, func(c Node) bool { return c.Name != "" && c.Name != "lb" })
}

// replacement returns what takes the place of an element that cannot stay in parent.
func (f fitter) replacement(parent string, n Node) []Node {
	link, pointer := "extref", "extptr"
	if n.Attr("href") == "" {
		link, pointer = "ref", "ptr"
	}
	linked := (n.Attr("href") != "" || n.Attr("target") != "") && admits(parent, pointer)
	if reported := n; f.removed != nil && n.Name != "lb" {
		if linked {
			reported = n.With("href", "")
		}
		f.removed(reported)
	}
	switch {
	case !admits(parent, "emph"):
		return n.With("audience", "").Unwrapped()
	case !linked:
		return n.Unwrapped()
	case admits(parent, link) && len(n.Children) > 0:
		return []Node{{Name: link, Attrs: n.Attrs, Children: n.Children}}
	}
	return append(n.Unwrapped(), Node{Name: pointer, Attrs: n.Attrs})
}

// members fits nodes as the content of a structure, and reports whether all of them found a place.
func (f fitter) members(parent string, nodes []Node) (members []Node, ok bool) {
	filler := wordWrappers[parent]
	var loose []Node
	ok = true
	flush := func() {
		switch {
		case len(loose) == 0:
		case Element("", loose...).IsEmpty():
		case filler == "":
			members, ok = append(members, loose...), false
		default:
			members = append(members, Element(filler, Fit(filler, loose, f.removed)...))
		}
		loose = nil
	}
	var place func(nodes []Node)
	place = func(nodes []Node) {
		for _, n := range nodes {
			valid := Allows(parent, n.Name)
			if valid {
				n, valid = f.element(n)
			}
			switch {
			case valid:
				flush()
				members = append(members, n)
			case filler != "" && isWrapper(parent, n):
				flush()
				f.replacement(NoTags, n)
				place(n.Content())
				flush()
			case len(loose) > 0 || !n.IsSpace():
				loose = append(loose, n)
			}
		}
	}
	place(nodes)
	flush()
	return members, ok
}

// isWrapper reports whether n is a misplaced block whose children may be valid in parent.
func isWrapper(parent string, n Node) bool {
	switch {
	case n.Name == "" || n.Attr("href") != "" || Allows(wordWrappers[parent], n.Name) && !Allows(parent, n.Name):
		return false
	case Known(n.Name):
		return elements[n.Name].apart && n.Name != "label" && n.Name != "entry" && n.Name != "event"
	}
	return slices.ContainsFunc(n.Children, func(c Node) bool { return Allows(parent, c.Name) })
}
