package bulk

import (
	"fyne.io/fyne/v2/container"

	"fonds/app/internal/browse"
	"fonds/app/internal/control"
	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/app/internal/rows"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store"
)

// MergeBoxes asks which boxes of the open record are to become one.
func (s Selection) MergeBoxes() {
	s.withBoxes(func(boxes []*record.Container, _ []string) {
		ticked := map[*record.Container]bool{}
		picked := func() []*record.Container {
			return xslices.Filter(boxes, func(box *record.Container) bool { return ticked[box] })
		}
		list := rows.New("Boxes", func() int { return len(boxes) }, func(i int) rows.Row { return boxRow(boxes[i], ticked[boxes[i]]) })
		list.Columns = []rows.Column{{Title: "Container", Weight: 2}, {Title: "Barcode", Weight: 2}, {Title: "Location", Weight: 5}}
		list.Single, list.Empty = true, "There are no boxes yet. Give a component an instance first."
		about := control.Inset(0, 0, 0, control.Gap, control.NewText("Tick the boxes that are to become one. You then choose the one that stays."))
		dialog := &host.Dialog{Title: "Merge Boxes", Width: 760, Height: 520, Content: container.NewBorder(about, nil, nil, nil, list)}
		list.OnClick = func(i int) {
			ticked[boxes[i]] = !ticked[boxes[i]]
			dialog.AllowEnter(len(picked()) > 1)
			list.Update()
		}
		list.OnRune = func(r rune) {
			if r == ' ' && list.Cursor() >= 0 {
				list.OnClick(list.Cursor())
			}
		}
		s.Desk.Offer(dialog, "Choose", func() bool {
			if len(picked()) > 1 {
				dialog.Close()
				s.askMerge(picked())
			}
			return false
		})
		dialog.AllowEnter(false)
		list.Select(0)
		control.Focus(list)
	})
}

func boxRow(box *record.Container, ticked bool) rows.Row {
	location := ""
	if box.Location.To != nil {
		location = box.Location.To.Label()
	}
	row := rows.Plain(box.Label(), box.Barcode, location)
	row.Icon = rows.Tick(ticked)
	return row
}

func (s Selection) askMerge(picked []*record.Container) {
	valueOf := func(box *record.Container) string { return form.IDValue(box.ID) }
	choices := xslices.Map(picked, func(box *record.Container) record.Choice {
		if box.Barcode != "" && box.Indicator != "" {
			return record.Choice{Value: valueOf(box), Label: box.Label() + " (" + box.Barcode + ")"}
		}
		return record.Choice{Value: valueOf(box), Label: box.Label()}
	})
	s.ask(question{
		title: "Merge Boxes", start: answers{choice: choices[0].Value, flags: [2]bool{true}},
		about: emptiedBoxes, nothing: "The other boxes are empty.",
		fields: []block{oneOf("The Box That Stays", mainChoice, choices...), followOn()},
		scope:  func(*answers) store.Scope { return store.Scope{IDs: []record.ID{s.Top.ID}, Below: true} },
		bulk: func(a *answers) store.Bulk {
			stays := xslices.Find(picked, func(box *record.Container) bool { return valueOf(box) == a.choice })
			return store.MergeBoxes(stays, browse.IDs(picked), a.flags[0])
		},
	})
}
