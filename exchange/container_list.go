package exchange

import (
	"context"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"fonds/exchange/sheet"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store"
)

// Preview gives what importing a table with a mapping would, and changes nothing.
// The path is that of the table's file, after which a new resource is named.
func Preview(ctx context.Context, archive *store.Archive, path string, table *sheet.Table, mapping sheet.Mapping, options ImportOptions) (*sheet.Result, error) {
	tree := func(id record.ID) (*record.Object, error) { return archive.Tree(ctx, id) }
	target, err := sheetTarget(archive, tree, path, options)
	if err != nil {
		return nil, err
	}
	return sheet.Build(table, mapping, target)
}

// archiveReader is an archive, or a change being made to one.
type archiveReader interface {
	store.Getter
	Repository(record.ID) (*record.Repository, error)
}

// sheetTarget reads what a table goes into.
func sheetTarget(from archiveReader, tree func(record.ID) (*record.Object, error), path string, options ImportOptions) (sheet.Options, error) {
	name := filepath.Base(path)
	target := sheet.Options{Name: strings.TrimSuffix(name, filepath.Ext(name)), Into: options.Into}
	if options.Into != 0 {
		into, err := store.Get[*record.Object](from, options.Into)
		if err != nil {
			return target, err
		}
		if into.Kind.Child() != record.KindComponent {
			return target, errors.New("a container list can only go into a resource or one of its components")
		}
		target.Resource, err = tree(into.Top())
		if err != nil {
			return target, err
		}
		options.Repository = target.Resource.RepositoryID
	}
	repository, err := from.Repository(options.Repository)
	if err == nil {
		target.DayMonthOrder = repository.DayMonthOrder
	}
	return target, err
}

// pendingSheet is a table that becomes records only inside its transaction, since they depend on what is stored.
type pendingSheet struct {
	table   *sheet.Table
	mapping sheet.Mapping
}

func (doc *document) readTable(format ImportFormat, content io.Reader, options ImportOptions) error {
	table, err := format.readTable(content, options.Sheet)
	if err != nil {
		return err
	}
	pending := &pendingSheet{table, sheet.Guess(table)}
	if options.Mapping != nil {
		pending.mapping = *options.Mapping
	}
	if options.Mapping == nil && options.Into != 0 && !slices.ContainsFunc(pending.mapping.Columns, isAccessionDate) {
		pending.mapping = sheet.GuessAs(table, sheet.ContainerList)
	}
	if err := pending.mapping.Check(table); err != nil {
		return err
	}
	doc.sheet = pending
	if len(table.Rows) == 0 {
		doc.item.Outcome, doc.item.Reason = Skipped, "it has headings, and no rows under them"
	}
	return nil
}

func isAccessionDate(c sheet.Column) bool { return c.Target.Field == "accessionDate" }

// build returns the new top-level records of a table. A list that goes into a resource has none, and is stored here.
func (p *pendingSheet) build(tx *store.Tx, options ImportOptions, item *Item) ([]incoming, error) {
	target, err := sheetTarget(tx, tx.Tree, item.File, options)
	if err != nil {
		return nil, err
	}
	result, err := sheet.Build(p.table, p.mapping, target)
	if err != nil {
		return nil, err
	}
	item.Warnings = result.Warnings
	switch {
	case len(result.Entries) == 0:
		item.Warnings = append(item.Warnings, "no row has anything in the columns that match a field")
		return nil, nil
	case target.Resource != nil:
		return nil, mergeList(tx, target.Resource, result, item)
	case result.Resource != nil:
		return []incoming{{record: result.Resource}}, nil
	}
	return xslices.Map(result.Entries, func(e sheet.Entry) incoming { return incoming{record: e.Object, management: e.Management} }), nil
}

// mergeList makes the stored hierarchy into the one that a container list gives.
func mergeList(tx *store.Tx, stored *record.Object, result *sheet.Result, item *Item) error {
	m := merger{tx: tx, item: item, was: map[record.ID][]record.ID{}}
	for o := range stored.All() {
		m.was[o.ID] = idsOf(o.Children)
	}
	for _, e := range result.Entries {
		if e.Edited {
			if err := m.update(e.Object); err != nil {
				return err
			}
		}
		if e.Edited || e.Moved {
			item.Records = append(item.Records, updatedEntry(e.Object))
		}
	}
	if err := m.arrange(result.Resource); err != nil {
		return err
	}
	if moved := xslices.Count(result.Entries, func(e sheet.Entry) bool { return e.Moved }); moved > 0 {
		item.Warnings = slices.Insert(item.Warnings, 0, "The order and depth of the rows moved "+record.KindComponent.Count(moved)+" to another parent.")
	}
	switch {
	case len(item.Records) > 0:
	case m.reordered:
		item.Records, item.Warnings = []Entry{updatedEntry(stored)}, append(item.Warnings, "Only the order of the components changed.")
	default:
		item.Warnings = append(item.Warnings, "every row is the same as its component")
	}
	return nil
}

func updatedEntry(o *record.Object) Entry {
	entry := newEntry(o)
	entry.Updated = true
	return entry
}

type merger struct {
	tx   *store.Tx
	item *Item
	// was holds the children that each stored object had.
	was       map[record.ID][]record.ID
	reordered bool
}

func idsOf(objects []*record.Object) []record.ID {
	return xslices.Map(objects, func(o *record.Object) record.ID { return o.ID })
}

func (m *merger) update(o *record.Object) error {
	if faults := o.Validate(); len(faults) > 0 {
		entry := newEntry(o)
		entry.Faults = faults.Error()
		m.item.Incomplete = append(m.item.Incomplete, entry)
	}
	return m.tx.SaveImported(o)
}

// arrange gives a stored parent its children, from the top down, so that nothing is ever moved into itself.
func (m *merger) arrange(parent *record.Object) error {
	children := parent.Children
	var fresh []*record.Object
	// A new component that holds stored ones is stored alone, and filled afterwards.
	later := map[*record.Object][]*record.Object{}
	for _, child := range children {
		if child.ID != 0 {
			later[child] = child.Children
			continue
		}
		fresh = append(fresh, child)
		if holdsStored(child) {
			later[child], child.Children = child.Children, nil
		}
	}
	if err := m.add(parent, fresh); err != nil {
		return err
	}
	if wanted := idsOf(children); !slices.Equal(wanted, append(m.was[parent.ID], idsOf(fresh)...)) {
		m.reordered = true
		if err := m.tx.Move(wanted, parent.ID, 0); err != nil {
			return err
		}
	}
	for _, child := range children {
		if inside := later[child]; len(inside) > 0 {
			if err := m.arrange(&record.Object{Meta: child.Meta, Children: inside}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (m *merger) add(parent *record.Object, fresh []*record.Object) error {
	if len(fresh) == 0 {
		return nil
	}
	if err := m.tx.ImportComponents(parent.ID, fresh); err != nil {
		return err
	}
	for _, o := range fresh {
		entry := newEntry(o)
		var err error
		entry.Components, err = m.item.noteIncomplete(m.tx, o)
		if err != nil {
			return err
		}
		m.item.Records = append(m.item.Records, entry)
	}
	return nil
}

func holdsStored(o *record.Object) bool {
	return slices.ContainsFunc(o.Children, func(child *record.Object) bool { return child.ID != 0 || holdsStored(child) })
}
