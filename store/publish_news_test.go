package store

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fonds/record"
)

func TestPublishingListsWhatIsNewlyPublic(t *testing.T) {
	f := newFixture(t)
	folder := t.TempDir()
	prepare := func(summary string, want ...string) *PreparedCopy {
		t.Helper()
		prepared, err := f.PrepareCopy(f.ctx, filepath.Join(folder, "public.fonds"), nil)
		f.must(err)
		var got []string
		for _, news := range prepared.News {
			got = append(got, news.Within+"/"+news.Label+": "+news.What)
		}
		if !slices.Equal(got, want) || !strings.HasPrefix(prepared.NewsSummary(), summary) {
			t.Fatalf("%s %q", prepared.NewsSummary(), got)
		}
		return prepared
	}
	r := resource("R")
	r.Notes = []record.Note{hiddenNote(record.NoteAcquisition, "Bought cheaply.")}
	ids := f.imported(r, closed(component("Cases", component("Lark"), component("Wren")), isHidden),
		closed(component("Wages", component("Ledger")), record.Closure{Restricted: true}), component("Letters"))

	prepare("No earlier publication", "/R: New, with 3 components").Discard()
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("a discarded copy left %v", left)
	}
	f.must(prepare("No earlier publication", "/R: New, with 3 components").Publish())
	f.must(f.edit(ids["Letters"], func(o *record.Object) { o.Unpublished = true }))
	f.must(prepare("Nothing is newly public").Publish())

	f.must(f.edit(ids["R"], func(o *record.Object) { o.Notes[0].Unpublished = false }))
	f.must(f.edit(ids["Cases"], func(o *record.Object) { o.Unpublished = false }))
	f.must(f.edit(ids["Wages"], func(o *record.Object) { o.Restricted = false }))
	f.must(f.edit(ids["Letters"], func(o *record.Object) { o.Unpublished = false }))
	preview, err := f.Preview(f.ctx, t.TempDir(), nil)
	f.must(err)
	f.must(preview.Close())
	f.must(prepare("This is newly public", "R/Wages: No longer restricted", "R/Cases: New, with 2 components", "R/Letters: New component",
		"/R: New words in Immediate Source of Acquisition").Publish())
	if steps, err := f.Steps(); err != nil || steps.Undo != "Edit “Letters”" {
		t.Errorf("Undo would reverse %q: %v", steps.Undo, err)
	}
}
