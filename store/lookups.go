package store

import (
	"context"
	"slices"
	"strings"

	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/refusal"
)

type lookupKey struct {
	list       record.List
	repository record.ID
}

// ListAddition is a value that a change added to a lookup list.
type ListAddition struct {
	List  record.List
	Value string
}

// lookupSet holds the lists that a change has consulted, and what it has added to them.
type lookupSet struct {
	lists   map[lookupKey]*record.Lookup
	changed []*record.Lookup
	added   []ListAddition
}

// Lookup returns a repository's version of an editable list.
func (a *Archive) Lookup(list record.List, repository record.ID) (*record.Lookup, error) {
	return read(context.Background(), a, func(s *session) (*record.Lookup, error) { return s.lookup(list, s.orFirstRepository(repository)) })
}

func (s *session) lookup(list record.List, repository record.ID) (*record.Lookup, error) {
	fresh := record.NewLookup(list, repository)
	stored, err := s.sameKey(fresh)
	if len(stored) > 0 {
		return record.Clone(collect.Only[*record.Lookup](stored)[0]), err
	}
	return fresh, err
}

// cachedLookup returns the change's own copy of a list. An edit to it is stored if it is marked as changed.
func (tx *Tx) cachedLookup(list record.List, repository record.ID) (_ *record.Lookup, err error) {
	key := lookupKey{list, repository}
	if tx.lookups.lists[key] == nil {
		tx.lookups.lists[key], err = tx.lookup(list, repository)
	}
	return tx.lookups.lists[key], err
}

func (l *lookupSet) markChanged(lookup *record.Lookup) {
	l.changed = xslices.AppendNew(l.changed, lookup)
}

// addListValues adds to the lists any values that a record uses and they lack.
func (tx *Tx) addListValues(r record.Record) error {
	repository, err := tx.repositoryOf(r)
	if repository == 0 {
		repository = tx.orFirstRepository(tx.repository)
	}
	r.Values(func(v record.Value) {
		if err != nil || v.Type != record.TypeChoice || v.List.IsFixed() || strings.TrimSpace(v.Text) == "" {
			return
		}
		var lookup *record.Lookup
		lookup, err = tx.cachedLookup(v.List, repository)
		if err != nil || lookup.Index(v.Text) >= 0 {
			return
		}
		lookup.Entries = append(lookup.Entries, v.Text)
		tx.lookups.added = append(tx.lookups.added, ListAddition{v.List, v.Text})
		tx.lookups.markChanged(lookup)
	})
	return err
}

func (tx *Tx) saveLookups() error {
	return forEach(tx.lookups.changed, func(lookup *record.Lookup) error {
		if lookup.ID == 0 {
			return tx.insert(lookup, 0)
		}
		return tx.update(lookup)
	})
}

// ListAdditions returns the values that the change has added to lookup lists so far.
func (tx *Tx) ListAdditions() []ListAddition { return slices.Clone(tx.lookups.added) }

// editList runs a change to one list. edit's changes to the list are stored with it.
func (a *Archive) editList(ctx context.Context, name string, list record.List, repository record.ID, edit func(*Tx, *record.Lookup) error) error {
	return a.Change(ctx, name, func(tx *Tx) error {
		if err := tx.require(record.Manager, repository); err != nil {
			return err
		}
		if list.IsFixed() {
			return refusal.Rule("That list is set by a standard, and cannot be changed.")
		}
		lookup, err := tx.cachedLookup(list, repository)
		if err != nil {
			return err
		}
		tx.lookups.markChanged(lookup)
		tx.touched = true
		if err := edit(tx, lookup); err != nil {
			return err
		}
		if faults := lookup.Validate(); len(faults) > 0 {
			return faults
		}
		return nil
	})
}

// AddListValue adds a value to a repository's list.
func (a *Archive) AddListValue(list record.List, repository record.ID, value string) error {
	value = strings.TrimSpace(value)
	return a.editList(context.Background(), changeName{"Add", value}.String(), list, repository, func(_ *Tx, lookup *record.Lookup) error {
		lookup.Entries = append(lookup.Entries, value)
		return nil
	})
}

// RenameListValue changes a value in a list and in every record that uses it.
// If the list already has the new value, the two are merged.
func (a *Archive) RenameListValue(ctx context.Context, list record.List, repository record.ID, from, to string) error {
	to = strings.TrimSpace(to)
	return a.editList(ctx, "Change “"+from+"” to “"+to+"”", list, repository, func(tx *Tx, lookup *record.Lookup) error {
		at, existing := lookup.Index(from), lookup.Index(to)
		switch {
		case at < 0:
			return refusal.New(ErrNotFound, "“%s” is not in the list.", from)
		case existing >= 0 && list.IsLocked(lookup.Entries[existing]):
			return refusal.Rule("“%s” is locked, so nothing can be merged into it.", to)
		case existing >= 0 && existing != at:
			to = lookup.Entries[existing]
			lookup.Entries = slices.Delete(lookup.Entries, at, at+1)
		default:
			lookup.Entries[at] = to
		}
		linking, err := tx.recordsUsing(list, repository, from)
		for _, user := range linking {
			user = record.Copy(user)
			eachUse(user, list, from, func(v record.Value) { v.Set(to) })
			if err := tx.update(user); err != nil {
				return err
			}
		}
		return err
	})
}

// RemoveListValue takes a value that no record uses out of a list.
func (a *Archive) RemoveListValue(ctx context.Context, list record.List, repository record.ID, value string) error {
	return a.editList(ctx, changeName{"Remove", value}.String(), list, repository, func(tx *Tx, lookup *record.Lookup) error {
		linking, err := tx.recordsUsing(list, repository, value)
		if err == nil && len(linking) > 0 {
			return refusal.Rule("“%s” is used by %s. Merge it into another value instead.", value, wording.Count(len(linking), "record"))
		}
		lookup.Entries = slices.DeleteFunc(lookup.Entries, func(e string) bool { return strings.EqualFold(e, value) })
		return err
	})
}

// recordsUsing returns the repository's records, and the shared ones, that use a value of a list.
func (s *session) recordsUsing(list record.List, repository record.ID, value string) ([]record.Record, error) {
	// SQLite folds only ASCII, so it can narrow the search only by the plain letters that the value starts with.
	plain := value[:strings.IndexFunc(value+`"`, func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' })]
	found, err := s.where(`instr(lower(body), lower(?1)) AND (repository_id = ?2 OR repository_id IS NULL AND root_id IS NULL
		OR root_id IN (SELECT id FROM records WHERE repository_id = ?2))`, `:"`+plain, repository)
	return slices.DeleteFunc(found, func(r record.Record) bool {
		uses := false
		eachUse(r, list, value, func(record.Value) { uses = true })
		return !uses
	}), err
}

func eachUse(r record.Record, list record.List, value string, visit func(record.Value)) {
	r.Values(func(v record.Value) {
		if v.List == list && strings.EqualFold(v.Text, value) {
			visit(v)
		}
	})
}

func (w writer) MergeList(was, now *record.Lookup) error {
	if err := w.tx.require(record.Archivist, now.RepositoryID); err != nil {
		return err
	}
	lookup, err := w.tx.cachedLookup(now.List, now.RepositoryID)
	if err != nil {
		return err
	}
	before := slices.Clone(lookup.Entries)
	for _, value := range was.Entries {
		if slices.Contains(now.Entries, value) || w.permitIn(now.RepositoryID, record.Manager) != nil {
			continue
		}
		linking, err := w.recordsUsing(now.List, now.RepositoryID, value)
		if err != nil {
			return err
		}
		lookup.Entries = slices.DeleteFunc(lookup.Entries, func(entry string) bool { return entry == value && len(linking) == 0 })
	}
	for _, value := range now.Entries {
		if !slices.Contains(was.Entries, value) && lookup.Index(value) < 0 {
			lookup.Entries = append(lookup.Entries, value)
		}
	}
	if !slices.Equal(before, lookup.Entries) {
		w.tx.lookups.markChanged(lookup)
	}
	return nil
}
