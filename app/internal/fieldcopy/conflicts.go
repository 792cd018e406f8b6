package fieldcopy

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/history"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/store"
)

// conflictDialog is the dialog that lists conflicts, over the two sides of the one that is selected.
type conflictDialog struct {
	*checkIn
	conflicts []store.Conflict

	list            *rows.List
	subject, reason *control.Text
	progress        *control.Text
	panes           [2]*pane
	dialog          *host.Dialog
}

// pane is one side of a conflict.
type pane struct {
	*history.Pane
	side store.Side
	keep *control.Button
}

var sideTitles = map[store.Side]string{store.ArchiveSide: "Archive", store.FieldSide: "Field Copy"}

func (a *checkIn) settle(conflicts []store.Conflict) {
	s := &conflictDialog{checkIn: a, conflicts: conflicts, subject: control.Strong(""), reason: control.NewText(""), progress: control.NewText("")}
	s.progress.Whole, s.progress.Colour = true, look.Muted
	s.list = rows.New("Conflicts", func() int { return len(conflicts) }, s.row)
	s.list.Columns = []rows.Column{
		{Title: "Record", Weight: 2}, {Title: "Conflict", Weight: 1.8}, {Title: "In the Archive", Weight: 2.2}, {Title: "In the Field Copy", Weight: 2.2}, {Title: "Keep", Weight: 0.8},
	}
	s.list.Single, s.list.OnSelect = true, s.update
	s.list.OnKey = func(key *fyne.KeyEvent) bool {
		side, chosen := map[fyne.KeyName]store.Side{fyne.KeyLeft: store.ArchiveSide, fyne.KeyRight: store.FieldSide}[key.Name]
		if chosen {
			s.choose(side)
		}
		return chosen
	}
	sides := control.Row(control.Wide, []float32{1, 1}, s.addPane(0, store.ArchiveSide), s.addPane(1, store.FieldSide))
	detail := container.NewBorder(control.Pad(0, control.Gap, control.Column(control.Tight, s.subject, s.reason)), nil, nil, nil, sides)
	about := "Both sides changed the same things. Choose which to keep, with the buttons or the Left and Right keys. All other work, on both sides, is kept."
	if len(a.winners) > 0 && s.unsettled() >= 0 {
		about = "Your choices, or work done meanwhile, have brought up more to settle. Choose which side to keep."
	}
	top := control.Column(control.Gap, control.Paragraph(about), control.AtLeast(0, float32(min(len(conflicts), 7)+1)*rows.Height()+2*control.Gap, s.list))
	s.dialog = &host.Dialog{Title: wording.Count(len(conflicts), "Conflict") + " in " + a.name(), Width: 1200, Height: 660,
		Content: control.Between(top, detail, nil),
		Tools:   []fyne.CanvasObject{s.allButton(store.ArchiveSide), s.allButton(store.FieldSide), s.progress}}
	a.desk.Offer(s.dialog, "Continue", func() bool {
		if s.unsettled() < 0 {
			s.dialog.Close()
			a.run(true)
		}
		return false
	})
	s.goTo(max(0, s.unsettled()))
	control.Focus(s.list)
}

func (s *conflictDialog) addPane(at int, side store.Side) fyne.CanvasObject {
	p := &pane{Pane: history.NewPane("In the " + sideTitles[side]), side: side}
	p.keep = control.NewButton("Keep the "+sideTitles[side]+"’s", nil, func() { s.choose(side) })
	s.panes[at] = p
	return container.NewBorder(nil, p.keep, nil, nil, p.Content)
}

func (s *conflictDialog) allButton(side store.Side) fyne.CanvasObject {
	return control.NewButton("The Rest from the "+sideTitles[side], nil, func() {
		for _, c := range s.conflicts {
			if s.winners[c.Key] == store.Undecided {
				s.winners[c.Key] = side
			}
		}
		s.update()
	})
}

// unsettled is the first conflict with no winner, or -1.
func (s *conflictDialog) unsettled() int {
	return slices.IndexFunc(s.conflicts, func(c store.Conflict) bool { return s.winners[c.Key] == store.Undecided })
}

func (s *conflictDialog) row(i int) rows.Row {
	c := s.conflicts[i]
	cells := history.Cells(c.Archive, c.Field)
	row := rows.Row{Icon: look.Incomplete, Cells: []rows.Cell{{{Text: c.Label}}, {{Text: c.Problem}}, cells[0], cells[1], {{Text: "Choose", Colour: look.Muted}}}, Hint: c.Problem}
	if winner := s.winners[c.Key]; winner != store.Undecided {
		row.Icon, row.Cells[4] = look.Done, rows.Cell{{Text: sideTitles[winner], Bold: true}}
	}
	return row
}

// choose settles the selected conflict, and goes on to one that is still open.
func (s *conflictDialog) choose(side store.Side) {
	at := max(0, s.list.Cursor())
	s.winners[s.conflicts[at].Key] = side
	if open := s.unsettled(); open >= 0 {
		at = open
	}
	s.goTo(at)
}

func (s *conflictDialog) goTo(row int) {
	s.list.Select(row)
	s.list.Reveal(row)
	s.update()
}

func (s *conflictDialog) update() {
	c := s.conflicts[max(0, s.list.Cursor())]
	subject := desk.Title(c.Kind.Noun()) + " “" + c.Label + "”"
	if c.Within != "" {
		subject += " in “" + c.Within + "”"
	}
	s.subject.Set(subject)
	s.reason.Set(c.Problem)
	passages := history.Passages(c.Archive, c.Field)
	for i, p := range s.panes {
		icon := theme.RadioButtonIcon()
		if s.winners[c.Key] == p.side {
			icon = look.Done
		}
		p.keep.SetIcon(icon)
		p.Show(passages[i])
	}
	settled := xslices.Count(s.conflicts, func(c store.Conflict) bool { return s.winners[c.Key] != store.Undecided })
	s.progress.Set(fmt.Sprintf("%d of %d settled", settled, len(s.conflicts)))
	s.list.Update()
	s.dialog.AllowEnter(settled == len(s.conflicts))
	s.dialog.Refit()
}
