package reports

import (
	"context"
	"io"
	"strings"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/reports/internal/aidhtml"
	"fonds/reports/internal/outline"
)

// HTML writes the finding aid as one self-contained web page. The warnings name what could not be shown.
func HTML(ctx context.Context, w io.Writer, view *record.Object, repository *record.Repository, options Options) (warnings []string, err error) {
	if view == nil {
		return nil, ErrUnpublished
	}
	aid := outline.New(view, repository, options.Locations)
	return aid.Repository.Warnings, aidhtml.Write(ctx, w, aid, abstract(view))
}

// IndexEntry is what an index page says of one finding aid. File is its path from that page.
type IndexEntry struct{ File, Title, Identifier, Dates, Extent, Abstract string }

// NewIndexEntry sums up a view, so that the view need not be kept until the index is written.
func NewIndexEntry(view *record.Object, file string) IndexEntry {
	extent, _ := view.PrimaryExtent()
	entry := IndexEntry{
		File: file, Title: view.Label(), Identifier: view.Identifier.String(),
		Dates: outline.Dates(view), Extent: extent.String(), Abstract: abstract(view),
	}
	if view.Unpublished {
		entry.Title += " (unpublished)"
	}
	return entry
}

// HTMLIndex writes a page that links to finding aids, in the order of their titles.
func HTMLIndex(w io.Writer, repository *record.Repository, entries []IndexEntry) error {
	listed := xslices.Map(entries, func(e IndexEntry) aidhtml.Entry { return aidhtml.Entry(e) })
	return aidhtml.WriteIndex(w, outline.NewRepository(repository), listed)
}

// abstract is the start of the abstract, or else of the scope note. It has nowhere
// to mark what is unpublished, so it leaves that out.
func abstract(view *record.Object) string {
	const longest = 400
	public := (&record.Object{Prose: record.Prose{Notes: view.Notes}}).View(record.Public)
	for _, kind := range []record.NoteType{record.NoteAbstract, record.NoteScope} {
		for _, note := range public.Notes {
			if note.Type != kind {
				continue
			}
			words := []rune(note.Plain())
			if len(words) <= longest {
				return string(words)
			}
			start := string(words[:longest])
			if space := strings.LastIndexByte(start, ' '); space > len(start)/2 {
				start = start[:space]
			}
			return strings.TrimRight(start, ",;:.") + "…"
		}
	}
	return ""
}
