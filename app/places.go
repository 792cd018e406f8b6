package app

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/desk"
	"fonds/app/internal/editor"
	"fonds/app/internal/host"
	"fonds/record"
)

// place is somewhere that the user has been.
type place struct {
	module int
	// screens keeps those that have since been closed, so that they come back as they were.
	screens []desk.Screen
	// record is the one that the top screen showed, if that is an editor and the record had been saved.
	record record.ID
	// passing says that it was reached from the next row of a hierarchy.
	passing bool
}

func (p *place) top() desk.Screen { return p.screens[len(p.screens)-1] }

func (p *place) is(other *place) bool { return p.top() == other.top() && p.record == other.record }

// places are what Back and Forward go through.
type places struct {
	list []*place
	// at is the index of the present one.
	at int
}

// The earliest places are forgotten beyond these numbers. A screen may hold a large hierarchy.
const (
	mostPlaces  = 100
	mostScreens = 12
)

// add makes a place the present one. A run of steps from row to row leaves only its end, and a new record gives way to what it becomes.
func (v *places) add(p *place) {
	if len(v.list) > 0 {
		switch present := v.list[v.at]; {
		case present.is(p):
			return
		case present.top() == p.top() && present.record == 0:
			*present = *p
			return
		case present.top() == p.top() && present.passing && p.passing:
			v.list = v.list[:v.at]
		default:
			v.list = v.list[:v.at+1]
		}
	}
	v.list = append(v.list, p)
	for len(v.list) > mostPlaces || v.screenCount() > mostScreens {
		v.list = slices.Delete(v.list, 0, 1)
	}
	v.at = len(v.list) - 1
}

func (v *places) screenCount() int {
	tops := map[desk.Screen]bool{}
	for _, p := range v.list {
		tops[p.top()] = true
	}
	return len(tops)
}

// remove forgets some places. If the present one is among them, the one before it is then.
func (v *places) remove(unwanted func(*place) bool) {
	for i, p := range slices.Backward(v.list) {
		if unwanted(p) {
			v.list = slices.Delete(v.list, i, i+1)
			if i <= v.at {
				v.at = max(0, v.at-1)
			}
		}
	}
}

// beside is the place before the present one for -1, or after it for 1. It is nil if there is none.
func (v *places) beside(by int) *place {
	if to := v.at + by; to >= 0 && to < len(v.list) {
		return v.list[to]
	}
	return nil
}

func (s *workspace) here() *place {
	p := &place{module: s.module, screens: slices.Clone(s.screens())}
	if e, ok := s.top().(*editor.Editor); ok {
		p.record = e.Showing()
	}
	return p
}

// Arrived is part of desk.Navigator.
func (s *workspace) Arrived(passing bool) {
	here := s.here()
	here.passing = passing
	s.visited.add(here)
	s.visited.list[s.visited.at].passing = passing
}

func (s *workspace) placeCommands() (back, forward host.Command) {
	command := func(label string, icon fyne.Resource, key fyne.KeyName, by int) host.Command {
		return host.Command{Label: label, Icon: icon, Shortcut: host.Ctrl(key),
			When: func() bool { return s.visited.beside(by) != nil }, Do: func() { s.retrace(by) }}
	}
	return command("Back", theme.NavigateBackIcon(), fyne.KeyLeftBracket, -1), command("Forward", theme.NavigateNextIcon(), fyne.KeyRightBracket, 1)
}

// retrace goes to the nearest place before or after the present one that is still there.
func (s *workspace) retrace(by int) {
	to := s.visited.beside(by)
	for to != nil && (to.is(s.here()) || !s.isStillThere(to)) {
		s.visited.remove(func(p *place) bool { return p == to })
		to = s.visited.beside(by)
	}
	if to == nil {
		s.desk.Say("What was there has been deleted, or was never saved.")
		s.UpdateMenus()
		return
	}
	e, isEditor := to.top().(*editor.Editor)
	turns := isEditor && to.record != 0 && to.record != e.Showing()
	arrive := func() {
		s.showScreens(to.module, to.screens, func() {
			if at := slices.Index(s.visited.list, to); at >= 0 {
				s.visited.at, to.passing = at, false
			}
			if turns {
				e.TurnTo(to.record)
			}
		})
	}
	if !turns || !e.HasDraft() {
		arrive()
		return
	}
	above := func(module int, screen desk.Screen) bool {
		return module == to.module && !slices.Contains(to.screens, screen)
	}
	s.settle(above, func() {
		s.uncover(to.module, e)
		e.MoveOn(arrive)
	})
}

func (s *workspace) isStillThere(p *place) bool {
	e, isEditor := p.top().(*editor.Editor)
	if !isEditor {
		return true
	}
	isOpen := slices.Contains(s.stacks[p.module].screens, p.top())
	if isOpen && e.Showing() == p.record && (p.record == 0 || e.HasDraft()) {
		return true
	}
	_, err := s.desk.Archive.Get(p.record)
	return err == nil
}
