package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/richtext"
	"fonds/record"
)

func (u *user) wantSource(field, source string) {
	u.t.Helper()
	if got := textOf(u.field(field)); got != source {
		u.t.Fatalf("%s holds %q, and should hold %q", field, got, source)
	}
}

func TestATitleIsEditedAsItLooks(t *testing.T) {
	u := withRegatta(t)
	u.doesNotSee("Show Tags")
	u.fill("Title", "Log of the ")
	u.shortcut(richtext.ItalicKey)
	u.types("Gull")
	u.shortcut(richtext.ItalicKey)
	u.types(" & <title>")
	u.sees("Title=Log of the Gull & <title>\n")
	u.shortcut(host.SaveKey)
	if got := u.stored(record.KindResource, "MS 2").Title; got != `Log of the <emph render="italic">Gull</emph> & &lt;title>` {
		t.Errorf("stored %q", got)
	}

	test.Tap(named(u, "Show Tags", func(t *control.Tool) string { return t.Name }))
	u.sees(`Title=Log of the <emph render="italic">Gull</emph>`)
	u.doesNotSee("Unsaved changes")
	u.fill("Title", "A <persname>B")
	u.sees("<persname> is never closed")
	u.types("</persname>")
	u.shortcut(richtext.ShowTagsKey)
	u.sees("Title=A B\n")
}

func TestATagIsAddedChangedAndRemoved(t *testing.T) {
	u := withRegatta(t)
	u.fill("Title", "Quillhaven")
	u.field("Title").SelectAll()
	u.shortcut(richtext.TagKey)
	u.fill("Tag", "place", "Source", "local")
	u.press("Wrap")
	u.wantSource("Title", `<geogname source="local">Quillhaven</geogname>`)

	u.key(fyne.KeyEnd)
	u.sees("Place…")
	u.shortcut(richtext.TagKey)
	u.fill("Tag", "corporate", "Standard form", "Quillhaven Ltd")
	u.press("Change")
	u.wantSource("Title", `<corpname source="local" normal="Quillhaven Ltd">Quillhaven</corpname>`)

	u.shortcut(richtext.TagKey)
	u.press("Remove Tag")
	u.types(", ")
	u.shortcut(richtext.TagKey)
	u.fill("Tag", "date", "Words", "1902")
	u.press("Wrap")
	u.wantSource("Title", "Quillhaven, <date>1902</date>")
}

func TestUndoingItalicsKeepsTheWordsAndSelectsThem(t *testing.T) {
	u := withRegatta(t)
	u.fill("Title", "The Gull")
	u.shortcut(host.CtrlShift(fyne.KeyLeft))
	u.shortcut(richtext.ItalicKey)
	u.key(fyne.KeyHome)
	u.undo()
	u.wantSource("Title", "The Gull")
	u.shortcut(richtext.BoldKey)
	u.wantSource("Title", `The <emph render="bold">Gull</emph>`)
}

func TestFormattingSurvivesACopyInTheGrid(t *testing.T) {
	u := withRegatta(t)
	u.shortcut(host.Ctrl(fyne.KeyR))
	u.types("The ")
	u.shortcut(richtext.ItalicKey)
	u.types("Gull\n")
	u.key(fyne.KeyUp)
	u.shortcut(&fyne.ShortcutCopy{})
	if got := fyne.CurrentApp().Clipboard().Content(); got != "The Gull\r\n" {
		t.Errorf("other programs get %q", got)
	}
	u.key(fyne.KeyDown)
	u.shortcut(&fyne.ShortcutPaste{Clipboard: fyne.CurrentApp().Clipboard()})
	u.key(fyne.KeyF2)
	u.wantSource("Cell", `The <emph render="italic">Gull</emph>`)
}

// BenchmarkKeystrokeInALongNote types in the middle of 50 KB, through the whole template, and lays the window out.
func BenchmarkKeystrokeInALongNote(b *testing.B) {
	const sentences = `The crews of the <emph render="italic">Gull</emph> rowed hard, and <persname>Ann Lee</persname> kept the log of every race that was held on the river. ` +
		"Her daughter gave it to the town, with the minutes of the club and all of its accounts, after the last regatta in the wet summer of 1968."
	for name, between := range map[string]string{"paragraphs": "\n\n", "one paragraph": " "} {
		b.Run(name, func(b *testing.B) {
			u := withSample(b)
			u.open(resources, "Regatta")
			u.addNote("biog")
			note, _ := u.canvas().Focused().(*richtext.Editor)
			richtext.Copy("long", strings.Repeat(sentences+between, 50_000/len(sentences)+1))
			u.shortcut(&fyne.ShortcutPaste{})
			note.Document().Select(note.Document().Len()/2, note.Document().Len()/2)
			for i := 0; b.Loop(); i++ {
				note.TypedRune(rune("words "[i%6]))
				u.canvas().Content().MinSize()
				test.WidgetRenderer(note).Objects()
			}
		})
	}
}
