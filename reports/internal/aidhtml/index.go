package aidhtml

import (
	"cmp"
	"io"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"fonds/internal/base/collation"
	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/reports/internal/outline"
	"fonds/reports/internal/rich"
	"fonds/reports/internal/web"
)

// Entry is a finding aid as an index lists it.
type Entry struct{ File, Title, Identifier, Dates, Extent, Abstract string }

// WriteIndex writes a page that lists finding aids by title.
func WriteIndex(out io.Writer, repository outline.Repository, entries []Entry) error {
	const title = "Finding Aids"
	w := web.Begin(out, web.Head{Title: rich.Join(" – ", rich.Plain(title), rich.Plain(repository.Name)).String(), Language: "en", Style: style})
	w.Markup(`<header><div class="wrap catalogue">`)
	logo(w, repository)
	w.Element("p", "issuer", issuer(repository))
	w.Heading(1, "", rich.Plain(title))
	w.Element("p", "tagline", rich.Plain(wording.Count(len(entries), "collection")))
	w.Markup("</div></header>\n", `<main class="wrap catalogue">`)
	searchBox(w, "Search these collections")
	w.Markup("<ul>\n")
	byTitle := func(a, b Entry) int { return strings.Compare(collation.SortKey(a.Title), collation.SortKey(b.Title)) }
	for _, e := range slices.SortedStableFunc(slices.Values(entries), byTitle) {
		file := url.URL{Path: filepath.ToSlash(e.File)}
		w.Markup(`<li class="entry"><div class="unit">`)
		w.Heading(2, "", rich.Plain(cmp.Or(e.Title, e.Identifier, record.Untitled)).LinkedTo(rich.LinkTo("./"+file.EscapedPath())))
		w.Markup("\n")
		w.Element("p", "facts", rich.Join(" · ", rich.Plain(e.Identifier), rich.Plain(e.Dates), rich.Plain(e.Extent)))
		w.Markup("\n")
		w.Element("p", "", rich.Plain(e.Abstract))
		w.Markup("</div></li>\n")
	}
	w.Markup("</ul></main>\n")
	footer(w, repository, "wrap catalogue")
	return w.End(script)
}
