package rapid

import (
	"context"
	"slices"

	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/rapid/table"
	"fonds/record"
	"fonds/store"
)

// Open shows the grid for a resource, or for one of its components.
func Open(d *desk.Desk, resource, parent record.ID) {
	top, err := store.Get[*record.Object](d.Archive, resource)
	if err == nil && parent == resource {
		err = store.CanHold(top, record.KindComponent)
	}
	if !d.Failed("The grid cannot be opened", err) {
		newScreen(d, top).open(table.Draft{Parent: parent}, func(err error) { d.Failed("The grid cannot be opened", err) })
	}
}

// open reads the components, and shows the screen with a draft laid over them.
func (s *Screen) open(draft table.Draft, failed func(error)) {
	layout := s.lastLayout()
	columns, widths := columnsOf(layout)
	var tree *record.Object
	var t *table.Table
	s.desk.Run("Opening the grid", func(ctx context.Context, _ host.Report) (err error) {
		tree, err = s.desk.Archive.Tree(ctx, s.resource.ID)
		if err == nil {
			t, err = s.tableWith(ctx, tree, columns, draft)
		}
		return err
	}, func(err error) {
		if err != nil {
			failed(err)
			return
		}
		s.resource, s.template, s.grid.Table, s.grid.Widths, s.current = tree, layout.Name, t, widths, true
		s.content = s.layOut()
		s.desk.Push(s)
	})
}

// tableOf returns the table of what is under a parent. It may be called off the UI thread.
func (s *Screen) tableOf(resource *record.Object, columns []table.Column, parent record.ID) *table.Table {
	t := table.New(s.desk.Archive, s.repository, resource, parent, columns)
	t.ReadHeadings(columns)
	return t
}

// tableWith is tableOf with a draft laid over it.
func (s *Screen) tableWith(ctx context.Context, resource *record.Object, columns []table.Column, draft table.Draft) (*table.Table, error) {
	t := s.tableOf(resource, columns, draft.Parent)
	if draft.IsEmpty() {
		return t, ctx.Err()
	}
	return t, t.Watch(ctx, func(int, int) {}, neverFailing(func(t *table.Table) { t.Restore(draft) }))
}

// Reload is part of desk.Screen. Unsaved work is laid over the archive as it is now.
func (s *Screen) Reload() {
	if s.current {
		s.current = false
		s.refresh()
		return
	}
	s.grid.commit(func() { s.read(func() {}) })
}

// read reads the resource again, and then goes on.
func (s *Screen) read(then func()) {
	before, earlier := s.resource, s.grid.Table.Fork()
	s.repository = s.desk.Repository(before.RepositoryID)
	var tree *record.Object
	var t *table.Table
	s.desk.Run("Reading the resource", func(ctx context.Context, _ host.Report) (err error) {
		// A new table of the same records would lose Undo in the grid for nothing.
		tree, err = s.desk.Archive.Tree(ctx, before.ID)
		if err == nil && !sameTree(tree, before) {
			t, err = s.tableWith(ctx, tree, earlier.Columns, earlier.Draft())
		}
		return err
	}, func(err error) {
		if err != nil || t != nil && t.Parent().ID != earlier.Parent().ID {
			if !s.dirty {
				s.desk.Back()
				return
			}
			if s.desk.Failed("The resource cannot be read", err) {
				return
			}
			s.desk.Say("“" + earlier.Parent().Label() + "” is no longer in the resource, so what you typed is now directly under the resource.")
		}
		if t != nil {
			s.show(tree, t)
		}
		s.refresh()
		then()
	})
}

func sameTree(a, b *record.Object) bool {
	sameTarget := func(a, b record.Link) bool {
		return a.Target != nil && b.Target != nil && a.Target.Control().Version == b.Target.Control().Version
	}
	return a.ID == b.ID && a.Version == b.Version && slices.EqualFunc(a.Links(), b.Links(), sameTarget) && slices.EqualFunc(a.Children, b.Children, sameTree)
}

// show replaces the table with one for the resource as it has just been read.
func (s *Screen) show(resource *record.Object, t *table.Table) {
	t.Follow(s.grid.Table)
	s.resource, s.grid.Table = resource, t
}
