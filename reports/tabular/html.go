package tabular

import (
	"context"
	_ "embed"
	"io"

	"fonds/reports/internal/outline"
	"fonds/reports/internal/rich"
	"fonds/reports/internal/web"
)

//go:embed page.css
var pageStyle string

func (t *Table) writeHTML(ctx context.Context, out io.Writer) ([]string, error) {
	issuer := rich.Plain(t.issuer().Name)
	w := web.Begin(out, web.Head{Title: rich.Join(" – ", rich.Plain(t.Title), issuer).String(), Description: t.Coverage(), Language: "en", Style: pageStyle})
	w.Markup("<main")
	w.Attribute("class", [...]string{Grid: "grid", Entries: "entries", Slips: "slips"}[t.Layout])
	w.Markup("><header>")
	w.Element("p", "issuer", issuer)
	w.Heading(1, "", rich.Plain(t.Title))
	w.Element("p", "quiet", rich.Plain(t.dateline()))
	w.Markup("</header>\n")
	if len(t.Summary) > 0 {
		w.Markup(`<div class="summary">`)
		w.Blocks([]rich.Block{t.summaryGrid()}, 2)
		w.Markup("</div>\n")
	}
	var heads letterheads
	switch {
	case len(t.Rows) == 0:
		w.Element("p", "", rich.Plain(t.Empty))
	case t.Layout == Grid:
		w.Blocks([]rich.Block{t.grid()}, 2)
	default:
		for _, row := range t.Rows {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			w.Markup("<section>")
			if t.Layout == Slips {
				t.writeSlip(w, row, heads.of(row.repository))
			} else {
				w.Heading(2, "", row.heading())
				w.Blocks(t.entry(row), 3)
			}
			w.Markup("</section>\n")
		}
	}
	w.Markup("</main>\n")
	return nil, w.End("")
}

func (t *Table) writeSlip(w *web.Writer, row Row, head outline.Repository) {
	w.Element("p", "letterhead", rich.Join("\n", append([]rich.Text{rich.Styled(head.Name, rich.Bold), rich.Plain(head.Parent)}, head.Contact...)...))
	w.Heading(2, "", rich.Plain(t.Title))
	w.Blocks(t.entry(row), 3)
	w.Element("p", "", rich.Plain(acknowledgement))
	w.Markup(`<div class="signatures">`)
	for _, label := range signatures {
		w.Element("p", "", rich.Plain(label))
	}
	w.Markup("</div>")
}
