package editor

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/rapid/table"
	"fonds/internal/usual"
	"fonds/record"
	"fonds/store"
)

func (e *Editor) duplicateCommand() host.Command {
	return host.Command{Label: "Duplicate", Icon: theme.ContentCopyIcon(), Shortcut: host.Ctrl(fyne.KeyD), Do: e.onceSaved(e.duplicate),
		When: func() bool { return record.ObjectFields(e.meta().Kind) != nil && e.may(record.DataEntry) }}
}

// duplicate shows an unsaved copy of the record on show.
func (e *Editor) duplicate() {
	const failure = "No duplicate was made"
	d := e.desk
	original, _ := e.stored.(*record.Object)
	inheritance, err := d.Archive.Inherited(original)
	if d.Failed(failure, err) {
		return
	}
	duplicate := usual.Duplicate(original, inheritance.Closure)
	if !original.Kind.IsComponent() {
		duplicate.Identifier = d.IdentifierAfter(original)
		e.beginDuplicate(duplicate, 0)
		return
	}
	var siblings []record.ID
	for _, n := range e.tree.Node(original.ParentID).Children {
		siblings = append(siblings, n.ID)
	}
	d.Try("Duplicating", failure, func(ctx context.Context) error {
		return errors.Join(numberFolders(ctx, d.Archive, duplicate), identifyAmong(ctx, d.Archive, siblings, original, duplicate))
	}, func() {
		// The last has zero after it.
		e.beginDuplicate(duplicate, append(siblings, 0)[slices.Index(siblings, original.ID)+1])
	})
}

func (e *Editor) beginDuplicate(duplicate *record.Object, before record.ID) {
	e.opening = placing(e.opening, duplicate.Kind, before)
	e.begin(duplicate)
	said := "This is a duplicate of “" + duplicate.Label() + "”"
	if len(duplicate.Instances) > 0 {
		said += ", in " + duplicate.Instances[0].String()
	}
	e.desk.Say(said + ". It is not saved yet.")
}

// placing makes the first save of a duplicate put it before a sibling, if there is one and it is still there.
func placing(opening desk.Opening, kind record.Kind, before record.ID) desk.Opening {
	opening.Before, opening.About = before, "Duplicate "+desk.Title(kind.Noun())
	opening.With = func(tx *store.Tx, id record.ID) error {
		if before == 0 {
			return nil
		}
		saved, err := tx.Get(id)
		if err != nil {
			return err
		}
		parent := saved.Control().ParentID
		sibling, err := tx.Get(before)
		if errors.Is(err, store.ErrNotFound) || err == nil && sibling.Control().ParentID != parent {
			return nil
		}
		return errors.Join(err, tx.Move([]record.ID{id}, parent, before))
	}
	return opening
}

// numberFolders gives a duplicate the next free folder, or the next free frame or the like in its folder.
// What is in its parent's folder stays there.
func numberFolders(ctx context.Context, archive *store.Archive, duplicate *record.Object) error {
	for i := range duplicate.Instances {
		own := &duplicate.Instances[i]
		if own.Child.Indicator == "" {
			continue
		}
		neighbours, err := archive.Users(ctx, own.Container.ID)
		if err != nil {
			return err
		}
		numberAmong(neighbours, own, duplicate.ParentID)
	}
	return nil
}

func numberAmong(neighbours []record.Record, own *record.Instance, parent record.ID) {
	innermost := func(i *record.Instance) *record.Subcontainer {
		if own.Grandchild.Indicator != "" {
			return &i.Grandchild
		}
		return &i.Child
	}
	mine := innermost(own)
	var inUse []string
	for _, r := range neighbours {
		neighbour, isObject := r.(*record.Object)
		if !isObject {
			continue
		}
		for _, i := range neighbour.Instances {
			theirs := innermost(&i)
			beside := i.Container.ID == own.Container.ID && (mine == &own.Child || i.Child == own.Child) && strings.EqualFold(theirs.Type, mine.Type)
			switch {
			case !beside:
			case neighbour.ID == parent && theirs.Indicator == mine.Indicator:
				return
			case neighbour.ID != parent:
				inUse = append(inUse, theirs.Indicator)
			}
		}
	}
	mine.Indicator = table.NextFree(mine.Indicator, inUse)
}

// identifyAmong gives a duplicate the identifier that comes next among its siblings, if the original has one.
func identifyAmong(ctx context.Context, archive *store.Archive, siblings []record.ID, original, duplicate *record.Object) error {
	if original.Identifier.String() == "" {
		return nil
	}
	var others []*record.Object
	for _, id := range siblings {
		sibling, err := store.Get[*record.Object](archive, id)
		if err != nil || ctx.Err() != nil {
			return errors.Join(err, ctx.Err())
		}
		others = append(others, sibling)
	}
	// The numbers of components do not start again in a new year, so none of them is to be taken for one.
	duplicate.Identifier = usual.IdentifierAfter(original, others, time.Time{})
	return nil
}
