// Package outline decides what a finding aid says, and in what order.
// The PDF and the web page only lay it out.
package outline

import (
	"image"
	"strings"

	"fonds/record"
	"fonds/reports/internal/rich"
)

// Aid is a finding aid. Its anchors are unique, and each live link within it leads to one.
type Aid struct {
	Title, Subtitle rich.Text
	// Tagline is the dates and the identifier.
	Tagline rich.Text
	// Name is the plain title of the collection.
	Name, Identifier string
	// Language is the BCP 47 tag of the language that it is written in.
	Language string
	// Credits are the lines under the title: author, sponsor, edition, date.
	Credits    []rich.Text
	Repository Repository
	Sections   []Section
	// Columns heads the container list's columns: none, one or two.
	Columns []string
}

// Repository is the institution that issues a finding aid.
type Repository struct {
	Name, Parent string
	// Contact is the address and the other ways to reach it, a line each.
	Contact []rich.Text
	Logo    *image.NRGBA
	// Warnings says what had to be left out.
	Warnings []string
}

// Section is a titled part of a finding aid.
type Section struct {
	Anchor      string
	Title       rich.Text
	Blocks      []rich.Block
	Subsections []Section
	// Components is the container list, in the one section that has it.
	Components []Component
}

// Component is an entry of the container list.
type Component struct {
	// Anchor may be empty if the component has no children and is not Major.
	Anchor string
	// Title includes the number, the dates and any badges.
	Title rich.Text
	// Places has a cell for each of Aid.Columns, for each place where the material is.
	Places   [][2]Container
	Details  []rich.Block
	Children []Component
	// Major is set for series and the like.
	Major bool
}

// Container is a cell of a container column.
type Container struct {
	// Type is set if it is the same as the column's heading. Otherwise it is part of Name.
	Type string
	Name rich.Text
}

// IsHeading reports whether the component heads a part of the list, rather than being a line in it.
func (c *Component) IsHeading() bool { return c.Major || len(c.Children) > 0 }

// Entry is a line of the table of contents.
type Entry struct {
	Title  rich.Text
	Anchor string
	Depth  int
}

// longContents is the number of entries above which the table of contents leaves out lower levels.
const longContents = 120

// Contents lists the sections and the main divisions of the container list.
func (a *Aid) Contents() []Entry {
	var entries []Entry
	for levels := 3; levels > 0; levels-- {
		entries = a.entries(func(c *Component, depth int) bool { return c.Major && depth <= levels })
		if len(entries) <= longContents {
			break
		}
	}
	return entries
}

// Headings lists the sections and every component that is a heading.
func (a *Aid) Headings() []Entry {
	return a.entries(func(c *Component, _ int) bool { return c.IsHeading() })
}

func (a *Aid) entries(include func(c *Component, depth int) bool) []Entry {
	var all []Entry
	var components func([]Component, int)
	components = func(list []Component, depth int) {
		for i := range list {
			if c := &list[i]; include(c, depth) {
				all = append(all, Entry{c.Title.LinkedTo(nil), c.Anchor, depth})
				components(c.Children, depth+1)
			}
		}
	}
	for _, s := range a.Sections {
		all = append(all, Entry{s.Title.LinkedTo(nil), s.Anchor, 0})
		for _, sub := range s.Subsections {
			all = append(all, Entry{sub.Title.LinkedTo(nil), sub.Anchor, 1})
		}
		components(s.Components, 1)
	}
	return all
}

// New outlines the finding aid for a view of a resource. With locations, it says where the containers stand.
func New(view *record.Object, repository *record.Repository, locations bool) *Aid {
	b := newBuilder(view)
	aid := &Aid{Name: view.Label(), Identifier: view.Identifier.String(), Language: languageOf(view.FindingAid)}
	aid.Repository = NewRepository(repository)
	b.titlePage(aid, view)
	aid.Columns = b.columns

	add := func(sections ...Section) {
		for _, s := range sections {
			if len(s.Blocks)+len(s.Subsections)+len(s.Components) > 0 {
				aid.Sections = append(aid.Sections, s)
			}
		}
	}
	add(b.summary(view, aid.Repository))
	add(b.noteSections(view, descriptiveNotes...)...)
	add(section("other", "Further Description", b.imported(view, amongNotes)))
	for _, group := range noteGroups {
		s := section(group.key, group.title, nil)
		s.Subsections = b.noteSections(view, group.types...)
		add(s)
	}
	add(section("subjects", "Names and Subjects", append(b.imported(view, amongSubjects), pairsBlock(b.accessPoints(view))...)))
	add(b.containerList(view))
	add(b.noteSections(view, closingNotes...)...)
	if locations {
		add(section("locations", "Shelf Locations", shelfList(view)))
	}
	add(section("about", "About This Finding Aid", b.aboutFindingAid(view, repository)))
	b.unlinkDangling()
	return aid
}

// generatedPrefix is the prefix of made-up anchors. No persistent ID has a colon, so they cannot clash.
const generatedPrefix = "aid:"

func section(key, title string, blocks []rich.Block) Section {
	return Section{Anchor: generatedPrefix + key, Title: rich.Plain(title), Blocks: blocks}
}

// NewRepository gathers what a title page says of a repository, which may be nil.
func NewRepository(r *record.Repository) Repository {
	if r == nil {
		return Repository{}
	}
	issuer := Repository{Name: r.Name, Parent: r.Parent}
	if len(r.Logo) > 0 {
		var err error
		issuer.Logo, err = readLogo(r.Logo)
		if err != nil {
			issuer.Warnings = []string{"The repository's logo was left out: " + err.Error() + "."}
		}
	}
	add := func(line, address string) {
		line = strings.TrimSpace(line)
		if line != "" {
			issuer.Contact = append(issuer.Contact, rich.Plain(line).LinkedTo(rich.LinkTo(address)))
		}
	}
	for line := range strings.Lines(r.Address) {
		add(line, "")
	}
	add(r.Phone, "")
	add(r.Email, "mailto:"+strings.TrimSpace(r.Email))
	website := strings.TrimSpace(r.Website)
	if !strings.Contains(website, ":") {
		website = "https://" + website
	}
	add(r.Website, website)
	return issuer
}
