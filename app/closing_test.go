package app

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"fonds/app/internal/backups"
	"fonds/record"
	"fonds/store"
)

// reopenWithBackups opens the archive again, in a window that makes backups by itself.
func (u *user) reopenWithBackups(path string) {
	u.w.backsUpDaily = true
	u.w.open(path)
	u.settle()
}

func TestClosingBacksUpTheDaysWork(t *testing.T) {
	u := withPapers(t)
	path := u.archive().Path()
	u.reopenWithBackups(path)
	u.elsewhere(func(o *record.Object) { o.Title = "The day's work" })
	u.menu("File", "Close Archive")
	u.reopenWithBackups(path)
	u.menu("File", "Close Archive")

	var onClosing []string
	for _, b := range backups.Of(u.w.Settings, path) {
		if b.Occasion == store.OnClosing {
			onClosing = append(onClosing, b.Path)
		}
	}
	if len(onClosing) != 1 {
		t.Fatalf("the backups on closing are %q", onClosing)
	}
	u.w.backsUpDaily = false
	u.w.open(onClosing[0])
	u.settle()
	if title := u.stored(record.KindResource, "MS 1").Title; title != "The day's work" {
		t.Errorf("the backup has %q", title)
	}
}

func TestABackupOnClosingThatFailsAsksWhetherToClose(t *testing.T) {
	u := withPapers(t)
	path := u.archive().Path()
	u.reopenWithBackups(path)
	u.w.Settings.Backups = map[string]string{path: filepath.Join(u.folder, "unplugged", "backups")}
	u.menu("File", "Close Archive")
	u.sees("The backup was not made", "unplugged")
	u.press("Keep It Open")
	u.menu("File", "Close Archive")
	u.press("Close Anyway")
	if u.w.workspace != nil {
		t.Error("the archive is still open")
	}
}

func TestRestoringDoesNotPushOutTheChosenBackup(t *testing.T) {
	u := withPapers(t)
	path := u.archive().Path()
	folder := backups.Folder(u.w.Settings, path)
	u.must(os.Mkdir(folder, 0o700))
	stem := filepath.Base(path[:len(path)-len(store.Extension)])
	for day := 1; day <= 5; day++ {
		u.must(u.archive().BackUp(t.Context(), filepath.Join(folder, stem+" 2020-01-0"+strconv.Itoa(day)+" 09.00.00 on closing.fonds")))
	}
	u.reopenWithBackups(path)
	u.elsewhere(func(o *record.Object) { o.Title = "A mistake" })
	u.menu("Archive", "Restore from a Backup…")
	u.click("Backups", "2020-01-01")
	u.press("Restore…")
	u.press("Restore")
	u.sees("The backup has been restored")
}

func TestBackupsFromBesideALinkAreStillOffered(t *testing.T) {
	u := withPapers(t)
	link := filepath.Join(t.TempDir(), "Link.fonds")
	if err := os.Symlink(u.archive().Path(), link); err != nil {
		t.Skip(err)
	}
	old := filepath.Join(filepath.Dir(link), "Link backups", "Link 2020-01-01 09.00.00 daily.fonds")
	u.must(os.Mkdir(filepath.Dir(old), 0o700))
	u.must(u.archive().BackUp(t.Context(), old))
	u.reopenWithBackups(link)
	if all := backups.Of(u.w.Settings, link); len(all) != 2 {
		t.Errorf("the backups are %v", all)
	}
}
