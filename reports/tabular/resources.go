package tabular

import (
	"slices"
	"strconv"
	"strings"

	"fonds/internal/base/collation"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
)

const noResources = "There are no resources yet."

func resourceList(r *run) *Table {
	resources := r.units()
	sortBy(resources, (*record.Object).Label)
	level := column{label: "Level", text: (*record.Object).LevelLabel}
	t := r.list(resources, noResources, titleColumn, identifierColumn, level, dateColumn, extentColumn)
	t.Summary = []Total{totalOf("Resources", resources)}
	return t
}

func resourceRecords(r *run) *Table {
	resources := r.described(r.units(), true)
	fields := record.ObjectFields(record.KindResource).Without("title", "identifier", "identifier2", "identifier3", "identifier4", "level", "otherLevel")
	// Scripts find columns by position, so a later field goes last.
	fields = slices.Concat(fields.Without("restrictedUntil"), fields.Only("restrictedUntil"))
	columns := []column{
		identifierColumn, titleColumn, {label: "Level", text: (*record.Object).LevelLabel},
		{label: "Dates", text: func(o *record.Object) string { return joined(o.Dates, "; ", dateInFull) }},
		{label: "Extent", text: func(o *record.Object) string { return joined(o.Extents, "\n", extentInFull) }},
		{label: "Other Identifiers", text: func(o *record.Object) string {
			return joined(o.OtherIdentifiers, "; ", func(id *record.OtherIdentifier) string { return withDetails(id.Value.Plain(), id.Type) })
		}},
		namesColumn("Creators", record.RoleCreator), namesColumn("Sources", record.RoleSource), namesColumn("Names as Subjects", record.RoleSubject),
		{label: "Subjects", text: func(o *record.Object) string { return joined(o.Subjects, "; ", (*record.SubjectLink).String) }},
	}
	for _, kind := range noteTypes(resources) {
		columns = append(columns, notesColumn(kind))
	}
	columns = append(columns, r.linkedColumn(),
		column{label: "Deaccessions", text: func(o *record.Object) string {
			return joined(o.Deaccessions, "\n", func(d *record.Deaccession) string { return withDetails(d.Description, d.Date, extentText(d.Extents)) })
		}},
		column{label: "Rights", text: func(o *record.Object) string { return joined(o.Rights, "\n", rightsInFull) }},
		column{label: "External Documents", text: func(o *record.Object) string {
			return joined(o.ExternalDocuments, "\n", func(d *record.ExternalDocument) string { return withDetails(d.Title, d.Location) })
		}})
	for _, f := range fields {
		if !f.Private {
			columns = append(columns, column{label: f.Label, text: func(o *record.Object) string { return f.Show(f.Get(o)) }})
		}
	}
	t := r.list(resources, noResources, r.withoutEmpty(columns, resources)...)
	t.Layout, t.Summary = Entries, []Total{totalOf("Resources", resources)}
	return t
}

// withoutEmpty leaves out the columns, after the first few, that no object fills.
func (r *run) withoutEmpty(columns []column, objects []*record.Object) []column {
	keep := 3
	if len(r.repositories) > 1 {
		keep-- // the repository's column goes before these
	}
	filled := xslices.Filter(columns[keep:], func(c column) bool {
		return slices.ContainsFunc(objects, func(o *record.Object) bool { return c.text(o) != "" })
	})
	return slices.Concat(columns[:keep], filled)
}

// noteTypes lists the types of note that objects have, in the order that they are first met.
func noteTypes(objects []*record.Object) []record.NoteType {
	var types []record.NoteType
	for _, o := range objects {
		for i := range o.Notes {
			types = xslices.AppendNew(types, o.Notes[i].Type)
		}
	}
	return types
}

// withDetails follows a text with some details in brackets.
func withDetails(text string, details ...string) string {
	if aside := joined(details, ", ", func(s *string) string { return *s }); aside != "" {
		return strings.TrimSpace(text + " (" + aside + ")")
	}
	return text
}

func dateInFull(d *record.Date) string {
	label, bulk := d.Label, ""
	if label == record.DateCreation {
		label = ""
	}
	if d.Type == record.DateBulk && !strings.Contains(collation.Fold(d.String()), "bulk") {
		bulk = "bulk"
	}
	return withDetails(d.String(), label, bulk)
}

func extentInFull(e *record.Extent) string {
	portion := ""
	if e.Portion == record.Part {
		portion = "part"
	}
	return withDetails(wording.Amount(e.Number, e.Type), portion, e.ContainerSummary.Plain(), e.PhysicalDetails.Plain(), e.Dimensions.Plain())
}

func rightsInFull(rights *record.Rights) string {
	return joined(record.RightsFields, "; ", func(f *record.Field[record.Rights]) string {
		if value := f.Get(rights); value != "" && !f.Private {
			return f.Label + ": " + f.Show(value)
		}
		return ""
	})
}

func restricted(r *run) *Table {
	components := read(r, func() (map[record.ID]int, error) { return r.source.RestrictedComponents(r.ctx) })
	resources := r.described(xslices.Filter(r.units(), func(o *record.Object) bool { return o.Restricted || components[o.ID] > 0 }), true)
	reach := column{label: "Restricted", text: func(o *record.Object) string {
		if o.Restricted {
			return "Whole resource"
		}
		return record.KindComponent.Count(components[o.ID])
	}}
	latest := readClosures(r, func(s closureSource) (map[record.ID]record.Closure, error) { return s.ComponentRestrictions(r.ctx) })
	until := column{label: "Restricted Until", text: func(o *record.Object) string {
		later := latest[o.ID].Beyond(o.Closure())
		if o.Restricted && later.Restricted {
			return restrictionEnd(o.Closure()) + " (some components: " + strings.ToLower(restrictionEnd(later)) + ")"
		}
		return restrictionEnd(o.Closure().With(later))
	}}
	t := r.list(resources, "No resource or component has Restrictions Apply ticked.",
		identifierColumn, titleColumn, extentColumn, reach, notesColumn(record.NoteAccess), notesColumn(record.NoteUse), until)
	t.Summary = []Total{
		totalOf("Resources with restrictions", resources),
		subtotal("Restricted as a whole", xslices.Filter(resources, func(o *record.Object) bool { return o.Restricted })),
		subtotal("With restricted components", xslices.Filter(resources, func(o *record.Object) bool { return !o.Restricted })),
	}
	return t
}

func subtotal(label string, objects []*record.Object) Total {
	total := totalOf(label, objects)
	total.Part = true
	return total
}

func locations(r *run) *Table {
	resources := r.units()
	boxes := map[record.ID][]*record.Container{}
	for _, box := range read(r, func() ([]*record.Container, error) { return r.source.ContainersOf(r.ctx, ids(resources)) }) {
		boxes[box.RootID] = append(boxes[box.RootID], box)
	}
	resources = xslices.Filter(resources, func(o *record.Object) bool {
		return slices.ContainsFunc(boxes[o.ID], func(box *record.Container) bool { return box.Location.To != nil })
	})
	s := r.newSheet("No container of a resource has a location yet. Manage Locations puts containers on shelves.",
		[]column{identifierColumn, titleColumn, extentColumn},
		Column{Label: "Location"}, Column{Label: "Containers"}, Column{Label: "Count", Numeric: true}, Column{Label: "Restricted Containers"})
	used, shelved, unshelved := map[record.ID]bool{}, 0, 0
	for _, o := range resources {
		for _, group := range byLocation(boxes[o.ID]) {
			place := "No location"
			if at := group[0].Location; at.To != nil {
				place, used[at.ID], shelved = at.To.Label(), true, shelved+len(group)
			} else {
				unshelved += len(group)
			}
			labels := xslices.Map(group, (*record.Container).Label)
			s.add(o, place, strings.Join(labels, ", "), strconv.Itoa(len(group)), restrictedAmong(group))
		}
	}
	s.Summary = []Total{
		totalOf("Resources with locations", resources), {Label: "Locations", Count: len(used)},
		{Label: "Containers at a location", Count: shelved}, {Label: "Containers with no location", Count: unshelved},
	}
	return s.Table
}

// restrictedAmong names the boxes that hold anything restricted: "Box 2, Box 3 (until 2060)".
func restrictedAmong(boxes []*record.Container) string {
	var names []string
	for _, box := range boxes {
		switch {
		case box.Holds.Until != "":
			names = append(names, box.Label()+" (until "+box.Holds.Until+")")
		case box.Holds.Restricted:
			names = append(names, box.Label())
		}
	}
	return strings.Join(names, ", ")
}

// byLocation groups containers that stand together, in the order of the first of each group.
func byLocation(boxes []*record.Container) (groups [][]*record.Container) {
	sortBy(boxes, (*record.Container).Label)
	places := map[record.ID]int{}
	for _, box := range boxes {
		at, known := places[box.Location.ID]
		if !known {
			at, groups = len(groups), append(groups, nil)
			places[box.Location.ID] = at
		}
		groups[at] = append(groups[at], box)
	}
	return groups
}

// heading is one link from a resource to a name or subject.
type heading struct {
	resource     *record.Object
	target       record.ID
	text, detail string
	unpublished  bool
}

func (h heading) public() string {
	if h.unpublished {
		return ""
	}
	return h.text
}

// byHeading lists resources under their headings. A resource counts once in the summary, however many it has.
func (r *run) byHeading(label, detail, empty string, headingsOf func(*record.Object) []heading) *Table {
	var headings []heading
	targets := map[record.ID]bool{}
	resources := xslices.Filter(r.described(r.units(), false), func(o *record.Object) bool {
		own := headingsOf(o)
		for _, h := range own {
			headings, targets[h.target] = append(headings, h), true
		}
		return len(own) > 0
	})
	sortBy(headings, func(h heading) string { return h.text })
	var current heading
	s := r.newSheet(empty, []column{
		{label: label, text: func(*record.Object) string { return current.text }, public: func(*record.Object) string { return current.public() }},
		{label: detail, text: func(*record.Object) string { return current.detail }},
		identifierColumn, titleColumn, dateColumn, extentColumn,
	})
	for _, current = range headings {
		s.add(current.resource)
	}
	s.Summary = []Total{totalOf("Resources", resources), {Label: label + "s", Count: len(targets)}}
	return s.Table
}

func nameHeadings(o *record.Object, role record.Role, detail func(record.NameLink) string) (headings []heading) {
	for _, link := range o.Names {
		if link.Role == role {
			headings = append(headings, heading{o, link.Name.ID, link.String(), detail(link), link.Unpublished})
		}
	}
	return headings
}

func byName(role record.Role) func(*run) *Table {
	return func(r *run) *Table {
		return r.byHeading(wording.Capitalised(string(role)), "Relator", "No resource has a name linked as its "+string(role)+".", func(o *record.Object) []heading {
			return nameHeadings(o, role, func(l record.NameLink) string { return l.Relator })
		})
	}
}

func bySubject(r *run) *Table {
	return r.byHeading("Subject", "Type", "No resource has a subject, or a name linked as one.", func(o *record.Object) []heading {
		headings := nameHeadings(o, record.RoleSubject, func(l record.NameLink) string { return record.ListNameType.Label(string(l.Name.To.Type)) })
		for _, link := range o.Subjects {
			headings = append(headings, heading{o, link.Subject.ID, link.String(), record.ListTermType.Label(string(link.Subject.To.Type())), link.Unpublished})
		}
		return headings
	})
}

func deaccessions(r *run) *Table {
	fields := record.DeaccessionFields.Only("date", "scope", "description", "reason", "disposition", "notified")
	more := xslices.Map(fields, func(f record.Field[record.Deaccession]) Column { return Column{Label: f.Label} })
	s := r.newSheet("No resource has a deaccession.", []column{identifierColumn, titleColumn}, append(more, Column{Label: "Extent Removed"})...)
	var removed tally
	missed := 0
	resources := xslices.Filter(r.units(), func(o *record.Object) bool {
		before := removed.count
		for _, d := range o.Deaccessions {
			if !r.scope.covers(d.Date) {
				if !record.IsDate(d.Date) {
					missed++
				}
				continue
			}
			cells := xslices.Map(fields, func(f record.Field[record.Deaccession]) string { return f.Show(f.Get(&d)) })
			s.add(o, append(cells, extentText(d.Extents))...)
			removed.add(d.Extents)
		}
		return removed.count > before
	})
	s.Summary = withUndatedCount([]Total{totalOf("Resources with deaccessions", resources), removed.total("Deaccessions")}, missed)
	return s.Table
}
