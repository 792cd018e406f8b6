package store

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"fonds/record"
	"fonds/store/internal/query"
	"fonds/store/internal/threeway"
)

// keptRows is a state of a field copy's records, kept to be the base of a merge. It is packed
// where no migration can reach it, so it names its format and is migrated whenever it is read.
type keptRows struct {
	Format int `json:"format"`
	// Rows are arrays of the columns that records had in that format.
	Rows []json.RawMessage `json:"rows,omitempty"`
	// Deleted and Rows say how the state differs from the one before it, if there is one.
	Deleted []record.ID `json:"deleted,omitempty"`
}

// fieldWork picks the records of a field copy that are checked in.
const fieldWork = `kind != 'staff'`

// rawRows reads the field work as keptRows holds it.
func (s *session) rawRows() (map[record.ID]json.RawMessage, error) {
	found := map[record.ID]json.RawMessage{}
	return found, s.sql.Each(`SELECT id, json_array(`+rowColumns+`) FROM records WHERE `+fieldWork, nil, func(rows *sql.Rows) error {
		var id record.ID
		var row []byte
		err := rows.Scan(&id, &row)
		found[id] = row
		return err
	})
}

func keepRows(rows map[record.ID]json.RawMessage, ids, deleted []record.ID) keptRows {
	kept := keptRows{Format: len(migrations), Deleted: deleted}
	for _, id := range ids {
		kept.Rows = append(kept.Rows, rows[id])
	}
	return kept
}

// replay lays each state over the one before in an archive in memory, with the migrations that
// came between and after them, and returns the records that result.
func replay(ctx context.Context, states ...keptRows) (threeway.Snapshot, error) {
	db, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		return nil, err
	}
	defer func() { _ = db.Close() }()
	var records threeway.Snapshot
	err = (&Archive{db: db}).transact(ctx, &record.Staff{}, func(s *session) (_ bool, err error) {
		for _, state := range states {
			if err := s.layOver(state); err != nil {
				return false, err
			}
		}
		if err = runScripts(s.sql.Tx, migrations); err == nil {
			records, err = s.snapshot(fieldWork)
		}
		return false, err
	})
	if err == nil && !records.Whole() {
		err = errors.New("some records point at others that are missing")
	}
	return records, err
}

func (s *session) layOver(state keptRows) error {
	if state.Format < 1 || state.Format > len(migrations) {
		return fmt.Errorf("there is no format %d", state.Format)
	}
	if err := runScripts(s.sql.Tx, migrations[:state.Format]); err != nil {
		return err
	}
	columns, err := query.Column[string](s.sql, `SELECT '?1 ->> ' || cid FROM pragma_table_info('records')`)
	if err != nil {
		return err
	}
	insert := `INSERT OR REPLACE INTO records VALUES (` + strings.Join(columns, ", ") + `)`
	for _, row := range state.Rows {
		if err := errors.Join(s.ctx.Err(), s.sql.Exec(insert, string(row))); err != nil {
			return err
		}
	}
	return s.sql.Exec(`DELETE FROM records WHERE id IN `+query.InList, query.List(state.Deleted))
}
