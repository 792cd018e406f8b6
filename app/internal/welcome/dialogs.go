package welcome

import (
	"cmp"
	"os"
	"os/user"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/files"
	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/app/internal/settings"
	"fonds/record"
	"fonds/store"
)

// NewArchive is what a new archive is made from.
type NewArchive struct {
	Repository, User string
	// chosen is a path that the user picked in place of the one made from the name.
	chosen, folder string
}

// Path is where the archive will be: where the user chose, or else a free name after the repository.
func (f *NewArchive) Path() string {
	if f.chosen != "" {
		return f.chosen
	}
	name := strings.Trim(strings.Map(func(r rune) rune {
		if r < ' ' || strings.ContainsRune(`/\:*?"<>|`, r) {
			return '-'
		}
		return r
	}, f.Repository), " .")
	name = cmp.Or(strings.ToValidUTF8(name[:min(len(name), 120)], ""), "Archive")
	path := filepath.Join(f.folder, name+store.Extension)
	for n := 2; exists(path); n++ {
		path = filepath.Join(f.folder, name+" "+strconv.Itoa(n)+store.Extension)
	}
	return path
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// UserName is the name that the user last gave, or else the one that the system has for them.
func UserName(s *settings.Settings) string {
	if account, err := user.Current(); s.UserName == "" && err == nil {
		return cmp.Or(strings.Split(account.Name, ",")[0], account.Username)
	}
	return s.UserName
}

// AskNew asks for the two names that a new archive needs.
func AskNew(h *host.Host, create func(*NewArchive)) {
	repository := form.Text(record.Spec{Key: "repository", Label: "Repository Name", Required: true, Help: "Your institution, as it should appear on finding aids."},
		func(f *NewArchive) *string { return &f.Repository })
	user := form.Text(record.Spec{Key: "user", Label: "Your Name", Required: true, Help: "Recorded with each change that you make."},
		func(f *NewArchive) *string { return &f.User })
	user.Proposed = true
	sheet := form.Simple(form.Env{Host: h}, repository, user, form.Note(func(f *NewArchive) string { return "It will be saved as " + f.Path() }))
	sheet.Check = record.Fields[NewArchive]{repository.Field, user.Field}.Check
	draft := &NewArchive{User: UserName(h.Settings), folder: h.Settings.Folders[settings.Archives]}
	if !exists(draft.folder) {
		draft.folder = files.Home()
	}
	elsewhere := control.NewButton("Save Elsewhere…", nil, func() {
		request := files.Request{Title: "Save the Archive As", Button: "Choose", Mode: files.NewFile, Purpose: settings.Archives,
			Endings: []string{store.Extension}, Name: filepath.Base(draft.Path())}
		files.Choose(h, request, func(paths []string) {
			draft.chosen = paths[0]
			sheet.Changed()
		})
	})
	form.Ask(sheet, form.Question{Title: "New Archive", Button: "Create", Width: 520, Tools: []fyne.CanvasObject{elsewhere}}, draft, func() {
		h.Settings.UserName = draft.User
		create(draft)
	})
}

// SignIn asks who is working, and calls done once they are signed in, or cancelled if they give up.
func SignIn(h *host.Host, archive *store.Archive, done, cancelled func()) {
	accounts, err := archive.Accounts()
	if h.Failed("The archive cannot be opened", err) {
		cancelled()
		return
	}
	type credentials struct{ name, password string }
	var names []record.Choice
	draft := &credentials{}
	for _, a := range accounts {
		names = append(names, record.Choice{Value: a.Name, Label: a.Name})
		if a.Name == h.Settings.UserName || len(accounts) == 1 {
			draft.name = a.Name
		}
	}
	needsPassword := func(c *credentials) bool {
		return slices.ContainsFunc(accounts, func(a store.Account) bool { return a.Name == c.name && a.HasPassword })
	}
	// The field is never disabled, or Tab would go from the name to Cancel.
	password := form.Text(record.Spec{Key: "password", Label: "Password", Help: "Leave it empty if you have none."},
		func(c *credentials) *string { return &c.password })
	password.Password = true
	sheet := form.Simple(form.Env{Host: h},
		form.Text(record.Spec{Key: "name", Label: "Name", Required: true}, func(c *credentials) *string { return &c.name }).
			Among(func(*credentials) []record.Choice { return names }),
		password)
	sheet.Bind(draft, nil)
	dialog := sheet.Dialog("Sign In to "+Name(archive.Path()), 420)
	dialog.OnEscape = func() {
		dialog.Close()
		cancelled()
	}
	h.Offer(dialog, "Sign In", func() bool {
		if err := archive.SignIn(draft.name, draft.password); err != nil {
			sheet.Refuse(record.Faults{{Field: map[bool]string{true: "password", false: "name"}[needsPassword(draft)], Message: err.Error()}})
			return false
		}
		h.Settings.UserName = draft.name
		dialog.Close()
		done()
		return false
	})
	if needsPassword(draft) {
		sheet.FocusOn("password")
	} else {
		sheet.Focus()
	}
}
