package header

import (
	"slices"
	"strings"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/record/markup"
)

// view is the part of an element that one field shows. set leaves the rest of the element as it is.
type view struct {
	kind record.FieldType
	// element is as in record.Spec.
	element string
	get     func(markup.Node) string
	set     func(n markup.Node, value string) markup.Node
}

func attribute(name string) view {
	return view{
		get: func(n markup.Node) string { return n.Attr(name) },
		set: func(n markup.Node, value string) markup.Node { return n.With(name, strings.TrimSpace(value)) },
	}
}

// without splits off the first child with a name.
func without(n markup.Node, name string) (rest, first []markup.Node) {
	at := slices.IndexFunc(n.Children, func(c markup.Node) bool { return c.Name == name })
	if at < 0 {
		return n.Children, nil
	}
	return slices.Concat(n.Children[:at], n.Children[at+1:]), n.Children[at : at+1]
}

// words is the content of an element. The address of a <repository> has a field of its own.
func words(element string) view {
	split := func(n markup.Node) (own, address []markup.Node) {
		if element == "repository" {
			return without(n, "address")
		}
		return n.Children, nil
	}
	return view{
		element: element,
		get: func(n markup.Node) string {
			n.Children, _ = split(n)
			return strings.TrimSpace(string(markup.Format(n.Content())))
		},
		set: func(n markup.Node, value string) markup.Node {
			_, address := split(n)
			n.Children = slices.Concat(markup.Text(value).Nodes(), address)
			return n
		},
	}
}

// child is a view of the first child with a name, which is there only while it holds something.
func child(name string, inner view) view {
	outer := inner
	outer.get = func(n markup.Node) string { return inner.get(n.Child(name)) }
	outer.set = func(n markup.Node, value string) markup.Node {
		edited := inner.set(n.Child(name), value)
		edited.Name = name
		n.Children, _ = without(n, name)
		if len(edited.Children) > 0 {
			n.Children = append(slices.Clip(n.Children), edited)
		}
		return n
	}
	return outer
}

// lines is an <address>, with a line for each <addressline>.
var lines = view{kind: record.TypePassage, element: "addressline", get: addressText, set: withAddressText}

func addressLines(n markup.Node) []markup.Node {
	return xslices.Filter(n.Content(), func(line markup.Node) bool { return !line.IsSpace() })
}

func lineText(line markup.Node) string {
	if line.Name != "addressline" {
		line = markup.Element("addressline", line)
	}
	return strings.TrimSpace(string(markup.Format(line.Content())))
}

func addressText(n markup.Node) string {
	return strings.TrimSpace(strings.Join(xslices.Map(addressLines(n), lineText), "\n"))
}

// withAddressText keeps each line that reads as it did, and so its attributes.
func withAddressText(n markup.Node, value string) markup.Node {
	unused := addressLines(n)
	n.Children = nil
	for _, line := range splitLines(markup.Text(value).Nodes()) {
		if at := slices.IndexFunc(unused, func(old markup.Node) bool { return lineText(old) == lineText(line) }); at >= 0 {
			line = unused[at]
			unused = slices.Delete(unused, at, at+1)
		}
		n.Children = append(n.Children, line)
	}
	return n
}

func splitLines(nodes []markup.Node) []markup.Node {
	all := []markup.Node{markup.Element("addressline")}
	for _, n := range nodes {
		if n.Name == "lb" {
			all = append(all, markup.Element("addressline"))
		} else {
			all[len(all)-1].Children = append(all[len(all)-1].Children, n)
		}
	}
	return xslices.Filter(all, func(line markup.Node) bool { return lineText(line) != "" })
}
