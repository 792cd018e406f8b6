package reporting

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/browse"
	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/reports/tabular"
)

// overviewPage charts the holdings, the backlog and the accessions of each year.
type overviewPage struct {
	desk    *desk.Desk
	fetcher host.Fetcher
	about   *control.Text
	charts  *fyne.Container
	content fyne.CanvasObject
}

func newOverviewPage(d *desk.Desk) *overviewPage {
	p := &overviewPage{desk: d, about: mutedText(""), charts: container.NewStack(mutedText("Counting…"))}
	heading := control.Heading("Overview")
	heading.Whole = true
	p.content = container.NewBorder(control.Inset(0, 0, 0, control.Gap, control.Row(control.Wide, []float32{0, 1}, heading, p.about)), nil, nil, nil, p.charts)
	return p
}

func (p *overviewPage) entry() entry {
	return entry{title: "Overview", strong: true, open: func() fyne.CanvasObject { return p.content }, reload: p.reload}
}

func (p *overviewPage) reload() {
	archive, repositories := p.desk.Archive, browse.IDs(p.desk.Shown())
	p.about.Set("Choose a report on the left to preview and save it" + repositoryNames(p.desk))
	p.fetcher.Fetch(p.desk.Host, func(ctx context.Context) func() {
		overview, err := tabular.NewOverview(ctx, archive, repositories)
		return func() {
			if !p.desk.Failed("The overview cannot be made", err) {
				control.Replace(p.charts, charts(overview, p.desk.Open))
			}
		}
	})
}

func charts(v *tabular.Overview, open func(desk.Opening)) fyne.CanvasObject {
	tiles := control.Row(control.Wide, []float32{1, 1, 1})
	counted := []record.Kind{record.KindResource, record.KindAccession, record.KindDigitalObject}
	for i, kind := range v.Kinds {
		if kind.Count == 1 {
			kind.Label = wording.Capitalised(counted[i].Noun())
		}
		count := control.Strong(kind.CountText())
		count.SizeName, count.Colour, count.Whole = theme.SizeNameHeadingText, theme.ColorNamePrimary, true
		tiles.Add(card(control.Row(control.Wide, []float32{0, 1}, count, control.Column(0, control.Inset(0, control.Tight, 0, 0, control.Strong(kind.Label)), small(mainExtent(kind))))))
	}
	top := control.Column(control.Wide, tiles, control.Row(control.Wide, []float32{1, 1}, holdingsChart(v), backlogChart(v)))
	bottom := yearsChart(v)
	if v.Due != nil {
		bottom = control.Row(control.Wide, []float32{2, 1}, dueList(v.Due, open), bottom)
	}
	return container.NewBorder(control.Inset(0, 0, 0, control.Wide-theme.Padding(), top), nil, nil, nil, bottom)
}

func dueList(due *tabular.Table, open func(desk.Opening)) fyne.CanvasObject {
	list := rows.New(due.Title, func() int { return len(due.Rows) }, func(i int) rows.Row {
		row := rows.Plain(due.Rows[i].Marked()...)
		row.Hint = due.Rows[i].Heading
		return row
	})
	for i, weight := range []float32{1.3, 2.6, 2} {
		list.Columns = append(list.Columns, rows.Column{Title: due.Columns[i].Label, Weight: weight})
	}
	list.Single = true
	list.OnClick = func(i int) { open(desk.Opening{ID: due.Rows[i].Record}) }
	list.OnActivate = list.OnClick
	return chart(due.Title, wording.Count(len(due.Rows), "record")+". Each stays restricted until an archivist lifts it; click one to open it", list, "")
}

// mainExtent gives the amounts of a total or, if there is no room for them, the one in the most used unit.
func mainExtent(total tabular.Total) string {
	const room = 28 // characters
	total.Unmeasured = 0
	if text := total.ExtentText(); len(text) <= room || len(total.Extent) == 1 {
		return text
	}
	return total.Extent[0].String() + " and more"
}

func small(text string) *control.Text {
	t := mutedText(text)
	t.SizeName = look.LabelSize
	return t
}

func card(content fyne.CanvasObject) fyne.CanvasObject {
	return container.NewStack(control.NewFill(theme.ColorNameInputBackground, theme.ColorNameSeparator), control.Pad(control.Wide, 8, content))
}

// chart puts a drawing under its title or, if there is nothing to draw, says what to do next.
func chart(title, about string, drawing fyne.CanvasObject, empty string) fyne.CanvasObject {
	if drawing == nil {
		hint := control.Paragraph(empty)
		hint.Colour = look.Muted
		drawing = control.AtLeast(0, 60, hint)
	}
	return card(container.NewBorder(control.Inset(0, 0, 0, control.Gap, control.Column(0, control.Strong(title), small(about))), nil, nil, nil, drawing))
}

func holdingsChart(v *tabular.Overview) fyne.CanvasObject {
	const most = 6
	about, shown := "Total extent in each unit, and the resources measured in it", v.Holdings
	if len(shown) > most {
		about, shown = "The most used units; Resource List totals them all", shown[:most]
	}
	return chart("Holdings", about, bars(shown, 1.1, 0.75, func(t tabular.Total) string { return record.KindResource.Count(t.Count) }),
		"No resources yet. Describe or import one under Resources.")
}

func backlogChart(v *tabular.Overview) fyne.CanvasObject {
	about := "Accessions and managed units not processed, by priority"
	if v.Hours != "" {
		about = "Not processed, by priority; estimated hours: " + v.Hours
	}
	return chart("Processing Backlog", about, bars(v.Backlog, 0.75, 2.3, func(t tabular.Total) string {
		return wording.Join(" · ", wording.Count(t.Count, "record"), mainExtent(t))
	}), "Nothing is waiting. An accession counts here until its collection management record says that it is processed.")
}

func yearsChart(v *tabular.Overview) fyne.CanvasObject {
	title, about := "Accessions by Year", "Point at a column for its extent"
	if v.ByDecade {
		title = "Accessions by Decade"
	}
	if len(v.Years) == 0 {
		about = "By accession date"
	}
	if v.Undated > 0 {
		about += "; " + record.KindAccession.Count(v.Undated) + " with no date left out"
	}
	return chart(title, about, columns(v.Years, func(t tabular.Total) string {
		return wording.Join(" · ", t.Label+": "+record.KindAccession.Count(t.Count), t.ExtentText())
	}), "No dated accessions yet. Record a gift, purchase or transfer under Accessions.")
}
