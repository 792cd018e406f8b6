package app

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"fonds/app/internal/host"
	"fonds/record"
)

// pressShift presses Shift in whatever has the keyboard, and does not let it go.
func (u *user) pressShift() {
	keys, _ := u.canvas().Focused().(desktop.Keyable)
	keys.KeyDown(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
}

func TestShiftLetGoUnderADialogDoesNotStick(t *testing.T) {
	u := withSample(t)
	u.key(fyne.KeyHome)
	u.pressShift()
	u.shortcut(host.CtrlShift(fyne.KeyF))
	u.press("Cancel")
	u.key(fyne.KeyDown)
	if len(u.list(resources).Selected()) != 1 {
		t.Errorf("rows %v are selected", u.list(resources).Selected())
	}

	u.open(resources, "Regatta")
	u.typeIn("Title", "Minutes")
	u.press("Save")
	u.canvas().Focus(u.field("Title"))
	u.key(fyne.KeyEnd)
	u.pressShift()
	u.shortcut(host.CtrlShift(fyne.KeyH))
	u.press("Close")
	u.key(fyne.KeyHome)
	u.types("Old ")
	u.sees("Title=Old Minutes")
}

func TestTheWholeRecordOfARowWorksByKeyboardAndKeepsTyping(t *testing.T) {
	u := inGrid(t, "")
	u.shortcut(host.Ctrl(fyne.KeyE))
	u.types("Tide tables")
	u.shortcut(host.NextTabKey)
	u.sees("Notes")
	u.doesNotSee("Title=Tide tables")
	u.key(fyne.KeyEscape)
	u.press("Keep Editing")
	u.shortcut(host.PreviousTabKey)
	u.sees("Title=Tide tables")
	u.shortcut(host.SaveKey)
	u.wantGrid("Tide tables||||File")
}

func TestALogAndALookupListTakeKeysAtOnce(t *testing.T) {
	u := withNewArchive(t)
	u.imports("a.xml", findingAid("MS 1", "Letters", `<c><did><unittitle>No level</unittitle></did></c>`))
	u.menu("File", "Show Last Log")
	u.key(fyne.KeyDown)
	if u.list("Log").Cursor() != 1 {
		t.Errorf("the log is at line %d", u.list("Log").Cursor())
	}
	u.press("Close")
	u.goTo("Lookup Lists")
	u.click("Values", "Deposit")
	u.key(fyne.KeyDelete)
	u.wantRows("Values", "Gift", "Purchase", "Transfer")
}

func TestKeysStillWorkAfterAClickOnEmptySpace(t *testing.T) {
	u := withSample(t)
	u.canvas().Unfocus()
	u.key(fyne.KeyDown, fyne.KeyEnd, fyne.KeyReturn)
	u.sees("Title=Wrenfield")
	u.canvas().Unfocus()
	u.key(fyne.KeyDown)
	u.doesNotSee("Title=Wrenfield")
	u.goTo("Names")
	u.open("Name List", "Oriel")
	u.canvas().Unfocus()
	u.key(fyne.KeyA)
	if u.canvas().Focused() != nil {
		t.Error("a stray letter would be typed into the record")
	}
}

func TestADoubleClickOpensARowOnceTheButtonIsLetGo(t *testing.T) {
	u := withSample(t)
	surface, event := u.pointAt(resources, 120, float32(u.rowOf(resources, "Regatta"))+0.5)
	surface.MouseDown(event)
	surface.MouseUp(event)
	surface.MouseDown(event)
	u.settle()
	u.doesNotSee("Title=")
	surface.MouseUp(event)
	u.settle()
	u.sees("Title=Quillhaven Regatta")
}

func TestOneUndoTooManyInAFieldAsksFirst(t *testing.T) {
	u := withNewArchive(t)
	u.imports("a.xml", findingAid("MS 1", "Letters", ""))
	u.open(resources, "Letters")
	u.typeIn("Title", "Diaries")
	u.shortcut(host.SaveKey)
	u.shortcut(&fyne.ShortcutUndo{})
	u.sees("Title=Letters")
	u.shortcut(&fyne.ShortcutUndo{})
	u.sees("Undo Import “a.xml”?")
	u.press("Cancel")
	u.stored(record.KindResource, "MS 1")
	u.shortcut(&fyne.ShortcutUndo{})
	u.press("Undo")
	u.wantRows(resources)
}
