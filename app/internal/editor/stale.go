package editor

import (
	"context"
	"errors"
	"slices"

	"fonds/app/internal/history"
	"fonds/app/internal/host"
	"fonds/record"
	"fonds/store"
)

// resolveStale lets the user make one record of the draft and what another program has saved, and saves that.
func (e *Editor) resolveStale(then func()) {
	theirs, err := e.desk.Archive.Get(e.meta().ID)
	if e.desk.Failed("The record was not saved", err) {
		return
	}
	history.Reconcile(e.desk.Host, e.stored, e.draft, theirs, func(merged record.Record) {
		e.readTop(topOf(theirs), func() {
			e.show(theirs, merged)
			if e.dirty {
				e.save(then)
			} else if !e.desk.Failed("The archive cannot be read", e.desk.Read()) {
				e.update()
				then()
			}
		})
	})
}

// isGone reports whether the record on show has been deleted or, for a new component, what it was to go in.
func (e *Editor) isGone() bool {
	if e.isNew() {
		return e.hasLostParent()
	}
	_, err := e.desk.Archive.Get(e.meta().ID)
	return errors.Is(err, store.ErrNotFound)
}

// bringBack brings back, from the top down, those of a record and what it was in that have been deleted.
func bringBack(ctx context.Context, archive *store.Archive, lineage []record.ID) error {
	for _, id := range lineage {
		_, err := archive.Get(id)
		if id == 0 || !errors.Is(err, store.ErrNotFound) {
			continue
		}
		if _, err := archive.BringBack(ctx, id); err != nil {
			return err
		}
	}
	return nil
}

func (e *Editor) resolveGone(then func()) {
	d, lineage := e.desk, append(slices.Clone(e.above), e.meta().ID)
	gone := "“" + e.stored.Label() + "”"
	if e.isNew() {
		gone = "What the new " + e.meta().Kind.Noun() + " was to go in"
	}
	var answers []host.Answer
	if e.may(record.Archivist) {
		answers = append(answers, host.Answer{Label: "Bring It Back", Do: func() {
			d.Try("Bringing the record back", "The record was not brought back", func(ctx context.Context) error {
				return bringBack(ctx, d.Archive, lineage)
			}, func() { e.save(then) })
		}})
	}
	answers = append(answers, host.Answer{Label: "Save as New", Do: func() {
		draft := record.Copy(e.draft)
		if d.Failed("The record was not saved", makeNew(d, draft, e.inherited)) {
			return
		}
		if o, ok := draft.(*record.Object); ok {
			for i := range o.Instances { // whose boxes may have gone with the record
				if box := o.Instances[i].Container.To; box != nil {
					box = record.Clone(box)
					box.Meta = record.Meta{Kind: record.KindContainer}
					o.Instances[i].Container = record.RefTo(box)
				}
			}
		}
		e.stored = record.New(draft.Control().Kind)
		*e.stored.Control() = *draft.Control()
		e.readTop(topOf(draft), func() {
			e.show(e.stored, draft)
			e.save(then)
		})
	}}, host.Answer{Label: "Cancel"})
	d.Ask("This record has been deleted", gone+" was deleted after you had opened it. What you have typed is still here.", answers...)
}
