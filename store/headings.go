package store

import (
	"strings"

	"fonds/record"
	"fonds/store/internal/alike"
)

// headingsLike finds the stored headings that read as a new one does. After them come
// those that differ only by a final full stop, which catalogers add or not by house style.
func (tx *Tx) headingsLike(r record.Record) ([]record.Record, error) {
	key := r.Key()
	other, stopped := strings.CutSuffix(key, ".")
	if !stopped {
		other += "."
	}
	return tx.where(`kind = ? AND key IN (?, ?) AND root_id IS NULL AND repository_id IS NULL ORDER BY key != ?, id`,
		r.Control().Kind, key, other, key)
}

// resolveHeading returns the stored name or subject that is the same as the
// given one, and stores it if there is none. What the stored one lacks is filled in.
func (tx *Tx) resolveHeading(wanted record.Record) (record.Record, error) {
	namesakes, err := tx.headingsLike(wanted)
	if name, ok := wanted.(*record.Name); ok && name.Type == "" {
		// A source that does not say what bears a name may still mean one that is here.
		for _, kind := range record.ListNameType.Choices() {
			if len(namesakes) == 0 && err == nil {
				namesakes, err = tx.headingsLike(record.NewName(record.NameType(kind.Value), name.Label()))
			}
		}
	}
	if err != nil {
		return nil, err
	}
	var match record.Record
	for _, stored := range namesakes {
		if alike.AuthorityID(stored) == alike.AuthorityID(wanted) {
			match = stored
			break
		}
		if match == nil && !alike.DifferInAuthority(stored, wanted) {
			match = stored
		}
	}
	if match == nil {
		heading := record.Copy(wanted)
		return heading, tx.insert(heading, 0)
	}
	filled := record.Copy(match)
	if !fillHeading(filled, wanted) {
		return match, nil
	}
	return filled, tx.update(filled)
}

// fillHeading gives a heading the facts that it lacks and another has, and reports whether there were any.
func fillHeading(heading, from record.Record) bool {
	switch heading := heading.(type) {
	case *record.Name:
		from, ok := from.(*record.Name)
		return ok && fillBlanks(record.NameFields.Only("source", "rules", "authorityID", "variants", "history", "contact"), heading, from)
	case *record.Subject:
		from, ok := from.(*record.Subject)
		return ok && fillBlanks(record.SubjectFields.Only("authorityID", "scopeNote"), heading, from)
	}
	return false
}

func fillBlanks[T any](fields record.Fields[T], into, from *T) (filled bool) {
	for _, f := range fields {
		if f.Get(into) == "" && f.Get(from) != "" {
			f.Set(into, f.Get(from))
			filled = true
		}
	}
	return filled
}
