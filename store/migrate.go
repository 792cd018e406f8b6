package store

import (
	"database/sql"
	"embed"
	"fmt"
	"io/fs"
	"path/filepath"
)

//go:embed migrations/*.sql
var migrationFiles embed.FS

// migrations are the SQL scripts in order. A file's format is the number of them that it has had.
var migrations = func() []string {
	names, _ := fs.Glob(migrationFiles, "migrations/*.sql")
	scripts := make([]string, len(names))
	for i, name := range names {
		script, _ := migrationFiles.ReadFile(name)
		scripts[i] = string(script)
	}
	return scripts
}()

// migrate runs the scripts that the file has not had, all in one transaction, after backing it up.
func (a *Archive) migrate(scripts []string) error {
	var format int
	if err := a.db.QueryRow(`PRAGMA user_version`).Scan(&format); err != nil {
		return err
	}
	switch {
	case format == len(scripts):
		return nil
	case format > len(scripts):
		return tooNew(a.path, format)
	case a.readOnly:
		return refusal(ErrReadOnly, "%s needs updating for this version of Fonds, but is read-only. Open a copy of it.", filepath.Base(a.path))
	case format > 0:
		if err := a.backUpBeforeUpdate(); err != nil {
			return err
		}
	}
	tx, err := a.db.Begin()
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()
	if err := runScripts(tx, scripts); err != nil {
		return err
	}
	if err := tx.Commit(); err != nil {
		return err
	}
	// inspect reads the file's own header, so the new marks must not wait in the log.
	_, err = a.db.Exec(`PRAGMA wal_checkpoint(FULL)`)
	return err
}

func runScripts(tx *sql.Tx, scripts []string) error {
	var format int // read again, since another program may have got here first
	if err := tx.QueryRow(`PRAGMA user_version`).Scan(&format); err != nil || format >= len(scripts) {
		return err
	}
	for _, script := range scripts[format:] {
		if _, err := tx.Exec(script); err != nil {
			return err
		}
	}
	_, err := tx.Exec(fmt.Sprintf(`PRAGMA application_id = %d; PRAGMA user_version = %d`, applicationID, len(scripts)))
	return err
}
