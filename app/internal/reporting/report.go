package reporting

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/browse"
	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/reports/tabular"
)

// selection is some records that were chosen from a list.
type selection struct {
	kind record.Kind
	ids  []record.ID
	// kinds are those of the archival units that the records are, or manage.
	kinds []record.Kind
}

func selectionOf(records []record.Record) *selection {
	s := &selection{kind: records[0].Control().Kind, ids: browse.IDs(records)}
	for _, r := range records {
		if m, ok := r.(*record.Management); !ok {
			s.kinds = append(s.kinds, s.kind)
		} else if len(m.Units) > 0 {
			s.kinds = append(s.kinds, m.Units[0].To.Kind)
		}
	}
	slices.Sort(s.kinds)
	s.kinds = slices.Compact(s.kinds)
	return s
}

func (s *selection) suits(report tabular.Report) bool {
	return s != nil && slices.ContainsFunc(s.kinds, func(kind record.Kind) bool { return slices.Contains(report.Kinds, kind) })
}

// reportPage is the choices for one report, above its preview. The choices stay as the user goes from report to report.
type reportPage struct {
	desk   *desk.Desk
	report tabular.Report
	// kind, if set, is the only kind listed; selected is used in its place while selecting is true.
	kind      record.Kind
	selected  *selection
	selecting bool
	fetcher   host.Fetcher
	// place is the row to select again once the report is remade, as after a visit to its record; or -1.
	place int

	heading, about, dated, status *control.Text
	records                       *control.Button
	from, to                      *control.Entry
	period                        *fyne.Container
	preview                       *preview
	commands                      []host.Command
	buttons                       host.Buttons
	content                       *fyne.Container
}

func newReportPage(d *desk.Desk, open func(desk.Opening)) *reportPage {
	p := &reportPage{
		desk: d, preview: newPreview(open), from: control.NewEntry("From"), to: control.NewEntry("To"),
		heading: control.Heading(""), about: mutedText(""), dated: word(""), status: mutedText(""),
	}
	p.commands = saveCommands(d, func() *tabular.Table { return p.preview.table })
	p.records = control.NewButton("", theme.MenuDropDownIcon(), p.chooseRecords)
	p.records.Name, p.status.Align = "Records", fyne.TextAlignTrailing
	const dateWidth = 112
	for _, entry := range []*control.Entry{p.from, p.to} {
		entry.PlaceHolder, entry.OnChanged = "YYYY-MM-DD", func(string) { p.reload() }
	}
	p.period = control.Row(control.Gap, nil, p.dated, control.AtLeast(dateWidth, 0, p.from), word("to"), control.AtLeast(dateWidth, 0, p.to))
	top := control.Column(control.Tight, control.Bar(p.heading, saveBar(&p.buttons, p.commands)), p.about,
		control.Pad(0, control.Gap, control.Row(control.Wide, []float32{0, 0, 1}, p.records, p.period, p.status)))
	p.content = control.Between(top, p.preview.content, nil)
	return p
}

func mutedText(text string) *control.Text {
	t := control.NewText(text)
	t.Colour = look.Muted
	return t
}

// word is text that takes the width it needs.
func word(text string) *control.Text {
	t := control.NewText(text)
	t.Whole = true
	return t
}

func (p *reportPage) show(report tabular.Report) {
	p.report, p.place = report, -1
	p.preview.list.Select()
	p.heading.Set(report.Title)
	p.about.Set(report.About)
	p.dated.Set(report.Dated + " from")
	control.Reveal(p.period, report.Dated != "")
}

// scope is what has been chosen, as far as it applies to the report, with a name for its records.
func (p *reportPage) scope() (scope tabular.Scope, records string) {
	scope.Repositories = browse.IDs(p.desk.Shown())
	if p.report.Dated != "" {
		scope.From, scope.To = strings.TrimSpace(p.from.Text), strings.TrimSpace(p.to.Text)
	}
	switch {
	case p.selecting && p.selected.suits(p.report):
		scope.Selection = p.selected.ids
		return scope, p.selected.label()
	case len(p.report.Kinds) == 1:
		return scope, all(p.report.Kinds[0])
	}
	scope.Kind = p.kind
	return scope, all(p.kind)
}

func (s *selection) label() string {
	return desk.Title(wording.Count(len(s.ids), "selected "+s.kind.Noun()))
}

func all(kind record.Kind) string {
	if kind == "" {
		return "All Records"
	}
	return "All " + desk.Title(kind.Noun()) + "s"
}

func (p *reportPage) reload() {
	scope, records := p.scope()
	p.records.SetText(records)
	if selected := p.preview.list.Selected(); len(selected) > 0 {
		p.place = selected[0]
	}
	p.set(nil, "Making the report…")
	report, archive := p.report, p.desk.Archive
	p.fetcher.Fetch(p.desk.Host, func(ctx context.Context) func() {
		table, err := report.Make(ctx, archive, scope)
		return func() {
			if err != nil {
				p.set(nil, "The report cannot be made: "+strings.TrimSuffix(err.Error(), ".")+".")
				return
			}
			p.set(table, "")
			if p.place >= 0 && p.place < p.preview.count() {
				p.preview.list.MoveCursor(p.place)
			}
		}
	})
}

func (p *reportPage) set(table *tabular.Table, message string) {
	status := ""
	if table != nil {
		status = wording.Count(len(table.Rows), map[tabular.Layout]string{tabular.Grid: "row", tabular.Entries: "record", tabular.Slips: "receipt"}[table.Layout]) + repositoryNames(p.desk)
	}
	p.status.Set(status)
	p.preview.show(table, message)
	p.buttons.Update()
	p.content.Refresh()
	p.desk.UpdateMenus()
}

// repositoryNames names the repositories on show, if some are not.
func repositoryNames(d *desk.Desk) string {
	if len(d.Shown()) == len(d.Repositories) {
		return ""
	}
	names := xslices.Map(d.Shown(), func(r *record.Repository) string { return r.ShortName })
	return " · Only " + strings.Join(names, ", ")
}

func (p *reportPage) chooseRecords() {
	_, current := p.scope()
	option := func(label string, kind record.Kind, selecting bool) host.Command {
		return host.Command{Label: label, Checked: label == current, Do: func() {
			p.kind, p.selecting = kind, selecting
			p.reload()
		}}
	}
	var options, pickers []host.Command
	if len(p.report.Kinds) > 1 {
		options = append(options, option(all(""), "", false))
	}
	for _, kind := range p.report.Kinds {
		options = append(options, option(all(kind), kind, false))
		pickers = append(pickers, host.Command{Label: "Select " + desk.Title(kind.Noun()) + "s…", Do: func() { p.pick(kind) }})
	}
	if len(p.report.Kinds) == 1 {
		options[0] = option(options[0].Label, "", false) // which should not narrow the other reports
	}
	if p.selected.suits(p.report) {
		options = append(options, option(p.selected.label(), "", true))
	}
	p.desk.DropDown(p.records, slices.Concat(options, []host.Command{host.Separator}, pickers)...)
}

func (p *reportPage) pick(kind record.Kind) {
	d := p.desk
	var records []record.Record
	d.Try("Reading the list", "The list cannot be read", func(ctx context.Context) (err error) {
		records, err = d.Archive.List(ctx, kind)
		return err
	}, func() {
		picker := browse.Picker{Title: "Select " + desk.Title(kind.Noun()) + "s", Button: "Select", Kind: kind, Records: onShow(d, records), Many: true,
			About: "Hold Ctrl or Shift to select several.", Empty: "There are no " + kind.Noun() + "s to select."}
		browse.Pick(d, picker, func(picked []record.Record) {
			p.selected, p.selecting = selectionOf(picked), true
			p.reload()
		})
	})
}

func onShow(d *desk.Desk, records []record.Record) []record.Record {
	return slices.DeleteFunc(records, func(r record.Record) bool { return d.Hidden[r.Control().RepositoryID] })
}
