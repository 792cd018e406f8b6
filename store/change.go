package store

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"time"

	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// Tx is one change being made. All of it is kept, or none, and one Undo reverses it.
type Tx struct {
	*session
	name    string
	change  int64
	step    int64 // the first of the changes that Undo takes together; a Batch sets 0 in its own first
	now     time.Time
	firstID record.ID
	lastID  record.ID
	// permanent changes are not offered to Undo.
	permanent bool
	touched   bool

	// rights are the highest level that the change has needed in each repository.
	rights rights
	// repository is the one where it has needed the highest level. List values that a shared record brings are added there.
	repository record.ID
	edited     map[record.ID]bool

	closing closing
	// replaces maps an imported component to the stored one whose ID and history it takes over.
	replaces   map[*record.Object]*record.Object
	lookups    lookupSet
	lastAnchor map[record.ID]int64
	boxes      map[record.ID]boxIndex
	maybeEmpty []record.ID // containers that may now be empty
}

// errDryRun ends a change that was only being tried.
var errDryRun = errors.New("dry run")

// Change makes one named change through work. If work fails, nothing is changed.
// The name completes “Undo …”, as in “Renumber Folders”.
func (a *Archive) Change(ctx context.Context, name string, work func(*Tx) error) error {
	var remarks []string
	err := a.write(ctx, nil, func(tx *Tx) error {
		tx.name = name
		err := work(tx)
		if err == nil || errors.Is(err, errDryRun) {
			err = cmp.Or(tx.keepClosed(), err)
			remarks = tx.closing.remarks
		}
		return err
	})
	if err != nil && !errors.Is(err, errDryRun) {
		remarks = nil
	}
	a.remarks.Store(&remarks)
	return err
}

// write runs a change as the given user or, if that is nil, as whoever is signed in.
func (a *Archive) write(ctx context.Context, user *record.Staff, work func(*Tx) error) error {
	return a.transact(ctx, user, func(s *session) (bool, error) {
		tx := &Tx{session: s, now: time.Now().UTC().Truncate(time.Second), rights: rights{},
			edited: map[record.ID]bool{}, lastAnchor: map[record.ID]int64{}, boxes: map[record.ID]boxIndex{},
			lookups: lookupSet{lists: map[lookupKey]*record.Lookup{}}}
		tx.open()
		if err := work(tx); err != nil {
			return false, err
		}
		return tx.touched, tx.finish()
	})
}

// transact runs work with the write lock held, and commits if it says to.
func (a *Archive) transact(ctx context.Context, user *record.Staff, work func(*session) (commit bool, err error)) error {
	if a.Published() {
		return unchangeable(a.path)
	}
	if a.readOnly {
		return refusal.ReadOnly(a.path)
	}
	s, err := a.begin(ctx, false)
	if err != nil {
		return err
	}
	defer func() { _ = s.sql.Rollback() }()
	s.user = user
	if user == nil {
		if err := s.loadUser(); err != nil {
			return a.explain(err)
		}
	}
	commit, err := work(s)
	err = cmp.Or(s.sql.Err(), err, ctx.Err())
	if err == nil && commit {
		err = s.sql.Commit()
	}
	return a.explain(err)
}

func (tx *Tx) open() {
	tx.lastID = query.Scalar[record.ID](tx.sql, `SELECT last FROM counters WHERE scope = 0`)
	tx.firstID = tx.lastID + 1
	tx.endRedo()
	tx.change = query.Scalar[int64](tx.sql, `INSERT INTO changes (step, name, made_at, made_by, first_id, last_id)
		VALUES (0, '', ?, ?, 0, 0) RETURNING id`, tx.now.Unix(), tx.user.Name)
	tx.step = tx.change
}

func (tx *Tx) finish() error {
	tx.dropEmptyContainers()
	err := tx.saveLookups()
	tx.lastAnchor[0] = int64(tx.lastID)
	for scope, last := range tx.lastAnchor {
		tx.sql.Exec(`INSERT OR REPLACE INTO counters (scope, last) VALUES (?, ?)`, scope, last)
	}
	if tx.permanent {
		tx.sql.Exec(`DELETE FROM changes`)
		return err
	}
	for repository, level := range tx.rights {
		tx.sql.Exec(`INSERT INTO change_rights (change_id, repository_id, level) VALUES (?, ?, ?)`, tx.change, repository, level)
	}
	inBatch := tx.step != tx.change
	tx.sql.Exec(`UPDATE changes SET step = ?, name = ?, imported = ?, first_id = ?, last_id = ? WHERE id = ?`,
		cmp.Or(tx.step, tx.change), tx.name, inBatch, tx.firstID, tx.lastID, tx.change)
	return err
}

// Get reads a record as the change has left it so far. The result is the caller's to edit and Save.
func (tx *Tx) Get(id record.ID) (record.Record, error) { return reader{tx.session}.Get(id) }

func (s reader) Get(id record.ID) (record.Record, error) {
	r, err := s.get(id)
	if err != nil {
		return nil, err
	}
	return record.Copy(r), nil
}

// keepForUndo keeps the rows as they were before the change, for Undo. One that the change has brought back was not there.
func (tx *Tx) keepForUndo(ids ...record.ID) {
	tx.touched = true
	tx.sql.Exec(`INSERT OR IGNORE INTO past SELECT ?, 0, `+rowColumns+` FROM records WHERE id IN `+query.InList+` AND id < ?
		AND NOT EXISTS (SELECT 1 FROM past WHERE change_id = ?1 AND after = 2 AND past.id = records.id)`,
		tx.change, query.List(ids), tx.firstID)
}

// changeName is the name of a change that quotes what it was done to: Edit “Harlow papers”.
// Callers of Change write theirs in the same way, so that clearing the history can take the subject out.
type changeName struct{ action, subject string }

func (n changeName) String() string { return n.action + " “" + n.subject + "”" }

// withoutSubject is what is left of the name when its subject must be forgotten.
func (n changeName) withoutSubject() string { return n.action + " …" }

// parseChangeName is the reverse of String, and reports whether the name has a subject.
func parseChangeName(name string) (changeName, bool) {
	action, subject, found := strings.Cut(name, "“")
	return changeName{strings.TrimSpace(action), strings.TrimSuffix(subject, "”")}, found
}

// subjectOf is a record's label as the name of a change has it.
func subjectOf(label string) string { return wording.Shortened(label, 40) }

func titled(action string, r record.Record) string {
	return changeName{action, subjectOf(r.Label())}.String()
}

// changeAll makes one change to some records, and names it after them.
func (a *Archive) changeAll(ctx context.Context, action string, ids []record.ID, change func(*Tx) error) error {
	return a.Change(ctx, "", func(tx *Tx) error {
		if len(ids) == 0 {
			return nil
		}
		first, err := tx.load(ids[0])
		if err != nil {
			return err
		}
		tx.name = titledAll(action, first, len(ids))
		return change(tx)
	})
}

// titledAll names a change to one record or several of a kind.
func titledAll(action string, first record.Record, count int) string {
	if count == 1 {
		return titled(action, first)
	}
	return action + " " + first.Control().Kind.Count(count)
}
