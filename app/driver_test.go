package app

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"fonds/app/internal/control"
	"fonds/app/internal/richtext"
	"fonds/app/internal/rows"
	"fonds/app/internal/settings"
	"fonds/record"
	"fonds/store"
)

// user works the window as a person would: by what it shows, with the keyboard and mouse.
type user struct {
	t      testing.TB
	w      *window
	folder string
	// posted holds what other goroutines have asked of the UI thread, which here is the test's.
	posted chan func()
}

// start opens the window at the welcome screen.
func start(t testing.TB) *user { return startIn(t, t.TempDir()) }

func startIn(t testing.TB, folder string) *user {
	preferences := settings.Load(filepath.Join(folder, "settings"))
	for _, purpose := range []settings.Purpose{settings.Archives, settings.Imports, settings.Exports, settings.Files} {
		preferences.Folders[purpose] = folder
	}
	preferences.UserName = "Ann"
	u := &user{t: t, folder: folder, posted: make(chan func(), 1<<16)}
	u.w = newWindow(test.NewTempApp(t), preferences)
	u.w.Post = func(f func()) { u.posted <- f }
	t.Cleanup(u.w.closeArchive)
	return u
}

// withSample opens the window on the sample archive.
func withSample(t testing.TB) *user {
	u := start(t)
	u.press("Try the Sample Archive")
	return u
}

// withBoatyard opens the sample's main collection.
func withBoatyard(t testing.TB) *user {
	u := withSample(t)
	u.open("Resource List", "Wrenfield")
	return u
}

// withNewArchive opens the window on an empty archive.
func withNewArchive(t testing.TB) *user {
	u := start(t)
	u.press("New Archive…")
	u.fill("Repository Name", "Harbour Town Archives")
	u.press("Create")
	return u
}

// settle waits until the window has finished its work, or that work has asked a question.
func (u *user) settle() {
	u.t.Helper()
	for deadline := time.After(2 * time.Minute); len(u.posted) > 0 || u.w.Waiting(); {
		select {
		case f := <-u.posted:
			f()
		case <-deadline:
			u.t.Fatal("the window is still busy")
		}
	}
}

func (u *user) canvas() fyne.Canvas     { return u.w.Window.Canvas() }
func (u *user) archive() *store.Archive { return u.w.workspace.desk.Archive }

func visible(o fyne.CanvasObject, visit func(fyne.CanvasObject)) {
	if o == nil || !o.Visible() {
		return
	}
	visit(o)
	var children []fyne.CanvasObject
	switch o := o.(type) {
	case *fyne.Container:
		children = o.Objects
	case *control.Entry, *control.Button, *control.Text, *control.Check:
	case fyne.Widget:
		children = test.WidgetRenderer(o).Objects()
	}
	for _, child := range children {
		visible(child, visit)
	}
}

// all finds the widgets of a type that can be reached now: those of the dialog or menu on top, if there is one.
func all[W fyne.CanvasObject](u *user) (found []W) {
	root := u.canvas().Overlays().Top()
	if root == nil {
		root = u.canvas().Content()
	}
	visible(root, func(o fyne.CanvasObject) {
		if w, ok := o.(W); ok {
			found = append(found, w)
		}
	})
	return found
}

func named[W fyne.CanvasObject](u *user, name string, nameOf func(W) string) W {
	u.t.Helper()
	var names []string
	for _, w := range slices.Backward(all[W](u)) {
		names = append(names, nameOf(w))
		if nameOf(w) == name {
			return w
		}
	}
	u.t.Fatalf("nothing is called %q; there is %q, and the screen says:\n%s", name, names, u.screen())
	panic("unreachable")
}

// screen is all the text that is showing.
func (u *user) screen() string {
	var text []string
	for _, o := range all[fyne.CanvasObject](u) {
		switch o := o.(type) {
		case *control.Text:
			text = append(text, o.Text)
		case *control.Entry:
			text = append(text, o.Name+"="+o.Text)
		case *richtext.Editor:
			text = append(text, o.Name+"="+o.Words())
		case *rows.List:
			text = append(text, contents(o)[:min(o.Count(), 60)]...)
		}
	}
	return strings.Join(text, "\n")
}

func (u *user) sees(texts ...string) {
	u.t.Helper()
	for _, text := range texts {
		if !strings.Contains(u.screen(), text) {
			u.t.Fatalf("%q is not showing. The screen says:\n%s", text, u.screen())
		}
	}
}

func (u *user) doesNotSee(text string) {
	u.t.Helper()
	if strings.Contains(u.screen(), text) {
		u.t.Fatalf("%q is showing. The screen says:\n%s", text, u.screen())
	}
}

func (u *user) button(name string) *control.Button {
	u.t.Helper()
	return named(u, name, func(b *control.Button) string { return b.Name })
}

func (u *user) press(name string) {
	u.t.Helper()
	if u.button(name).Disabled() {
		u.t.Fatalf("the button %q is disabled. The screen says:\n%s", name, u.screen())
	}
	test.Tap(u.button(name))
	u.settle()
}

func (u *user) tab(name string) {
	u.t.Helper()
	test.Tap(named(u, name, func(t *control.Tab) string { return t.Name }))
	u.settle()
}

func (u *user) tick(name string) {
	u.t.Helper()
	check := named(u, name, func(c *control.Check) string { return c.Text })
	check.TypedRune(' ')
	u.settle()
}

// textField is a control.Entry or a richtext.Editor.
type textField interface {
	control.Focusable
	fyne.Disableable
	fyne.Shortcutable
	desktop.Mouseable
	SelectAll()
}

func (u *user) field(name string) textField {
	u.t.Helper()
	return named(u, name, func(f textField) string {
		if editor, ok := f.(*richtext.Editor); ok {
			return editor.Name
		}
		entry, _ := f.(*control.Entry)
		return entry.Name
	})
}

// entry is field for a line of plain text.
func (u *user) entry(name string) *control.Entry {
	u.t.Helper()
	return named(u, name, func(e *control.Entry) string { return e.Name })
}

// textOf is what a field holds, with any tags.
func textOf(f textField) string {
	if editor, ok := f.(*richtext.Editor); ok {
		return editor.Text()
	}
	entry, _ := f.(*control.Entry)
	return entry.Text
}

func (u *user) types(text string) {
	for _, r := range text {
		if r == '\n' {
			u.key(fyne.KeyReturn)
		} else {
			u.canvas().Focused().TypedRune(r)
		}
	}
	u.settle()
}

func (u *user) key(names ...fyne.KeyName) {
	for _, name := range names {
		if focused := u.canvas().Focused(); focused != nil {
			focused.TypedKey(&fyne.KeyEvent{Name: name})
		} else {
			u.canvas().OnTypedKey()(&fyne.KeyEvent{Name: name})
		}
		u.settle()
	}
}

// shortcut presses keys as the desktop driver does: the menu bar has them first.
func (u *user) shortcut(shortcut fyne.Shortcut) {
	defer u.settle()
	for _, menu := range u.w.Window.MainMenu().Items {
		for _, item := range menu.Items {
			if item.Shortcut != nil && item.Shortcut.ShortcutName() == shortcut.ShortcutName() {
				item.Action()
				return
			}
		}
	}
	if focused, ok := u.canvas().Focused().(fyne.Shortcutable); ok {
		focused.TypedShortcut(shortcut)
	} else {
		control.PassShortcut(u.canvas().Content(), shortcut)
	}
}

func (u *user) suggesting() bool {
	return slices.ContainsFunc(all[*rows.List](u), func(l *rows.List) bool { return l.Name == "Suggestions" })
}

// typeIn replaces the text of a field, and leaves any suggestions showing.
func (u *user) typeIn(name, text string) {
	u.t.Helper()
	if u.suggesting() {
		u.key(fyne.KeyEscape)
	}
	entry := u.field(name)
	u.canvas().Focus(entry)
	entry.SelectAll()
	if text == "" {
		u.key(fyne.KeyBackspace)
	}
	u.types(text)
}

// fill replaces the text of fields, given as name and text in turn, and leaves each with Tab if it offers suggestions.
func (u *user) fill(namesAndTexts ...string) {
	u.t.Helper()
	for pair := range slices.Chunk(namesAndTexts, 2) {
		u.typeIn(pair[0], pair[1])
		if u.suggesting() {
			u.key(fyne.KeyTab)
		}
	}
}

func (u *user) menuItem(title, label string) *fyne.MenuItem {
	u.t.Helper()
	var labels []string
	for _, menu := range u.w.Window.MainMenu().Items {
		for _, item := range menu.Items {
			labels = append(labels, menu.Label+"/"+item.Label)
			if menu.Label == title && item.Label == label {
				return item
			}
		}
	}
	u.t.Fatalf("there is no %s/%s among %q", title, label, labels)
	return nil
}

func (u *user) menu(title, label string) {
	u.t.Helper()
	if u.menuItem(title, label).Disabled || u.w.Top() != nil {
		u.t.Fatalf("%s/%s cannot be chosen. The screen says:\n%s", title, label, u.screen())
	}
	u.menuItem(title, label).Action()
	u.settle()
}

// choose picks from the menu that has popped up.
func (u *user) choose(label string) {
	u.t.Helper()
	for _, item := range all[fyne.Widget](u) {
		if tappable, ok := item.(fyne.Tappable); ok && strings.HasSuffix(fmt.Sprintf("%T", item), "menuItem") &&
			strings.Contains(test.RenderObjectToMarkup(item), ">"+label+"<") {
			test.Tap(tappable)
			u.settle()
			return
		}
	}
	u.t.Fatalf("no menu offers %q", label)
}

func contents(l *rows.List) []string {
	lines := make([]string, l.Count())
	for i := range lines {
		lines[i] = strings.Repeat("  ", l.Row(i).Depth) + l.Row(i).String()
	}
	return lines
}

func (u *user) list(name string) *rows.List {
	u.t.Helper()
	return named(u, name, func(l *rows.List) string { return l.Name })
}

func (u *user) rowOf(list, text string) int {
	u.t.Helper()
	lines := contents(u.list(list))
	i := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, text) })
	if i < 0 {
		u.t.Fatalf("%s has no row with %q:\n%s", list, text, strings.Join(lines, "\n"))
	}
	return i
}

// wantRows wants a list to have just these rows, each beginning with the given text.
func (u *user) wantRows(list string, starts ...string) {
	u.t.Helper()
	if got := contents(u.list(list)); !slices.EqualFunc(got, starts, strings.HasPrefix) {
		u.t.Fatalf("%s has\n%s\nand should have\n%s", list, strings.Join(got, "\n"), strings.Join(starts, "\n"))
	}
}

// mouseOn is what takes the mouse in a list.
type mouseOn interface {
	fyne.CanvasObject
	desktop.Mouseable
	fyne.Draggable
}

// mouseTargets returns a list's header, if it has one, and then its rows.
func (u *user) mouseTargets(list string) (targets []mouseOn) {
	visible(u.list(list), func(o fyne.CanvasObject) {
		if target, ok := o.(mouseOn); ok && strings.HasPrefix(fmt.Sprintf("%T", o), "*rows.") {
			targets = append(targets, target)
		}
	})
	return targets
}

func (u *user) pointAt(list string, x, row float32) (mouseOn, *desktop.MouseEvent) {
	targets := u.mouseTargets(list)
	surface := targets[len(targets)-1]
	event := &desktop.MouseEvent{Button: desktop.MouseButtonPrimary}
	event.Position = fyne.NewPos(x, row*rows.Height())
	event.AbsolutePosition = fyne.CurrentApp().Driver().AbsolutePositionForObject(surface).Add(event.Position)
	return surface, event
}

// click clicks the first row with some text in it.
func (u *user) click(list, text string, modifiers ...fyne.KeyModifier) {
	u.t.Helper()
	surface, event := u.pointAt(list, 120, float32(u.rowOf(list, text))+0.5)
	for _, m := range modifiers {
		event.Modifier |= m
	}
	// A click past the last row first, so that this one is never the second of a double click.
	surface.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(0, -1)}})
	surface.MouseDown(event)
	surface.MouseUp(event)
	u.settle()
}

// open selects a row and presses Enter.
func (u *user) open(list, text string) {
	u.t.Helper()
	u.click(list, text)
	u.key(fyne.KeyReturn)
}

func (u *user) rightClick(list, text string) {
	u.t.Helper()
	surface, event := u.pointAt(list, 120, float32(u.rowOf(list, text))+0.5)
	event.Button = desktop.MouseButtonSecondary
	surface.MouseDown(event)
	secondary, _ := surface.(fyne.SecondaryTappable)
	secondary.TappedSecondary(&event.PointEvent)
}

// drag drags from one row to a height in another: 0 is its top edge, 0.5 its middle and 1 its bottom edge.
func (u *user) drag(list, from, to string, x, height float32) {
	u.t.Helper()
	u.list(list).Reveal(u.rowOf(list, to))
	surface, down := u.pointAt(list, 120, float32(u.rowOf(list, from))+0.5)
	_, up := u.pointAt(list, x, float32(u.rowOf(list, to))+min(max(height, 0.05), 0.95))
	surface.MouseDown(&desktop.MouseEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(0, -1)}})
	surface.MouseDown(down)
	surface.Dragged(&fyne.DragEvent{PointEvent: up.PointEvent})
	surface.MouseUp(up)
	surface.DragEnd()
	u.settle()
}

// sortBy clicks a column's title in the list of resources.
func (u *user) sortBy(title string, modifier fyne.KeyModifier) {
	const list = "Resource List"
	u.t.Helper()
	var before, total float32
	for _, c := range u.list(list).Columns {
		if strings.HasPrefix(c.Title, title) && before == 0 {
			before = total + c.Weight/2
		}
		total += c.Weight
	}
	header := u.mouseTargets(list)[0]
	at := fyne.PointEvent{Position: fyne.NewPos(header.Size().Width*before/total, 5)}
	header.MouseDown(&desktop.MouseEvent{PointEvent: at, Button: desktop.MouseButtonPrimary, Modifier: modifier})
}

func (u *user) goTo(module string) {
	u.t.Helper()
	u.click("Modules", module)
}

// stored reads a top-level object, with its components, straight from the archive.
func (u *user) stored(kind record.Kind, identifier string) *record.Object {
	u.t.Helper()
	found, err := u.archive().Find(kind, identifier)
	if err != nil || len(found) != 1 {
		u.t.Fatalf("%s: found %d, %v", identifier, len(found), err)
	}
	root, err := u.archive().Tree(u.t.Context(), found[0].Control().ID)
	if err != nil {
		u.t.Fatal(err)
	}
	return root
}

func (u *user) writeFile(name, content string) string {
	u.t.Helper()
	path := filepath.Join(u.folder, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		u.t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		u.t.Fatal(err)
	}
	return path
}

func (u *user) readFile(name string) string {
	u.t.Helper()
	content, err := os.ReadFile(filepath.Join(u.folder, name))
	if err != nil {
		u.t.Fatal(err)
	}
	return string(content)
}

// findingAid is a small EAD file with the given identifier and components.
func findingAid(identifier, title, components string) string {
	return `<ead><eadheader><eadid/><filedesc><titlestmt><titleproper>Guide</titleproper></titlestmt></filedesc></eadheader>
<archdesc level="collection"><did><unittitle>` + title + `</unittitle><unitid>` + identifier + `</unitid><unitdate normal="1950">1950</unitdate>
<physdesc><extent>2 boxes</extent></physdesc><langmaterial><language langcode="eng">English</language></langmaterial></did>
<dsc>` + components + `</dsc></archdesc></ead>`
}

func c(title string, children ...string) string {
	return `<c level="file"><did><unittitle>` + title + `</unittitle></did>` + strings.Join(children, "") + `</c>`
}

// imports imports a file by the menu, and closes the log.
func (u *user) imports(name, content string) {
	u.t.Helper()
	u.writeFile(name, content)
	u.menu("File", "Import Files…")
	u.open("Files", name)
	u.press("Close")
}
