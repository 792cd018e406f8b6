package app

import (
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/host"
	"fonds/record"
)

func TestRapidBoldAndItalicsTagWordsAndMoveNothing(t *testing.T) {
	u := inGrid(t, "")
	u.strike("Diary\t\t1\nLog of the ")
	u.shortcut(host.Ctrl(fyne.KeyI))
	u.strike("Tern\n")
	u.shortcut(host.Ctrl(fyne.KeyHome))
	u.shortcut(host.Ctrl(fyne.KeyB))
	u.key(fyne.KeyTab)
	u.wantGrid(`<emph render="bold">Diary</emph>||1|1|File`, `Log of the <emph render="italic">Tern</emph>||1|2|File`)

	u.key(fyne.KeyLeft)
	u.shortcut(host.Ctrl(fyne.KeyB))
	u.key(fyne.KeyDown, fyne.KeyRight, fyne.KeyRight)
	u.shortcut(host.Ctrl(fyne.KeyB))
	u.sees("Box is plain text.")
	u.wantGrid(`Diary||1|1|File`, `Log of the <emph render="italic">Tern</emph>||1|2|File`)
}

func TestRapidWrapsInATag(t *testing.T) {
	u := inGrid(t, "")
	u.strike("Quillhaven\n")
	u.key(fyne.KeyUp)
	u.shortcut(host.Ctrl(fyne.KeyT))
	u.fill("Tag", "place")
	u.press("Wrap")
	u.key(fyne.KeyTab)
	u.wantGrid(`<geogname>Quillhaven</geogname>||||File`)
}

func TestRapidKeysSayWhatTheyDid(t *testing.T) {
	u := inGrid(t, "")
	u.strike("Diary\t\t4\nLog")
	u.shortcut(host.CtrlShift(fyne.KeyB))
	u.sees("Row 2 is now in box 5.")
	u.shortcut(host.Keys(fyne.KeyModifierAlt, fyne.KeyRight))
	u.sees("Row 2 is now under “Diary”.")
	u.shortcut(host.Ctrl(fyne.KeyD))
	u.sees("Filled down.")
	u.shortcut(host.Ctrl(fyne.KeyK))
	u.sees("Title is now sticky")
	u.shortcut(host.Ctrl(fyne.KeyMinus))
	u.wantGrid("Diary||4|1|File", ">Diary||5|1|Item")
	u.key(fyne.KeyDelete)
	u.sees("Cleared 1 cell.")
	u.key(fyne.KeyUp)
	u.shortcut(host.CtrlShift(fyne.KeyDelete))
	u.sees("Deleted 2 rows.")
}

func TestRapidRestrictedUntil(t *testing.T) {
	u := inGrid(t, "")
	u.doesNotSee("Restricted Until")
	u.menu("Columns", "Folders with Notes")
	u.shortcut(host.Ctrl(fyne.KeyL))
	u.strike("restricted until\n")
	u.press("OK")
	u.shortcut(host.Ctrl(fyne.KeyHome))
	u.strike("Case file\t")
	u.strike("soon\t")
	u.sees("1 row to mend")
	u.key(fyne.KeyEnd)
	u.strike("n")
	u.key(fyne.KeyTab, fyne.KeyUp, fyne.KeyHome, fyne.KeyRight)
	u.strike("3 May 2060\n")
	u.wantGrid("Case file|3 May 2060|||||File|Yes")
	u.shortcut(host.SaveKey)
	if got := u.gridComponents()[0].Closure(); got != (record.Closure{Restricted: true, Until: "2060-05-03"}) {
		t.Errorf("it was saved as %+v", got)
	}
}
