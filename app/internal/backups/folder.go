// Package backups is where the window keeps backups, and the dialogs for choosing among them.
package backups

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fonds/app/internal/files"
	"fonds/app/internal/host"
	"fonds/app/internal/settings"
	"fonds/internal/base/xslices"
	"fonds/internal/safefile"
	"fonds/store"
)

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

// chosen is the folder that the user has chosen for an archive, by whichever link it was opened, or "".
func chosen(s *settings.Settings, archive string) string {
	// Earlier releases kept the choice under the path of the link.
	return cmp.Or(s.Backups[safefile.Resolve(archive)], s.Backups[absolute(archive)])
}

// Folder is where the backups of the archive at a path go.
func Folder(s *settings.Settings, archive string) string {
	return cmp.Or(chosen(s, archive), store.BackupFolder(safefile.Resolve(archive)))
}

// folders are all the places where an archive may have backups. Earlier releases put them beside a link to it.
func folders(s *settings.Settings, archive string) []string {
	besideLink := strings.TrimSuffix(archive, store.Extension) + " backups"
	all := xslices.Map([]string{Folder(s, archive), store.BackupFolder(archive), besideLink}, safefile.Resolve)
	slices.Sort(all)
	return slices.Compact(all)
}

// within names a folder for one archive's backups. The tag keeps two archives of one name from rotating out each other's.
func within(parent, archive string) string {
	computer, _ := os.Hostname()
	tag := sha256.Sum256([]byte(computer + "\n" + archive))
	return filepath.Join(parent, fmt.Sprintf("%s %x", filepath.Base(store.BackupFolder(archive)), tag[:3]))
}

// AskFolder says where the backups go, and lets the user choose another folder. changed follows if they do.
func AskFolder(h *host.Host, archive string, changed func()) {
	file := safefile.Resolve(archive)
	use := func(folder string) {
		if h.Settings.Backups == nil {
			h.Settings.Backups = map[string]string{}
		}
		delete(h.Settings.Backups, absolute(archive))
		h.Settings.Backups[file] = folder
		if folder == "" {
			delete(h.Settings.Backups, file)
		}
		h.Settings.Save()
		changed()
	}
	answers := []host.Answer{{Label: "Choose Another…", Do: func() {
		request := files.Request{Title: "Backup Folder", Button: "Choose", Mode: files.Folder, Purpose: settings.Backups}
		files.Choose(h, request, func(paths []string) { use(within(paths[0], file)) })
	}}}
	if chosen(h.Settings, archive) != "" {
		answers = append(answers, host.Answer{Label: "Beside the Archive", Do: func() { use("") }})
	}
	h.Ask("Backup Folder", "This archive is backed up daily, and when you close it, to\n"+Folder(h.Settings, archive)+
		"\n\nA folder on another disk, or one that is synced, also guards against the loss of this disk. Earlier backups stay where they are.",
		append(answers, host.Answer{Label: "Close"})...)
}
