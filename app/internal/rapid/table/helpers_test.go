package table

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/record/markup"
	"fonds/store"
)

// bench is a table over a resource in a real archive.
type bench struct {
	*Table
	t        testing.TB
	archive  *store.Archive
	resource record.ID
}

const folders = "title date.expression instance.box=sticky instance.folder=count level=sticky"

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// newBench starts an empty resource. Its columns are written as "key" or "key=carry".
func newBench(t testing.TB, columns string) *bench {
	b := &bench{t: t, archive: must(store.Create(filepath.Join(t.TempDir(), "a.fonds"), "Harbour Archives", "Ann"))}
	t.Cleanup(func() { _ = b.archive.Close() })
	b.newResource("MS 1", columns)
	return b
}

func (b *bench) newResource(identifier, columns string) {
	o := record.NewObject(record.KindResource)
	o.Title, o.Identifier[0], o.Level, o.Language = "Papers", identifier, record.LevelCollection, "eng"
	o.Dates = []record.Date{{Label: record.DateCreation, Type: record.DateSingle, Begin: "1950"}}
	o.Extents = []record.Extent{{Portion: record.Whole, Number: "1", Type: "boxes"}}
	b.resource = must(b.archive.Save(o))
	var all []Column
	for column := range strings.FieldsSeq(columns) {
		key, carry, _ := strings.Cut(column, "=")
		c, found := Find(Key(key))
		c.Carry = Carry(carry)
		if !found {
			b.t.Fatalf("there is no column %s", key)
		}
		all = append(all, c)
	}
	b.Table = b.read(b.resource, all)
}

func (b *bench) tree() *record.Object { return must(b.archive.Tree(b.t.Context(), b.resource)) }

func (b *bench) read(parent record.ID, columns []Column) *Table {
	return New(b.archive, must(b.archive.Repository(0)), b.tree(), parent, columns)
}

func (b *bench) write() error {
	return b.archive.Change(b.t.Context(), "Grid", func(tx *store.Tx) error { return b.Saving().Write(tx, func(int, int) {}) })
}

func (b *bench) save() {
	b.t.Helper()
	b.ok(b.write())
	b.Table = b.read(b.Parent().ID, b.Columns)
}

// edit changes a stored component behind the table's back.
func (b *bench) edit(index int, change func(*record.Object)) {
	o := b.tree().Children[index]
	change(o)
	must(b.archive.Save(o))
}

func (b *bench) addUnder(parent record.ID, title string) {
	o := record.NewObject(record.KindComponent)
	o.Title, o.Level, o.ParentID = markup.Text(title), record.LevelFile, parent
	must(b.archive.Save(o))
}

// reread lays the unsaved work over the archive as it is now.
func (b *bench) reread() {
	draft := b.Draft()
	b.Table = b.read(b.Parent().ID, b.Columns)
	b.Restore(draft)
}

func (b *bench) ok(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b *bench) set(row int, key Key, text string) {
	b.Select(Place{row, b.column(key)}, false)
	b.Set(text)
}

// add types titles in the blank row at the end.
func (b *bench) add(titles ...string) {
	for _, title := range titles {
		b.set(b.Len()-1, Title, title)
	}
}

func (b *bench) pick(first, last int, from, to Key) {
	b.Select(Place{first, b.column(from)}, false)
	b.Select(Place{last, b.column(to)}, true)
}

func (b *bench) paste(row int, block string) {
	b.t.Helper()
	b.pick(row, row, Title, Title)
	_, err := b.Paste(block)
	b.ok(err)
}

// lines writes the rows that are not blank, with a > for each level and | between cells.
func (t *Table) lines() (lines []string) {
	for at := range t.Len() {
		var texts []string
		for _, cell := range t.Row(at) {
			texts = append(texts, cell.Text)
		}
		if t.Status(at) != Blank {
			lines = append(lines, strings.Repeat(">", t.Depth(at))+strings.Join(texts, "|"))
		}
	}
	return lines
}

func (b *bench) want(lines ...string) {
	b.t.Helper()
	if got := b.lines(); !slices.Equal(got, lines) {
		b.t.Fatalf("the rows are\n%s\nand should be\n%s", strings.Join(got, "\n"), strings.Join(lines, "\n"))
	}
}

// wantSaved wants the same rows before saving and after.
func (b *bench) wantSaved(lines ...string) {
	b.t.Helper()
	b.want(lines...)
	b.save()
	b.want(lines...)
}

func (b *bench) wantFault(row int, key Key, blocks bool, words string) {
	b.t.Helper()
	if f := b.Row(row)[b.column(key)].Fault; f.Blocks != blocks || !strings.Contains(f.Message, words) {
		b.t.Fatalf("row %d, %s has the fault %+v; want %q, blocking %v", row, key, f, words, blocks)
	}
}
