package markup

import (
	"fmt"
	"slices"
	"strings"
)

// Anywhere stands for a parent element that may hold any known tag.
const Anywhere = "*"

// Check returns the first problem with t as the content of the element parent,
// in words for the archivist.
func (t Text) Check(parent string) error {
	if !strings.Contains(string(t), "<") {
		return nil
	}
	nodes, err := parse(t)
	if err != nil {
		return err
	}
	return checkNodes(nodes, parent, "this field")
}

func checkNodes(nodes []Node, parent, place string) error {
	for _, n := range nodes {
		if n.Name == "" || n.Name == paragraphBreak {
			continue
		}
		if parent != Anywhere && !Allows(parent, n.Name) {
			return fmt.Errorf("<%s> is not allowed in %s", n.Name, place)
		}
		if err := checkAttrs(n); err != nil {
			return err
		}
		if err := checkNodes(n.Children, n.Name, "<"+n.Name+">"); err != nil {
			return err
		}
	}
	return nil
}

func checkAttrs(n Node) error {
	for _, a := range n.Attrs {
		if !allowsAttr(n.Name, a.Name) {
			return fmt.Errorf("<%s> has no attribute %q", n.Name, a.Name)
		}
		if choices := attrChoices(n.Name, a.Name); choices != nil && !slices.Contains(choices, a.Value) {
			return fmt.Errorf("%s in <%s> must be one of: %s", a.Name, n.Name, strings.Join(choices, ", "))
		}
	}
	return nil
}
