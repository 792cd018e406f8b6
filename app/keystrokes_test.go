package app

import (
	"fmt"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/host"
	"fonds/record"
)

// presses works by keyboard alone. Each step is a shortcut, or text in which tabs and line breaks are keys.
// It fails if a dialog opens or a tag shows, and returns how many of the keys were not words.
func (u *user) presses(steps ...fmt.Stringer) (keys int) {
	u.t.Helper()
	for _, step := range steps {
		switch step := step.(type) {
		case words:
			u.keystrokes(string(step))
			keys += strings.Count(string(step), "\t") + strings.Count(string(step), "\n")
		case chord:
			u.shortcut(step.Shortcut)
			keys++
		}
		u.isNotAsked()
		if screen := u.screen(); strings.ContainsAny(screen, "<>") {
			u.t.Fatalf("after %s, a tag is showing:\n%s", step, screen)
		}
	}
	return keys
}

type words string

func (w words) String() string { return string(w) }

type chord struct{ fyne.Shortcut }

func (c chord) String() string { return c.ShortcutName() }

func TestTheKeystrokesOfEverydayWork(t *testing.T) {
	var (
		save, italic   = chord{host.SaveKey}, chord{host.Ctrl(fyne.KeyI)}
		child, another = chord{host.Ctrl(fyne.KeyK)}, chord{host.MoreKey}
	)
	u := withNewArchive(t)
	takes := func(what string, want int, steps ...fmt.Stringer) {
		t.Helper()
		if got := u.presses(steps...); got != want {
			t.Errorf("%s takes %d keys besides its words, and should take %d", what, got, want)
		}
	}
	takes("a new collection", 5, chord{host.Ctrl(fyne.KeyN)}, words("Margaret Ellery papers\tMS 1\t1920-78\t2.5 linear feet"), save)
	u.canvas().Focus(u.field("Date Expression"))
	takes("another date", 1, words("\nbulk 1930-50"))
	takes("a note", 2, chord{host.NextTabKey}, words("bio\nBorn in Maine."))
	u.presses(words("\n\nShe wrote "), italic, words("Tides"), italic, words(" in 1934.\n\nShe died in 1978."))
	takes("a chronology of two dates", 5, words("\tchron\n1902\tBorn\t1934\tFirst book"))
	u.presses(save)
	for box, series := range []string{"Letters", "Drafts"} {
		u.click("Hierarchy", "Margaret Ellery papers")
		u.presses(child, words(series), child)
		for folder := 1; folder <= 5; folder++ {
			takes("a folder", 3, words(fmt.Sprintf("Part %d\t193%d\tBox %d, Folder %d", folder, folder, box+1, folder)), another)
		}
	}

	root := u.stored(record.KindResource, "MS 1")
	var got []string
	for o := range root.All() {
		got = append(got, fmt.Sprint(o.Label(), " ", o.Level, " ", o.DateSummary(), " ", len(o.Instances), " ", o.Incomplete))
	}
	last := root.Children[1].Children[4]
	if len(got) != 13 || got[0] != "Margaret Ellery papers collection 1920-78 0 false" || got[1] != "Letters series  0 false" ||
		got[12] != "Part 5 file 1935 1 false" || last.Instances[0].String() != "Box 2, Folder 5" {
		t.Error(strings.Join(got, "\n"))
	}
	parts := root.Notes[0].Parts
	if parts[0].Content != "Born in Maine.\n\nShe wrote <emph render=\"italic\">Tides</emph> in 1934.\n\nShe died in 1978." ||
		fmt.Sprint(parts[1].Items) != "[{1902 Born false} {1934 First book false}]" || root.Dates[1].Type != record.DateBulk {
		t.Errorf("the note is %+v", root.Notes[0])
	}
}
