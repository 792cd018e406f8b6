package editor

import "fonds/record"

// Showing is the record on show, or zero if that has not been saved.
func (e *Editor) Showing() record.ID { return e.meta().ID }
