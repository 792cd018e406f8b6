package app

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"fonds/app/internal/host"
	"fonds/record"
	"fonds/record/markup"
	"fonds/store"
)

var benchWords = []string{"Letters", "Minutes", "Reports", "Harbour", "Committee", "Budget", "Speeches", "Clippings", "Ferry", "Schools", "Drafts"}

// generated returns a resource with series of so many folders each.
func generated(number, series, folders int) *record.Object {
	word := func(n int) string { return benchWords[n%len(benchWords)] }
	described := func(kind record.Kind, level record.Level, n int, title string) *record.Object {
		o, year := record.NewObject(kind), strconv.Itoa(1850+n%150)
		o.Level, o.Title = level, markup.Text(title)
		o.Dates = []record.Date{{Label: record.DateCreation, Type: record.DateSingle, Expression: markup.Text(year), Begin: year}}
		return o
	}
	root := described(record.KindResource, record.LevelCollection, number, fmt.Sprintf("%s %s papers %d", word(number), word(number/7), number))
	root.Identifier[0], root.Language = "MS "+strconv.Itoa(number), "eng"
	root.Extents = []record.Extent{{Portion: record.Whole, Number: strconv.Itoa(number%90 + 1), Type: "boxes"}}
	root.Notes = []record.Note{record.TextNote(record.NoteScope, "Letters and minutes about the harbour, its ferry and its schools.")}
	for s := range series {
		group := described(record.KindComponent, record.LevelSeries, s, "Series "+strconv.Itoa(s+1))
		for f := range folders {
			n := s*folders + f
			file := described(record.KindComponent, record.LevelFile, n, fmt.Sprintf("%s: %s, no. %d", word(n), word(n/3+number), n))
			file.Instances = []record.Instance{{
				Type: record.InstanceMixed, Container: record.RefTo(record.NewContainer("box", strconv.Itoa(n/35+1), "")),
				Child: record.Subcontainer{Type: "folder", Indicator: strconv.Itoa(n%35 + 1)},
			}}
			group.Children = append(group.Children, file)
		}
		root.Children = append(root.Children, group)
	}
	return root
}

// largeArchive returns an archive of 10,000 resources and a million components, of which MS 1 has 120,000.
// Making it takes a minute or two, so it is kept at the path in FONDS_BENCH_ARCHIVE, if that is set.
func largeArchive(b *testing.B) string {
	path := os.Getenv("FONDS_BENCH_ARCHIVE")
	if _, err := os.Stat(path); err == nil {
		return path
	} else if path == "" {
		path = filepath.Join(b.TempDir(), "large.fonds")
	}
	archive, err := store.Create(path, "Harbour Town Archives", "Ann")
	for first := 1; first <= 10_000 && err == nil; first += 250 {
		err = archive.Change(b.Context(), "Generate", func(tx *store.Tx) (err error) {
			for n := first; n < first+250 && err == nil; n++ {
				series, folders := 4, 21
				if n == 1 {
					series, folders = 24, 4999
				}
				_, err = tx.Import(generated(n, series, folders), store.KeepBoth)
			}
			return err
		})
	}
	if err != nil || archive.Close() != nil {
		b.Fatal(err)
	}
	return path
}

// timeInput times the action that prepare returns, from the input to the screen being
// laid out with its result. "ms-held" is the longest that the UI thread took no input.
func timeInput(b *testing.B, name string, prepare func() (*user, func())) {
	b.Run(name, func(b *testing.B) {
		var held time.Duration
		hold := func(f func()) {
			started := time.Now()
			f()
			held = max(held, time.Since(started))
		}
		for b.Loop() {
			b.StopTimer()
			u, act := prepare()
			u.settle()
			b.StartTimer()
			for hold(act); len(u.posted) > 0 || u.w.Waiting(); {
				hold(<-u.posted)
			}
		}
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N), "ms")
		b.ReportMetric(held.Seconds()*1000, "ms-held")
	})
}

// BenchmarkScreens times what a user does in a very large archive.
func BenchmarkScreens(b *testing.B) {
	path := largeArchive(b)
	var u *user
	step := func(name string, prepare, act func()) {
		timeInput(b, name, func() (*user, func()) {
			prepare()
			return u, act
		})
	}
	step("launch", func() {
		if u != nil {
			u.w.closeArchive()
		}
		u = start(b)
	}, func() { u.w.open(path) })

	filter, list, search := u.entry("Filter"), u.list(resources), u.entry("Search")
	step("filter", func() { filter.SetText("") }, func() { filter.TypedRune('f') })
	step("sort", func() { filter.SetText("") }, func() { list.OnSort(2, false) })
	step("search", func() { search.SetText("") }, func() { search.SetText("harbour ferry") })
	search.SetText("")

	step("open", func() {
		u.w.workspace.Back()
		u.settle()
		filter.SetText("minutes letters papers 1")
		u.click(resources, "MS 1\t")
	}, func() { list.OnActivate(list.Cursor()) })
	tree := u.list("Hierarchy")
	step("expand", func() { u.press("Collapse All") }, func() { u.menuItem("Components", "Expand All").Action() })
	tree.MoveCursor(60_001)
	step("select", func() {}, func() { tree.MoveCursor(tree.Cursor() + 1) })
	step("save", func() { u.field("Title").TypedRune('x') }, func() { u.menuItem("Record", "Save").Action() })
	step("type", func() {}, func() { u.field("Title").TypedRune('x') })
	u.press("Save")
	tree.MoveCursor(1)
	u.shortcut(previewKey)
	step("preview", func() { tree.MoveCursor(0) }, func() { tree.MoveCursor(1) })
	step("type-with-preview", func() {}, func() { u.field("Title").TypedRune('x') })
	u.press("Save")
	u.shortcut(previewKey)
	u.press("Collapse All")
	step("move", func() { tree.MoveCursor(1) }, func() { tree.TypedShortcut(host.Keys(fyne.KeyModifierAlt, fyne.KeyDown)) })
}
