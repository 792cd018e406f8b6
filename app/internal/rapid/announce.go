package rapid

import (
	"strconv"

	"fonds/app/internal/rapid/table"
	"fonds/internal/base/wording"
)

// A key can be pressed by mistake, so each command that changes the grid says what it did.

// announce says what a step did, if it did anything.
func (s *Screen) announce(before table.Version, words string) {
	if s.grid.Table.ChangedSince(before) {
		s.desk.Say(words)
	}
}

func saying(words string) func(*table.Table) string {
	return func(*table.Table) string { return words }
}

func rowName(t *table.Table) string { return "Row " + strconv.Itoa(t.Cursor.Row+1) }

func sayBox(t *table.Table) string { return rowName(t) + " is now in box " + t.BoxAtCursor() + "." }

func sayParent(t *table.Table) string {
	return rowName(t) + " is now under “" + wording.Shortened(t.ParentAtCursor().Label(), 50) + "”."
}

func sayCleared(t *table.Table) string {
	from, to := t.Block()
	return "Cleared " + wording.Count((to.Row-from.Row+1)*(to.Column-from.Column+1), "cell") + "."
}

func sayCarry(c table.Column, how table.Carry) string {
	switch how {
	case table.Sticky:
		return c.Label() + " is now sticky: a new row takes the value above."
	case table.Count:
		return c.Label() + " now counts up in each new row."
	default:
		return c.Label() + " is no longer carried into new rows."
	}
}
