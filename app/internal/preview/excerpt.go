package preview

import (
	"cmp"
	"context"

	"fonds/app/internal/hierarchy"
	"fonds/app/internal/readingroom"
	"fonds/internal/base/wording"
	"fonds/internal/refcode"
	"fonds/record"
	"fonds/reports/guide"
	"fonds/store"
)

// place says which record a page is for. A record that has not been saved has only a parent.
type place struct{ id, parent record.ID }

func placeOf(o *record.Object) place { return place{o.ID, o.ParentID} }

// continuesAs reports whether a later page is for the same record.
func (p place) continuesAs(later place) bool { return p == later || p.id != 0 && p.id == later.id }

// excerpt is as much of a published finding aid as one page needs. It has a guide unless it has err or hidden.
type excerpt struct {
	of    place
	guide *guide.Guide
	// entries counts the published components that are directly inside the record, and inside each that its page lists.
	entries       map[record.ID]int
	withheldNotes int
	// hidden says why nothing of the record is published.
	hidden string
	err    error
}

func (e *excerpt) unit() *guide.Unit { return e.guide.Unit(e.of.id) }

// surroundings are the stored records that bear on the page of a draft: those above it, those that it lists,
// and those that it refers to. Each is read once, however much is typed. One goroutine at a time may use them.
type surroundings struct {
	archive *store.Archive
	of      place
	// wanted are the records to read besides those above and those referred to.
	wanted  []record.ID
	entries map[record.ID]int

	inherited *store.Inheritance
	records   map[record.ID]*record.Object
	// order has each of records after its parent, and the listed ones in their order.
	order []record.ID
	// sought are the persistent IDs that have been looked for.
	sought map[string]bool
	// digital has the digital objects that have been read with their components.
	digital map[record.ID]*record.Object
}

// newSurroundings takes what it needs from the hierarchy, which only the UI thread may read.
func newSurroundings(archive *store.Archive, tree *hierarchy.Tree, draft *record.Object) *surroundings {
	s := &surroundings{archive: archive, of: placeOf(draft), entries: map[record.ID]int{},
		records: map[record.ID]*record.Object{}, sought: map[string]bool{"": true}, digital: map[record.ID]*record.Object{}}
	node := tree.Node(draft.ID)
	if node == nil {
		return s
	}
	children := published(node.Children)
	s.entries[draft.ID] = len(children)
	for _, child := range children[:min(len(children), readingroom.ListedAtOnce)] {
		s.wanted = append(s.wanted, child.ID)
		s.entries[child.ID] = len(published(child.Children))
	}
	// Some of the wording depends on whether the collection has boxes, and of what kind of material.
	if boxed := firstBoxed(tree.Node(draft.Top())); boxed != nil {
		s.wanted = append(s.wanted, boxed.ID)
	}
	return s
}

func published(nodes []*store.Node) (shown []*store.Node) {
	for _, n := range nodes {
		if n.Marks&store.Unpublished == 0 {
			shown = append(shown, n)
		}
	}
	return shown
}

func firstBoxed(n *store.Node) *store.Node {
	if n == nil {
		return nil
	}
	for _, child := range n.Children {
		if child.Marks&store.Unpublished != 0 {
			continue
		}
		if child.Containers != "" {
			return child
		}
		if boxed := firstBoxed(child); boxed != nil {
			return boxed
		}
	}
	return nil
}

// excerpt publishes a draft among its surroundings. It keeps the draft, which must be a copy.
func (s *surroundings) excerpt(ctx context.Context, draft *record.Object, repository *record.Repository) *excerpt {
	made := &excerpt{of: s.of, entries: s.entries}
	made.err = s.read(ctx, draft)
	if made.err != nil {
		return made
	}
	made.hidden = whyHidden(draft, *s.inherited)
	if made.hidden != "" {
		return made
	}
	for _, note := range draft.Notes {
		if note.Unpublished {
			made.withheldNotes++
		}
	}
	top := s.assemble(draft)
	refcode.Expand(top, repository)
	if public := top.PublishedCopy(); public != nil {
		made.guide = guide.New(public, repository)
	}
	if made.guide == nil || made.unit() == nil {
		made.hidden = "Hidden, because what it is part of is unpublished."
	}
	return made
}

func whyHidden(draft *record.Object, inherited store.Inheritance) string {
	switch {
	case inherited.HiddenByLink:
		return "Hidden, because the link to it from “" + inherited.HiddenBy + "” is unpublished."
	case inherited.Unpublished:
		return wording.HiddenBecause(inherited.HiddenBy)
	case draft.Unpublished:
		return "Hidden, with all that is in it, because Publish is not ticked."
	}
	return ""
}

// read reads whatever the draft needs that has not been read.
func (s *surroundings) read(ctx context.Context, draft *record.Object) error {
	if s.inherited == nil {
		if err := s.readAround(ctx, draft); err != nil {
			return err
		}
	}
	for i, instance := range draft.Instances {
		id := instance.DigitalObject.ID
		if id == 0 {
			continue
		}
		if s.digital[id] == nil {
			whole, err := s.archive.Tree(ctx, id)
			if err != nil {
				return err
			}
			s.digital[id] = whole
		}
		draft.Instances[i].DigitalObject.To = s.digital[id]
	}
	return s.readTargets(ctx, draft)
}

func (s *surroundings) readAround(ctx context.Context, draft *record.Object) error {
	inherited, err := s.archive.Inherited(draft)
	if err == nil {
		err = s.add(draft.ParentID)
	}
	for _, id := range s.wanted {
		if err == nil {
			err = cmp.Or(ctx.Err(), s.add(id))
		}
	}
	if err == nil {
		s.inherited = &inherited
	}
	return err
}

// readTargets reads what the draft refers to, since a reference shows its target's title, and is dropped if that is unpublished.
func (s *surroundings) readTargets(ctx context.Context, draft *record.Object) error {
	var unread []string
	draft.Retarget(func(target string) string {
		if !s.sought[target] {
			unread = append(unread, target)
		}
		return target
	})
	if len(unread) == 0 || draft.Top() == 0 {
		return nil
	}
	holders, err := s.archive.Holders(ctx, draft.Top(), unread)
	if err != nil {
		return err
	}
	for _, id := range holders {
		if err := cmp.Or(ctx.Err(), s.add(id)); err != nil {
			return err
		}
	}
	for _, target := range unread {
		s.sought[target] = true
	}
	return nil
}

// add reads a record, after those above it.
func (s *surroundings) add(id record.ID) error {
	if id == 0 || s.records[id] != nil {
		return nil
	}
	o, err := store.Get[*record.Object](s.archive, id)
	if err == nil {
		err = s.add(o.ParentID)
	}
	if err == nil && o.RootID == 0 {
		var outside store.Inheritance
		outside, err = s.archive.Inherited(o)
		o.Close(outside.Closure)
	}
	if err == nil {
		s.records[id] = o
		s.order = append(s.order, id)
	}
	return err
}

// assemble returns the top of a hierarchy of the records that have been read, with the draft in its place.
func (s *surroundings) assemble(draft *record.Object) *record.Object {
	objects := map[record.ID]*record.Object{}
	for id, o := range s.records {
		own := *o
		objects[id] = &own
	}
	objects[draft.ID], draft.Children = draft, nil
	order := s.order
	if s.records[draft.ID] == nil {
		order = append(order[:len(order):len(order)], draft.ID)
	}
	var top *record.Object
	for _, id := range order {
		o := objects[id]
		if o.ParentID == 0 {
			top = o
		} else if parent := objects[o.ParentID]; parent != nil {
			parent.Children = append(parent.Children, o)
		}
	}
	if top == draft {
		draft.Close(s.inherited.Closure)
	}
	return top
}
