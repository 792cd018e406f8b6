package outline

import (
	"fonds/record"
	"fonds/record/markup"
	"fonds/reports/internal/rich"
)

// Phrase sets a title for quoting outside its finding aid, so it has no links.
func Phrase(text markup.Text) rich.Text {
	return newBuilder(&record.Object{}).text(text).LinkedTo(nil)
}

// NoteBody sets a note for quoting outside its finding aid, so its only links are to the web.
func NoteBody(n *record.Note) []rich.Block {
	b := newBuilder(&record.Object{})
	body := b.noteBody(n)
	clear(b.anchors)
	b.unlinkDangling()
	return body
}

// Files links to the files of a digital object or component that is being described on its own.
func Files(o *record.Object) []rich.Block {
	if len(o.FileVersions) == 0 {
		return nil
	}
	return newBuilder(&record.Object{}).digitalObject(&record.Object{Title: o.Title, Digital: o.Digital, FileVersions: o.FileVersions}, record.Closure{})
}
