package app

import (
	"fyne.io/fyne/v2"

	"fonds/app/internal/browse"
	"fonds/app/internal/bulk"
	"fonds/app/internal/desk"
	"fonds/app/internal/editor"
	"fonds/app/internal/host"
	"fonds/app/internal/rapid"
	"fonds/app/internal/review"
	"fonds/record"
)

func (s *workspace) toolCommands() []host.Command {
	mayChange := func() bool { return s.desk.May(record.Archivist, 0) }
	on := func(do func(bulk.Selection)) func() { return func() { s.withSelection(do) } }
	// These can reach the whole archive, and would pass over what has not been saved.
	afterSaving := func(do func(bulk.Selection)) func() { return func() { s.settleOtherModules(on(do)) } }
	return []host.Command{
		{Label: "Find and Replace…", Shortcut: host.CtrlShift(fyne.KeyR), When: mayChange, Do: afterSaving(bulk.Selection.Replace)},
		{Label: "Fill In Dates…", When: mayChange, Do: afterSaving(bulk.Selection.FillDates)},
		host.Separator,
		{Label: "Review This Resource", When: s.hasOneResource, Do: on(func(selection bulk.Selection) {
			if selection.Top == nil {
				selection.Top = s.selectedResource()
			}
			s.review(selection.Top)
		})},
		{Label: "Review the Archive", Do: on(func(bulk.Selection) { s.review(nil) })},
	}
}

// withSelection goes on with what is selected in an open record, or in a list of archival objects.
func (s *workspace) withSelection(then func(bulk.Selection)) {
	selection := bulk.Selection{Desk: s.desk}
	switch screen := s.top().(type) {
	case *editor.Editor:
		screen.WithSelection(then)
		return
	case *rapid.Screen:
		screen.Leave(func() { then(bulk.Selection{Desk: s.desk, Top: screen.Resource()}) })
		return
	case desk.Drafter:
		screen.Leave(func() { then(selection) })
		return
	case *browse.Screen:
		if _, ofObjects := record.New(screen.Kind).(*record.Object); ofObjects && len(screen.SelectedIDs()) > 0 {
			selection.IDs, selection.Label = screen.SelectedIDs(), browse.Named(screen.Table.Selected())
		}
	}
	then(selection)
}

// selectedResource is the one resource that is selected in a list, or nil.
func (s *workspace) selectedResource() *record.Object {
	screen, ok := s.top().(*browse.Screen)
	if !ok || screen.Kind != record.KindResource || len(screen.Table.List.Selected()) != 1 {
		return nil
	}
	resource, _ := screen.Table.Selected()[0].(*record.Object)
	return resource
}

func (s *workspace) hasOneResource() bool {
	open, ok := s.top().(*editor.Editor)
	_, inGrid := s.top().(*rapid.Screen)
	return inGrid || ok && open.HasResource() || s.selectedResource() != nil
}

// review shows the review of a resource, or of the archive, in place of any earlier one.
func (s *workspace) review(resource *record.Object) {
	s.setScreens(screensWithout[*review.Screen](s))
	s.Push(review.New(s.desk, resource))
}
