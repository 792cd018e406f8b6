// Package preview shows the record that is being edited as the reading room will show it.
package preview

import (
	"context"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/files"
	"fonds/app/internal/hierarchy"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/readingroom"
	"fonds/app/internal/readingroom/page"
	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/reports/guide"
	"fonds/store"
)

// pause is the least time between one showing of an edit and the next, so that quick typing is shown in runs.
const pause = 120 * time.Millisecond

// Pane follows a draft. Its pages are made off the UI thread, one at a time.
type Pane struct {
	Content fyne.CanvasObject
	// OnVisit follows a link to another record of the hierarchy.
	OnVisit func(record.ID)

	desk *desk.Desk
	tree *hierarchy.Tree
	// draft is the editor's own, and repository the one that it is in.
	draft      *record.Object
	repository *record.Repository
	around     *surroundings
	// readAt is where Undo stood when around was made.
	readAt store.Steps
	// busy says that a page is being made, and behind that the draft has changed since that began.
	busy, behind bool
	fetcher      host.Fetcher
	// shown is nil until there is a page.
	shown *excerpt

	view    *page.View
	caption *control.Text
}

// New returns an empty pane for the records of a hierarchy.
func New(d *desk.Desk, tree *hierarchy.Tree) *Pane {
	p := &Pane{desk: d, tree: tree, view: page.NewView(), caption: control.Caption("")}
	frame := control.NewFill(theme.ColorNameInputBackground, theme.ColorNameInputBorder)
	p.view.Margin, p.view.OnLink = control.Wide, p.follow
	p.view.OnFocus = func(focused bool) {
		if focused {
			frame.SetBorder(theme.ColorNamePrimary)
		} else {
			frame.SetBorder(theme.ColorNameInputBorder)
		}
	}
	sheet := container.NewStack(frame, control.Pad(1, 2, p.view))
	p.Content = container.NewBorder(control.Pad(control.Tight, control.Tight, p.caption), nil, nil, nil, sheet)
	return p
}

// Follow shows a draft as it is now. It returns at once, and reads the archive only if that or the record is another than before.
func (p *Pane) Follow(draft *record.Object, repository *record.Repository) {
	p.draft, p.repository = draft, repository
	switch {
	case p.around == nil || p.around.of != placeOf(draft) || p.readAt != p.desk.Steps:
		p.around, p.readAt = newSurroundings(p.desk.Archive, p.tree, draft), p.desk.Steps
		p.compose(0)
	case p.busy:
		p.behind = true
	default:
		p.compose(pause)
	}
}

// compose makes a page of the draft as it is now, and shows it no sooner than after.
func (p *Pane) compose(after time.Duration) {
	p.busy, p.behind = true, false
	around, draft, repository := p.around, record.Clone(p.draft), p.repository.PublishedCopy()
	repository.Logo = nil // it is on no page, and slow to read
	p.fetcher.Fetch(p.desk.Host, func(ctx context.Context) func() {
		rested := time.After(after)
		made := around.excerpt(ctx, draft, repository)
		select {
		case <-rested:
		case <-ctx.Done():
		}
		return func() {
			p.busy = false
			p.show(made)
			if p.behind {
				p.compose(pause)
			}
		}
	})
}

func (p *Pane) show(made *excerpt) {
	earlier := p.shown
	p.shown = made
	caption, colour := "As researchers will see it", look.Muted
	if made.withheldNotes > 0 {
		caption, colour = caption+", without "+wording.Count(made.withheldNotes, "unpublished note"), theme.ColorNameWarning
	}
	p.caption.SetIn(caption, colour)
	if earlier != nil && earlier.of.continuesAs(made.of) {
		p.view.Revise(p.page())
	} else {
		p.view.Display(p.page())
	}
}

func (p *Pane) page() *page.Page {
	shown, notice := p.shown, page.New("")
	switch {
	case shown.err != nil:
		notice.Add(page.Warning, guide.Heading{Text: guide.Plain("There is no preview")}, guide.Paragraph{Text: guide.Plain(shown.err.Error())})
	case shown.hidden != "":
		notice.Add(page.Warning, guide.Heading{Text: guide.Plain("Researchers see nothing of this record")}, guide.Paragraph{Text: guide.Plain(shown.hidden)})
	default:
		entries := func(u *guide.Unit) int { return shown.entries[u.Record.ID] }
		return readingroom.Excerpt(shown.guide, shown.unit(), entries, func(u *guide.Unit) { p.OnVisit(u.Record.ID) })
	}
	return notice
}

// follow follows a link in the text.
func (p *Pane) follow(link *guide.Link) {
	switch target := p.shown.guide.Anchored(link.Anchor); {
	case link.Anchor != "" && target == p.shown.unit():
		p.view.ScrollToAnchor(link.Anchor)
	case link.Anchor != "":
		p.OnVisit(target.Record.ID)
	case strings.Contains(link.URL(), ":"): // without a scheme it would be taken for a file
		p.desk.Failed("The link cannot be opened", files.Show(link.URL()))
	default:
		p.desk.Say("“" + link.URL() + "” is not a whole address, so it leads nowhere.")
	}
}
