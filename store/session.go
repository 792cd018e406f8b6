package store

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"

	"fonds/record"
)

// session is one transaction, with the statements and records that it has used.
type session struct {
	ctx        context.Context
	archive    *Archive
	tx         *sql.Tx
	statements map[string]*sql.Stmt
	// loaded holds each record as the file has it, so that links to one record share it.
	loaded map[record.ID]record.Record
	user   *record.Staff
	// pipeline is set while writes are being queued.
	pipeline *pipeline
}

func (a *Archive) begin(ctx context.Context, readOnly bool) (*session, error) {
	// Cancelling is left to the loops, since the driver would watch the context with a goroutine per statement.
	tx, err := a.db.BeginTx(context.WithoutCancel(ctx), &sql.TxOptions{ReadOnly: readOnly})
	if err != nil {
		return nil, a.explain(err)
	}
	return &session{ctx: ctx, archive: a, tx: tx, statements: map[string]*sql.Stmt{}, loaded: map[record.ID]record.Record{}}, nil
}

// read runs work on one consistent view of the archive, as whoever is signed in.
func read[T any](ctx context.Context, a *Archive, work func(*session) (T, error)) (T, error) {
	return readUnchecked(ctx, a, func(s *session) (result T, err error) {
		if err := s.identify(); err != nil {
			return result, err
		}
		return work(s)
	})
}

func readUnchecked[T any](ctx context.Context, a *Archive, work func(*session) (T, error)) (result T, err error) {
	s, err := a.begin(ctx, true)
	if err != nil {
		return result, err
	}
	defer func() { _ = s.tx.Rollback() }()
	result, err = work(s)
	return result, a.explain(err)
}

func (s *session) prepare(query string) (*sql.Stmt, error) {
	if statement, ok := s.statements[query]; ok {
		return statement, nil
	}
	statement, err := s.tx.Prepare(query)
	if err == nil {
		s.statements[query] = statement
	}
	return statement, err
}

func (s *session) exec(query string, args ...any) error {
	if s.pipeline != nil {
		s.pipeline.add(query, args)
		return nil
	}
	return s.execNow(query, args...)
}

func (s *session) execNow(query string, args ...any) error {
	statement, err := s.prepare(query)
	if err == nil {
		_, err = statement.Exec(args...)
	}
	return err
}

// each calls visit for every row. visit must not run the same query.
func (s *session) each(query string, args []any, visit func(*sql.Rows) error) error {
	if s.pipeline != nil {
		if err := s.pipeline.drain(); err != nil {
			return err
		}
	}
	statement, err := s.prepare(query)
	if err != nil {
		return err
	}
	rows, err := statement.Query(args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		if err := cmp.Or(s.ctx.Err(), visit(rows)); err != nil {
			return err
		}
	}
	return rows.Err()
}

// column returns the one column of a query.
func column[T any](s *session, query string, args ...any) ([]T, error) {
	var values []T
	err := s.each(query, args, func(rows *sql.Rows) error {
		var v T
		err := rows.Scan(&v)
		values = append(values, v)
		return err
	})
	return values, err
}

// scalar returns the first value of a query, or the zero value if it has no rows.
func scalar[T any](s *session, query string, args ...any) (value T, err error) {
	values, err := column[T](s, query, args...)
	if len(values) > 0 {
		value = values[0]
	}
	return value, err
}

// inList follows IN to test against an idList.
const inList = `(SELECT value FROM json_each(?))`

func idList(ids []record.ID) string {
	if len(ids) == 0 {
		return "[]"
	}
	list, _ := json.Marshal(ids) // numbers always encode
	return string(list)
}

func nullable(id record.ID) sql.NullInt64 {
	return sql.NullInt64{Int64: int64(id), Valid: id != 0}
}
