package store

import (
	"bytes"
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/store/internal/dbfile"
	"fonds/store/internal/query"
)

// madeUpMigration changes tables and the text of records, as a real one might.
const madeUpMigration = `
	ALTER TABLE changes ADD COLUMN later TEXT;
	UPDATE changes SET later = name;
	UPDATE records SET label = replace(label, 'Letters', 'Epistles'), body = replace(body, 'Letters', 'Epistles');
	UPDATE past SET label = replace(label, 'Letters', 'Epistles'), body = replace(body, 'Letters', 'Epistles');`

// release is a version of Fonds that is given the files of one format.
type release struct {
	fixture
	t      *testing.T
	format int
	// letters is what its migrations make of the word "Letters".
	letters string
}

// eachRelease gives the files of every format to this version, and to one with a further migration.
func eachRelease(t *testing.T, test func(release)) {
	actual := migrations
	defer func() { migrations = actual }()
	for format := 1; format <= len(actual); format++ {
		for letters, scripts := range map[string][]string{"Letters": actual, "Epistles": append(slices.Clone(actual), madeUpMigration)} {
			migrations = scripts
			t.Run(fmt.Sprintf("format %d to %d", format, len(scripts)), func(t *testing.T) {
				test(release{fixture{t: t, ctx: t.Context()}, t, format, letters})
			})
		}
	}
}

// file copies a fixture into a folder of its own.
func (r release) file(which string) string {
	content, err := os.ReadFile(fixturePath(r.format, which))
	r.must(err)
	path := filepath.Join(r.t.TempDir(), "copy.fonds")
	r.must(os.WriteFile(path, content, 0o600))
	return path
}

// untouched is file, for one that must stay as it is, with nothing left beside it or in the temporary folder.
func (r release) untouched(which string) string {
	path, temporary := r.file(which), r.t.TempDir()
	before, _ := os.ReadFile(path)
	r.t.Setenv("TMPDIR", temporary)
	r.t.Cleanup(func() {
		after, _ := os.ReadFile(path)
		beside, _ := os.ReadDir(filepath.Dir(path))
		if left, _ := os.ReadDir(temporary); !bytes.Equal(before, after) || len(beside) != 1 || len(left) != 0 {
			r.t.Errorf("the file was changed, or others were left: %v %v", beside, left)
		}
	})
	return path
}

func (r release) signedIn(path string) fixture {
	f := reopened(r.t, path)
	f.must(f.SignIn("Ann", ""))
	return f
}

func (r release) wantBoatyard(f fixture, shape string) {
	r.t.Helper()
	id, err := readUnchecked(r.ctx, f.Archive, func(s *session) (record.ID, error) {
		return query.Scalar[record.ID](s.sql, `SELECT id FROM records WHERE label = 'Boatyard'`), nil
	})
	r.must(err)
	f.wantShape(id, "Boatyard("+strings.ReplaceAll(shape, "Letters", r.letters)+")")
	if got := f.found("launch supper"); !strings.HasPrefix(got, r.letters+" from Edith") {
		r.t.Errorf("a search found %q", got)
	}
	f.sound()
}

const savedBoatyard = "Letters and telegrams(Letters from Edith) Wages Private"

func TestArchivesOfEveryFormatOpenWhole(t *testing.T) {
	eachRelease(t, func(r release) {
		path := r.file(archiveFile)
		saved := r.savedValues(path)
		f := reopened(r.t, path)
		f.must(f.SignIn("Cy", "harbour"))
		f.must(f.SignIn("Ann", ""))
		for id, values := range saved {
			f.wantValues(id, values)
			f.wantWrittenAsStored(id)
		}
		r.wantBoatyard(f, savedBoatyard)
		f.undo()
		r.wantBoatyard(f, "Letters and telegrams(Letters from Edith) Photographs(Steaming planks) Wages Private")
	})
}

func TestReadOnlyArchivesOfEveryFormatOpen(t *testing.T) {
	eachRelease(t, func(r release) {
		a := &Archive{path: r.untouched(archiveFile), readOnly: true} // permissions would not stop a test run by root
		r.must(a.open())
		defer func() { r.must(a.Close()) }()
		f := fixture{a, r.t, r.ctx}
		f.must(f.SignIn("Ann", ""))
		r.wantBoatyard(f, savedBoatyard)
		_, err := f.Save(resource("New"))
		f.wantError(err, ErrReadOnly)
	})
}

func TestPublishedCopiesOfEveryFormatOpen(t *testing.T) {
	eachRelease(t, func(r release) {
		f := reopened(r.t, r.untouched(publishedFile))
		r.wantBoatyard(f, "Letters and telegrams(Letters from Edith) Photographs(Steaming planks) Wages")
		backup := filepath.Join(r.t.TempDir(), "backup.fonds")
		f.must(f.BackUp(f.ctx, backup))
		if !f.Published() || !dbfile.IsPublished(backup) {
			r.t.Error("it is no longer a published copy")
		}
	})
}

func TestBackupsOfEveryFormatAreRestored(t *testing.T) {
	eachRelease(t, func(r release) {
		path := closedArchive(r.t)
		_, err := Restore(r.ctx, r.untouched(archiveFile), path)
		r.must(err)
		f := r.signedIn(path)
		r.wantBoatyard(f, savedBoatyard)
		f.save(resource("New"))
	})
}

// The field copy has been checked in once, and both sides have worked since. Unless what was checked
// out and what was checked in are migrated too, the migration looks like conflicting work in the field.
func TestFieldCopiesOfEveryFormatAreCheckedIn(t *testing.T) {
	eachRelease(t, func(r release) {
		f, path := r.signedIn(r.file(archiveFile)), r.untouched(fieldFile)
		report, err := f.CheckIn(f.ctx, path, CheckInOptions{})
		f.must(err)
		if !report.Done || len(report.Conflicts) > 0 || report.Summary() != "1 record added" {
			r.t.Fatalf("got %+v", report)
		}
		r.wantBoatyard(f, "Letters and telegrams(Letters from Edith Letters to the yard) Wages Private")

		updated := reopened(r.t, r.file(fieldFile))
		if report := f.checkIn(updated, CheckInOptions{}); !report.NothingNew {
			r.t.Errorf("updating the copy counted as work: %+v", report)
		}
		updated.save(resource("New"))
		if report := f.checkIn(updated, CheckInOptions{}); len(report.Conflicts) > 0 || report.Summary() != "1 record added" {
			r.t.Errorf("after more work: %+v", report)
		}
	})
}

func TestAnOlderCopyThatCannotBeUpdatedSaysWhy(t *testing.T) {
	actual := migrations
	defer func() { migrations = actual }()
	migrations = append(slices.Clone(actual), madeUpMigration)
	missing := filepath.Join(t.TempDir(), "missing")
	t.Setenv("TMPDIR", missing)
	t.Setenv("TMP", missing)
	if _, err := Open(fixturePath(1, publishedFile)); err == nil || !strings.Contains(err.Error(), "could not be made in "+missing) {
		t.Errorf("got %v", err)
	}
}

const newFormat = "A released format cannot change: add a migration, and its fixtures. See docs/architecture.md."

func TestTheLatestFixtureHasEveryTableAndStoredField(t *testing.T) {
	r := release{fixture: fixture{t: t, ctx: t.Context()}, t: t, format: len(migrations)}
	f := r.signedIn(r.file(archiveFile))
	tables := func(of fixture) (schema string) {
		f.must(of.db.QueryRow(`SELECT group_concat(sql ORDER BY name) FROM sqlite_schema`).Scan(&schema))
		return schema
	}
	if tables(f) != tables(newFixture(t)) {
		t.Error("A new archive has other tables than the fixture.", newFormat)
	}
	filled := map[string]bool{}
	for id := range r.savedValues(r.file(archiveFile)) {
		stored, err := f.Get(id)
		f.must(err)
		eachStoredField(stored, false, func(path string, v reflect.Value) { filled[path] = filled[path] || !v.IsZero() })
		if repository, ok := stored.(*record.Repository); ok {
			for _, setting := range repository.Defaults {
				setting.Value = ""
				if !slices.Contains(everyFieldKey(), setting) {
					t.Errorf("Default values and labels for %s.%s would be lost. %s", setting.Kind, setting.Field, newFormat)
				}
			}
		}
	}
	for _, kind := range append(slices.Clone(storedKinds), record.KindContainer) {
		eachStoredField(record.New(kind), true, func(path string, _ reflect.Value) {
			switch {
			case strings.Contains(path, "?"):
				t.Errorf("%s is stored under its Go name. Give it a JSON key.", path)
			case !filled[path]:
				t.Errorf("%s is not in the fixture. %s", path, newFormat)
			}
		})
	}
}

func TestStoredNumbersKeepTheirMeaning(t *testing.T) {
	levels := []record.StaffLevel{record.NoAccess, record.Reference, record.DataEntry, record.Archivist, record.Manager, record.Administrator}
	if marks := []Marks{Unpublished, Restricted, Incomplete}; !slices.Equal(marks, []Marks{1, 2, 4}) || !slices.Equal(levels, []record.StaffLevel{0, 1, 2, 3, 4, 5}) {
		t.Errorf("The marks are %d, and the staff levels %d. %s", marks, levels, newFormat)
	}
}

// jsonValue finds the strings and true flags of a JSON text, but not its keys, which a migration may rename.
var jsonValue = regexp.MustCompile(`[:\[,]("(?:[^"\\]|\\.)*"|true)[,\]}]`)

func (r release) savedValues(path string) map[record.ID][]string {
	db, err := dbfile.Open(path, nil)
	r.must(err)
	defer func() { r.must(db.Close()) }()
	rows, err := db.Query(`SELECT id, replace(body, 'Letters', ?) || prose FROM records`, r.letters)
	r.must(err)
	defer rows.Close()
	saved := map[record.ID][]string{}
	for rows.Next() {
		var id record.ID
		var text string
		r.must(rows.Scan(&id, &text))
		saved[id] = nil
		for _, m := range jsonValue.FindAllStringSubmatch(strings.ReplaceAll(text, `",`, `",,`), -1) {
			saved[id] = append(saved[id], strings.ReplaceAll(m[1], `",,`, `",`))
		}
	}
	r.must(rows.Err())
	return saved
}

func (f fixture) wantValues(id record.ID, values []string) {
	r, err := f.Get(id)
	f.must(err)
	text, err := encode(r)
	f.must(err)
	if o, ok := r.(*record.Object); ok {
		prose, _ := encode(&o.Prose)
		text += prose
	}
	for _, value := range values {
		if !strings.Contains(text, value) {
			f.t.Fatalf("“%s” has lost %s", r.Label(), value)
		}
		text = strings.Replace(text, value, "", 1)
	}
}

// wantWrittenAsStored checks that saving a record again would keep all its JSON, and the columns that are matched or parsed.
func (f fixture) wantWrittenAsStored(id record.ID) {
	r, err := f.Get(id)
	f.must(err)
	values, err := rowValues(r, 0)
	f.must(err)
	const content = `SELECT concat_ws(' ', marks, housing, key, (SELECT group_concat(fullkey || '=' || atom, ' ' ORDER BY fullkey)
		FROM json_tree(json_array(json(body), json(nullif(prose, '')))))) FROM `
	var stored, written sql.NullString
	f.must(f.db.QueryRow(content+`records WHERE id = ?`, id).Scan(&stored))
	f.must(f.db.QueryRow(`WITH again (`+rowColumns+`) AS (VALUES (?`+strings.Repeat(", ?", len(values)-1)+`)) `+content+`again`, values...).Scan(&written))
	if stored != written {
		f.t.Fatalf("“%s” is stored as\n%s\nbut would be written as\n%s\n%s", r.Label(), stored.String, written.String, newFormat)
	}
}
