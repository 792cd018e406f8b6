package store

import (
	"strconv"
	"testing"

	"fonds/record"
)

// BenchmarkKeeping works on a resource of 20,000 components.
func BenchmarkKeeping(b *testing.B) {
	f, folder := newFixture(b), b.TempDir()
	o := resource("R")
	for i := range 20000 {
		o.Children = append(o.Children, boxed(component("File "+strconv.Itoa(i)), strconv.Itoa(i/40), ""))
	}
	_, err := f.importing(o, KeepBoth)
	f.must(err)
	id := f.list(record.KindResource)[0].Control().ID
	b.Run("BackUp", func(b *testing.B) {
		for b.Loop() {
			_, err := f.BackUpInto(f.ctx, folder, OnRequest)
			f.must(err)
		}
	})
	b.Run("DeleteListAndBringBack", func(b *testing.B) {
		for b.Loop() {
			f.must(f.Delete(f.ctx, id))
			f.deletions()
			_, err := f.BringBack(f.ctx, id)
			f.must(err)
		}
	})
	b.Run("ClearHistory", func(b *testing.B) {
		for b.Loop() {
			f.must(f.ClearHistoryOf(f.ctx, id, true))
		}
	})
}
