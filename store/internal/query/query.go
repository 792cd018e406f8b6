// Package query runs SQL in one transaction, and turns rows into values. It knows no table.
package query

import (
	"cmp"
	"context"
	"database/sql"
	"sync"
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
