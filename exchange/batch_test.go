package exchange

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fonds/internal/safefile"
	"fonds/record"
	"fonds/store"
)

func smallEAD(identifier, attributes string) string {
	return `<ead><eadheader><eadid/></eadheader><archdesc level="fonds" ` + attributes + `><did><unittitle>Papers</unittitle><unitid>` +
		identifier + `</unitid></did><dsc><c level="file"><did><unittitle>Letters</unittitle></did></c></dsc></archdesc></ead>`
}

// folderOf writes files, given as name and content in turn, and returns their folder and an empty archive.
func folderOf(t *testing.T, namesAndContents ...string) (string, *store.Archive) {
	t.Helper()
	folder := t.TempDir()
	for file := range slices.Chunk(namesAndContents, 2) {
		path := filepath.Join(folder, file[0])
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(file[1]), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	archive, err := store.Create(filepath.Join(t.TempDir(), "test.fonds"), "Harbour Town Archives", "Ann")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = archive.Close() })
	return folder, archive
}

func resourceIDs(t *testing.T, archive *store.Archive) (ids []record.ID) {
	t.Helper()
	all, err := archive.List(t.Context(), record.KindResource)
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range all {
		ids = append(ids, r.Control().ID)
	}
	return ids
}

func TestABadFileFailsAloneAndOneUndoReversesTheBatch(t *testing.T) {
	folder, archive := folderOf(t, "a.xml", smallEAD("A", ""), "b.xml", "<ead>\n\n<did></ead>", "c.xml", "<html/>",
		"d.jpg", "\xff\xd8\xff\xe0\x00\x10JFIF", "deeper/e", smallEAD("E", ""), ".hidden/f.xml", smallEAD("F", ""))
	log := Import(t.Context(), archive, []string{folder, filepath.Join(folder, "missing.xml")}, ImportOptions{})
	var got []string
	for _, item := range log.Items {
		got = append(got, item.Lines(0)[0].Text)
	}
	want := []string{"a.xml: imported", "b.xml: failed: line 3", "c.xml: failed: it is a web page", "d.jpg: skipped", "e: imported", "missing.xml: failed"}
	if !slices.EqualFunc(got, want, strings.HasPrefix) || len(log.Items[0].Incomplete) != 1 {
		t.Errorf("the log has %q", got)
	}
	if versions, err := archive.History(t.Context(), log.Items[4].Records[0].ID); err != nil || versions[0].Change != "Import “e”" {
		t.Errorf("the history of the second file is %+v: %v", versions, err)
	}
	if name, err := archive.Undo(t.Context(), nil); name != "Import 2 files" || len(resourceIDs(t, archive)) != 0 {
		t.Errorf("undid %q: %v", name, err)
	}
}

func TestCancellingKeepsTheFilesAlreadyImported(t *testing.T) {
	folder, archive := folderOf(t, "a.xml", smallEAD("A", ""), "b.xml", smallEAD("B", ""), "c.xml", smallEAD("C", ""))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	log := Import(ctx, archive, []string{folder}, ImportOptions{Progress: func(p Progress) {
		if p.Current == "b.xml" {
			cancel()
		}
	}})
	if !log.Cancelled || len(log.Items) != 1 || len(resourceIDs(t, archive)) != 1 {
		t.Errorf("%s %+v", log.Summary(), log.Items)
	}
}

func TestExportedFilesHaveSafeNamesThatNeverCollide(t *testing.T) {
	folder, archive := folderOf(t, "1.xml", smallEAD("../MS 1", ""), "2.xml", smallEAD("ms:1", ""), "3.xml", smallEAD("CON", ""),
		"4.xml", smallEAD("", ""), "5.xml", smallEAD("Secret", `audience="internal"`))
	Import(t.Context(), archive, []string{folder}, ImportOptions{})
	out := filepath.Join(t.TempDir(), "new", "folder")
	skipped := 0
	for _, id := range resourceIDs(t, archive) { // one at a time, so that no export knows of the others
		log, err := Export(t.Context(), archive, []record.ID{id}, ExportOptions{Format: exportFormats[0], Folder: out})
		if err != nil {
			t.Fatal(err)
		}
		skipped += log.Count(Skipped)
	}
	entries, _ := os.ReadDir(out)
	starts := func(e os.DirEntry, start string) bool { return strings.HasPrefix(e.Name(), start) }
	if !slices.EqualFunc(entries, []string{"MS_1.xml", "Papers.xml", "_CON.xml", "ms_1_"}, starts) || skipped != 1 {
		t.Errorf("wrote %v and skipped %d", entries, skipped)
	}
}

func TestAFailedWriteLeavesTheEarlierFile(t *testing.T) {
	folder, _ := folderOf(t, "out.txt", "earlier")
	err := safefile.Write(filepath.Join(folder, "out.txt"), func(w io.Writer) error {
		_, _ = io.WriteString(w, strings.Repeat("half", 1<<16))
		return io.ErrShortWrite
	})
	content, _ := os.ReadFile(filepath.Join(folder, "out.txt"))
	if entries, _ := os.ReadDir(folder); err == nil || string(content) != "earlier" || len(entries) != 1 {
		t.Errorf("%v; the folder holds %v", err, entries)
	}
}
