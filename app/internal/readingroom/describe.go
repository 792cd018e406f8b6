package readingroom

import (
	"slices"

	"fonds/app/internal/readingroom/page"
	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/reports/guide"
	"fonds/store"
)

// ListedAtOnce is how many entries of a unit's contents its page begins with.
const ListedAtOnce = 200

// description makes the page for a unit of a finding aid.
type description struct {
	*page.Page
	spot
	// entries counts what is directly inside a unit, and visit follows a link to one.
	entries func(*guide.Unit) int
	visit   func(*guide.Unit)
	// room is nil for an Excerpt.
	room *Room
}

func (a *aid) describe(at spot) *page.Page {
	entries := func(u *guide.Unit) int { return len(u.Children) }
	visit := func(u *guide.Unit) { a.visit(spot{guide: at.guide, unit: u}) }
	return description{page.New(at.sought), at, entries, visit, a.room}.page()
}

// Excerpt is the page of a unit without the means to request or search. The guide need hold no more of what is
// under the unit than its first ListedAtOnce children, since entries counts what is directly inside each.
func Excerpt(g *guide.Guide, u *guide.Unit, entries func(*guide.Unit) int, visit func(*guide.Unit)) *page.Page {
	return description{Page: page.New(""), spot: spot{guide: g, unit: u}, entries: entries, visit: visit}.page()
}

func (d description) page() *page.Page {
	if d.unit == d.guide.Root {
		d.collection()
	} else {
		d.component()
	}
	return d.Page
}

func (d description) collection() {
	u := d.unit
	d.Say(page.Title, badged(u.Title, u.Closure()))
	d.Say(page.Aside, append([]guide.Text{facts(u.Record, true)}, d.guide.Credits...)...)
	if u.Restricted() { // otherwise Access and Use is soon enough
		d.conditions(u.Conditions())
	}
	for _, s := range d.guide.Sections {
		d.section(s, page.Section)
	}
	if len(u.Children) == 0 {
		d.requestPanel(d.unit.Boxes())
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
		d.requestPanel(d.unit.Boxes())
	}
}

func (d description) component() {
	u := d.unit
	var trail guide.Text
	for _, above := range u.Parent.Lineage() {
		trail = guide.Join(within, trail, d.linkTo(above))
	}
	d.Say(page.Aside, trail)
	d.Say(page.Title, badged(u.Title, u.Closure()))
	d.Say(page.Aside, guide.Join(between, guide.Plain(u.Record.LevelLabel()), guide.Plain(housing(u.Record))))
	d.linkHeadings(u.Details)
	d.Add(page.Body, u.Details...)
	// What an open collection says of all its material is often long, and is the same on every page, so it comes last.
	particular, general := u.Conditions(), []guide.Condition(nil)
	if at := slices.IndexFunc(particular, func(c guide.Condition) bool { return c.From.Parent == nil }); at >= 0 && !u.Restricted() {
		particular, general = particular[:at], particular[at:]
	}
	d.conditions(particular)
	const fewBoxes = 8
	boxes := u.Boxes()
	if len(boxes) <= fewBoxes {
		d.requestPanel(boxes)
	}
	if len(u.Children) > 0 {
		d.Say(page.Section, guide.Plain("Contents"))
		d.contents()
	}
	if len(boxes) > fewBoxes {
		d.requestPanel(boxes)
	}
	d.conditions(general)
	d.Say(page.Subsection, guide.Plain("Cite as"))
	d.Say(page.Detail, d.guide.Citation(u, nil))
}

func (d description) linkTo(u *guide.Unit) guide.Text {
	return u.Title.LinkedTo(d.Link(func() { d.visit(u) }))
}

// conditions sets out the restrictions on the unit, with where each comes from.
func (d description) conditions(conditions []guide.Condition) {
	u := d.unit
	var pairs guide.Pairs
	for _, c := range conditions {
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
	case len(pairs) == 0:
	case u.Restricted():
		d.Add(page.Warning, guide.Heading{Text: guide.Plain("Restrictions apply to this material")}, pairs)
	default:
		d.Add(page.Notice, pairs)
	}
}

// requestPanel offers each box that the unit is in.
func (d description) requestPanel(boxes []*record.Container) {
	if d.room == nil {
		return
	}
	u, list := d.unit, d.room.requests
	if len(boxes) == 0 {
		if kind := u.Record.Kind; kind == record.KindResource || kind == record.KindComponent {
			d.Say(page.Body, guide.Join("  ", list.toggle(d.Page, d.guide, u, "Request This Material", "Requested", nil),
				guide.Styled("No box is listed, so staff will find it for you.", guide.Quiet)))
		}
		return
	}
	name := func(box *record.Container) string { return guide.Request{Guide: d.guide, Box: box}.Label() }
	if len(boxes) == 1 {
		d.Say(page.Body, list.toggle(d.Page, d.guide, u, "Request "+name(boxes[0]), name(boxes[0])+" Requested", boxes[0]))
		return
	}
	var buttons guide.Text
	for _, box := range boxes {
		buttons = append(append(buttons, list.toggle(d.Page, d.guide, u, name(box), name(box), box)...), guide.Span{Text: " "})
	}
	d.Say(page.Subsection, guide.Plain("Request whole boxes"))
	d.Say(page.Detail, buttons)
}

// contents lists what is directly inside the unit.
func (d description) contents() {
	cell := func(text guide.Text) guide.Cell { return guide.Cell{Blocks: guide.Paragraphs(text)} }
	var table guide.Table
	shown := min(len(d.unit.Children), d.listed+ListedAtOnce)
	for _, child := range d.unit.Children[:shown] {
		where, button := guide.Plain(housing(child.Record)), guide.Text(nil)
		if d.entries(child) > 0 && len(where) == 0 {
			where = guide.Styled(wording.Count(d.entries(child), "entry"), guide.Quiet)
		} else if boxes := child.Boxes(); len(boxes) > 0 && len(child.Children) == 0 && d.room != nil {
			button = d.room.requests.toggle(d.Page, d.guide, child, "Request", "Requested", boxes...)
		}
		title := badged(d.linkTo(child), child.Closure())
		if !child.Restricted() && slices.ContainsFunc(child.Record.Notes, func(n record.Note) bool { return n.Type == record.NoteAccess }) {
			title = guide.Join("  ", title, guide.Styled("See its conditions of access", guide.Quiet|guide.Italic))
		}
		row := []guide.Cell{cell(title), cell(where), cell(button)}
		row[2].AlignRight = true
		table.Rows = append(table.Rows, row)
	}
	d.Add(page.Body, table)
	if left := d.entries(d.unit) - shown; left > 0 {
		var more guide.Text
		if d.room != nil {
			more = d.Button("Show More", func() { d.room.aid.listMore(2 * shown) })
		}
		d.Say(page.Body, guide.Join("  ", more, guide.Styled(wording.Count(left, "entry")+" to go. All of them are in the tree on the left.", guide.Quiet)))
	}
}

// linkHeadings makes each of the unit's names and subjects lead to all else that has it.
func (d description) linkHeadings(blocks []guide.Block) {
	if d.room == nil {
		return
	}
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
