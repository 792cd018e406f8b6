package store

import (
	"regexp"
	"strconv"

	"fonds/record"
	"fonds/store/internal/alike"
	"fonds/store/internal/collect"
	"fonds/store/internal/query"
)

// An Undo takes away the names, subjects, locations and digital objects that a change
// made on its way. Nobody chose to delete those, so they come back with what links to them.

func followsLinks(kind record.Kind) bool {
	return kind == record.KindName || kind == record.KindSubject || kind == record.KindLocation || kind == record.KindDigitalObject
}

// reviveLinked brings back the missing target of a link, if an Undo took it away, and counts the links that
// it loses. A heading or location that has been made again since takes its place. Otherwise the result is nil.
func (tx *Tx) reviveLinked(id record.ID) (target record.Record, lost int, err error) {
	change, err := tx.lastChange(id)
	if err != nil {
		return nil, 0, err
	}
	kind, err := query.Scalar[record.Kind](tx.sql, `SELECT kind FROM past p JOIN changes c ON c.id = change_id
		WHERE change_id = ? AND after = 0 AND p.id = ? AND reverses IS NOT NULL`, change, id)
	if err != nil || !followsLinks(kind) {
		return nil, 0, err
	}
	v := newRevival(tx)
	if err := v.gather(id); err != nil {
		return nil, 0, err
	}
	twin, err := tx.twinOf(v.head)
	if twin != nil || err != nil {
		return twin, 0, err
	}
	repository := v.head.Control().RepositoryID
	if repository != 0 {
		holder, err := tx.find(repository)
		if holder == nil || err != nil {
			return nil, 0, err
		}
	}
	if err := tx.require(record.DataEntry, repository); err != nil {
		return nil, 0, err
	}
	if err := v.write(); err != nil {
		return nil, 0, err
	}
	tx.markAbsent(collect.IDs(v.order))
	return v.head, v.lost, nil
}

// twinOf finds the stored heading or location that is the same as a deleted one, or returns nil.
func (tx *Tx) twinOf(r record.Record) (record.Record, error) {
	if r.Control().Kind == record.KindDigitalObject {
		return nil, nil
	}
	namesakes, err := tx.namesakes(r)
	for _, stored := range namesakes {
		if !alike.DifferInAuthority(stored, r) {
			return stored, err
		}
	}
	return nil, err
}

// storedLink is a link in the body of a record. Text cannot look like one, since its quotes are escaped.
var storedLink = regexp.MustCompile(`\{"id":(\d+)\}`)

// followers picks the deleted records that come back with another which the same Undo took away.
func (s *session) followers(graves []*grave, byID map[record.ID]*grave) (map[record.ID]bool, error) {
	steps := map[int64]bool{}
	for _, g := range graves {
		if g.ByUndo && followsLinks(g.Kind) {
			steps[g.step] = true
		}
	}
	var owners []record.ID
	for _, g := range graves {
		// A management record comes back with what it manages, and not the other way round.
		if g.ByUndo && steps[g.step] && g.Kind != record.KindManagement {
			owners = append(owners, g.ID)
		}
	}
	found := map[record.ID]bool{}
	var id record.ID
	var change int64
	var body string
	return found, query.Scan(s.sql, []any{&id, &change, &body}, func() {
		if change != byID[id].change {
			return
		}
		for _, link := range storedLink.FindAllStringSubmatch(body, -1) {
			number, _ := strconv.ParseInt(link[1], 10, 64)
			target := byID[record.ID(number)]
			if target != nil && target.ByUndo && target.step == byID[id].step && followsLinks(target.Kind) {
				found[target.ID] = true
			}
		}
	}, `SELECT id, change_id, body FROM past WHERE id IN `+query.InList+` AND after = 0`, query.List(owners))
}
