// Package files asks for paths. Fyne's own dialogs take one file at a time and no
// typed path, and its save dialog empties a file before the program hears of it.
package files

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/app/internal/settings"
	"fonds/internal/base/collation"
	"fonds/internal/base/xslices"
)

// Mode says what is to be chosen.
type Mode int

// The modes.
const (
	OneFile   Mode = iota
	ManyFiles      // files or folders
	Folder
	NewFile
)

// Request describes a choice.
type Request struct {
	Title, Button string
	Mode          Mode
	Purpose       settings.Purpose
	// Endings limits the files shown. A NewFile is given the first.
	Endings []string
	// Name is the name that a NewFile starts with.
	Name string
}

type item struct {
	name, modified string
	isFolder       bool
}

type chooser struct {
	Request
	host    *host.Host
	chosen  func([]string)
	folder  string
	items   []item
	showAll bool

	dialog  *host.Dialog
	where   *control.Text
	problem *control.Text
	list    *rows.List
	name    *control.Entry
}

// Choose asks for one or more paths. It touches no file.
func Choose(h *host.Host, request Request, chosen func(paths []string)) {
	c := &chooser{Request: request, host: h, chosen: chosen, where: control.Strong(""), problem: control.Caption(""), name: control.NewEntry("Name")}
	c.list = rows.New("Files", func() int { return len(c.items) }, c.row)
	c.list.Columns = []rows.Column{{Title: "Name", Weight: 3}, {Title: "Modified", Weight: 1}}
	c.list.Single, c.list.Empty = request.Mode != ManyFiles, "There is nothing to choose in this folder."
	c.list.OnSelect, c.list.OnActivate = c.selected, c.activated
	c.name.PlaceHolder = "Type a name or a whole path"
	c.name.OnChanged = func(string) { c.list.Select() }

	top := control.Row(control.Gap, []float32{0, 0, 1},
		control.NewButton("Up", theme.MoveUpIcon(), func() { c.open(filepath.Dir(c.folder)) }),
		control.NewButton("Home", theme.HomeIcon(), func() { c.open(Home()) }), c.where)
	c.dialog = &host.Dialog{Title: request.Title, Width: 720, Height: 540,
		Content: control.Between(top, c.list, control.Column(control.Tight, c.name, c.problem))}
	if len(request.Endings) > 0 && request.Mode != NewFile {
		c.dialog.Tools = []fyne.CanvasObject{control.NewCheck("Show all files", func(all bool) {
			c.showAll = all
			c.open(c.folder)
		})}
	}
	h.Offer(c.dialog, request.Button, c.accept)
	if !c.open(h.Settings.Folders[request.Purpose]) {
		c.open(Home())
	}
	c.name.Load(request.Name)
	control.Focus(c.name)
	c.name.SelectAll()
}

// Home is the user's documents folder, or else their home.
func Home() string {
	home, err := os.UserHomeDir()
	if err != nil {
		home, _ = os.Getwd()
	}
	if documents := filepath.Join(home, "Documents"); isFolder(documents) {
		return documents
	}
	return home
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (c *chooser) row(i int) rows.Row {
	row := rows.Row{Icon: look.Leaf, Cells: []rows.Cell{{{Text: c.items[i].name}}, {{Text: c.items[i].modified, Colour: look.Muted}}}}
	if c.items[i].isFolder {
		row.Icon = look.Branch
	}
	return row
}

func (c *chooser) complain(message string) { c.problem.SetIn(message, theme.ColorNameError) }

func (c *chooser) open(folder string) bool {
	entries, err := os.ReadDir(folder)
	if err != nil {
		c.complain("That folder cannot be opened: " + errors.Unwrap(err).Error() + ".")
		return false
	}
	c.folder, c.items = folder, nil
	for _, entry := range entries {
		info, err := os.Stat(filepath.Join(folder, entry.Name()))
		if err == nil && !strings.HasPrefix(entry.Name(), ".") && (info.IsDir() || c.offers(entry.Name())) {
			c.items = append(c.items, item{entry.Name(), info.ModTime().Format("2006-01-02 15:04"), info.IsDir()})
		}
	}
	rank := map[bool]int{true: 0, false: 1}
	slices.SortFunc(c.items, func(a, b item) int {
		return cmp.Or(rank[a.isFolder]-rank[b.isFolder], cmp.Compare(collation.SortKey(a.name), collation.SortKey(b.name)))
	})
	c.where.Set(folder)
	c.complain("")
	c.list.Update()
	c.list.Select()
	c.list.Reveal(0)
	if c.Mode != NewFile {
		c.name.Load("")
	}
	return true
}

func (c *chooser) offers(name string) bool {
	return c.Mode != Folder && (c.showAll || len(c.Endings) == 0 || slices.Contains(c.Endings, strings.ToLower(filepath.Ext(name))))
}

func (c *chooser) selected() {
	if picked := c.list.Selected(); len(picked) != 1 {
		c.name.Load("")
	} else if it := c.items[picked[0]]; c.Mode != NewFile || !it.isFolder {
		c.name.Load(it.name)
	}
}

func (c *chooser) activated(i int) {
	if c.items[i].isFolder {
		c.open(filepath.Join(c.folder, c.items[i].name))
		return
	}
	c.dialog.OnEnter()
}

// typed is the path in the name field, made absolute.
func (c *chooser) typed() string {
	name := strings.TrimSpace(c.name.Text)
	if rest, ok := strings.CutPrefix(name, "~/"); ok {
		home, _ := os.UserHomeDir()
		return filepath.Join(home, rest)
	}
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(c.folder, name)
}

// accept closes the dialog itself, before what was chosen is acted on.
func (c *chooser) accept() bool {
	path, picked := c.typed(), c.list.Selected()
	_, err := os.Stat(path)
	switch {
	case c.Mode == ManyFiles && len(picked) > 0:
		c.finish(xslices.Map(picked, func(i int) string { return filepath.Join(c.folder, c.items[i].name) })...)
	case isFolder(path) && c.Mode == Folder:
		c.finish(path)
	case path == c.folder:
		c.complain("Choose a file, or type its name.")
	case isFolder(path):
		c.open(path)
		c.name.Load(c.Name)
	case c.Mode == NewFile:
		c.acceptNew(path)
	case errors.Is(err, fs.ErrNotExist):
		c.complain("There is nothing at " + path + ".")
	case c.Mode == Folder:
		c.complain("Choose a folder.")
	default:
		c.finish(path)
	}
	return false
}

func (c *chooser) acceptNew(path string) {
	if len(c.Endings) > 0 && !slices.Contains(c.Endings, strings.ToLower(filepath.Ext(path))) {
		path += c.Endings[0]
	}
	switch _, err := os.Stat(path); {
	case !isFolder(filepath.Dir(path)):
		c.complain("There is no folder at " + filepath.Dir(path) + ".")
	case err != nil:
		c.finish(path)
	case c.Purpose == settings.Archives:
		c.complain(filepath.Base(path) + " already exists. Choose another name.")
	default:
		c.host.Confirm("Replace "+filepath.Base(path)+"?", "A file of that name is already in the folder.", "Replace", func() { c.finish(path) })
	}
}

func (c *chooser) finish(paths ...string) {
	c.dialog.Close()
	c.host.Settings.Folders[c.Purpose] = filepath.Dir(paths[0])
	c.host.Settings.Save()
	c.chosen(paths)
}
