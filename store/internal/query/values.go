package query

import (
	"bytes"
	"compress/gzip"
	"database/sql"
	"encoding/json"
	"errors"
	"time"
)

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
