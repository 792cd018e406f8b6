package jobs

import (
	"cmp"
	"context"
	"path/filepath"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/exchange"
	"fonds/exchange/sheet"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
)

// preview is the dialog that shows what importing a spreadsheet would give, and lets its mapping be changed.
type preview struct {
	desk    *desk.Desk
	path    string
	options exchange.ImportOptions
	// formats holds that of the file.
	formats []exchange.ImportFormat
	table   *sheet.Table
	mapping sheet.Mapping
	result  sheet.Result
	fetcher host.Fetcher

	settings, target         *form.Sheet[preview]
	columns, outcome, notice *rows.List
	count                    *control.Text
	dialog                   *host.Dialog
}

func previewSpreadsheet(d *desk.Desk, path string, options exchange.ImportOptions) {
	p := &preview{desk: d, path: path, options: options, count: control.Strong("")}
	p.read(p.show)
}

// read reads the file with the options as they are now, and guesses its mapping afresh.
func (p *preview) read(then func()) {
	var table *sheet.Table
	var formats []exchange.ImportFormat
	options := p.options.Sheet
	p.desk.Try("Reading the spreadsheet", filepath.Base(p.path)+" cannot be imported", func(context.Context) (err error) {
		formats = exchange.ImportFormatsIn([]string{p.path})
		table, err = exchange.ReadTable(p.path, options)
		return err
	}, func() {
		p.formats, p.table, p.mapping = formats, table, sheet.Guess(table)
		if p.options.Into != 0 {
			p.mapping = sheet.GuessAs(table, sheet.ContainerList)
		}
		then()
	})
}

func (p *preview) show() {
	p.columns = rows.New("Columns", func() int { return len(p.table.Header) }, p.columnRow)
	p.columns.Columns = []rows.Column{{Title: "Column", Weight: 1.2}, {Title: "Example", Weight: 1}, {Title: "Goes To", Weight: 1.3}}
	p.columns.Single, p.columns.OnSelect = true, p.bind
	p.columns.OnActivate = func(int) { p.target.Focus() }
	p.outcome = rows.New("Result", func() int { return len(p.result.Entries) }, p.entryRow)
	p.notice = rows.New("Warnings", func() int { return len(p.result.Warnings) }, func(i int) rows.Row {
		return rows.Row{Icon: look.Incomplete, Hint: "Double-click, or press Enter, to read it in full.", Cells: []rows.Cell{{{Text: p.result.Warnings[i]}}}}
	})
	p.notice.Fit, p.notice.Single, p.notice.Empty = 3, true, "No warnings."
	p.notice.OnActivate = func(i int) { p.desk.Tell("Warning", p.result.Warnings[i]) }
	env := p.desk.Env(p.options.Repository)
	p.settings, p.target = form.Simple(env, p.settingInputs()), form.Simple(env, p.targetInput())
	p.columns.Select(0)

	left := control.Between(control.Strong("Columns"), p.columns, control.Roomy(0, 88, p.target.Content()))
	right := control.Between(p.count, p.outcome, nil)
	p.dialog = &host.Dialog{Title: "Import " + filepath.Base(p.path), Width: 1600, Height: 920, Content: control.Between(
		control.Roomy(0, 70, p.settings.Content()), control.Row(control.Wide, []float32{1, 1}, left, right), p.notice)}
	p.desk.Offer(p.dialog, "Import", func() bool {
		if len(p.result.Entries) > 0 {
			p.dialog.Close()
			p.options.Mapping = &p.mapping
			runImport(p.desk, []string{p.path}, p.options)
		}
		return false
	})
	p.rebuild()
	control.Focus(p.columns)
}

func (p *preview) bind() {
	p.settings.Bind(p, nil)
	p.target.Bind(p, nil)
	p.columns.Update()
}

// rebuild works out the result of the mapping as it is now.
func (p *preview) rebuild() {
	p.bind()
	table, mapping, options := p.table, *record.Clone(&p.mapping), p.options
	p.fetcher.Fetch(p.desk.Host, func(ctx context.Context) func() {
		result, err := exchange.Preview(ctx, p.desk.Archive, p.path, table, mapping, options)
		return func() {
			p.result, p.outcome.Empty = (sheet.Result{}), "No row has anything in a column that goes to a field."
			if err != nil {
				p.outcome.Empty = "Nothing can be imported yet: " + err.Error() + "."
			} else {
				p.result = *result
			}
			p.count.Set(p.summary())
			p.outcome.Columns = p.outcomeColumns()
			p.outcome.Refresh()
			p.outcome.Update()
			p.notice.Update()
			p.dialog.AllowEnter(len(p.result.Entries) > 0)
			p.dialog.Refit()
		}
	})
}

func (p *preview) summary() string {
	fresh, changed := 0, 0
	for _, e := range p.result.Entries {
		if e.Object.ID == 0 {
			fresh++
		} else if e.Edited || e.Moved {
			changed++
		}
	}
	switch resource := p.result.Resource; {
	case resource == nil:
		return wording.Count(fresh, "new accession")
	case resource.ID == 0:
		return "A new resource, “" + resource.Label() + "”, with " + record.KindComponent.Count(fresh)
	default:
		return wording.Count(fresh, "new component") + " and " + strconv.Itoa(changed) + " changed, in “" + resource.Label() + "”"
	}
}

func (p *preview) columnRow(i int) rows.Row {
	example := xslices.Find(p.table.Rows, func(r sheet.Row) bool { return r.Cell(i) != "" }).Cell(i)
	goesTo := rows.Span{Text: p.mapping.Columns[i].Label()}
	if p.mapping.Columns[i].Target == (sheet.Target{}) {
		goesTo = (rows.Span{Text: "Left out", Colour: theme.ColorNameWarning})
		if example == "" {
			goesTo = rows.Span{Text: "Empty", Colour: look.Muted}
		}
	}
	heading := cmp.Or(p.table.Header[i], "Column "+strconv.Itoa(i+1))
	row := rows.Row{Cells: []rows.Cell{{{Text: heading}}, {{Text: example, Colour: look.Muted}}, {goesTo}}}
	if p.table.IsHidden(i) {
		row.Cells[0] = append(row.Cells[0], rows.Span{Text: "  hidden", Colour: theme.ColorNameWarning})
	}
	return row
}

func (p *preview) outcomeColumns() []rows.Column {
	second, third := rows.Column{Title: "Level", Weight: 1.1}, rows.Column{Title: "Containers", Weight: 1.8}
	if p.mapping.Kind == sheet.Accessions {
		second, third = rows.Column{Title: "Identifier", Weight: 1.8}, rows.Column{Title: "Accessioned", Weight: 1.5}
	}
	return []rows.Column{{Title: "Record", Weight: 3.4}, second, third, {Title: "Row", Weight: 1.7}}
}

func (p *preview) entryRow(i int) rows.Row {
	e := p.result.Entries[i]
	o, status := e.Object, "unchanged"
	switch {
	case o.ID == 0:
		status = "new"
	case e.Moved:
		status = "moved"
	case e.Edited:
		status = "edited"
	}
	places := xslices.Map(o.Instances, func(i record.Instance) string { return i.String() })
	second, third := o.LevelLabel(), strings.Join(places, "; ")
	if o.Accession != nil {
		second, third = o.Identifier.String(), o.Accession.Date
	}
	row := rows.Plain(o.Label(), second, third, strconv.Itoa(e.Row)+", "+status)
	if !o.Title.IsBlank() {
		row.Cells[0] = append(row.Cells[0], rows.Span{Text: "  " + o.DateSummary(), Colour: look.Muted})
	}
	row.Depth = max(0, e.Depth-1)
	row.Mark(len(o.Validate()) > 0, o.Restricted, o.Unpublished)
	return row
}
