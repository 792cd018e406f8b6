package record

import "testing"

func TestStandardNotesStayOutOfAPublishedCopy(t *testing.T) {
	r := NewRepository("Town Archives")
	r.StandardNotes = []Note{TextNote(NoteAccess, "Ask the town clerk.")}
	if public := r.PublishedCopy(); public.Name != r.Name || len(public.StandardNotes) > 0 {
		t.Errorf("the copy has %+v", public)
	}
}
