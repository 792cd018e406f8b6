// Package query runs SQL in one transaction, and turns rows into values. It knows no table.
package query

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"sync"
	"time"
)

// Reader runs queries. It must not be used to write.
type Reader interface {
	// Each calls visit for every row, until that fails or the work is cancelled. visit must not run the same query.
	Each(query string, args []any, visit func(*sql.Rows) error) error
}

// Writer also runs statements.
type Writer interface {
	Reader
	// Exec runs a statement. If that fails, nothing more is run, and every later query and the commit fail with its error.
	Exec(statement string, args ...any)
}

// Tx is a transaction that prepares each statement only once.
type Tx struct {
	*sql.Tx
	ctx        context.Context
	statements map[string]*sql.Stmt
	// pipeline is set while writes are being queued.
	pipeline *pipeline
	// failure is the first error of Exec. It is read only while nothing is queued.
	failure error
}

// Begin starts a transaction. The caller must Commit it or Rollback.
func Begin(ctx context.Context, db *sql.DB, readOnly bool) (*Tx, error) {
	// Cancelling is left to the loops, since the driver would watch the context with a goroutine per statement.
	tx, err := db.BeginTx(context.WithoutCancel(ctx), &sql.TxOptions{ReadOnly: readOnly})
	return &Tx{Tx: tx, ctx: ctx, statements: map[string]*sql.Stmt{}}, err
}

func (tx *Tx) prepare(query string) (*sql.Stmt, error) {
	if statement, ok := tx.statements[query]; ok {
		return statement, nil
	}
	statement, err := tx.Prepare(query)
	if err == nil {
		tx.statements[query] = statement
	}
	return statement, err
}

// Exec is that of Writer. Within Pipelined, it only queues the statement.
func (tx *Tx) Exec(statement string, args ...any) {
	if tx.pipeline != nil {
		tx.pipeline.add(statement, args)
	} else {
		tx.execNow(statement, args)
	}
}

func (tx *Tx) execNow(query string, args []any) {
	tx.failure = cmp.Or(tx.failure, tx.ctx.Err())
	if tx.failure != nil {
		return // SQLite may have ended the transaction, and would keep whatever came next
	}
	statement, err := tx.prepare(query)
	if err == nil {
		_, err = statement.Exec(args...)
	}
	tx.failure = err
}

// Err waits for any queued writes, and returns the first error of Exec.
func (tx *Tx) Err() error {
	if tx.pipeline != nil {
		tx.pipeline.send()
		tx.pipeline.pending.Wait()
	}
	return tx.failure
}

// Commit keeps the writes, unless one has failed.
func (tx *Tx) Commit() error {
	if err := tx.Err(); err != nil {
		return err
	}
	return tx.Tx.Commit()
}

// Each is that of Reader.
func (tx *Tx) Each(query string, args []any, visit func(*sql.Rows) error) error {
	if err := tx.Err(); err != nil {
		return err
	}
	statement, err := tx.prepare(query)
	if err != nil {
		return err
	}
	rows, err := statement.Query(args...)
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		if err := cmp.Or(tx.ctx.Err(), visit(rows)); err != nil {
			return err
		}
	}
	return rows.Err()
}

// pipeline runs a transaction's writes on another goroutine, in order, so that one
// core prepares records while the other stores them.
type pipeline struct {
	filling []write
	queue   chan []write
	pending sync.WaitGroup
}

type write struct {
	query string
	args  []any
}

// Pipelined runs work with its writes queued. A read waits for the writes before it.
func (tx *Tx) Pipelined(work func() error) error {
	if tx.pipeline != nil {
		return work()
	}
	p := &pipeline{queue: make(chan []write, 8)}
	go func() {
		for batch := range p.queue {
			for _, w := range batch {
				tx.execNow(w.query, w.args)
			}
			p.pending.Done()
		}
	}()
	tx.pipeline = p
	err := work()
	err = cmp.Or(tx.Err(), err)
	close(p.queue)
	tx.pipeline = nil
	return err
}

func (p *pipeline) add(query string, args []any) {
	const batchSize = 128
	if p.filling = append(p.filling, write{query, args}); len(p.filling) == batchSize {
		p.send()
	}
}

func (p *pipeline) send() {
	if len(p.filling) == 0 {
		return
	}
	p.pending.Add(1)
	p.queue <- p.filling
	p.filling = make([]write, 0, cap(p.filling))
}

// Rows returns a T for each row of a query. fields says where in a T the columns go.
func Rows[T any](r Reader, fields func(*T) []any, query string, args ...any) ([]T, error) {
	var all []T
	err := r.Each(query, args, func(rows *sql.Rows) error {
		all = append(all, *new(T))
		return rows.Scan(fields(&all[len(all)-1])...)
	})
	return all, err
}

// Column returns the one column of a query.
func Column[T any](r Reader, query string, args ...any) (values []T, err error) {
	var value T
	err = Scan(r, []any{&value}, func() { values = append(values, value) }, query, args...)
	return values, err
}

// Scalar returns the first value of a query, or the zero value if it has no rows.
func Scalar[T any](r Reader, query string, args ...any) (value T, err error) {
	values, err := Column[T](r, query, args...)
	if len(values) > 0 {
		value = values[0]
	}
	return value, err
}

// Scan reads each row into the same variables, and calls visit after each.
func Scan(r Reader, into []any, visit func(), query string, args ...any) error {
	return r.Each(query, args, func(rows *sql.Rows) error {
		err := rows.Scan(into...)
		if err == nil {
			visit()
		}
		return err
	})
}

// Pairs calls visit with the two columns of each row.
func Pairs[A, B any](r Reader, visit func(A, B), query string, args ...any) error {
	var a A
	var b B
	return Scan(r, []any{&a, &b}, func() { visit(a, b) }, query, args...)
}

// Map returns the second column of a query by the first.
func Map[K comparable, V any](r Reader, query string, args ...any) (map[K]V, error) {
	found := map[K]V{}
	return found, Pairs(r, func(key K, value V) { found[key] = value }, query, args...)
}

// Time reads a column of Unix seconds, as UTC.
type Time time.Time

// Scan is that of sql.Scanner.
func (t *Time) Scan(value any) error {
	var seconds sql.NullInt64
	err := seconds.Scan(value)
	*t = Time(time.Unix(seconds.Int64, 0).UTC())
	return err
}

// InList follows IN to test against a List.
const InList = `(SELECT value FROM json_each(?))`

// List makes one argument of many IDs or texts.
func List[T ~int64 | ~string](items []T) string {
	if len(items) == 0 {
		return "[]"
	}
	list, _ := json.Marshal(items) // numbers and strings always encode
	return string(list)
}

// Pack compresses a value for a BLOB column.
func Pack[T any](value T) ([]byte, error) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	err := errors.Join(json.NewEncoder(w).Encode(value), w.Close())
	return packed.Bytes(), err
}

// Unpack reads what Pack wrote.
func Unpack[T any](packed []byte) (value T, err error) {
	r, err := gzip.NewReader(bytes.NewReader(packed))
	if err == nil {
		err = json.NewDecoder(r).Decode(&value)
	}
	return value, err
}
