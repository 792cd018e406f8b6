// Package page shows styled text, lists and tables for reading. It sets all of a page
// from cached word widths and draws only what is in view, so a long one costs little.
package page

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/look"
	"fonds/internal/base/collation"
	"fonds/reports/guide"
)

// Look is how a part of a page is set.
type Look struct {
	// scale is the size of its type, and above the room before it, in ordinary text sizes.
	scale, above float32
	bold, ruled  bool
	// close sets paragraphs with little room between them.
	close bool
	// unmarked parts are not what was searched, so no word of them is highlighted.
	unmarked bool
	// boldIsMarked highlights the words that are in bold.
	boldIsMarked   bool
	colour, stripe fyne.ThemeColorName
}

// The looks.
var (
	Title      = Look{scale: 1.75, above: 0.4, bold: true}
	Section    = Look{scale: 1.25, above: 1.7, bold: true, ruled: true, colour: theme.ColorNamePrimary}
	Subsection = Look{scale: 1, above: 1.1, bold: true}
	Body       = Look{scale: 1, above: 0.65}
	Aside      = Look{scale: 0.93, above: 0.3, close: true, unmarked: true, colour: look.Muted}
	// Entry heads an item in a list of results, and Detail follows it.
	Entry  = Look{scale: 1.13, above: 1.3, bold: true}
	Detail = Look{scale: 1, above: 0.2, close: true}
	// Version is one of two texts that are compared, with its own words in bold.
	Version = Look{scale: 1, above: -0.4, boldIsMarked: true}
	// Notice and Warning stand in a panel.
	Notice  = Look{scale: 1, above: 0.9, stripe: theme.ColorNamePrimary}
	Warning = Look{scale: 1, above: 0.9, stripe: theme.ColorNameError}
)

type part struct {
	look   Look
	anchor string
	blocks []guide.Block
}

// action is what a link that the program made does.
type action struct {
	do func()
	// label is set on a button, whose words follow the state of things.
	label func() (words string, chosen bool)
}

// actionAnchor keeps the link of an action live. No real anchor has a space.
const actionAnchor = "an action"

// IsAction reports whether a link was made by any Page.
func IsAction(link *guide.Link) bool { return link.Anchor == actionAnchor }

// Page is what a View shows.
type Page struct {
	parts   []part
	actions map[*guide.Link]action
	sought  []string
}

// New returns an empty page, on which any of the words sought will be highlighted.
func New(sought string) *Page {
	return &Page{actions: map[*guide.Link]action{}, sought: strings.FieldsFunc(collation.Fold(sought), isPunctuation)}
}

// Add adds blocks to the page.
func (p *Page) Add(look Look, blocks ...guide.Block) { p.AddAt("", look, blocks...) }

// AddAt is Add, and names the place as the target of links.
func (p *Page) AddAt(anchor string, look Look, blocks ...guide.Block) {
	if len(blocks) > 0 {
		p.parts = append(p.parts, part{look, anchor, blocks})
	}
}

// Say adds a paragraph for each text that is not empty.
func (p *Page) Say(look Look, texts ...guide.Text) { p.Add(look, guide.Paragraphs(texts...)...) }

// Link returns a link that does something.
func (p *Page) Link(do func()) *guide.Link {
	link := &guide.Link{Anchor: actionAnchor}
	p.actions[link] = action{do: do}
	return link
}

// Button returns a button, to be set among words.
func (p *Page) Button(words string, do func()) guide.Text {
	return p.Toggle(words, words, func() bool { return false }, do)
}

// Toggle returns a button that is filled, and has other words, while chosen says so.
func (p *Page) Toggle(words, whenChosen string, chosen func() bool, do func()) guide.Text {
	link := &guide.Link{Anchor: actionAnchor}
	p.actions[link] = action{do, func() (string, bool) {
		if chosen() {
			return whenChosen, true
		}
		return words, false
	}}
	if len(whenChosen) > len(words) { // it keeps room for the longer
		return guide.Text{{Text: whenChosen, Link: link}}
	}
	return guide.Text{{Text: words, Link: link}}
}

// isSought reports whether a search for the page's words would find this one.
func (p *Page) isSought(word string) bool {
	const shortestPrefix = 3
	if len(p.sought) == 0 {
		return false
	}
	for part := range strings.FieldsFuncSeq(collation.Fold(word), isPunctuation) {
		for _, sought := range p.sought {
			if part == sought || len(sought) >= shortestPrefix && !strings.ContainsAny(sought, "0123456789") && strings.HasPrefix(part, sought) {
				return true
			}
		}
	}
	return false
}
