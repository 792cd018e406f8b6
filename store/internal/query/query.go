// Package query runs SQL in one transaction, and turns rows into values. It knows no table.
//
// A transaction fails as a whole, as a bufio.Writer does. After its first error it runs nothing more,
// queries give zero values, and it cannot be committed. So only whoever began it needs to test Err.
package query

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"sync"
	"time"

	"fonds/internal/base/xslices"
	"fonds/record"
)

// Reader runs queries, and must not be used to write.
type Reader interface {
	// Scan reads each row into the same variables, and calls visit after each. visit must not run the same query.
	Scan(into []any, visit func(), query string, args ...any)
	// Err is the first failure, which may be that the work was cancelled. Test it before acting outside the transaction.
	Err() error
}

// Writer also runs statements.
type Writer interface {
	Reader
	Exec(statement string, args ...any)
}

// Tx is a transaction that prepares each statement only once.
type Tx struct {
	*sql.Tx
	ctx        context.Context
	statements map[string]*sql.Stmt
	// pipeline is set while writes are being queued.
	pipeline *pipeline
	// failure is the first error. It is read only while nothing is queued.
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

// Err waits for any queued writes, and returns the first error.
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

// Each calls visit for every row, until that fails. Unlike Scan, it leaves its error to the caller.
func (tx *Tx) Each(query string, args []any, visit func(*sql.Rows) error) error {
	if err := cmp.Or(tx.Err(), tx.ctx.Err()); err != nil {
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
	p.filling = append(p.filling, write{query, args})
	if len(p.filling) == batchSize {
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

// Scan is that of Reader.
func (tx *Tx) Scan(into []any, visit func(), query string, args ...any) {
	err := tx.Each(query, args, func(rows *sql.Rows) error {
		err := rows.Scan(into...)
		if err == nil {
			visit()
		}
		return err
	})
	tx.failure = cmp.Or(tx.failure, err)
}

// Rows returns a T for each row of a query. fields says where in a T the columns go.
func Rows[T any](r Reader, fields func(*T) []any, query string, args ...any) (all []T) {
	var row T
	r.Scan(fields(&row), func() { all = append(all, row) }, query, args...)
	return all
}

// Column returns the one column of a query.
func Column[T any](r Reader, query string, args ...any) []T {
	return Rows(r, func(value *T) []any { return []any{value} }, query, args...)
}

// Scalar returns the value of a query that has one row at most, or else the zero value.
func Scalar[T any](r Reader, query string, args ...any) (value T) {
	r.Scan([]any{&value}, func() {}, query, args...)
	return value
}

// Pairs calls visit with the two columns of each row.
func Pairs[A, B any](r Reader, visit func(A, B), query string, args ...any) {
	var a A
	var b B
	r.Scan([]any{&a, &b}, func() { visit(a, b) }, query, args...)
}

// Map returns the second column of a query by the first.
func Map[K comparable, V any](r Reader, query string, args ...any) map[K]V {
	found := map[K]V{}
	Pairs(r, func(key K, value V) { found[key] = value }, query, args...)
	return found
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

// Kinds lists, in brackets, the kinds of record that pass a test.
func Kinds(test func(record.Traits) bool) string {
	quoted := xslices.Map(record.Kinds(test), func(kind record.Kind) string { return "'" + string(kind) + "'" })
	return "(" + strings.Join(quoted, ", ") + ")"
}

// These are lists of kinds that several queries need.
var (
	DependentKinds = Kinds(func(t record.Traits) bool { return t.Dependent })
	// HolderKinds are those that a digital object belongs to, if they link to it.
	HolderKinds = Kinds(func(t record.Traits) bool {
		return !t.Dependent && slices.Contains(t.LinksTo, record.KindDigitalObject)
	})
)
