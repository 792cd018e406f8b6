package store

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"

	"fonds/record"
)

// countdown is a context that is cancelled once it has been asked some number of times.
type countdown struct {
	context.Context
	left *atomic.Int64
}

func (c countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// After a failure, queries give zero values. This makes an operation fail at one step after another, from its first to its last.
func TestCancellingAtAnyMomentLeavesNoTrace(t *testing.T) {
	trip := newTrip(t)
	f, ids, folder := trip.main, trip.ids, t.TempDir()
	trip.field.must(trip.field.Move(f.ctx, []record.ID{ids["C"]}, ids["A"], 0))
	f.must(f.edit(ids["A"], func(o *record.Object) { o.Unpublished = true }))
	top, err := f.Outline(f.ctx, ids["R"])
	f.must(err)
	failure := func(_ any, err error) error { return err }
	apply := func(b Bulk) func(context.Context) error {
		return func(ctx context.Context) error {
			plan, err := f.Plan(ctx, b, Scope{IDs: []record.ID{ids["R"]}, Below: true})
			if err != nil {
				return err
			}
			return f.Apply(ctx, plan)
		}
	}
	for _, operation := range []struct {
		name string
		run  func(context.Context) error
	}{
		{"check in", func(ctx context.Context) error { return failure(f.CheckIn(ctx, trip.field.Path(), CheckInOptions{})) }},
		{"check out", func(ctx context.Context) error {
			return f.CheckOut(ctx, filepath.Join(folder, "field.fonds"), []record.ID{ids["T"]})
		}},
		{"publish", func(ctx context.Context) error {
			return failure(f.Publish(ctx, filepath.Join(folder, "public.fonds"), nil))
		}},
		{"outline", func(ctx context.Context) error { return failure(f.Outline(ctx, ids["R"])) }},
		{"catch up", func(ctx context.Context) error { return failure(f.CatchUp(ctx, top)) }},
		{"review", func(ctx context.Context) error { return failure(f.Review(ctx, 0)) }},
		{"search", func(ctx context.Context) error { return failure(f.Search(ctx, "Harlow", 5)) }},
		{"shift boxes", apply(ShiftBoxes("", 1, 1))},
		{"replace", apply(ReplaceWords(Replacement{Find: "Letters", With: "Cards"}))},
		{"move", func(ctx context.Context) error { return f.Move(ctx, []record.ID{ids["A2"]}, ids["B"], ids["B1"]) }},
		{"impact", func(ctx context.Context) error { return failure(f.DeleteImpact(ctx, ids["A"])) }},
		{"delete", func(ctx context.Context) error { return f.Delete(ctx, ids["A"]) }},
		{"deletions", func(ctx context.Context) error { return failure(f.Deletions(ctx)) }},
		{"bring back", func(ctx context.Context) error { return failure(f.BringBack(ctx, ids["A"])) }},
		{"history", func(ctx context.Context) error { return failure(f.History(ctx, ids["A"])) }},
		{"merge", func(ctx context.Context) error { return f.Merge(ctx, ids["T"], ids["R"]) }},
		{"undo", func(ctx context.Context) error { return failure(f.Undo(ctx, nil)) }},
		{"redo", func(ctx context.Context) error { return failure(f.Redo(ctx, nil)) }},
		{"assign IDs", func(ctx context.Context) error { return f.AssignPersistentIDs(ctx, ids["T"]) }},
		{"clear history", func(ctx context.Context) error { return f.ClearHistoryOf(ctx, ids["T"], true) }},
	} {
		state := func() (Steps, int) {
			steps, err := f.Steps()
			files, listing := os.ReadDir(folder)
			f.must(errors.Join(err, listing))
			return steps, len(files)
		}
		steps, files := state()
		for moment := int64(0); ; moment += 1 + moment/16 {
			ctx := countdown{f.ctx, new(atomic.Int64)}
			ctx.left.Store(moment)
			err := operation.run(ctx)
			if err == nil && ctx.left.Load() >= 0 {
				break
			}
			if stepsNow, filesNow := state(); !errors.Is(err, context.Canceled) || stepsNow != steps || filesNow != files {
				t.Fatalf("%s, cancelled at moment %d: got %v, with %+v and %d files", operation.name, moment, err, stepsNow, filesNow)
			}
		}
	}
}
