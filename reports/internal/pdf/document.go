// Package pdf lays out text, lists and tables on pages, and writes them with gopdf.
//
// Content is first set in Strips, by Text, Blocks, Table and Row. Add then flows
// strips from page to page, and Place puts them at a fixed spot. Lengths are in points.
package pdf

import (
	"fmt"
	"slices"
	"strings"

	"fonds/reports/internal/fonts"
)

// Paper is the size of a page.
type Paper struct{ Width, Height float64 }

// The papers.
var (
	Letter = Paper{612, 792}
	A4     = Paper{595.28, 841.89}
)

// PaperNamed returns the paper for a value of record.ListPaper; Letter for "".
func PaperNamed(name string) (Paper, error) {
	switch strings.ToLower(name) {
	case "", "letter":
		return Letter, nil
	case "a4":
		return A4, nil
	}
	return Paper{}, fmt.Errorf("there is no paper size %q: choose letter or a4", name)
}

// Landscape is the paper on its side.
func (p Paper) Landscape() Paper { return Paper{p.Height, p.Width} }

// Setup describes a document.
type Setup struct {
	Paper Paper
	// Margin is at the left and right.
	Margin float64
	// Font is the path of a font to try before the system's, or "".
	Font string

	Title, Author string
	// Language is a BCP 47 tag.
	Language string
	// Head and Foot run along every page that is not bare, beside its section and its number.
	Head, Foot string
	// ActualSize asks viewers not to scale the pages when printing.
	ActualSize bool
}

const topMargin, bottomMargin = 72.0, 72.0

// Document is a PDF in the making.
type Document struct {
	// Left and Width place the column of text; Top and Bottom bound it.
	Left, Width, Top, Bottom float64

	setup     Setup
	fonts     *fonts.Set
	paragraph paragraph
	pages     []*page
	y         float64
	waiting   Strips // kept with a strip that has not come yet
	bookmarks []bookmark
}

type page struct {
	Strip
	headAndFoot Strip
	bare        bool
}

// New returns a document with no pages.
func New(setup Setup) (*Document, error) {
	set, err := fonts.NewSet(setup.Font)
	if err != nil {
		return nil, err
	}
	return &Document{
		Left: setup.Margin, Width: setup.Paper.Width - 2*setup.Margin,
		Top: topMargin, Bottom: setup.Paper.Height - bottomMargin,
		setup: setup, fonts: set,
	}, nil
}

// NewPage starts a page.
func (d *Document) NewPage() {
	d.flush()
	d.turnPage()
}

// NewBarePage starts a page that has no running head or number.
func (d *Document) NewBarePage() {
	d.NewPage()
	d.page().bare = true
}

// Room is the height left on the page.
func (d *Document) Room() float64 { return d.Bottom - d.y - d.waiting.Height() }

func (d *Document) turnPage() {
	next := &page{}
	if n := len(d.pages); n > 0 {
		// The full page gets a copy of exactly its size, and the next page reuses the buffer.
		full := d.pages[n-1]
		next.marks, full.marks = full.marks[:0], slices.Clone(full.marks)
	}
	d.pages, d.y = append(d.pages, next), d.Top
}

func (d *Document) page() *page {
	if len(d.pages) == 0 {
		d.turnPage()
	}
	return d.pages[len(d.pages)-1]
}

// Place draws strips on the current page, starting y below the top of the paper.
func (d *Document) Place(y float64, strips Strips) { d.page().Overlay(y, strips...) }

// Add continues the flow of the document, starting pages as need be.
func (d *Document) Add(strips Strips) {
	for _, s := range strips {
		d.waiting = append(d.waiting, s)
		if !s.KeepWithNext {
			d.flush()
		}
	}
}

// flush places the waiting strips: on one page, unless they would fill much of it.
func (d *Document) flush() {
	if len(d.waiting) == 0 {
		return
	}
	d.page()
	height := d.waiting.Height()
	for _, s := range d.waiting {
		need := s.Above + s.Height
		if height < (d.Bottom-d.Top)/2 {
			need = height
		}
		height -= s.Above + s.Height
		if d.y+need > d.Bottom && d.y > d.Top {
			d.turnPage()
			if s.Resume != nil {
				for _, heading := range s.Resume() {
					d.put(heading)
				}
			}
		}
		d.put(s)
	}
	d.waiting = d.waiting[:0]
}

func (d *Document) put(s Strip) {
	if d.y == d.Top {
		s.Above = 0
	}
	d.page().Overlay(d.y, s)
	d.y += s.Above + s.Height
}
