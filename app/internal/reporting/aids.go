package reporting

import (
	"context"

	"fyne.io/fyne/v2"

	"fonds/app/internal/browse"
	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/jobs"
	"fonds/record"
)

// aidsPage lists resources, and exports their finding aids and labels.
type aidsPage struct {
	desk *desk.Desk
	// given, if not nil, are listed in place of all resources.
	given   []record.Record
	table   *browse.Table
	fetcher host.Fetcher
	buttons host.Buttons
	content fyne.CanvasObject
}

func newAidsPage(d *desk.Desk, given []record.Record) *aidsPage {
	p := &aidsPage{desk: d, given: given, table: browse.NewTable(d, record.KindResource)}
	top := control.Bar(control.Heading("Finding Aids and Labels"))
	for i, format := range []record.Choice{{Value: "pdf", Label: "PDF Finding Aid…"}, {Value: "html", Label: "HTML Finding Aid…"}, {Value: "labels", Label: "Labels…"}} {
		button := p.buttons.Add(format.Label, host.Command{When: func() bool { return p.table.List.Count() > 0 }, Do: func() { p.export(format.Value) }})
		if i == 0 {
			button.Primary()
		}
		top.Add(button)
	}
	p.table.OnChanged = p.buttons.Update
	p.table.List.OnActivate = func(int) { p.export("pdf") }
	about := mutedText("A file for each resource that is selected or, if none is, for all that are listed.")
	p.content = control.Between(control.Column(control.Tight, top, about, control.Pad(0, control.Gap, p.table.Filter)), p.table.List, nil)
	return p
}

func (p *aidsPage) entry() entry {
	return entry{title: "Finding Aids and Labels", strong: true, open: func() fyne.CanvasObject { return p.content }, reload: p.reload}
}

func (p *aidsPage) reload() {
	if p.given != nil {
		p.set(p.given)
		return
	}
	p.fetcher.Fetch(p.desk.Host, func(ctx context.Context) func() {
		records, err := p.desk.Archive.List(ctx, record.KindResource)
		return func() {
			if !p.desk.Failed("The list cannot be read", err) {
				p.set(onShow(p.desk, records))
			}
		}
	})
}

func (p *aidsPage) set(records []record.Record) {
	p.table.List.Empty = "No resource matches the filter."
	if len(records) == 0 {
		p.table.List.Empty = "No resources yet. Describe or import one under Resources."
	}
	p.table.Set(records)
}

func (p *aidsPage) export(format string) {
	chosen := p.table.Selected()
	if len(chosen) == 0 {
		chosen = p.table.Listed()
	}
	p.desk.Settings.Format = format // which the dialog opens on
	jobs.Export(p.desk, record.KindResource, browse.IDs(chosen))
}
