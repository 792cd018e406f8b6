package markup

import (
	"slices"
	"strings"
)

// Tag is an element that words can be wrapped in.
type Tag struct {
	Name, Label string
	Attrs       []TagAttr
}

// TagAttr is an attribute worth offering with a Tag.
type TagAttr struct {
	Name, Label string
	Choices     []string // nil if any value will do
}

// offeredAttrs are the attributes that an archivist has a use for, in the order shown.
var offeredAttrs = []TagAttr{
	{Name: "render", Label: "Style"},
	{Name: "target", Label: "Links to"},
	{Name: "href", Label: "Address"},
	{Name: "expan", Label: "Spelled out"},
	{Name: "abbr", Label: "Abbreviation"},
	{Name: "langcode", Label: "Language code"},
	{Name: "normal", Label: "Standard form"},
	{Name: "source", Label: "Source"},
	{Name: "authfilenumber", Label: "Authority number"},
	{Name: "type", Label: "Type"},
	{Name: "audience", Label: "Audience"},
}

// Describe returns the Tag of any known element. One that is never Offered has no Label.
func Describe(name string) Tag {
	t := Tag{Name: name, Label: elements[name].label}
	for _, a := range offeredAttrs {
		if allowsAttr(name, a.Name) {
			a.Choices = attrChoices(name, a.Name)
			t.Attrs = append(t.Attrs, a)
		}
	}
	return t
}

// Offered lists the tags that words inside the element parent can be wrapped in.
func Offered(parent string) []Tag {
	var tags []Tag
	for _, name := range elements[parent].children {
		if elements[name].label != "" {
			tags = append(tags, Describe(name))
		}
	}
	slices.SortFunc(tags, func(a, b Tag) int { return strings.Compare(a.Label, b.Label) })
	return tags
}

// Inside returns the innermost element still open at the end of t, or parent if there is none.
func (t Text) Inside(parent string) string {
	open := []string{parent}
	for _, s := range strings.Split(string(t), "<")[1:] {
		switch found, ok := scanTag(s); {
		case !ok || found.empty:
		case !found.closing:
			open = append(open, found.name)
		case len(open) > 1 && open[len(open)-1] == found.name:
			open = open[:len(open)-1]
		}
	}
	return open[len(open)-1]
}

// Wrap returns t inside a new element.
func (t Text) Wrap(name string, attrs ...Attr) Text {
	empty := Format([]Node{{Name: name, Attrs: attrs}})
	return empty[:len(empty)-len("/>")] + ">" + t + Text("</"+name+">")
}
