package store

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"fonds/record"
)

// Each file in testdata was saved by a release, and is never changed. It holds the sample
// archive, some history, and a record of each kind with every field filled in.
func TestArchivesOfEveryReleasedFormatOpenWhole(t *testing.T) {
	released, _ := filepath.Glob("testdata/format-*.fonds")
	if len(released) == 0 {
		t.Fatal("there are no archives in testdata")
	}
	for _, original := range released {
		t.Run(filepath.Base(original), func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "copy.fonds")
			f := fixture{t: t, ctx: t.Context()}
			content, err := os.ReadFile(original)
			f.must(err)
			f.must(os.WriteFile(path, content, 0o600))
			saved := f.savedValues(path)

			f.Archive, err = Open(path)
			f.must(err)
			defer func() { f.must(f.Close()) }()
			f.must(f.SignIn("Archivist", ""))
			f.sound()
			for id, values := range saved {
				f.wantValues(id, values)
			}
			if got := f.found("launch supper"); !strings.HasPrefix(got, "No. 1, Sea Wren") {
				t.Errorf("a search found %q", got)
			}
			if name, err := f.Undo(f.ctx); err != nil || name != "Delete “Photographs”" || f.found("steaming planks") == "" {
				t.Errorf("undid %q: %v", name, err)
			}
			f.sound()
		})
	}
}

// jsonValue finds the strings and true flags of a JSON text, but not its keys, which a migration may rename.
var jsonValue = regexp.MustCompile(`[:\[,]("(?:[^"\\]|\\.)*"|true)[,\]}]`)

func (f fixture) savedValues(path string) map[record.ID][]string {
	db, err := openDatabase(path, nil)
	f.must(err)
	defer func() { f.must(db.Close()) }()
	rows, err := db.Query(`SELECT id, body || prose FROM records`)
	f.must(err)
	defer rows.Close()
	saved := map[record.ID][]string{}
	for rows.Next() {
		var id record.ID
		var text string
		f.must(rows.Scan(&id, &text))
		for _, m := range jsonValue.FindAllStringSubmatch(strings.ReplaceAll(text, `",`, `",,`), -1) {
			saved[id] = append(saved[id], strings.ReplaceAll(m[1], `",,`, `",`))
		}
	}
	f.must(rows.Err())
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
