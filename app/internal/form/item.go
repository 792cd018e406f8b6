package form

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/host"
	"fonds/record"
)

// itemDialog edits the items of a Sublist, one at a time.
type itemDialog[T, S any] struct {
	list *Sublist[T, S]
	// fresh makes the item that +1 starts from; it may be nil.
	fresh func(*T) S
	// index is that of the item, or the length of the list for a new one.
	index           int
	original, draft *S
	known           record.Faults

	sheet   *Sheet[S]
	dialog  *host.Dialog
	buttons host.Buttons
}

func newItemDialog[T, S any](l *Sublist[T, S], fresh func(*T) S) *itemDialog[T, S] {
	d := &itemDialog[T, S]{list: l, fresh: fresh}
	blocks := l.Form(l.draft)
	if l.Stamps != nil && l.scope.Owner != nil {
		blocks = append(blocks, Note(func(item *S) string {
			if d.isNew() {
				return ""
			}
			return Stamped(l.Stamps(item).Within(l.scope.Owner()))
		}))
	}
	d.sheet = Simple(l.scope.Env, blocks...)
	d.sheet.Check = d.faults
	return d
}

// Stamped says who made and last changed something, and when.
func Stamped(s record.Stamps) string {
	if s.Created.IsZero() {
		return "Not saved yet."
	}
	const layout = "2006-01-02 15:04"
	return fmt.Sprintf("Created %s by %s. Last modified %s by %s.", s.Created.Local().Format(layout), s.CreatedBy, s.Modified.Local().Format(layout), s.ModifiedBy)
}

func (d *itemDialog[T, S]) isNew() bool { return d.index >= len(d.list.items()) }

// place puts a new item among none, since it has no neighbours until it is kept.
func (d *itemDialog[T, S]) place() (at, count int) {
	if d.isNew() {
		return 0, 0
	}
	return d.index, len(d.list.items())
}

func (d *itemDialog[T, S]) faults(item *S) record.Faults {
	if d.list.Check == nil {
		return nil
	}
	return d.list.Check(d.list.draft, item)
}

func (d *itemDialog[T, S]) show(index int) {
	l, h := d.list, d.list.scope.Host
	d.load(index)
	d.dialog = d.sheet.Dialog(d.title(), cmp.Or(l.Width, 700))
	d.dialog.Commands = host.Steps(l.Noun, d.place, d.goTo)
	for _, step := range d.dialog.Commands {
		d.dialog.Tools = append(d.dialog.Tools, d.buttons.Add("", step))
	}
	d.buttons.Update()
	if !l.editable() {
		h.Present(d.dialog)
		return
	}
	if d.fresh != nil {
		d.dialog.OnMore = func() { d.goTo(func() int { return len(l.items()) }) }
		d.dialog.Buttons = []fyne.CanvasObject{control.NewButton("+1", nil, d.dialog.OnMore)}
	}
	d.dialog.OnEscape, d.dialog.Loan, d.sheet.OnChanged = d.cancel, d.lend, h.DialogEdited
	h.Offer(d.dialog, "OK", d.keep)
	d.focus()
}

func (d *itemDialog[T, S]) focus() {
	if d.list.Start == nil || d.list.Start(d.draft) == "" {
		d.sheet.Focus()
		return
	}
	d.sheet.FocusOn(d.list.Start(d.draft))
}

func (d *itemDialog[T, S]) title() string {
	l := d.list
	if d.isNew() {
		return "New " + l.Noun
	}
	return fmt.Sprintf("%s %d of %d", l.Noun, d.index+1, len(l.items()))
}

func (d *itemDialog[T, S]) load(index int) {
	d.index, d.known = index, nil
	if d.isNew() {
		d.original = new(d.fresh(d.list.draft))
	} else {
		d.original = &d.list.items()[index]
		d.known = d.faults(d.original)
	}
	d.original = record.Clone(d.original)
	d.draft, d.list.editing = record.Clone(d.original), *d.original
	d.sheet.Bind(d.draft, d.known)
}

// keep puts the draft in the list, unless it has new faults.
func (d *itemDialog[T, S]) keep() bool {
	l := d.list
	if !d.isNew() && record.Same(d.draft, d.original) {
		return true
	}
	if faults := d.faults(d.draft).Beyond(d.known); len(faults) > 0 {
		d.sheet.Refuse(faults)
		return false
	}
	name := "Edit " + l.Noun
	if d.isNew() {
		name = "Add " + l.Noun
	}
	items := l.Items(l.draft)
	*items = slices.Replace(*items, d.index, min(d.index+1, len(*items)), *d.draft)
	l.changed(name)
	if moved := slices.IndexFunc(*items, func(item S) bool { return record.Same(&item, d.draft) }); moved >= 0 && l.Tidy != nil {
		d.index = moved
	}
	l.selectItem(d.index)
	return true
}

// lend is a host.Loan. The draft goes in the list as it is, whatever its faults.
func (d *itemDialog[T, S]) lend() (takeBack func()) {
	items := d.list.Items(d.list.draft)
	was := *items
	if at := min(d.index, len(was)); !record.Same(d.draft, d.original) {
		*items = slices.Replace(slices.Clone(was), at, min(at+1, len(was)), *d.draft)
	}
	return func() { *items = was }
}

func (d *itemDialog[T, S]) goTo(index func() int) {
	if !d.keep() {
		return
	}
	d.load(max(0, index()))
	d.list.scope.Host.DialogEdited()
	d.dialog.SetTitle(d.title())
	d.buttons.Update()
	// The field that had the keyboard may have gone, since items differ in their fields.
	if _, onButton := d.list.scope.Host.Window.Canvas().Focused().(*control.Button); d.isNew() || !onButton {
		d.focus()
	}
}

func (d *itemDialog[T, S]) cancel() {
	abandon(d.list.scope.Host, d.dialog, strings.ToLower(d.list.Noun), !record.Same(d.draft, d.original))
}
