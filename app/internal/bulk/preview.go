// Package bulk asks for changes to many records, and shows each line of one before it is made.
package bulk

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/internal/base/wording"
	"fonds/store"
)

// request is a bulk change that is ready to be previewed.
type request struct {
	title string
	bulk  store.Bulk
	scope store.Scope
	// nothing says why there might be nothing to change.
	nothing string
	// unticked says why some lines may begin unticked. It is shown if any do.
	unticked string
	// applied is called once the change has been made; it may be nil.
	applied func()
}

// preview works out a change and shows it.
func (r request) preview(d *desk.Desk) {
	var plan *store.Plan
	d.Try("Preparing the preview", "Nothing was changed", func(ctx context.Context) (err error) {
		plan, err = d.Archive.Plan(ctx, r.bulk, r.scope)
		return err
	}, func() {
		if len(plan.Lines) == 0 {
			d.Tell("Nothing to change", r.nothing)
			return
		}
		(&preview{request: r, desk: d, plan: plan}).show()
	})
}

// preview is the dialog that lists the lines of a plan.
type preview struct {
	request
	desk *desk.Desk
	plan *store.Plan
	// shown are the indexes of the lines that are listed, and remarked those that have a remark.
	shown, remarked []int

	list          *rows.List
	count, detail *control.Text
	dialog        *host.Dialog
}

func (p *preview) show() {
	all := make([]int, len(p.plan.Lines))
	for i, line := range p.plan.Lines {
		all[i] = i
		if line.Remark != "" {
			p.remarked = append(p.remarked, i)
		}
	}
	p.shown, p.count, p.detail = all, control.NewText(""), control.Paragraph("")
	p.list = rows.New("Changes", func() int { return len(p.shown) }, p.row)
	p.list.Columns = []rows.Column{{Title: "Record", Weight: 3.2}, {Title: "Field", Weight: 1.5}, {Title: "Before", Weight: 3}, {Title: "After", Weight: 3}}
	p.list.OnSelect = p.update
	p.list.OnToggle = func(i int) {
		if !slices.Contains(p.list.Selected(), i) {
			p.list.Select(i)
		}
		p.toggle(p.list.Selected())
	}
	p.list.OnRune = func(r rune) {
		if r == ' ' {
			p.toggle(p.list.Selected())
		}
	}
	only := control.NewCheck("Only the "+wording.Count(len(p.remarked), "line")+" with a warning", func(on bool) {
		p.shown = all
		if on {
			p.shown = p.remarked
		}
		p.list.Update()
		p.list.MoveCursor(0)
		p.update()
	})
	only.Hidden = len(p.remarked) == 0 || len(p.remarked) == len(all)
	detail := container.NewVScroll(p.detail)
	head := control.Column(control.Tight, control.Bar(p.count, only))
	if slices.ContainsFunc(p.plan.Lines, func(l store.Line) bool { return l.Skip }) {
		caution := control.Paragraph(p.unticked)
		caution.Colour = theme.ColorNameWarning
		head.Add(caution)
	}
	content := container.NewBorder(control.Inset(0, 0, 0, control.Gap, head),
		control.Inset(0, control.Gap, 0, 0, control.AtLeast(0, 3*rows.Height(), detail)), nil, nil, p.list)
	// A short list gets a small dialog, and a long one as much of the window as there is.
	width, height := float32(1200), min(320+25*float32(len(all)), 960)
	if height > 700 {
		width = 1700
	}
	p.dialog = &host.Dialog{Title: p.title + ": Preview", Content: content, Width: width, Height: height, Tools: []fyne.CanvasObject{
		control.NewButton("Tick All", nil, func() { p.tickAll(true) }), control.NewButton("Untick All", nil, func() { p.tickAll(false) }),
	}}
	p.desk.Offer(p.dialog, "Apply", p.apply)
	p.list.Select(0)
	p.update()
	p.dialog.Refit()
	control.Focus(p.list)
}

func (p *preview) line(row int) *store.Line { return &p.plan.Lines[p.shown[row]] }

// toggle unticks rows if any of them is ticked, and otherwise ticks them.
func (p *preview) toggle(chosen []int) {
	skip := slices.ContainsFunc(chosen, func(row int) bool { return p.line(row).Ticked() })
	for _, row := range chosen {
		p.line(row).Skip = skip
	}
	p.update()
}

func (p *preview) tickAll(ticked bool) {
	for row := range p.shown {
		p.line(row).Skip = !ticked
	}
	p.update()
}

func (p *preview) summary() string {
	changes, records := p.plan.Ticked()
	return wording.Count(changes, "change") + " in " + wording.Count(records, "record")
}

func (p *preview) update() {
	changes, _ := p.plan.Ticked()
	count := p.summary() + "."
	if left := len(p.plan.Lines) - changes; left > 0 {
		count += " " + wording.Count(left, "line") + " will be left out."
	}
	count += " Click a tick, or press Space, to leave a line out or put it back."
	if !slices.ContainsFunc(p.plan.Lines, func(l store.Line) bool { return !l.Refused }) {
		count = "None of these changes can be made. Each line says why."
	}
	p.count.Set(count)
	p.dialog.AllowEnter(changes > 0)
	p.list.Update()

	line := p.line(max(0, p.list.Cursor()))
	place := slices.DeleteFunc([]string{line.Within, line.Label, line.Containers}, func(s string) bool { return s == "" })
	detail := strings.Join(place, " › ") + "\nBefore: " + flat(cmp.Or(line.Lead+line.Before+line.Trail, nothing))
	if !line.Refused {
		detail += "\nAfter: " + flat(cmp.Or(line.Lead+line.After+line.Trail, nothing))
	}
	p.detail.Set(strings.TrimSpace(detail + "\n" + line.Remark))
}

// nothing stands for a field that is empty.
const nothing = "(none)"

func flat(words string) string { return strings.ReplaceAll(words, "\n", " ¶ ") }

func (p *preview) row(i int) rows.Row {
	line := p.line(i)
	row := rows.Row{Icon: rows.Tick(!line.Skip), Hint: line.Remark}
	before, after := change(line, line.Before, theme.ColorNameError), change(line, line.After, theme.ColorNameSuccess)
	switch {
	case line.Refused:
		row.Icon, before, after = look.Failed, change(line, line.Before, ""), rows.Cell{{Text: line.Remark, Colour: look.Muted}}
	case line.Skip:
		before, after = change(line, line.Before, ""), rows.Cell{{Text: wording.Join(". ", "Left as it is", line.Remark), Colour: look.Muted}}
	}
	if line.Remark != "" && !line.Refused {
		row.Marks = []fyne.Resource{look.Incomplete}
	}
	label := rows.Cell{{Text: line.Label}}
	spansSeveral := p.scope.All || p.plan.Lines[0].Within != p.plan.Lines[len(p.plan.Lines)-1].Within
	if spansSeveral && line.Within != "" {
		label = append(label, rows.Span{Text: "  " + line.Within, Colour: look.Muted})
	}
	row.Cells = []rows.Cell{label, {{Text: line.Field, Colour: look.Muted}}, before, after}
	return row
}

// change shows the words that change among those around them, with few enough in front that they stay in view.
func change(line *store.Line, words string, colour fyne.ThemeColorName) rows.Cell {
	const longestLead, longestWhole = 18, 42
	lead := []rune(flat(line.Lead))
	if len(lead) > longestLead && len(lead)+max(len(line.Before), len(line.After)) > longestWhole {
		lead = append([]rune("…"), lead[len(lead)-longestLead+1:]...)
	}
	if line.Lead+words+line.Trail == "" {
		return rows.Cell{{Text: nothing, Colour: look.Muted}}
	}
	if words != "" && strings.TrimSpace(words) == "" {
		words = strings.ReplaceAll(words, " ", "·")
	}
	return rows.Cell{{Text: string(lead)}, {Text: flat(words), Bold: true, Colour: colour}, {Text: flat(line.Trail)}}
}

// apply leaves the dialog open if the change fails, so that the ticks are not lost.
func (p *preview) apply() bool {
	if changes, _ := p.plan.Ticked(); changes == 0 {
		return false
	}
	d := p.desk
	d.Try(p.title, "Nothing was changed", func(ctx context.Context) error { return d.Archive.Apply(ctx, p.plan) }, func() {
		p.dialog.Close()
		if p.applied != nil {
			p.applied()
		}
		d.Changed(p.title + ": made " + p.summary() + ". Undo in the Edit menu reverses it.")
	})
	return false
}
