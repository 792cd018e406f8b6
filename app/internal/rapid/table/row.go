package table

import (
	"maps"
	"sync"

	"fonds/record"
)

// Entry is what has been put in a cell since the grid was last saved.
type Entry struct {
	Text string
	// Was is what the stored component said when this was typed.
	Was string `json:",omitempty"`
	// Carried says that it came from the row above.
	Carried bool `json:",omitempty"`
}

// source is a component that cells are laid over. It is never changed.
type source struct {
	*record.Object
	// mutex guards shown, which a table and its forks all add to.
	mutex sync.Mutex
	shown map[Key]string
}

func (s *source) show(key Key) string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	text, known := s.shown[key]
	if known {
		return text
	}
	if c, found := Find(key); found {
		text = c.show(s.Object)
	}
	if s.shown == nil {
		s.shown = map[Key]string{}
	}
	s.shown[key] = text
	return text
}

// row is one component. Undo keeps earlier rows, so a row is copied before it is changed.
type row struct {
	// stored is nil for a new component.
	stored *source
	// base is the stored component, the repository's defaults, or what the whole template has left.
	base *source
	// detailed says that base is from the whole template.
	detailed bool
	entries  map[Key]Entry
	depth    int

	// worked is set by the end of the step that made the row, so that showing a table changes none of its rows.
	worked *outcome
}

func (r *row) id() record.ID {
	if r.stored == nil {
		return 0
	}
	return r.stored.ID
}

func (r *row) text(key Key) string {
	if e, found := r.entries[key]; found {
		return e.Text
	}
	return r.base.show(key)
}

// typed returns what the user has put in a cell, and whether they have.
func (r *row) typed(key Key) (string, bool) {
	e, found := r.entries[key]
	return e.Text, found && !e.Carried
}

// isBlank reports whether the row is only a place for a component, and is not saved.
func (r *row) isBlank() bool {
	if r.worked != nil {
		return r.worked.blank
	}
	for _, e := range r.entries {
		if !e.Carried && e.Text != "" {
			return false
		}
	}
	return r.carries()
}

// carries reports whether the row takes values from those above.
func (r *row) carries() bool { return r.stored == nil && !r.detailed }

// own puts a copy in place of a row, and returns it to be changed.
func (t *Table) own(at int) *row {
	r := *t.rows[at]
	r.entries, r.worked = maps.Clone(r.entries), nil
	if r.entries == nil {
		r.entries = map[Key]Entry{}
	}
	t.rows[at] = &r
	return &r
}

func (t *Table) blankRow(depth int) *row { return &row{base: t.defaults, depth: depth} }
