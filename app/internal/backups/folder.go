// Package backups is where the window keeps backups, and the dialogs for choosing among them.
package backups

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"

	"fonds/app/internal/files"
	"fonds/app/internal/host"
	"fonds/app/internal/settings"
	"fonds/store"
)

func absolute(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		return full
	}
	return path
}

// Folder is where the backups of the archive at a path go.
func Folder(s *settings.Settings, archive string) string {
	if chosen := s.Backups[absolute(archive)]; chosen != "" {
		return chosen
	}
	return store.BackupFolder(absolute(archive))
}

// within names a folder for one archive's backups. The tag keeps two archives of one name from rotating out each other's.
func within(parent, archive string) string {
	computer, _ := os.Hostname()
	tag := sha256.Sum256([]byte(computer + "\n" + archive))
	return filepath.Join(parent, fmt.Sprintf("%s %x", filepath.Base(store.BackupFolder(archive)), tag[:3]))
}

// AskFolder says where the backups go, and lets the user choose another folder. changed follows if they do.
func AskFolder(h *host.Host, archive string, changed func()) {
	archive = absolute(archive)
	use := func(folder string) {
		if h.Settings.Backups == nil {
			h.Settings.Backups = map[string]string{}
		}
		if h.Settings.Backups[archive] = folder; folder == "" {
			delete(h.Settings.Backups, archive)
		}
		h.Settings.Save()
		changed()
	}
	answers := []host.Answer{{Label: "Choose Another…", Do: func() {
		request := files.Request{Title: "Backup Folder", Button: "Choose", Mode: files.Folder, Purpose: settings.Backups}
		files.Choose(h, request, func(paths []string) { use(within(paths[0], archive)) })
	}}}
	if h.Settings.Backups[archive] != "" {
		answers = append(answers, host.Answer{Label: "Beside the Archive", Do: func() { use("") }})
	}
	h.Ask("Backup Folder", "This archive is backed up daily to\n"+Folder(h.Settings, archive)+
		"\n\nA folder on another disk, or one that is synced, also guards against the loss of this disk. Earlier backups stay where they are.",
		append(answers, host.Answer{Label: "Close"})...)
}
