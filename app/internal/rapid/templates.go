package rapid

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/app/internal/rapid/table"
	"fonds/app/internal/settings"
	"fonds/internal/base/collation"
	"fonds/record"
)

// layout makes a template of columns written as "key" or "key=carry".
func layout(name, columns string) settings.Grid {
	grid := settings.Grid{Name: name}
	for column := range strings.FieldsSeq(columns) {
		key, carry, _ := strings.Cut(column, "=")
		grid.Columns = append(grid.Columns, settings.GridColumn{Key: key, Carry: carry})
	}
	return grid
}

// standard are the templates that every repository has.
var standard = []settings.Grid{
	layout("Folders", "title date.expression instance.box=sticky instance.folder=count level=sticky"),
	layout("Folders with Notes", "title date.expression scopecontent.content instance.box=sticky instance.folder=count level=sticky restricted"),
	layout("Items", "title date.expression creatorperson extent.number extent.type=sticky topical identifier=count "+
		"instance.box=sticky instance.folder=sticky level=sticky"),
	layout("Any Container", "title date.expression instance.type1=sticky instance.indicator1=sticky instance.barcode=sticky "+
		"instance.type2=sticky instance.indicator2=count instance.type=sticky level=sticky"),
}

func columnsOf(grid settings.Grid) (columns []table.Column, widths []float32) {
	for _, c := range grid.Columns {
		if column, known := table.Find(table.Key(c.Key)); known {
			column.Carry = table.Carry(c.Carry)
			columns, widths = append(columns, column), append(widths, cmp.Or(max(0, c.Width), widthFor(column)))
		}
	}
	if len(columns) == 0 {
		return columnsOf(standard[0])
	}
	return columns, widths
}

func widthFor(c table.Column) float32 {
	const perLetter, mark = 7.5, 66
	width := float32(110)
	switch {
	case c.Key == table.Title:
		width = 300
	case c.Spec.Type == record.TypePassage:
		width = 240
	case c.Key == table.Date:
		width = 170
	}
	return max(width, float32(int(float32(len(c.Label()))*perLetter))+mark)
}

func (s *Screen) grids() settings.Grids { return s.desk.Settings.Grids[s.repository.UUID] }

func (s *Screen) setGrids(grids settings.Grids) {
	s.desk.Settings.Grids[s.repository.UUID] = grids
	s.desk.Settings.Save()
}

func (s *Screen) lastLayout() settings.Grid {
	if last := s.grids().Current; len(last.Columns) > 0 {
		return last
	}
	return standard[0]
}

// layout is the columns as they are now.
func (s *Screen) layout() settings.Grid {
	grid := settings.Grid{Name: s.template}
	for i, c := range s.grid.Table.Columns {
		grid.Columns = append(grid.Columns, settings.GridColumn{Key: string(c.Key), Carry: string(c.Carry), Width: s.grid.Widths[i]})
	}
	return grid
}

func (s *Screen) remember() { s.setGrids(settings.Grids{Current: s.layout(), Saved: s.grids().Saved}) }

// use changes the columns. What has been typed in any that go is kept, and is saved with its row.
func (s *Screen) use(grid settings.Grid) {
	columns, widths := columnsOf(grid)
	show := func(error) {
		t, was := s.grid.Table, s.grid.column().Key
		s.template, t.Columns, s.grid.Widths = grid.Name, columns, widths
		t.Select(table.Place{Row: t.Cursor.Row, Column: slices.IndexFunc(columns, func(c table.Column) bool { return c.Key == was })}, false)
		s.remember()
		s.refresh()
	}
	s.grid.commit(func() {
		fork := s.grid.Table.Fork()
		s.desk.Run("Reading the names and subjects", func(context.Context, host.Report) error {
			fork.ReadHeadings(columns)
			return nil
		}, show)
	})
}

func (s *Screen) toggleCarry(how table.Carry) {
	grid := settings.Grid{Columns: s.layout().Columns}
	if s.grid.column().Carry == how {
		how = table.Afresh
	}
	grid.Columns[s.grid.Table.Cursor.Column].Carry = string(how)
	s.desk.Say(sayCarry(s.grid.column(), how))
	s.use(grid)
}

func (s *Screen) allTemplates() []settings.Grid { return slices.Concat(standard, s.grids().Saved) }

func named(name string) func(settings.Grid) bool {
	return func(g settings.Grid) bool { return strings.EqualFold(g.Name, name) }
}

func (s *Screen) nextTemplate() {
	all := s.allTemplates()
	next := all[(slices.IndexFunc(all, named(s.template))+1)%len(all)]
	s.desk.Say("The columns are now those of “" + next.Name + "”. What you have typed is kept.")
	s.use(next)
}

func (s *Screen) templateCommands() (commands []host.Command) {
	for _, grid := range s.allTemplates() {
		// The menu outlives a template that is saved again under its name.
		commands = append(commands, host.Command{Label: grid.Name, Checked: grid.Name == s.template, Do: func() {
			all := s.allTemplates()
			s.use(all[max(0, slices.IndexFunc(all, named(grid.Name)))])
		}})
	}
	return append(commands, host.Separator, s.commands().saveTemplate,
		host.Command{Label: "Delete This Template…", When: func() bool { return slices.ContainsFunc(s.grids().Saved, named(s.template)) }, Do: s.deleteTemplate})
}

func (s *Screen) askTemplateName() {
	name := ""
	if !slices.ContainsFunc(standard, named(s.template)) {
		name = s.template
	}
	spec := record.Spec{Key: "name", Label: "Template Name", Required: true, Help: "It keeps the columns, their widths and what they carry. One of the same name is replaced."}
	sheet := form.Simple(s.desk.Env(0), form.Text(spec, func(name *string) *string { return name }))
	sheet.Check = func(name *string) record.Faults {
		switch name := strings.TrimSpace(*name); {
		case name == "":
			return record.Faults{{Field: spec.Key, Message: "Give the template a name."}}
		case slices.ContainsFunc(standard, named(name)):
			return record.Faults{{Field: spec.Key, Message: "“" + name + "” comes with Fonds. Choose another name."}}
		}
		return nil
	}
	form.Ask(sheet, form.Question{Title: "Save as Template", Button: "Save", Width: 540}, &name, func() {
		s.template = strings.TrimSpace(name)
		saved := append(slices.DeleteFunc(s.grids().Saved, named(s.template)), s.layout())
		slices.SortFunc(saved, func(a, b settings.Grid) int {
			return strings.Compare(collation.SortKey(a.Name), collation.SortKey(b.Name))
		})
		s.setGrids(settings.Grids{Current: s.layout(), Saved: saved})
		s.changed()
		s.desk.Say("Saved the template “" + s.template + "”.")
	})
}

func (s *Screen) deleteTemplate() {
	s.desk.Confirm("Delete this template?", "“"+s.template+"” will no longer be offered. The grid keeps its columns.", "Delete", func() {
		saved := slices.DeleteFunc(s.grids().Saved, named(s.template))
		s.template = ""
		s.setGrids(settings.Grids{Current: s.layout(), Saved: saved})
		s.changed()
	})
}
