package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"fyne.io/fyne/v2"

	"fonds/app/internal/desk"
	"fonds/app/internal/editor"
	"fonds/app/internal/host"
	"fonds/app/internal/rapid"
	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/store"
)

// direction is Undo or Redo. In its phrases, %s is the name of a step.
type direction struct {
	shortcut              fyne.Shortcut
	verb, label, question string
	done                  string
	// These explain a question.
	imported, checkedIn, removes, outside, elsewhere, wayBack string

	next   func(store.Steps) (name string, id int64)
	effect func(*store.Archive, context.Context, record.ID) (store.StepEffect, error)
	take   func(*store.Archive, context.Context, *store.Steps) (string, error)
	// asksWithin says that an import is asked about even if all of it is in the open record.
	asksWithin bool
}

var backward = direction{
	shortcut: &fyne.ShortcutUndo{}, verb: "Undo", label: "Undo %s", question: "Undo %s?", done: "Undone: %s.",
	imported:  "This removes everything that was imported, and puts back anything that it replaced.",
	checkedIn: "This takes all the work of that field copy out of the archive.",
	removes:   "This takes the record that is open out of the archive.",
	outside:   "That change was not confined to the record that is open.",
	elsewhere: "That change was made earlier, or somewhere else.",
	wayBack:   "Redo puts it back. After another change, what was removed is still in Deleted Records or the record's History.",
	next:      func(s store.Steps) (string, int64) { return s.Undo, s.UndoID },
	effect:    (*store.Archive).UndoEffect, take: (*store.Archive).Undo, asksWithin: true,
}

var forward = direction{
	shortcut: &fyne.ShortcutRedo{}, verb: "Redo", label: "Redo %s", question: "Redo %s?", done: "Redone: %s.",
	imported:  "This brings back everything that was imported.",
	checkedIn: "This puts all the work of that field copy in the archive again.",
	removes:   "This takes the record that is open out of the archive.",
	outside:   "That change is not confined to the record that is open.",
	elsewhere: "That change was made earlier, or somewhere else.",
	wayBack:   "Undo reverses it.",
	next:      func(s store.Steps) (string, int64) { return s.Redo, s.RedoID },
	effect:    (*store.Archive).RedoEffect, take: (*store.Archive).Redo,
}

// step is what Undo or Redo would do next. The zero step does nothing.
type step struct {
	name string
	do   func()
}

// stepCommand makes Undo or Redo. The menu bar outlives the step that it names, so next is asked each time.
func (s *workspace) stepCommand(way *direction, next func() step) host.Command {
	_, editing := s.top().(*editor.Editor)
	command := host.Command{Label: way.verb, Shortcut: way.shortcut, CoversTyping: editing}
	if name := next().name; name != "" {
		command.Label = fmt.Sprintf(way.label, name)
	}
	command.When = func() bool { return next().do != nil }
	command.Do = func() { next().do() }
	return command
}

// drafts returns the steps that the screen on top can take through its unsaved edits.
func (s *workspace) drafts() (undo, redo step) {
	drafter, ok := s.top().(desk.Drafter)
	if !ok {
		return step{}, step{}
	}
	var undoName, redoName string
	if e, ok := drafter.(*editor.Editor); ok {
		undoName, redoName = e.StepNames()
	}
	revert, restore := drafter.Drafts()
	return s.draftStep(&backward, undoName, revert), s.draftStep(&forward, redoName, restore)
}

func (s *workspace) draftStep(way *direction, name string, take func()) step {
	if take == nil {
		return step{}
	}
	return step{cmp.Or(name, "Unsaved Changes"), func() {
		s.desk.Say(fmt.Sprintf(way.done, cmp.Or(name, "one unsaved change")))
		take()
	}}
}

func (s *workspace) nextUndo() step {
	if undo, _ := s.drafts(); undo.do != nil {
		return undo
	}
	return s.archiveStep(&backward)
}

func (s *workspace) nextRedo() step {
	undo, redo := s.drafts()
	if redo.do != nil || undo.do != nil && s.hasDraft() {
		return redo // redoing a saved change under an edited draft would make it stale
	}
	if undone := s.desk.UndoneDraft(); undone != nil {
		_, name := undone.Names()
		return s.draftStep(&forward, name, func() { editor.Resume(s.desk, s.top(), undone) })
	}
	return s.archiveStep(&forward)
}

func (s *workspace) hasDraft() bool {
	drafter, ok := s.top().(desk.Drafter)
	return ok && drafter.HasDraft()
}

func (s *workspace) archiveStep(way *direction) step {
	d := s.desk
	shown := d.Steps
	name, id := way.next(shown)
	if d.Archive.ReadOnly() {
		return step{name: name}
	}
	if name == "" {
		return step{}
	}
	return step{name, func() {
		var effect store.StepEffect
		top := s.openRecord()
		d.Try(fmt.Sprintf(way.label, name), "Nothing was changed", func(ctx context.Context) (err error) {
			effect, err = way.effect(d.Archive, ctx, top)
			return err
		}, func() {
			take := func() { s.takeStep(way, shown) }
			if reason := s.whyAsk(way, id, effect); reason != "" {
				drafts := s.warnOfDrafts(func(screen desk.Screen) bool { return screen != s.top() })
				d.ConfirmSlip(fmt.Sprintf(way.question, name), wording.Join("\n\n", reason, drafts, way.wayBack), way.verb, take)
			} else {
				take()
			}
		})
	}}
}

// openRecord is the top-level record that the screen on top shows, or zero.
func (s *workspace) openRecord() record.ID {
	switch screen := s.top().(type) {
	case *editor.Editor:
		return screen.Top()
	case *rapid.Screen:
		return screen.Resource().ID
	}
	return 0
}

// whyAsk says how a step could surprise. It is empty if the user is looking at all that the step would change.
func (s *workspace) whyAsk(way *direction, id int64, effect store.StepEffect) string {
	_, hasRecord := s.top().(desk.Drafter)
	_, inGrid := s.top().(*rapid.Screen)
	_, redo := s.drafts()
	switch asksOfImport := way.asksWithin || effect.Outside; {
	case effect.Import && asksOfImport:
		return way.imported
	case effect.CheckIn && asksOfImport:
		return way.checkedIn
	case !hasRecord && slices.Contains(s.desk.MadeHere, id):
		return ""
	case s.openRecord() == 0:
		return way.elsewhere
	case effect.Outside:
		return way.outside
	case effect.Removes:
		return way.removes
	case inGrid && redo.do != nil:
		return "That change has been saved. The unsaved steps that you have just undone in the grid could then no longer be redone."
	}
	return ""
}

func (s *workspace) takeStep(way *direction, shown store.Steps) {
	d := s.desk
	name, _ := way.next(shown)
	d.Run(fmt.Sprintf(way.label, name), func(ctx context.Context, _ host.Report) error {
		_, err := way.take(d.Archive, ctx, &shown)
		return err
	}, func(err error) {
		if errors.Is(err, store.ErrStale) {
			d.Changed("")
			d.MadeHere = nil // the latest change is another program's
		}
		if !d.Failed("Nothing was changed", err) {
			d.Changed(fmt.Sprintf(way.done, name))
		}
	})
}
