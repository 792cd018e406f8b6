package readingroom

import (
	"context"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/files"
	"fonds/app/internal/hierarchy"
	"fonds/app/internal/readingroom/page"
	"fonds/app/internal/rows"
	"fonds/record"
	"fonds/reports/guide"
	"fonds/store"
)

// spot is a place in a finding aid.
type spot struct {
	guide  *guide.Guide
	unit   *guide.Unit
	anchor string
	// sought are the words of the search that led there.
	sought string
	// listed is how many more entries of the unit's contents have been asked for.
	listed int
}

// aid is a finding aid beside its tree.
type aid struct {
	room *Room
	at   spot
	// guides are those that this researcher has opened, by collection.
	guides map[record.ID]*guide.Guide
	// sections gives the anchor of each line of the tree that is not a record. Their IDs are negative.
	sections map[record.ID]string
	// stepping is set while the place on show was reached by moving in the tree, all of which is one step back.
	stepping bool

	screen fyne.CanvasObject
	tree   *hierarchy.Tree
	view   *page.View
}

func newAid(r *Room) *aid {
	a := &aid{room: r, tree: hierarchy.New(), view: r.newView()}
	list := a.tree.List
	list.Name, list.Single, list.Bare, list.OnShortcut = "Contents", true, true, r.shortcut
	list.OnSelect, list.OnActivate = a.selected, func(i int) { list.OnToggle(i) }
	row := list.Row
	list.Row = func(i int) rows.Row {
		r.noteActivity() // rows are drawn only when someone scrolls or points
		return row(i)
	}
	split := container.NewHSplit(control.On(theme.ColorNameHeaderBackground, control.AtLeast(200, 0, control.Pad(0, control.Gap, list))), control.AtLeast(420, 0, a.view))
	split.Offset, a.screen = 0.3, split
	return a
}

func (a *aid) forget() {
	a.guides, a.at = map[record.ID]*guide.Guide{}, spot{}
	a.tree.Set(new(store.Node).Index())
	a.view.Display(page.New(""))
}

// open reads a collection, if need be, and shows one of its records.
func (a *aid) open(top *record.Object, id record.ID, sought string) {
	r, g := a.room, a.guides[top.ID]
	show := func() {
		a.guides[top.ID] = g
		a.visit(spot{guide: g, unit: g.Unit(id), sought: sought})
	}
	if g != nil {
		show()
		return
	}
	archive, repository := r.archive, r.repository(top.RepositoryID)
	r.host.Try("Opening "+top.Label(), "The finding aid cannot be opened", func(ctx context.Context) error {
		view, err := archive.Tree(ctx, top.ID)
		if err == nil {
			g, err = guide.New(view, repository), ctx.Err()
		}
		return err
	}, show)
}

func (a *aid) visit(to spot) { a.room.visit(false, func() { a.show(to) }) }

// listMore lists more of the contents on the page, and keeps the reader's place.
func (a *aid) listMore(listed int) {
	to, offset := a.at, a.view.Offset()
	to.listed = listed
	a.room.visit(true, func() { a.show(to) })
	a.view.ScrollTo(offset)
}

// follow follows a link in the text of a finding aid.
func (a *aid) follow(link *guide.Link) {
	switch h := a.room.host; {
	case link.Anchor != "":
		a.visit(spot{guide: a.at.guide, unit: a.at.guide.Anchored(link.Anchor), anchor: link.Anchor})
	case a.room.setup.Kiosk || !strings.Contains(link.URL(), ":"): // without a scheme it would be taken for a file
		h.Tell("This is outside the catalogue", "It cannot be opened here. Its address is:\n\n"+link.URL())
	default:
		h.Failed("The link cannot be opened", files.Show(link.URL()))
	}
}

func (a *aid) selected() {
	ids := a.tree.Selected()
	if len(ids) != 1 {
		return
	}
	g := a.at.guide
	to := spot{guide: g, unit: g.Unit(ids[0]), anchor: a.sections[ids[0]]}
	if to.unit == nil {
		to.unit = g.Root
	}
	a.room.visit(a.stepping, func() { a.show(to) })
	a.stepping = true
}

func (a *aid) show(to spot) {
	if to.guide != a.at.guide {
		a.tree.Set(a.outline(to.guide))
	}
	a.at, a.stepping = to, false
	line := to.unit.Record.ID
	for id, anchor := range a.sections {
		if anchor == to.anchor {
			line = id
		}
	}
	switch returned := a.room.present(a.screen, a.view, a.describe(to)); {
	case returned:
	case to.anchor != "":
		a.view.ScrollToAnchor(to.anchor)
	case to.sought != "":
		a.view.ScrollToSought()
	}
	a.tree.Select(line)
}

// outline makes the tree: the sections about the whole collection, with its components in their place among them.
func (a *aid) outline(g *guide.Guide) *store.Node {
	a.sections = map[record.ID]string{}
	root := node(g.Root, nil)
	for _, s := range g.Sections {
		if s.ListsContents {
			addUnits(root, g.Root.Children)
			continue
		}
		id := record.ID(-1 - len(a.sections))
		a.sections[id], root.Children = s.Anchor, append(root.Children, &store.Node{ID: id, Label: s.Title.String(), Parent: root})
	}
	return root.Index()
}

func addUnits(parent *store.Node, units []*guide.Unit) {
	for _, u := range units {
		child := node(u, parent)
		parent.Children = append(parent.Children, child)
		addUnits(child, u.Children)
	}
}

func node(u *guide.Unit, parent *store.Node) *store.Node {
	n := &store.Node{ID: u.Record.ID, Label: u.Title.String(), Containers: housing(u.Record), Parent: parent}
	if u.Restricted() {
		n.Marks = store.Restricted
	}
	return n
}
