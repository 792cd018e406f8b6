// Package search is the screen of results for the search box.
package search

import (
	"context"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/store"
)

// pageSize is how many hits are fetched at first, and how many more at a time.
const pageSize = 100

// Screen lists the records that hold some words.
type Screen struct {
	List *rows.List

	desk    *desk.Desk
	words   string
	limit   int
	hits    []store.Hit
	fetcher host.Fetcher
	count   *control.Text
	more    *control.Button
	content fyne.CanvasObject
}

// New returns the screen, with no results yet.
func New(d *desk.Desk) *Screen {
	s := &Screen{desk: d, count: control.NewText("")}
	s.count.Colour = look.Muted
	s.List = rows.New("Search Results", func() int { return len(s.hits) }, s.row)
	s.List.Columns = []rows.Column{{Title: "Record", Weight: 3}, {Title: "In", Weight: 2}, {Title: "Match", Weight: 5}}
	s.List.Single, s.List.OnActivate = true, s.open
	s.more = control.NewButton("Show More", nil, func() {
		s.limit *= 4
		s.Reload()
	})
	heading := control.Heading("Search")
	heading.Whole = true
	top := control.Row(control.Wide, []float32{0, 1}, heading, s.count, s.more, control.NewButton("Close", nil, d.Back))
	s.content = control.Pad(control.Wide, 10, container.NewBorder(control.Inset(0, 0, 0, control.Gap, top), nil, nil, nil, s.List))
	return s
}

// Words is what was searched for.
func (s *Screen) Words() string { return s.words }

// Find searches for other words.
func (s *Screen) Find(words string) {
	s.words, s.limit = words, pageSize
	s.List.Select()
	s.List.Reveal(0)
	s.Reload()
}

// Content is part of desk.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Menus is part of desk.Screen.
func (s *Screen) Menus() []host.Menu {
	return []host.Menu{{Title: "Results", Commands: []host.Command{{Label: "Close", Shortcut: host.Ctrl(fyne.KeyW), Do: s.desk.Back}}}}
}

// Focus is part of desk.Screen.
func (s *Screen) Focus() {
	control.Focus(s.List)
	s.List.MoveCursor(s.List.Cursor())
}

// Reload is part of desk.Screen.
func (s *Screen) Reload() {
	words, limit := s.words, s.limit
	s.fetcher.Fetch(s.desk.Host, func(ctx context.Context) func() {
		hits, err := s.desk.Archive.Search(ctx, words, limit+1)
		return func() {
			if s.desk.Failed("The search failed", err) {
				return
			}
			s.hits = hits[:min(len(hits), limit)]
			count := wording.Count(len(s.hits), "record")
			if len(hits) > limit {
				count = "The first " + count
			}
			s.count.Set(fmt.Sprintf("%s with “%s”", count, words))
			control.Reveal(s.more, len(hits) > limit)
			s.List.Empty = "No record has all of those words. Try fewer, or just the start of a word."
			s.List.Update()
		}
	})
}

func (s *Screen) row(i int) rows.Row {
	hit := s.hits[i]
	place := desk.Title(hit.Record.Control().Kind.Noun()) + "s"
	if hit.Within != nil {
		place = hit.Within.Label()
	}
	row := rows.Row{Hint: hit.Record.Label(), Cells: []rows.Cell{
		{{Text: hit.Record.Label()}},
		{{Text: place, Colour: look.Muted}},
		{{Text: hit.Field + ": ", Colour: look.Muted}, {Text: hit.Before}, {Text: hit.Match, Bold: true, Colour: theme.ColorNamePrimary}, {Text: hit.After}},
	}}
	if hit.Code != "" {
		row.Cells[0] = slices.Insert(row.Cells[0], 0, rows.Span{Text: hit.Code + "  ", Colour: look.Muted})
	}
	o, isObject := hit.Record.(*record.Object)
	row.Mark(false, isObject && o.Restricted, isObject && o.Unpublished)
	return row
}

func (s *Screen) open(i int) { s.desk.Open(desk.Opening{ID: s.hits[i].Record.Control().ID}) }
