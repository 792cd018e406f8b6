// Package hierarchy shows the components of a resource or digital object as a tree.
package hierarchy

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store"
)

// line is a node that is in view: its parents are all open.
type line struct {
	*store.Node
	depth int
}

// Tree is a hierarchy, flattened to the rows that are in view.
type Tree struct {
	List           *rows.List
	ShowContainers bool
	// Cut nodes are shown faint.
	Cut []record.ID
	// OnMove asks for components to be put under a parent, before one of its children or, for zero, last.
	OnMove func(ids []record.ID, parent, before record.ID)
	// OnRefuse says why a move cannot be made.
	OnRefuse func(reason string)

	root *store.Node
	// unsaved is the component that has no ID yet, if there is one.
	unsaved *store.Node
	open    map[record.ID]bool
	lines   []line
	// order is every node, as the finding aid has them. It is nil until it is next wanted.
	order []*store.Node
	// incomplete counts the incomplete components under each node that has any.
	incomplete map[record.ID]int
}

// New returns an empty tree.
func New() *Tree {
	t := &Tree{open: map[record.ID]bool{}}
	t.List = rows.New("Hierarchy", func() int { return len(t.lines) }, t.row)
	t.List.OnToggle, t.List.OnKey = t.toggle, t.typedKey
	return t
}

// AllowMoves turns drag and drop on or off.
func (t *Tree) AllowMoves(allowed bool) {
	t.List.Drag = nil
	if allowed {
		t.List.Drag = &rows.Drag{Aim: t.aim, Drop: t.drop}
	}
}

// Set shows an outline. What was open and selected stays so.
func (t *Tree) Set(root *store.Node) {
	selected := t.Selected()
	t.dropUnsaved()
	if t.root == nil || t.root.ID != root.ID {
		t.open = map[record.ID]bool{root.ID: true}
	}
	t.root, t.order = root, nil
	t.incomplete = map[record.ID]int{}
	t.countIncomplete(root)
	t.Select(selected...)
}

// Read reads the outline of a top-level record, or only what has changed if that is the one on show.
// It can be called off the UI thread. The function that it returns gives what to Set.
func (t *Tree) Read(ctx context.Context, archive *store.Archive, top record.ID) (func() *store.Node, error) {
	if t.root != nil && t.root.ID == top {
		return archive.CatchUp(ctx, t.root)
	}
	root, err := archive.Outline(ctx, top)
	return func() *store.Node { return root }, err
}

// Node finds a node, or returns nil.
func (t *Tree) Node(id record.ID) *store.Node {
	switch {
	case t.root == nil || id == t.root.ID:
		return t.root
	case id == 0:
		return t.unsaved
	}
	return t.root.Find(id)
}

// AddUnsaved shows a component that has no ID yet under a parent: before one of its children, or else last.
func (t *Tree) AddUnsaved(parent, before record.ID) {
	if above := t.Node(parent); above != nil && t.Node(0) == nil {
		t.unsaved = &store.Node{Parent: above}
		at := slices.IndexFunc(above.Children, func(n *store.Node) bool { return n.ID == before })
		if at < 0 {
			at = len(above.Children)
		}
		above.Children = slices.Insert(above.Children, at, t.unsaved)
		t.order = nil
	}
}

// RemoveUnsaved takes the unsaved component away again.
func (t *Tree) RemoveUnsaved() {
	if t.unsaved != nil {
		t.dropUnsaved()
		t.flatten(t.Selected()...)
	}
}

func (t *Tree) dropUnsaved() {
	if gone := t.unsaved; gone != nil {
		t.unsaved, t.order = nil, nil
		gone.Parent.Children = slices.DeleteFunc(gone.Parent.Children, func(n *store.Node) bool { return n == gone })
	}
}

// flatten works out the rows again, and selects some of them.
func (t *Tree) flatten(selected ...record.ID) {
	wanted := make(map[record.ID]bool, len(selected))
	for _, id := range selected {
		wanted[id] = true
	}
	var indexes []int
	var add func(*store.Node, int)
	add = func(n *store.Node, depth int) {
		if wanted[n.ID] {
			indexes = append(indexes, len(t.lines))
		}
		t.lines = append(t.lines, line{n, depth})
		if len(n.Children) > 0 && t.open[n.ID] {
			for _, child := range n.Children {
				add(child, depth+1)
			}
		}
	}
	t.lines = t.lines[:0]
	add(t.root, 0)
	t.List.Select(indexes...)
	t.List.Update()
}

// Select selects nodes, opening what hides them, and scrolls to the first.
func (t *Tree) Select(ids ...record.ID) {
	for _, id := range ids {
		for n := t.Node(id); n != nil && n.Parent != nil; n = n.Parent {
			t.open[n.Parent.ID] = true
		}
	}
	t.flatten(ids...)
	t.List.Reveal(t.List.Cursor())
}

// Selected returns the selected nodes' IDs, from top to bottom.
func (t *Tree) Selected() []record.ID {
	return xslices.Map(t.List.Selected(), func(i int) record.ID { return t.lines[i].ID })
}

// ExpandAll opens every node.
func (t *Tree) ExpandAll() {
	var expand func(*store.Node)
	expand = func(n *store.Node) {
		if len(n.Children) > 0 {
			t.open[n.ID] = true
		}
		for _, child := range n.Children {
			expand(child)
		}
	}
	expand(t.root)
	t.Select(t.Selected()...)
}

// CollapseAll closes all but the top level.
func (t *Tree) CollapseAll() {
	t.open = map[record.ID]bool{t.root.ID: true}
	t.reflatten()
}

func (t *Tree) toggle(index int) {
	id := t.lines[index].ID
	t.open[id] = !t.open[id]
	t.reflatten()
}

// reflatten follows opening or closing. A selection that has gone out of view moves up to what hides it.
func (t *Tree) reflatten() {
	selected, moved := t.Selected(), false
	for i, id := range selected {
		for n := t.Node(id).Parent; n != nil; n = n.Parent {
			if !t.open[n.ID] {
				selected[i], moved = n.ID, true
			}
		}
	}
	t.flatten(selected...)
	if moved {
		t.List.Reveal(t.List.Cursor())
		t.List.OnSelect()
	}
}

func (t *Tree) typedKey(key *fyne.KeyEvent) bool {
	at := t.List.Cursor()
	if at < 0 || key.Name != fyne.KeyLeft && key.Name != fyne.KeyRight {
		return false
	}
	n := t.lines[at].Node
	switch opening := key.Name == fyne.KeyRight; {
	case len(n.Children) > 0 && t.open[n.ID] != opening:
		t.toggle(at)
	case opening && len(n.Children) > 0:
		t.List.MoveCursor(at + 1)
	case !opening && n.Parent != nil:
		t.List.MoveCursor(slices.IndexFunc(t.lines, func(l line) bool { return l.Node == n.Parent }))
	}
	return true
}

func (t *Tree) row(i int) rows.Row {
	n := t.lines[i]
	label := rows.Span{Text: n.Label, Colour: theme.ColorNameForeground, Bold: n.depth == 0}
	if n.ID == 0 && (n.Label == "" || n.Label == record.Untitled) {
		label.Text, label.Colour = "(not saved yet)", look.Muted
	}
	if slices.Contains(t.Cut, n.ID) {
		label.Colour = theme.ColorNameDisabled
	}
	detail := ""
	if n.Dates != "" && !strings.Contains(n.Label, n.Dates) {
		detail = "  " + n.Dates
	}
	row := rows.Row{Cells: []rows.Cell{{label, {Text: detail, Colour: look.Muted}}}, Depth: n.depth, Branch: rows.Leaf, Icon: look.Leaf}
	if code := n.Code(); code != "" {
		row.Cells[0] = slices.Insert(row.Cells[0], 0, rows.Span{Text: code + "  ", Colour: look.Muted})
		label.Text = code + "  " + label.Text
	}
	if t.ShowContainers && n.Containers != "" {
		row.Tail = "[" + n.Containers + "]"
	}
	if len(n.Children) > 0 {
		row.Icon, row.Branch = look.Branch, map[bool]rows.Branch{false: rows.Closed, true: rows.Open}[t.open[n.ID]]
	}
	row.Mark(n.Marks&store.Incomplete != 0, n.Marks&store.Restricted != 0, n.Marks&store.Unpublished != 0)
	markInherited(&row, n.Node)
	if row.Branch == rows.Closed {
		MarkIncompleteWithin(&row, t.incomplete[n.ID])
	}
	row.Hint = strings.TrimSpace(row.Hint + label.Text + detail + "  " + n.Containers)
	return row
}

// Outermost returns the selected nodes' IDs, less those that are inside another of them.
func (t *Tree) Outermost() []record.ID {
	var ids []record.ID
	last := line{depth: -1}
	for _, i := range t.List.Selected() {
		n := t.lines[i].Node
		for n != nil && n != last.Node {
			n = n.Parent
		}
		if n == nil {
			last, ids = t.lines[i], append(ids, t.lines[i].ID)
		}
	}
	return ids
}

// Nearest lists a node and then, for when it has gone, those to show in its place: its neighbours, and those above it.
func (t *Tree) Nearest(id record.ID) []record.ID {
	ids := []record.ID{id}
	for n := t.Node(id); n.Parent != nil; n = n.Parent {
		siblings := n.Parent.Children
		at := slices.Index(siblings, n)
		for _, near := range []int{at + 1, at - 1} {
			if n.ID == id && near >= 0 && near < len(siblings) {
				ids = append(ids, siblings[near].ID)
			}
		}
		ids = append(ids, n.Parent.ID)
	}
	return ids
}
