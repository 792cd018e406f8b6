package rapid

import (
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rapid/table"
	"fonds/app/internal/richtext"
	"fonds/app/internal/templates"
	"fonds/internal/base/wording"
	"fonds/record"
)

type commands struct {
	save, close, details, nextFault                     host.Command
	cut, copy, paste, clear, selectAll                  host.Command
	fillDown, fillSeries, nextBox                       host.Command
	bold, italic, wrap                                  host.Command
	indent, outdent, up, down                           host.Command
	insertAbove, insertBelow, remove                    host.Command
	columns, sticky, counts, nextTemplate, saveTemplate host.Command
}

func (c commands) cells() []host.Command {
	return []host.Command{c.cut, c.copy, c.paste, c.clear, c.selectAll, host.Separator, c.fillDown, c.fillSeries, c.nextBox}
}

func (c commands) tags() []host.Command { return []host.Command{c.italic, c.bold, c.wrap} }

func (c commands) rows() []host.Command {
	return []host.Command{c.details, host.Separator, c.insertAbove, c.insertBelow, c.remove, host.Separator, c.indent, c.outdent, c.up, c.down}
}

func (c commands) all() []host.Command { return slices.Concat(c.cells(), c.rows()) }

func (s *Screen) commands() commands {
	alt := func(key fyne.KeyName) fyne.Shortcut { return host.Local(host.Keys(fyne.KeyModifierAlt, key)) }
	carry := func(label string, shortcut fyne.Shortcut, how table.Carry) host.Command {
		return host.Command{Label: label, Shortcut: shortcut, Checked: s.grid.column().Carry == how, Do: func() { s.toggleCarry(how) }}
	}
	return commands{
		save:      host.Command{Label: "Save", Shortcut: host.SaveKey, When: s.HasDraft, Do: func() { s.save(func() {}) }},
		close:     host.Command{Label: "Close", Shortcut: host.Ctrl(fyne.KeyW), Do: func() { s.Leave(s.desk.Back) }},
		details:   host.Command{Label: "Whole Record…", Icon: theme.DocumentCreateIcon(), Shortcut: host.Ctrl(fyne.KeyE), Do: s.always(s.details)},
		nextFault: host.Command{Label: "Next Fault (F8)", Do: s.always(s.nextFault)},

		cut:   host.Command{Label: "Cut", Shortcut: host.Local(&fyne.ShortcutCut{}), Do: func() { s.copy((*table.Table).Clear) }},
		copy:  host.Command{Label: "Copy", Shortcut: host.Local(&fyne.ShortcutCopy{}), Do: func() { s.copy(func(*table.Table) {}) }},
		paste: host.Command{Label: "Paste", Shortcut: host.Local(&fyne.ShortcutPaste{}), Do: func() { s.grid.commit(s.paste) }},
		clear: host.Command{Label: "Clear (Delete)", Do: s.act("Clearing", neverFailing((*table.Table).Clear), sayCleared)},
		selectAll: host.Command{Label: "Select All", Shortcut: host.Local(&fyne.ShortcutSelectAll{}), Do: s.always(func(t *table.Table) {
			t.Select(table.Place{Row: t.Len() - 2, Column: len(t.Columns)}, false)
			t.Select(table.Place{}, true)
		})},

		fillDown:   host.Command{Label: "Fill Down", Icon: theme.MoveDownIcon(), Shortcut: host.Ctrl(fyne.KeyD), Do: s.act("Filling down", (*table.Table).FillDown, saying("Filled down."))},
		fillSeries: host.Command{Label: "Fill Series", Icon: theme.ListIcon(), Shortcut: host.CtrlShift(fyne.KeyD), Do: s.act("Filling the series", (*table.Table).FillSeries, saying("Filled the series."))},
		nextBox:    host.Command{Label: "Next Box", Icon: look.Box, Shortcut: host.CtrlShift(fyne.KeyB), Do: s.act("Carrying it down", (*table.Table).NextBox, sayBox)},

		italic: host.Command{Label: "Italics", Shortcut: richtext.ItalicKey, Do: s.tag((*richtext.Editor).Italic)},
		bold:   host.Command{Label: "Bold", Shortcut: richtext.BoldKey, Do: s.tag((*richtext.Editor).Bold)},
		wrap:   host.Command{Label: "Wrap in Tag…", Shortcut: richtext.TagKey, Do: s.tag((*richtext.Editor).Tag)},

		indent:  host.Command{Label: "Indent", Icon: theme.NavigateNextIcon(), Shortcut: alt(fyne.KeyRight), Do: s.act("Indenting", (*table.Table).Indent, sayParent)},
		outdent: host.Command{Label: "Outdent", Icon: theme.NavigateBackIcon(), Shortcut: alt(fyne.KeyLeft), Do: s.act("Outdenting", (*table.Table).Outdent, sayParent)},
		up:      host.Command{Label: "Move Up", Shortcut: alt(fyne.KeyUp), Do: s.act("Moving", (*table.Table).MoveUp, saying("Moved up."))},
		down:    host.Command{Label: "Move Down", Shortcut: alt(fyne.KeyDown), Do: s.act("Moving", (*table.Table).MoveDown, saying("Moved down."))},

		insertAbove: host.Command{Label: "Insert Row Above", Shortcut: host.CtrlShift(fyne.KeyReturn), Do: s.insert(false)},
		insertBelow: host.Command{Label: "Insert Row Below", Icon: theme.ContentAddIcon(), Shortcut: host.MoreKey, Do: s.insert(true)},
		remove:      host.Command{Label: "Delete Rows", Icon: theme.DeleteIcon(), Shortcut: host.CtrlShift(fyne.KeyDelete), Do: s.always(s.remove)},

		columns:      host.Command{Label: "Choose Columns…", Shortcut: host.Ctrl(fyne.KeyL), Do: s.always(func(*table.Table) { s.arrange() })},
		sticky:       carry("Sticky", host.Ctrl(fyne.KeyK), table.Sticky),
		counts:       carry("Counts Up", host.CtrlShift(fyne.KeyK), table.Count),
		nextTemplate: host.Command{Label: "Next Template", Shortcut: host.CtrlShift(fyne.KeyL), Do: s.nextTemplate},
		saveTemplate: host.Command{Label: "Save as Template…", Shortcut: host.CtrlShift(fyne.KeyT), Do: s.askTemplateName},
	}
}

// Menus is part of desk.Screen.
func (s *Screen) Menus() []host.Menu {
	c := s.commands()
	return []host.Menu{
		{Title: "Grid", Commands: slices.Concat([]host.Command{c.save, c.close, host.Separator}, c.cells(),
			[]host.Command{host.Separator}, c.tags(), []host.Command{host.Separator, c.nextFault})},
		{Title: "Rows", Commands: c.rows()},
		{Title: "Columns", Commands: slices.Concat([]host.Command{c.columns, c.sticky, c.counts, host.Separator, c.nextTemplate}, s.templateCommands())},
	}
}

func (s *Screen) popUp(at fyne.Position, onHeading bool) {
	c := s.commands()
	if onHeading {
		s.desk.PopUp(at, c.sticky, c.counts, host.Separator, c.columns)
		return
	}
	s.desk.PopUp(at, slices.Concat(c.cells(), []host.Command{host.Separator}, c.rows())...)
}

// typedKey takes the keys that a menu cannot have as shortcuts.
func (s *Screen) typedKey(key fyne.KeyName) {
	switch key {
	case fyne.KeyDelete:
		s.commands().clear.Run()
	case fyne.KeyF8:
		s.commands().nextFault.Run()
	}
}

func (s *Screen) nextFault(t *table.Table) {
	if !t.GoToFault(true) {
		s.desk.Say("No cell has a fault.")
	}
}

// copy puts the selection on the clipboard, and then does something more to it.
func (s *Screen) copy(more func(*table.Table)) {
	var block, words string
	s.grid.commit(func() {
		before := s.grid.Table.Version()
		s.work("Copying", s.grid.Table.Reach(), neverFailing(func(t *table.Table) {
			block, words = t.Copy()
			more(t)
		}), func() {
			richtext.Copy(words, block)
			s.refresh()
			s.announce(before, "Cut to the clipboard.")
		})
	})
}

func (s *Screen) paste() {
	block, rows := fyne.CurrentApp().Clipboard().Content(), 0
	columns := s.grid.Table.Columns
	from, _ := s.grid.Table.Block()
	if source, ok := richtext.Copied(); ok && (columns[from.Column].Spec.Element != "" || strings.Contains(block, "\t")) {
		block = source
	}
	lines := max(strings.Count(block, "\n"), strings.Count(block, "\r"))
	s.work("Pasting", lines+s.grid.Table.Reach(), func(t *table.Table) (err error) {
		rows, err = t.Paste(block)
		return err
	}, func() {
		s.refresh()
		if rows > 1 {
			s.desk.Say("Pasted " + wording.Count(rows, "row") + ".")
		}
	})
}

func (s *Screen) insert(below bool) func() {
	return s.always(func(t *table.Table) {
		before := t.Version()
		t.Insert(below)
		s.announce(before, "Inserted a blank row.")
	})
}

func (s *Screen) deleteRows(t *table.Table) {
	before := t.Version()
	count := t.Delete()
	s.announce(before, "Deleted "+wording.Count(count, "row")+".")
}

func (s *Screen) remove(t *table.Table) {
	switch stored := t.StoredInSelection(); {
	case stored == 0:
		s.deleteRows(t)
	case !s.desk.May(record.Archivist, s.resource.RepositoryID):
		s.desk.Say("Deleting a component that has been saved needs staff level " + record.Archivist.String() + ".")
	default:
		s.desk.Confirm("Delete these rows?", record.KindComponent.Count(stored)+" will be deleted from the archive when you save the grid.",
			"Delete", s.always(s.deleteRows))
	}
}

// details opens the template of the row at the cursor, for all that has no column.
func (s *Screen) details(t *table.Table) {
	at := t.Cursor.Row
	draft, stored := t.Component(at)
	var known record.Faults
	if stored != nil {
		known = s.desk.Faults(stored)
	}
	title := strings.TrimSuffix("Row "+strconv.Itoa(at+1)+": "+draft.Title.Plain(), ": ")
	templates.AskComponent(s.desk, s.resource.RepositoryID, title, draft, known,
		s.act("Carrying it down", neverFailing(func(now *table.Table) { now.Detail(now.Cursor.Row, draft) }), func(now *table.Table) string { return rowName(now) + " has been edited." }))
}
