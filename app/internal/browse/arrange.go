package browse

import (
	"slices"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/form"
	"fonds/app/internal/settings"
	"fonds/record"
)

// arrangement is what the Columns dialog edits.
type arrangement struct {
	columns []settings.Column
	sort    [2]settings.Order
}

// Arrange lets the user choose and order the columns, and what they are sorted by.
func (t *Table) Arrange() {
	available := listingOf(t.desk, t.kind).columns
	label := func(key string) string {
		return available[slices.IndexFunc(available, func(c column) bool { return c.Key == key })].Label
	}
	has := func(a *arrangement, key string) bool {
		return slices.ContainsFunc(a.columns, func(c settings.Column) bool { return c.Key == key })
	}
	sortInputs := func(rank int, name, help string) form.Block[arrangement] {
		by := form.Text(record.Spec{Key: name, Label: name, Help: help}, func(a *arrangement) *string { return &a.sort[rank].Key })
		by.Among(func(a *arrangement) []record.Choice {
			choices := []record.Choice{{Label: "(nothing)"}}
			for _, c := range a.columns {
				choices = append(choices, record.Choice{Value: c.Key, Label: label(c.Key)})
			}
			return choices
		})
		return form.Stack(by, form.Flag("Descending", "", func(a *arrangement) *bool { return &a.sort[rank].Descending }))
	}
	sheet := form.Simple(t.desk.Env(0),
		&form.Sublist[arrangement, settings.Column]{
			Key: "columns", Title: "Columns, from left to right. Drag to reorder.", Noun: "Column", Most: 10,
			Items:   func(a *arrangement) *[]settings.Column { return &a.columns },
			Columns: []form.Column[settings.Column]{{Weight: 1, Text: func(c *settings.Column) string { return label(c.Key) }}},
			Adders: func(a *arrangement) (adders []form.Adder[arrangement, settings.Column]) {
				for _, c := range available {
					if !has(a, c.Key) {
						adders = append(adders, form.Adder[arrangement, settings.Column]{Label: c.Label,
							Do: func(_ *arrangement, add func(...settings.Column)) { add(settings.Column{Key: c.Key, Weight: 1.6}) }})
					}
				}
				return adders
			},
		},
		form.Row(sortInputs(0, "Sort By", "Or click a column's title."), sortInputs(1, "Then By", "Or click it with Shift.")),
	)
	sheet.Check = func(a *arrangement) record.Faults {
		if i := slices.IndexFunc(available, func(c column) bool { return c.fixed && !has(a, c.Key) }); i >= 0 {
			return record.Faults{{Field: "columns", Message: available[i].Label + " must stay in the list."}}
		}
		if len(a.columns) == 0 {
			return record.Faults{{Field: "columns", Message: "Keep at least one column."}}
		}
		return nil
	}
	from := func(layout settings.Layout) arrangement {
		a := arrangement{columns: slices.Clone(layout.Columns)}
		copy(a.sort[:], layout.Sort)
		return a
	}
	draft := new(from(t.layout))
	reset := control.NewButton("Reset", nil, func() {
		*draft = from(listingOf(t.desk, t.kind).layout)
		sheet.Changed()
	})
	form.Ask(sheet, form.Question{Title: "Columns", Button: "OK", Width: 520, Tools: []fyne.CanvasObject{reset}}, draft, func() {
		t.arrange(settings.Layout{Columns: draft.columns, Sort: slices.CompactFunc(draft.sort[:], func(a, b settings.Order) bool { return a.Key == b.Key })})
		t.remember()
	})
}
