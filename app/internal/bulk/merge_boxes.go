package bulk

import (
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/app/internal/rows"
	"fonds/record"
	"fonds/store"
)

// MergeBoxes asks which boxes of the open record are to become one.
func (s Selection) MergeBoxes() {
	s.withBoxes(func(boxes []*record.Container, _ []string) {
		ticked := map[*record.Container]bool{}
		picked := func() []*record.Container {
			return slices.DeleteFunc(slices.Clone(boxes), func(box *record.Container) bool { return !ticked[box] })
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
	row.Icon = theme.CheckButtonIcon()
	if ticked {
		row.Icon = tickedIcon()
	}
	return row
}

func (s Selection) askMerge(picked []*record.Container) {
	var (
		choices []record.Choice
		ids     []record.ID
	)
	byValue := map[string]*record.Container{}
	for _, box := range picked {
		ids = append(ids, box.ID)
		choice := record.Choice{Value: form.IDValue(box.ID), Label: box.Label()}
		if box.Barcode != "" && box.Indicator != "" {
			choice.Label += " (" + box.Barcode + ")"
		}
		choices, byValue[choice.Value] = append(choices, choice), box
	}
	s.ask(question{
		title: "Merge Boxes", start: answers{choice: choices[0].Value, flags: [2]bool{true}},
		about: emptiedBoxes, nothing: "The other boxes are empty.",
		fields: []block{oneOf("The Box That Stays", mainChoice, choices...), followOn()},
		scope:  func(*answers) store.Scope { return store.Scope{IDs: []record.ID{s.Top.ID}, Below: true} },
		bulk: func(a *answers) store.Bulk {
			return store.MergeBoxes(byValue[a.choice], ids, a.flags[0])
		},
	})
}
