package store

import (
	"bytes"
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/store/internal/dbfile"
)

// closedArchive returns the path of an archive with one resource in it.
func closedArchive(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "odd #name? 100%.fonds")
	a, err := Create(path, "Harbour Town Archives", "Ann")
	if err != nil {
		t.Fatal(err)
	}
	f := fixture{a, t, t.Context()}
	f.imported(resource("R"), component("A", component("B")))
	f.must(a.Close())
	return path
}

func runSQL(t *testing.T, path, script string) {
	t.Helper()
	db, err := dbfile.Open(path, nil)
	if err == nil {
		_, err = db.Exec(script)
		err = errors.Join(err, db.Close())
	}
	if err != nil {
		t.Fatal(err)
	}
}

func TestAClosedArchiveIsOneFileThatReopensWhole(t *testing.T) {
	path := closedArchive(t)
	if files, _ := os.ReadDir(filepath.Dir(path)); len(files) != 1 {
		t.Errorf("the folder holds %v", files)
	}
	a, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	f := fixture{a, t, t.Context()}
	f.wantShape(f.list(record.KindResource)[0].Control().ID, "R(A(B))")
	f.undo()
	if len(f.list(record.KindResource)) != 0 {
		t.Error("Undo did not survive the restart")
	}
	_, err = f.Undo(f.ctx, nil)
	f.wantError(err, ErrNoStep)
	f.must(a.Close())
}

func TestBadFilesAreRefusedAndLeftUntouched(t *testing.T) {
	rewrite := func(edit func([]byte) []byte) func(*testing.T, string) {
		return func(t *testing.T, path string) {
			content, _ := os.ReadFile(path)
			if err := os.WriteFile(path, edit(content), 0o600); err != nil {
				t.Fatal(err)
			}
		}
	}
	for name, c := range map[string]struct {
		spoil func(*testing.T, string)
		want  error
	}{
		"text":           {rewrite(func([]byte) []byte { return []byte(strings.Repeat("Dear sir\n", 50)) }), ErrNotArchive},
		"empty":          {rewrite(func([]byte) []byte { return nil }), ErrNotArchive},
		"other database": {func(t *testing.T, path string) { runSQL(t, path, `PRAGMA application_id = 7`) }, ErrNotArchive},
		"newer":          {func(t *testing.T, path string) { runSQL(t, path, `PRAGMA user_version = 999`) }, ErrNewer},
		"cut short":      {rewrite(func(b []byte) []byte { return b[:len(b)/2] }), ErrDamaged},
		"scribbled on": {rewrite(func(b []byte) []byte {
			copy(b[16384:], bytes.Repeat([]byte{0xee}, 2*16384))
			return b
		}), ErrDamaged},
	} {
		t.Run(name, func(t *testing.T) {
			path := closedArchive(t)
			c.spoil(t, path)
			before, _ := os.ReadFile(path)
			_, err := Open(path)
			if !errors.Is(err, c.want) || !strings.Contains(err.Error(), filepath.Base(path)) {
				t.Errorf("got %v, want %v with the file's name", err, c.want)
			}
			after, _ := os.ReadFile(path)
			if files, _ := os.ReadDir(filepath.Dir(path)); !bytes.Equal(before, after) || len(files) != 1 {
				t.Errorf("the file was touched, or others were left beside it: %v", files)
			}
		})
	}
}

func TestCreateNeverReplacesAFileOrLeavesHalfOfOne(t *testing.T) {
	path := closedArchive(t)
	if _, err := Create(path, "Other", "Bo"); !errors.Is(err, os.ErrExist) || dbfile.Inspect(path, len(migrations)) != nil {
		t.Errorf("got %v", err)
	}
	fresh := filepath.Join(t.TempDir(), "new.fonds")
	if _, err := Create(fresh, " ", "Bo"); err == nil {
		t.Error("a repository needs a name")
	}
	if files, _ := os.ReadDir(filepath.Dir(fresh)); len(files) != 0 {
		t.Errorf("left %v", files)
	}
}

func TestMigrationsAreAllOrNothing(t *testing.T) {
	f := newFixture(t)
	format := func() (n int) {
		f.must(f.db.QueryRow(`PRAGMA user_version`).Scan(&n))
		return n
	}
	good, bad := `CREATE TABLE later (x)`, `CREATE nonsense`
	if err := f.migrate(slices.Concat(migrations, []string{good, bad})); err == nil || format() != len(migrations) {
		t.Fatalf("a failed migration gave %v and left format %d", err, format())
	}
	f.must(f.migrate(slices.Concat(migrations, []string{good})))
	if format() != len(migrations)+1 {
		t.Errorf("format %d", format())
	}
}

func TestPastHasTheColumnsOfRecords(t *testing.T) {
	f := newFixture(t)
	columns := func(table string, skip int) (names sql.NullString) {
		f.must(f.db.QueryRow(`SELECT group_concat(name, ', ') FROM pragma_table_info(?) WHERE cid >= ?`, table, skip).Scan(&names))
		return names
	}
	want := strings.Join(strings.Fields(rowColumns), " ")
	if columns("records", 0).String != want || columns("past", 2).String != want {
		t.Errorf("records has %v; past has %v", columns("records", 0), columns("past", 2))
	}
}

func TestCheckFindsAnOrphan(t *testing.T) {
	path := closedArchive(t)
	runSQL(t, path, `UPDATE records SET parent_id = id WHERE label = 'B'`)
	a, err := Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = a.Close() }()
	if problems, _ := a.Check(t.Context()); !slices.Contains(problems, "“B” is outside any hierarchy.") {
		t.Errorf("got %q", problems)
	}
}
