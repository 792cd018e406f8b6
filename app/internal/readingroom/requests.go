package readingroom

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/readingroom/page"
	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/reports/guide"
)

// requests is the list of boxes that a researcher has gathered.
type requests struct {
	room *Room
	list []guide.Request

	screen           fyne.CanvasObject
	view             *page.View
	researcher, desk *control.Entry
	buttons          host.Buttons
}

func newRequests(r *Room) *requests {
	q := &requests{room: r, view: r.newView(), researcher: r.newEntry("Your name", "", func() {}), desk: r.newEntry("Desk", "", func() {})}
	button := func(label string, icon fyne.Resource, do func()) *control.Button {
		return q.buttons.Add(label, host.Command{Icon: icon, Do: do, When: func() bool { return len(q.list) > 0 }})
	}
	save := button("Save as PDF…", theme.DocumentSaveIcon(), q.save)
	save.Hidden = r.setup.Kiosk
	form := control.Column(control.Wide+control.Gap, control.Heading("Call slips"),
		control.Column(control.Gap, control.Strong("Your name"), q.researcher), control.Column(control.Gap, control.Strong("Desk or seat"), q.desk),
		control.Column(control.Gap, button("Print Call Slips", theme.DocumentPrintIcon(), q.print).Primary(), save),
		control.Caption("Hand the slips to a member of staff, who will bring the boxes to you."),
		button("Empty the List", theme.DeleteIcon(), q.confirmEmpty).Flat())
	q.screen = container.NewBorder(nil, nil, sidePanel(form), nil, q.view)
	return q
}

// sideWidth is that of the controls beside a page.
const sideWidth = 240

func sidePanel(content fyne.CanvasObject) fyne.CanvasObject {
	return control.On(theme.ColorNameHeaderBackground, control.Row(0, nil, control.Pad(20, 24, control.AtLeast(sideWidth, 0, content)), widget.NewSeparator()))
}

func (q *requests) clear() {
	q.list = nil
	q.researcher.Load("")
	q.desk.Load("")
	q.changed()
}

func (q *requests) confirmEmpty() {
	q.room.host.Confirm("Empty the list?", "It has "+wording.Count(len(q.list), "request")+".", "Empty", func() {
		q.list = nil
		q.changed()
	})
}

func (q *requests) find(g *guide.Guide, box *record.Container) int {
	return slices.IndexFunc(q.list, func(r guide.Request) bool { return r.Guide == g && r.Box == box })
}

func (q *requests) has(g *guide.Guide, u *guide.Unit, box *record.Container) bool {
	at := q.find(g, box)
	return at >= 0 && slices.Contains(q.list[at].Wanted, u)
}

func (q *requests) add(g *guide.Guide, u *guide.Unit, box *record.Container) {
	if q.find(g, box) < 0 {
		q.list = append(q.list, guide.Request{Guide: g, Box: box})
	}
	if request := &q.list[q.find(g, box)]; !q.has(g, u, box) {
		request.Wanted = append(request.Wanted, u)
	}
}

func (q *requests) remove(g *guide.Guide, u *guide.Unit, box *record.Container) {
	if at := q.find(g, box); at >= 0 {
		q.list[at].Wanted = slices.DeleteFunc(q.list[at].Wanted, func(wanted *guide.Unit) bool { return wanted == u })
	}
	q.list = slices.DeleteFunc(q.list, func(r guide.Request) bool { return len(r.Wanted) == 0 })
}

// toggle returns a button that asks for a unit in some boxes, or takes that back.
func (q *requests) toggle(p *page.Page, g *guide.Guide, u *guide.Unit, words, whenChosen string, boxes ...*record.Container) guide.Text {
	chosen := func() bool {
		return !slices.ContainsFunc(boxes, func(box *record.Container) bool { return !q.has(g, u, box) })
	}
	return p.Toggle(words, whenChosen, chosen, func() {
		change, message := q.add, "Added to your requests. Press Requests, at the top, when you are ready to print call slips."
		if chosen() {
			change, message = q.remove, "Taken off your requests."
		}
		for _, box := range boxes {
			change(g, u, box)
		}
		q.room.host.Say(message)
		q.changed()
	})
}

func (q *requests) changed() {
	r := q.room
	label := "Requests"
	r.basket.Importance = widget.MediumImportance
	if len(q.list) > 0 {
		label, r.basket.Importance = fmt.Sprintf("Requests (%d)", len(q.list)), widget.HighImportance
	}
	r.basket.SetText(label)
	q.buttons.Update()
	offset := q.view.Offset()
	q.view.Display(q.page())
	q.view.ScrollTo(offset)
	r.aid.view.Redraw()
}

func (q *requests) open() {
	q.room.visit(q.room.view == q.view, func() { q.room.present(q.screen, q.view, q.page()) })
}

func (q *requests) page() *page.Page {
	p := page.New("")
	p.Say(page.Title, guide.Plain("Your Requests"))
	if len(q.list) == 0 {
		p.Say(page.Notice, guide.Plain("You have not asked for anything yet. Open a collection or search, and press Request beside what you would like to see."))
	}
	for i, request := range q.list {
		p.Say(page.Section, badged(guide.Plain(request.Label()), request.Closure()))
		if warning := request.Warning(); warning != "" {
			p.Say(page.Warning, guide.Plain(warning))
		}
		p.Add(page.Body, request.Fields())
		p.Say(page.Body, guide.Join("  ",
			p.Button("Show in Collection", func() { q.room.aid.visit(spot{guide: request.Guide, unit: request.Wanted[0]}) }),
			p.Button("Remove", func() {
				q.list = slices.Delete(q.list, i, i+1)
				q.changed()
			})))
	}
	return p
}
