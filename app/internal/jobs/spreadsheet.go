package jobs

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/exchange"
	"fonds/exchange/sheet"
	"fonds/record"
)

// preview is the dialog that shows what importing a spreadsheet would give, and lets its mapping be changed.
type preview struct {
	desk    *desk.Desk
	path    string
	options exchange.ImportOptions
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
	options := p.options.Sheet
	p.desk.Try("Reading the spreadsheet", filepath.Base(p.path)+" cannot be imported", func(context.Context) (err error) {
		table, err = exchange.ReadTable(p.path, options)
		return err
	}, func() {
		p.table, p.mapping = table, sheet.Guess(table)
		if p.options.Into != 0 {
			p.mapping = sheet.GuessAs(table, sheet.ContainerList)
		}
		then()
	})
}

func (p *preview) show() {
	p.columns = rows.New("Columns", func() int { return len(p.table.Header) }, p.columnRow)
	p.columns.Columns = []rows.Column{{Title: "Column", Weight: 1}, {Title: "Example", Weight: 1}, {Title: "Goes To", Weight: 1.2}}
	p.columns.Single, p.columns.OnSelect = true, p.bind
	p.columns.OnActivate = func(int) { p.target.Focus() }
	p.outcome = rows.New("Result", func() int { return len(p.result.Entries) }, p.entryRow)
	p.outcome.Columns = []rows.Column{{Title: "Record", Weight: 4}, {Title: "Level", Weight: 1.1}, {Title: "Containers", Weight: 1.8}, {Title: "Row", Weight: 1.3}}
	p.notice = rows.New("Warnings", func() int { return len(p.result.Warnings) }, func(i int) rows.Row {
		return rows.Row{Icon: look.Incomplete, Cells: []rows.Cell{{{Text: p.result.Warnings[i]}}}}
	})
	p.notice.Fit, p.notice.Single, p.notice.Empty = 3, true, "No warnings."
	p.notice.OnActivate = func(i int) { p.desk.Tell("Warning", p.result.Warnings[i]) }
	env := p.desk.Env(p.options.Repository)
	p.settings, p.target = form.Simple(env, p.settingInputs()), form.Simple(env, p.targetInput())
	p.columns.Select(0)

	left := container.NewBorder(control.Strong("Columns"), control.Roomy(0, 88, p.target.Content()), nil, nil, p.columns)
	right := container.NewBorder(p.count, nil, nil, nil, p.outcome)
	p.dialog = &host.Dialog{Title: "Import " + filepath.Base(p.path), Width: 1200, Height: 680, Content: container.NewBorder(
		control.Roomy(0, 70, p.settings.Content()), p.notice, nil, nil, control.Row(control.Wide, []float32{5, 7}, left, right))}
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
			if p.result, p.outcome.Empty = (sheet.Result{}), "No row has anything in a column that goes to a field."; err != nil {
				p.outcome.Empty = "Nothing can be imported yet: " + err.Error() + "."
			} else {
				p.result = *result
			}
			p.count.Set(p.summary())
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
		return record.Count(fresh, "new accession")
	case resource.ID == 0:
		return "A new resource, “" + resource.Label() + "”, with " + record.KindComponent.Count(fresh)
	default:
		return record.Count(fresh, "new component") + " and " + strconv.Itoa(changed) + " changed, in “" + resource.Label() + "”"
	}
}

func (p *preview) columnRow(i int) rows.Row {
	example := ""
	if at := slices.IndexFunc(p.table.Rows, func(r sheet.Row) bool { return r.Cell(i) != "" }); at >= 0 {
		example = p.table.Rows[at].Cell(i)
	}
	goesTo := rows.Span{Text: p.mapping.Columns[i].Label()}
	if p.mapping.Columns[i].Target == (sheet.Target{}) {
		if goesTo = (rows.Span{Text: "Left out", Colour: theme.ColorNameWarning}); example == "" {
			goesTo = rows.Span{Text: "Empty", Colour: look.Muted}
		}
	}
	heading := cmp.Or(p.table.Header[i], "Column "+strconv.Itoa(i+1))
	return rows.Row{Cells: []rows.Cell{{{Text: heading}}, {{Text: example, Colour: look.Muted}}, {goesTo}}}
}

func (p *preview) entryRow(i int) rows.Row {
	e := p.result.Entries[i]
	o, fate := e.Object, "unchanged"
	switch {
	case o.ID == 0:
		fate = "new"
	case e.Moved:
		fate = "moved"
	case e.Edited:
		fate = "edited"
	}
	var places []string
	for i := range o.Instances {
		places = append(places, o.Instances[i].String())
	}
	row := rows.Plain(o.Label(), o.LevelLabel(), strings.Join(places, "; "), strconv.Itoa(e.Row)+", "+fate)
	if !o.Title.IsBlank() {
		row.Cells[0] = append(row.Cells[0], rows.Span{Text: "  " + o.DateSummary(), Colour: look.Muted})
	}
	row.Depth = max(0, e.Depth-1)
	row.Mark(len(o.Validate()) > 0, o.Restricted, o.Unpublished)
	return row
}

// choice returns an input that acts only once one of its choices has been made, and not while it is half typed.
func choice(label string, choices func() []record.Choice, get func() string, set func(string)) *form.Input[preview] {
	return form.In(record.Field[preview]{
		Spec: record.Spec{Key: label, Label: label},
		Get:  func(*preview) string { return get() },
		Set: func(_ *preview, value string) {
			if value != get() && slices.ContainsFunc(choices(), func(c record.Choice) bool { return c.Value == value }) {
				set(value)
			}
		},
	}).Among(func(*preview) []record.Choice { return choices() })
}

func plainChoices(values ...string) []record.Choice {
	choices := make([]record.Choice, len(values))
	for i, value := range values {
		choices[i] = record.Choice{Value: value, Label: value}
	}
	return choices
}

var encodings = []record.Choice{
	{Value: "guess", Label: "As it seems to be"}, {Value: "windows-1252", Label: "Western (Windows)"}, {Value: "macintosh", Label: "Western (Mac)"},
	{Value: "windows-1250", Label: "Central European"}, {Value: "windows-1257", Label: "Baltic"}, {Value: "windows-1251", Label: "Cyrillic"},
	{Value: "windows-1253", Label: "Greek"}, {Value: "windows-1254", Label: "Turkish"}, {Value: "windows-1255", Label: "Hebrew"},
	{Value: "windows-1256", Label: "Arabic"}, {Value: "shift_jis", Label: "Japanese"}, {Value: "gbk", Label: "Simplified Chinese"},
	{Value: "big5", Label: "Traditional Chinese"}, {Value: "euc-kr", Label: "Korean"},
}

func (p *preview) settingInputs() form.Block[preview] {
	kinds := map[string]sheet.Kind{"Components": sheet.ContainerList, "Accessions": sheet.Accessions}
	reread := func() { p.read(func() { p.columns.Select(0); p.rebuild() }) }
	headerRows := func() (choices []record.Choice) {
		for n := 1; n <= max(20, p.table.HeaderRow); n++ {
			choices = append(choices, plainChoices(strconv.Itoa(n))...)
		}
		return choices
	}
	return form.Row(
		choice("The Rows Are", func() []record.Choice { return plainChoices("Components", "Accessions") },
			func() string {
				return map[bool]string{true: "Accessions", false: "Components"}[p.mapping.Kind == sheet.Accessions]
			},
			func(value string) {
				p.mapping = sheet.GuessAs(p.table, kinds[value])
				p.rebuild()
			}).If(func(*preview) bool { return p.options.Into == 0 }),
		choice("Level, Where a Row Has None", record.ListLevel.Choices, func() string { return string(p.mapping.Level) }, func(value string) {
			p.mapping.Level = record.Level(value)
			p.rebuild()
		}).If(func(*preview) bool { return p.mapping.Kind == sheet.ContainerList }),
		choice("Worksheet", func() []record.Choice { return plainChoices(p.table.Sheets...) }, func() string { return p.table.Sheet }, func(value string) {
			p.options.Sheet.Sheet, p.options.Sheet.HeaderRow = value, 0
			reread()
		}).If(func(*preview) bool { return len(p.table.Sheets) > 1 }),
		choice("Row of Headings", headerRows, func() string { return strconv.Itoa(p.table.HeaderRow) }, func(value string) {
			p.options.Sheet.HeaderRow, _ = strconv.Atoi(value)
			reread()
		}),
		choice("Encoding", func() []record.Choice { return encodings }, func() string { return cmp.Or(p.options.Sheet.Encoding, "guess") }, func(value string) {
			p.options.Sheet.Encoding = strings.TrimPrefix(value, "guess")
			reread()
		}).If(func(*preview) bool { return len(p.table.Sheets) == 0 }),
	)
}

func (p *preview) targetInput() form.Block[preview] {
	key := func(t sheet.Target) string { return t.Group + "/" + t.Field }
	targets := func() []sheet.Target { return append([]sheet.Target{{}}, sheet.Targets(p.mapping.Kind)...) }
	column := func() int { return max(0, p.columns.Cursor()) }
	in := choice("The Selected Column Goes To", func() (choices []record.Choice) {
		for _, t := range targets() {
			choices = append(choices, record.Choice{Value: key(t), Label: cmp.Or(t.Label, "Nowhere: leave it out")})
		}
		return choices
	}, func() string { return key(p.mapping.Columns[column()].Target) }, func(value string) {
		all := targets()
		p.mapping.Set(column(), all[slices.IndexFunc(all, func(t sheet.Target) bool { return key(t) == value })])
		p.rebuild()
	})
	in.Help = "Type part of a field's name."
	return in
}
