package document

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fonds/ead"
	"fonds/record"
)

func TestRealTitlesAndNotesChangeOnlyWhereTheyAreEdited(t *testing.T) {
	shared := os.Getenv("FONDS_SHARED")
	if shared == "" {
		t.Skip("FONDS_SHARED is not set")
	}
	paths, _ := filepath.Glob(filepath.Join(shared, "corpus", "ead", "*.xml"))
	nested, _ := filepath.Glob(filepath.Join(shared, "corpus", "ead", "*", "*.xml"))
	count, seen := 0, map[[2]string]bool{}
	for _, path := range slices.Concat(paths, nested) {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		read, err := ead.Read(bytes.NewReader(data))
		if err != nil {
			continue
		}
		for o := range read.Resource.All() {
			o.Values(func(v record.Value) {
				if v.Text == "" || v.Element == "" && v.Type != record.TypePassage {
					return
				}
				count++
				if key := [2]string{v.Text, v.Element}; !seen[key] {
					seen[key] = true
					tryEdits(t, v.Text, v.Element, count)
				}
			})
		}
	}
	if count == 0 {
		t.Fatal("the corpus has no text")
	}
	t.Logf("%d titles and notes", count)
}

func tryEdits(t *testing.T, source, element string, seed int) {
	d := Read(source, element)
	if got := d.AsSource().AsMarkup(element).Source(); got != source {
		t.Fatalf("looking at %q made it %q", source, got)
	}
	at := seed * 7919 % len(d.Cells)
	if d.Cells[at].Kind != Character {
		at = slices.IndexFunc(d.Cells, func(c Cell) bool { return c.Kind == Character })
	}
	if at < 0 {
		return
	}
	d.Select(at+1, at+1)
	d.Type("⁂")
	if got := strings.Replace(d.Source(), "⁂", "", 1); got != source {
		t.Fatalf("typing in %q made it %q", source, d.Source())
	}
	backspace(d)
	if d.Source() != source {
		t.Fatalf("typing and erasing in %q made it %q", source, d.Source())
	}
	if element == "" || !strings.Contains(source, "<") {
		return
	}
	wantSound(t, d, element)
	selectAll(d)
	italic(d)
	bold(d)
	wantSound(t, d, element)
}
