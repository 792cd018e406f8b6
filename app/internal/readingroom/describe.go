package readingroom

import (
	"slices"
	"strings"

	"fonds/app/internal/readingroom/page"
	"fonds/record"
	"fonds/reports/guide"
	"fonds/store"
)

// description makes the page for a unit of a finding aid.
type description struct {
	*page.Page
	spot
	room *Room
}

func (a *aid) describe(at spot) *page.Page {
	d := description{page.New(at.sought), at, a.room}
	if at.unit == at.guide.Root {
		d.collection()
	} else {
		d.component()
	}
	return d.Page
}

func (d description) collection() {
	u := d.unit
	d.Say(page.Title, badged(u.Title, u.Restricted()))
	d.Say(page.Aside, append([]guide.Text{facts(u.Record, true)}, d.guide.Credits...)...)
	d.conditions()
	for _, s := range d.guide.Sections {
		d.section(s, page.Section)
	}
	if len(u.Children) == 0 {
		d.requestPanel()
	}
}

func (d description) section(s guide.Section, heading page.Look) {
	d.AddAt(s.Anchor, heading, guide.Paragraphs(s.Title)...)
	d.linkHeadings(s.Blocks)
	d.Add(page.Body, s.Blocks...)
	for _, sub := range s.Subsections {
		d.section(sub, page.Subsection)
	}
	if s.ListsContents {
		d.contents()
		d.requestPanel()
	}
}

func (d description) component() {
	u := d.unit
	var trail guide.Text
	for _, above := range u.Parent.Lineage() {
		trail = guide.Join(within, trail, d.linkTo(above))
	}
	d.Say(page.Aside, trail)
	d.Say(page.Title, badged(u.Title, u.Restricted()))
	d.Say(page.Aside, guide.Join(between, guide.Plain(u.Record.LevelLabel()), guide.Plain(housing(u.Record))))
	d.linkHeadings(u.Details)
	d.Add(page.Body, u.Details...)
	d.conditions()
	d.requestPanel()
	if len(u.Children) > 0 {
		d.Say(page.Section, guide.Plain("Contents"))
		d.contents()
	}
	d.Say(page.Subsection, guide.Plain("Cite as"))
	d.Say(page.Detail, d.guide.Citation(u, nil))
}

func (d description) linkTo(u *guide.Unit) guide.Text {
	return u.Title.LinkedTo(d.room.aid.link(d.Page, d.guide, u))
}

// conditions sets out the restrictions on the unit, with where each comes from.
// An open collection has its own under Access and Use, and needs no panel.
func (d description) conditions() {
	u := d.unit
	var pairs guide.Pairs
	for _, c := range u.Conditions() {
		body := slices.Clip(c.Blocks)
		if c.From != u {
			source := guide.Styled("From the collection as a whole", guide.Quiet)
			if c.From.Parent != nil {
				source = guide.Join(" ", guide.Styled("From", guide.Quiet), d.linkTo(c.From))
			}
			body = append(body, guide.Paragraphs(source)...)
		}
		pairs = append(pairs, guide.Pair{Label: guide.Plain(c.Label), Body: body})
	}
	switch {
	case u.Restricted():
		d.Add(page.Warning, guide.Heading{Text: guide.Plain("Restrictions apply to this material")}, pairs)
	case len(pairs) > 0 && u.Parent != nil:
		d.Add(page.Notice, pairs)
	}
}

// requestPanel offers each box that the unit is in.
func (d description) requestPanel() {
	u, list := d.unit, d.room.requests
	boxes := u.Boxes()
	if len(boxes) == 0 {
		if kind := u.Record.Kind; kind == record.KindResource || kind == record.KindComponent {
			d.Say(page.Body, guide.Join("  ", list.toggle(d.Page, d.guide, u, "Request This Material", "Requested", nil),
				guide.Styled("No box is listed, so staff will find it for you.", guide.Quiet)))
		}
		return
	}
	if len(boxes) == 1 {
		d.Say(page.Body, list.toggle(d.Page, d.guide, u, "Request "+boxes[0].Label(), boxes[0].Label()+" Requested", boxes[0]))
		return
	}
	var buttons guide.Text
	for _, box := range boxes {
		buttons = append(append(buttons, list.toggle(d.Page, d.guide, u, box.Label(), box.Label(), box)...), guide.Span{Text: " "})
	}
	d.Say(page.Subsection, guide.Plain("Request whole boxes"))
	d.Say(page.Detail, buttons)
}

// contents lists what is directly inside the unit.
func (d description) contents() {
	cell := func(text guide.Text) guide.Cell { return guide.Cell{Blocks: guide.Paragraphs(text)} }
	var table guide.Table
	for _, child := range d.unit.Children {
		where, button := guide.Plain(housing(child.Record)), guide.Text(nil)
		if len(child.Children) > 0 && len(where) == 0 {
			where = guide.Styled(strings.Replace(record.Count(len(child.Children), "entry"), " ", "\u00a0", 1), guide.Quiet)
		} else if boxes := child.Boxes(); len(boxes) > 0 && len(child.Children) == 0 {
			button = d.room.requests.toggle(d.Page, d.guide, child, "Request", "Requested", boxes...)
		}
		row := []guide.Cell{cell(badged(d.linkTo(child), child.Restricted())), cell(where), cell(button)}
		row[2].AlignRight = true
		table.Rows = append(table.Rows, row)
	}
	d.Add(page.Body, table)
}

// linkHeadings makes each of the unit's names and subjects lead to all else that has it.
func (d description) linkHeadings(blocks []guide.Block) {
	o, asks := d.unit.Record, map[string]question{}
	for i, link := range o.Names {
		asks[o.Names[i].String()] = question{name: store.Heading{ID: link.Name.ID, Label: link.Name.To.Label()}}
	}
	for i, link := range o.Subjects {
		asks[o.Subjects[i].String()] = question{subject: store.Heading{ID: link.Subject.ID, Label: link.Subject.To.Label()}}
	}
	// An item of a list may have a subject's words by chance.
	fields := slices.DeleteFunc(slices.Clone(blocks), func(b guide.Block) bool {
		_, isPairs := b.(guide.Pairs)
		_, isField := b.(guide.Paragraph)
		return !isPairs && (!isField || d.unit.Parent == nil)
	})
	guide.EachText(fields, func(text guide.Text) {
		for i, span := range text {
			if q, isHeading := asks[span.Text]; isHeading && (span.Link == nil || page.IsAction(span.Link)) {
				text[i].Link = d.Link(func() { d.room.catalogue.ask(q) })
			}
		}
	})
}
