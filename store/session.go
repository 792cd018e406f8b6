package store

import (
	"context"
	"database/sql"

	"fonds/record"
	"fonds/store/internal/query"
)

// session is one transaction, with the records that it has read. It is embedded in Tx, so it has
// no exported methods; the packages under internal reach it through reader and its like.
type session struct {
	ctx     context.Context
	archive *Archive
	sql     *query.Tx
	// loaded holds each record as the file has it, so that links to one record share it.
	loaded map[record.ID]record.Record
	user   *record.Staff
}

func (a *Archive) begin(ctx context.Context, readOnly bool) (*session, error) {
	tx, err := query.Begin(ctx, a.db, readOnly)
	return &session{ctx: ctx, archive: a, sql: tx, loaded: map[record.ID]record.Record{}}, a.explain(err)
}

// read runs work on one consistent view of the archive, as whoever is signed in.
func read[T any](ctx context.Context, a *Archive, work func(*session) (T, error)) (T, error) {
	return readUnchecked(ctx, a, func(s *session) (result T, err error) {
		if err := s.loadUser(); err != nil {
			return result, err
		}
		return work(s)
	})
}

// reader is a session as the packages under internal see it. Their interfaces say what each method may touch.
type reader struct{ *session }

func (s reader) Scan(into []any, visit func(), statement string, args ...any) {
	s.sql.Scan(into, visit, statement, args...)
}

func (s reader) Err() error { return s.sql.Err() }

func (s reader) Path() string                                     { return s.archive.path }
func (s reader) User() *record.Staff                              { return s.user }
func (s reader) Boxes(top record.ID) ([]*record.Container, error) { return s.boxes(boxesOf, top) }
func (s reader) Faults(r record.Record) (record.Faults, error)    { return s.faults(r) }
func (s reader) Load(id record.ID) (record.Record, error)         { return s.load(id) }

// writer is a change as those packages see it.
type writer struct {
	reader
	tx *Tx
}

func (tx *Tx) writer() writer { return writer{reader{tx.session}, tx} }

func (w writer) Exec(statement string, args ...any) { w.sql.Exec(statement, args...) }
func (w writer) Identify(r record.Record)           { w.tx.identifyNew(r) }

// readOf is read for work on one record, which must be there and which the user must be allowed to see.
func readOf[T any](ctx context.Context, a *Archive, id record.ID, work func(*session) (T, error)) (T, error) {
	return read(ctx, a, func(s *session) (result T, err error) {
		if _, err := s.get(id); err != nil {
			return result, err
		}
		return work(s)
	})
}

// readUnchecked is read with nobody signed in.
func readUnchecked[T any](ctx context.Context, a *Archive, work func(*session) (T, error)) (result T, err error) {
	s, err := a.begin(ctx, true)
	if err != nil {
		return result, err
	}
	defer func() { _ = s.sql.Rollback() }()
	found, err := work(s)
	if failure := s.sql.Err(); failure != nil {
		return result, a.explain(failure)
	}
	return found, a.explain(err)
}

// forEach stops at the first error.
func forEach[T any](items []T, work func(T) error) error {
	for _, item := range items {
		if err := work(item); err != nil {
			return err
		}
	}
	return nil
}

func nullable(id record.ID) sql.NullInt64 {
	return sql.NullInt64{Int64: int64(id), Valid: id != 0}
}
