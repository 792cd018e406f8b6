package editor

import (
	"cmp"
	"context"
	"errors"

	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/record"
	"fonds/store"
)

// save stores the draft and then goes on. If it cannot, it says why and keeps what was typed.
func (e *Editor) save(then func()) {
	if !e.dirty && !e.isNew() {
		then()
		return
	}
	e.saveAndShow(0, then)
}

// saveAndShow is save, and shows the record next in place of the one that was saved, unless next is zero.
func (e *Editor) saveAndShow(next record.ID, then func()) {
	d, draft, with := e.desk, e.draft, e.opening.With
	var id record.ID
	d.Run("Saving", func(ctx context.Context, _ host.Report) (err error) {
		if with == nil {
			id, err = d.Archive.Save(draft)
			return err
		}
		return d.Archive.Change(ctx, e.opening.About, func(tx *store.Tx) error {
			id, err = tx.Save(draft)
			if err != nil {
				return err
			}
			return with(tx, id)
		})
	}, func(err error) {
		faults, isFaulty := errors.AsType[record.Faults](err)
		afterwards := then
		if err != nil && next != 0 {
			e.tree.Select(e.meta().ID)
			afterwards = func() { e.goTo(next, false, then) }
		}
		switch {
		case isFaulty:
			e.template.Refuse(faults)
			d.Say("Not saved. The marked fields say why.")
		case errors.Is(err, store.ErrStale):
			e.resolveStale(afterwards)
		case errors.Is(err, store.ErrNotFound) && e.isGone():
			e.resolveGone(afterwards)
		case !d.Failed("The record was not saved", err) && !d.Failed("The archive cannot be read", d.Read()):
			e.opening.With, e.opening.Source, e.opening.Before, e.dirty = nil, 0, 0, false
			keptDrafts.Drop(d, e.draftKey())
			e.shown = id
			d.Arrived(false)
			said := "Saved “" + draft.Label() + "”."
			if next != 0 {
				e.left, e.leftBy = id, d.Steps.UndoID
				said += " Undo takes that back."
			}
			d.Say(said)
			e.goTo(cmp.Or(next, id), true, then)
		}
	})
}

// HasDraft is part of desk.Drafter.
func (e *Editor) HasDraft() bool { return e.dirty }

// Leave is part of desk.Drafter.
func (e *Editor) Leave(then func()) {
	if !e.dirty {
		then()
		return
	}
	what := "“" + e.draft.Label() + "” has changes that have not been saved."
	if e.isNew() {
		what = "The new " + e.meta().Kind.Noun() + " has not been saved."
	}
	if faults := e.addedFaults(); len(faults) > 0 {
		what += " It cannot be saved as it is: " + faults[0].Message
	}
	e.desk.Ask("Save your changes?", what,
		host.Answer{Label: "Save", Do: func() { e.save(then) }},
		host.Answer{Label: "Discard", Do: func() {
			e.opening.With, e.opening.Source, e.opening.Before = nil, 0, 0
			e.showAfresh(e.stored)
			then()
		}},
		host.Answer{Label: "Cancel"},
	)
}

// addedFaults are those that keep the draft from being saved.
func (e *Editor) addedFaults() record.Faults {
	faults := e.desk.Faults(e.draft)
	if e.isNew() {
		return faults
	}
	return faults.Beyond(e.desk.Faults(e.stored))
}

// savesUnasked reports whether there are edits that going to another component saves without a question.
func (e *Editor) savesUnasked() bool {
	return e.dirty && e.tree != nil && len(e.addedFaults()) == 0 && e.Overtaken() == ""
}

// MoveOn is Leave for going to another component: it saves a valid edit without asking.
func (e *Editor) MoveOn(then func()) {
	if e.savesUnasked() {
		e.save(then)
	} else {
		e.Leave(then)
	}
}

// moveTo shows another record of the hierarchy, once any edits have been saved or given up.
func (e *Editor) moveTo(id record.ID, then func()) {
	if e.savesUnasked() {
		e.saveAndShow(id, then)
		return
	}
	if e.dirty {
		e.tree.Select(e.meta().ID) // for as long as the question is open
	}
	e.Leave(func() { e.goTo(id, false, then) })
}

// saveAndAdd is +1: it saves, and starts another record like this one.
func (e *Editor) saveAndAdd() {
	e.save(func() {
		if m := e.meta(); m.Kind.IsComponent() {
			e.addComponent(m.ParentID)
		} else {
			e.begin(e.desk.StartAfter(e.stored))
		}
	})
}

// spawnResource opens a resource that is filled in from the accession, and linked to it when it is saved.
func (e *Editor) spawnResource() {
	accession, _ := e.stored.(*record.Object)
	resource := accession.SpawnResource(e.desk.Repository(e.repository))
	e.desk.Propose(resource)
	e.desk.Open(spawning(desk.Opening{New: resource}, accession.ID))
	e.desk.Say("Any donor, provenance, condition and other notes for staff have come across unpublished.")
}

// spawning makes the first save of a resource link it to an accession.
func spawning(opening desk.Opening, accession record.ID) desk.Opening {
	opening.Source, opening.About = accession, "Spawn a Resource"
	opening.With = func(tx *store.Tx, resource record.ID) error {
		source, err := store.Get[*record.Object](tx, accession)
		if err == nil {
			source.Resources = append(source.Resources, record.Ref[record.Object]{ID: resource})
			_, err = tx.Save(source)
		}
		return err
	}
	return opening
}

// manage opens the collection management record of the top-level record, or starts one.
func (e *Editor) manage() {
	d := e.desk
	users, err := d.Archive.Users(context.Background(), e.top)
	if d.Failed("The management record cannot be read", err) {
		return
	}
	for _, user := range users {
		if user.Control().Kind == record.KindManagement {
			d.Open(desk.Opening{ID: user.Control().ID})
			return
		}
	}
	if !e.may(record.DataEntry) {
		d.Tell("There is no management record", "Starting one needs staff level "+record.DataEntry.String()+", and an archive that is not read-only.")
		return
	}
	unit, err := store.Get[*record.Object](d.Archive, e.top)
	if !d.Failed("The record cannot be read", err) {
		meta := record.Meta{Kind: record.KindManagement, RepositoryID: unit.RepositoryID}
		d.Open(desk.Opening{New: &record.Management{Meta: meta, Units: []record.Ref[record.Object]{record.RefTo(unit)}}})
	}
}
