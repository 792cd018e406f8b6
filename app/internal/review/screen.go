// Package review is the screen that lists what needs looking at in a resource, or in the archive.
package review

import (
	"context"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/rows"
	"fonds/internal/base/collation"
	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/store"
)

type concern struct {
	store.Concern
	title string
	// advice says how such findings are put right.
	advice string
}

var concerns = []concern{
	{store.RestrictionDue, "Restrictions that are due", "Nothing opens by itself. Lift the restriction, or open the record and give it a later end."},
	{store.IncompleteRecord, "Incomplete records", "Open the record: the fields at fault are marked."},
	{store.MissingLevel, "Records with no level", "Fill In All Listed gives each the level that its place suggests, after a preview."},
	{store.MissingLanguage, "Resources with no language", "Fill In All Listed gives them one language, after a preview."},
	{store.MissingElement, "Missing DACS elements", "DACS requires these of even the shortest description."},
	{store.BackwardDate, "Dates that run backwards", "Open the record, and correct the year that is wrong."},
	{store.DateInWords, "Dates that are only words", "Sorting and searching by year need a begin and end. Fill In All Listed reads them from the words."},
	{store.DateOutsideParent, "Dates outside the parent's", "Correct the date, or select the parent and choose Bulk › Work Out Dates and Boxes."},
	{store.FolderNumbering, "Folder gaps and repeats", "Correct the number, or use Bulk › Renumber Folders."},
	{store.RepeatedIdentifier, "Repeated identifiers", "Open the component, and give it an identifier of its own."},
	{store.UnshelvedBox, "Boxes with no location", "Open the box, or shelve many at once with Record › Manage Locations in its resource."},
	{store.TwinBoxes, "Boxes with the same number", "Renumber or Join offers to put right all those of its resource."},
	{store.BrokenReference, "Broken references", "Open the record, and point the index item or the tag at something else."},
	{store.DuplicateName, "Likely duplicate names", "If they are one, Merge asks which is to stay."},
	{store.DuplicateSubject, "Likely duplicate subjects", "If they are one, Merge asks which is to stay."},
}

// filterable is a finding with its words folded, for the filter.
type filterable struct {
	store.ReviewFinding
	words string
}

// Screen lists the findings of a review, one concern at a time. It looks again whenever it comes back into view.
type Screen struct {
	desk *desk.Desk
	// top is the record under review, or zero for the archive.
	top record.ID
	// all is nil until the first review has been made. findings are those of them that pass the filter.
	all      []filterable
	findings map[store.Concern][]store.ReviewFinding
	fetcher  host.Fetcher

	sidebar, list *rows.List
	filter        *control.Entry
	count, detail *control.Text
	buttons       host.Buttons
	// remedyButtons show only while their concern does.
	remedyButtons map[store.Concern][]*control.Button
	content       fyne.CanvasObject
}

// New returns the review of a top-level record or, if that is nil, of the archive.
func New(d *desk.Desk, top *record.Object) *Screen {
	s := &Screen{desk: d, count: control.NewText(""), detail: control.Paragraph("")}
	s.count.Colour, s.count.Whole = look.Muted, true
	heading := control.Heading("Review of the Archive")
	s.list = rows.New("Findings", func() int { return len(s.listed()) }, s.row)
	s.list.Columns = []rows.Column{{Title: "Record", Weight: 4}, {Title: "Finding", Weight: 6}}
	if top != nil {
		s.top, heading = top.ID, control.Heading("Review of "+top.Label())
	}
	s.list.Single, s.list.OnSelect, s.list.OnActivate, s.list.OnToggle = true, s.describe, s.open, s.open
	s.list.Empty = "Reviewing…"

	s.sidebar = rows.New("Concerns", func() int { return len(concerns) }, s.concernRow)
	s.sidebar.Single, s.sidebar.OnActivate = true, func(int) { control.Focus(s.list) }
	s.sidebar.OnSelect = func() { s.showRow(0) }
	s.sidebar.Select(0)

	s.filter = control.NewEntry("Filter")
	s.filter.PlaceHolder, s.filter.OnChanged = "Type to filter", func(string) { s.applyFilter(0) }
	s.filter.OnKey = control.OnTo(s.list)

	s.list.OnMenu = func(at fyne.Position) { d.PopUp(at, s.findingCommands()...) }
	bar := control.Bar(heading, s.count, s.buttons.Add("Open", s.openCommand()))
	s.remedyButtons = map[store.Concern][]*control.Button{}
	for _, c := range concerns {
		for _, remedy := range s.remedies(c.Concern) {
			button := s.buttons.Add(remedy.Label, remedy)
			button.Hide()
			bar.Add(button)
			s.remedyButtons[c.Concern] = append(s.remedyButtons[c.Concern], button)
		}
	}
	bar.Add(s.buttons.Add("Close", s.closeCommand()))
	detail := control.Inset(0, control.Gap, 0, 0, control.AtLeast(0, 3*rows.Height(), container.NewVScroll(s.detail)))
	body := control.Row(control.Gap, []float32{0, 1}, control.AtLeast(260, 0, s.sidebar), container.NewBorder(control.Inset(0, 0, 0, control.Gap, s.filter), detail, nil, nil, s.list))
	s.content = control.Pad(control.Wide, 10, container.NewBorder(control.Inset(0, 0, 0, control.Gap, bar), nil, nil, nil, body))
	return s
}

func (s *Screen) openCommand() host.Command {
	return host.Command{Label: "Open", Shortcut: host.Ctrl(fyne.KeyE), When: func() bool { return s.current().Record != 0 },
		Do: func() { s.open(s.list.Cursor()) }}
}

func (s *Screen) closeCommand() host.Command {
	return host.Command{Label: "Close", Shortcut: host.Ctrl(fyne.KeyW), Do: func() {
		s.fetcher.Fetch(s.desk.Host, func(context.Context) func() { return func() {} }) // drops a review that is under way
		s.desk.Back()
	}}
}

// findingCommands are those for the findings on show.
func (s *Screen) findingCommands() []host.Command {
	return append([]host.Command{s.openCommand()}, s.remedies(s.concern().Concern)...)
}

func (s *Screen) concern() concern              { return concerns[max(0, s.sidebar.Cursor())] }
func (s *Screen) listed() []store.ReviewFinding { return s.findings[s.concern().Concern] }

func (s *Screen) current() store.ReviewFinding { return rows.AtCursor(s.list, s.listed()) }

// Content is part of desk.Screen.
func (s *Screen) Content() fyne.CanvasObject { return s.content }

// Menus is part of desk.Screen.
func (s *Screen) Menus() []host.Menu {
	filter := host.Command{Label: "Filter", Shortcut: host.Ctrl(fyne.KeyL), Do: func() { control.Focus(s.filter) }}
	return []host.Menu{{Title: "Review", Commands: append(s.findingCommands(), filter, s.closeCommand())}}
}

// Focus is part of desk.Screen.
func (s *Screen) Focus() {
	if s.findings == nil {
		control.Focus(s.sidebar)
	} else {
		control.Focus(s.list)
	}
}

// Reload is part of desk.Screen.
func (s *Screen) Reload() {
	s.count.Set("Reviewing…")
	s.buttons.Update()
	s.fetcher.Fetch(s.desk.Host, func(ctx context.Context) func() {
		found, err := s.desk.Archive.Review(ctx, s.top)
		found = withoutRepeats(found)
		all := make([]filterable, len(found))
		for i, f := range found {
			all[i] = filterable{f, collation.Fold(f.Label + " " + f.Within + " " + f.Message)}
		}
		return func() {
			if s.all == nil && len(all) > 0 {
				s.sidebar.Select(slices.IndexFunc(concerns, func(c concern) bool {
					return slices.ContainsFunc(all, func(f filterable) bool { return f.Concern == c.Concern })
				}))
			}
			s.all = all
			s.applyFilter(s.list.Cursor())
			if s.desk.Failed("The review cannot be made", err) {
				s.list.Empty = "The review could not be made."
				s.list.Update()
			}
		}
	})
}

// applyFilter lists the findings that have all the words in the filter, and selects one.
func (s *Screen) applyFilter(row int) {
	if s.all == nil {
		return
	}
	wanted, count := strings.Fields(collation.Fold(s.filter.Text)), 0
	s.findings = map[store.Concern][]store.ReviewFinding{}
	for _, f := range s.all {
		if collation.HasAll(f.words, wanted) {
			s.findings[f.Concern] = append(s.findings[f.Concern], f.ReviewFinding)
			count++
		}
	}
	switch {
	case len(s.all) == 0:
		s.list.Empty = "Nothing was found that needs looking at."
	case count == 0:
		s.list.Empty = "No finding has those words."
	default:
		s.list.Empty = "Nothing of this kind was found. Choose another on the left."
	}
	total := wording.Count(len(s.all), "finding")
	if count < len(s.all) {
		total = wording.Number(count) + " of " + total
	}
	s.count.Set(total)
	s.sidebar.Update()
	s.showRow(row)
}

// showRow selects a finding, or the nearest that there is.
func (s *Screen) showRow(i int) {
	s.list.Update()
	s.list.Select(max(0, min(i, len(s.listed())-1)))
	s.list.Reveal(s.list.Cursor())
	s.describe()
}

func (s *Screen) describe() {
	detail := ""
	if finding := s.current(); finding.Record != 0 {
		detail = strings.TrimPrefix(finding.Within+" › "+finding.Label, " › ") + "\n" + finding.Message + "\n" + s.concern().advice
	}
	s.detail.Set(detail)
	for concern, buttons := range s.remedyButtons {
		for _, button := range buttons {
			control.Reveal(button, concern == s.concern().Concern)
		}
	}
	s.buttons.Update()
	s.desk.UpdateMenus()
}

func (s *Screen) concernRow(i int) rows.Row {
	row, count := rows.Plain(concerns[i].title), len(s.findings[concerns[i].Concern])
	switch {
	case s.findings == nil:
	case count == 0:
		row.Icon = look.Done
	default:
		row.Icon, row.Tail = look.Incomplete, wording.Number(count)
	}
	return row
}

func (s *Screen) row(i int) rows.Row {
	finding := s.listed()[i]
	label := rows.Cell{{Text: finding.Label}}
	if s.top == 0 && finding.Within != "" {
		label = append(label, rows.Span{Text: "  " + finding.Within, Colour: look.Muted})
	}
	return rows.Row{Icon: theme.NavigateNextIcon(), Hint: "Click the arrow, or press Enter, to open the record.", Cells: []rows.Cell{label, {{Text: finding.Message}}}}
}

func (s *Screen) open(i int) {
	s.list.Select(i)
	finding := s.listed()[i]
	s.desk.Open(desk.Opening{ID: finding.Record, Among: finding.Alike})
}
