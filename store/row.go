package store

import (
	"bytes"
	"database/sql"
	"encoding/json"
	"strings"
	"time"

	"fonds/record"
	"fonds/store/internal/outline"
)

// rowColumns are all the columns of records, which past has too.
const rowColumns = `id, kind, repository_id, root_id, parent_id, position, marks, label, dates, housing, key,
	uuid, version, created_at, created_by, modified_at, modified_by, body, prose`

const (
	metaColumns = `id, kind, coalesce(repository_id, 0), coalesce(root_id, 0), coalesce(parent_id, 0), marks,
		uuid, created_at, created_by, modified_at, modified_by`
	wholeColumns = metaColumns + `, version, body, prose`
	// A record read without its prose has no version, so that it cannot be saved over the whole one.
	briefColumns = metaColumns + `, 0, body, ''`
)

// storedRow is a row of wholeColumns or briefColumns, before its JSON is read.
type storedRow struct {
	meta        record.Meta
	body, prose []byte
	record      record.Record
}

func scanRow(rows *sql.Rows) (row storedRow, err error) {
	var (
		m                        = &row.meta
		marks, created, modified int64
		kind                     string
	)
	err = rows.Scan((*int64)(&m.ID), &kind, (*int64)(&m.RepositoryID), (*int64)(&m.RootID), (*int64)(&m.ParentID), &marks,
		&m.UUID, &created, &m.CreatedBy, &modified, &m.ModifiedBy, &m.Version, &row.body, &row.prose)
	m.Kind, m.Incomplete = record.Kind(kind), Marks(marks)&Incomplete != 0
	m.Created, m.Modified = time.Unix(created, 0).UTC(), time.Unix(modified, 0).UTC()
	return row, err
}

// decode leaves the row without a record if it cannot be read.
func (row *storedRow) decode() {
	r := record.New(row.meta.Kind)
	readable := r != nil && json.Unmarshal(row.body, r) == nil
	if o, ok := r.(*record.Object); ok && readable && len(row.prose) > 0 {
		readable = json.Unmarshal(row.prose, &o.Prose) == nil
	}
	if row.body, row.prose = nil, nil; readable {
		*r.Control(), row.record = row.meta, r
	}
}

// rowValues returns the values of rowColumns for a record whose links are resolved.
func rowValues(r record.Record, position int64) ([]any, error) {
	m := r.Control()
	body, err := encode(r)
	if err != nil {
		return nil, err
	}
	var marks Marks
	if m.Incomplete {
		marks |= Incomplete
	}
	var dates, housing, prose string
	if o, ok := r.(*record.Object); ok {
		if o.Unpublished {
			marks |= Unpublished
		}
		if o.Restricted {
			marks |= Restricted
		}
		if !o.Title.IsBlank() {
			dates = o.DateSummary()
		}
		housing = outline.EncodeHousing(o.Instances)
		if len(o.Notes)+len(o.Imported) > 0 {
			prose, err = encode(&o.Prose)
		}
	}
	return []any{
		int64(m.ID), string(m.Kind), nullable(m.RepositoryID), nullable(m.RootID), nullable(m.ParentID), position, int64(marks),
		withoutNUL(r.Label()), withoutNUL(dates), withoutNUL(housing), r.Key(), m.UUID, m.Version,
		m.Created.Unix(), m.CreatedBy, m.Modified.Unix(), m.ModifiedBy, body, prose,
	}, err
}

// withoutNUL is for the columns of an outline, which SQLite would cut short there.
func withoutNUL(s string) string { return strings.ReplaceAll(s, "\x00", " ") }

// encode writes JSON with "<" and "&" left readable.
func encode[T any](v T) (string, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(v)
	return string(bytes.TrimSpace(b.Bytes())), err
}
