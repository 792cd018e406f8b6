package record

import (
	"cmp"
	"slices"
	"strconv"
)

// facetsOf lists all that can differ between two versions of a record.
func facetsOf(r Record) []facet {
	switch r := r.(type) {
	case *Object:
		return append(ObjectFields(r.Kind).facets(), objectLists...)
	case *Name:
		return NameFields.facets()
	case *Subject:
		// The terms of a heading mean something only together.
		terms := scalar[Subject]{"Terms", func(s *Subject) string { return fingerprint(&s.Terms) },
			func(s *Subject) string { return describeTerms(s.Terms) }, func(to, from *Subject) { to.Terms = from.Terms }}
		return append([]facet{terms.facet()}, SubjectFields.facets()...)
	case *Container:
		location := scalar[Container]{"Location", func(c *Container) string { return fingerprint(&c.Location) },
			func(c *Container) string { return targetLabel(c.Location) }, func(to, from *Container) { to.Location = from.Location }}
		return append(ContainerFields.facets(), location.facet())
	case *Location:
		return LocationFields.facets()
	case *Management:
		return append(ManagementFields.facets(), objectRefs("Linked Records", "Linked Record", func(m *Management) *[]Ref[Object] { return &m.Units }))
	case *Repository:
		return append(RepositoryFields.facets(), repositoryFacets...)
	case *Staff:
		return append(StaffFields.facets(), staffFacets...)
	}
	return []facet{sublist[Lookup, string]{title: "Values", label: called[string]("Value"), at: func(l *Lookup) *[]string { return &l.Entries },
		lines: func(value *string) []string { return []string{*value} }}.facet()}
}

func called[S any](label string) func(*S) string { return func(*S) string { return label } }

func targetLabel[T any, P interface {
	*T
	Record
}](ref Ref[T]) string {
	switch {
	case ref.To != nil:
		return P(ref.To).Label()
	case ref.ID != 0:
		return "A deleted record"
	}
	return ""
}

func describeTerms(terms []Term) string {
	text := ""
	for _, t := range terms {
		text = join(TermSeparator, text, join(" ", t.Text, bracketed(string(t.Type))))
	}
	return text
}

func declared[S any](title, noun string, fields Fields[S], at func(*Object) *[]S) facet {
	return sublist[Object, S]{title: title, label: called[S](noun), at: at, lines: fields.lines}.facet()
}

func objectRefs[T any](title, noun string, at func(*T) *[]Ref[Object]) facet {
	return sublist[T, Ref[Object]]{title: title, label: called[Ref[Object]](noun), at: at, identity: fingerprint[Ref[Object]],
		lines: func(ref *Ref[Object]) []string { return []string{targetLabel(*ref)} }}.facet()
}

var objectLists = []facet{
	declared("Other Identifiers", "Other Identifier", OtherIdentifierFields, func(o *Object) *[]OtherIdentifier { return &o.OtherIdentifiers }),
	declared("Dates", "Date", DateFields, func(o *Object) *[]Date { return &o.Dates }),
	declared("Extents", "Extent", ExtentFields, func(o *Object) *[]Extent { return &o.Extents }),
	sublist[Object, Note]{title: "Notes", at: func(o *Object) *[]Note { return &o.Notes }, lines: noteLines,
		label:    func(n *Note) string { return join(": ", "Note", n.Type.Label()) },
		identity: func(n *Note) string { return cmp.Or(n.PersistentID, " "+string(n.Type)) }}.facet(),
	sublist[Object, Instance]{title: "Instances", label: called[Instance]("Instance"), at: func(o *Object) *[]Instance { return &o.Instances }, lines: instanceLines}.facet(),
	sublist[Object, NameLink]{title: "Names", label: called[NameLink]("Name"), at: func(o *Object) *[]NameLink { return &o.Names },
		identity: func(l *NameLink) string { return fingerprint(&l.Name) },
		lines: func(l *NameLink) []string {
			return append([]string{join(TermSeparator, targetLabel(l.Name), describeTerms(l.Subdivisions))}, NameLinkFields.lines(l)...)
		}}.facet(),
	sublist[Object, SubjectLink]{title: "Subjects", label: called[SubjectLink]("Subject"), at: func(o *Object) *[]SubjectLink { return &o.Subjects },
		identity: func(l *SubjectLink) string { return fingerprint(&l.Subject) },
		lines: func(l *SubjectLink) []string {
			return append([]string{targetLabel(l.Subject)}, SubjectLinkFields.lines(l)...)
		}}.facet(),
	sublist[Object, Deaccession]{title: "Deaccessions", label: called[Deaccession]("Deaccession"), at: func(o *Object) *[]Deaccession { return &o.Deaccessions },
		lines: func(d *Deaccession) []string {
			return append(DeaccessionFields.lines(d), eachLines(ExtentFields, d.Extents)...)
		}}.facet(),
	declared("External Documents", "External Document", ExternalDocumentFields, func(o *Object) *[]ExternalDocument { return &o.ExternalDocuments }),
	declared("Rights", "Rights", RightsFields, func(o *Object) *[]Rights { return &o.Rights }),
	declared("File Versions", "File Version", FileVersionFields, func(o *Object) *[]FileVersion { return &o.FileVersions }),
	objectRefs("Resources", "Resource", func(o *Object) *[]Ref[Object] { return &o.Resources }),
	declared("Revisions", "Revision", RevisionFields, func(o *Object) *[]Revision { return &o.FindingAid.Revisions }),
	sublist[Object, Imported]{title: "Imported Markup", label: called[Imported]("Imported Markup"), at: func(o *Object) *[]Imported { return &o.Imported },
		lines: ImportedFields.lines, identity: func(i *Imported) string { return i.Place }}.facet(),
}

func eachLines[S any](fields Fields[S], items []S) (lines []string) {
	for i := range items {
		lines = append(lines, fields.lines(&items[i])...)
	}
	return lines
}

func noteLines(n *Note) []string {
	lines := NoteFields.Without("persistentID").lines(n)
	for i := range n.Parts {
		p := &n.Parts[i]
		lines = slices.Concat(lines, PartFields(p.Type, n.Type).lines(p), eachLines(ItemFields(p.Type), p.Items))
	}
	return slices.Concat(lines, eachLines(CitationFields, n.Citations), eachLines(IndexEntryFields, n.Entries), NoteFields.Only("persistentID").lines(n))
}

func instanceLines(i *Instance) []string {
	lines := []string{join(", ", targetLabel(i.DigitalObject), targetLabel(i.Container), i.Within())}
	if i.Container.To != nil {
		lines = append(lines, ContainerFields.Only("barcode").lines(i.Container.To)...)
	}
	return append(lines, InstanceFields.Only("type", "publish").lines(i)...)
}

// opaque is something that is only said to be there or not.
func opaque[T any](label, present string, get func(*T) string, take func(to, from *T)) facet {
	return scalar[T]{label, get, func(v *T) string {
		if get(v) == "" {
			return ""
		}
		return present
	}, take}.facet()
}

func fieldSettings(title, noun string, at func(*Repository) *[]FieldSetting) facet {
	field := func(s *FieldSetting) string {
		for _, f := range ObjectFields(s.Kind).Only(s.Field) {
			return capitalised(s.Kind.Noun()) + ", " + f.Label
		}
		return capitalised(s.Kind.Noun()) + ", " + s.Field
	}
	return sublist[Repository, FieldSetting]{title: title, label: called[FieldSetting](noun), at: at, identity: field,
		lines: func(s *FieldSetting) []string { return []string{field(s) + ": " + s.Value} }}.facet()
}

var repositoryFacets = []facet{
	opaque("Logo", "An image", func(r *Repository) string { return string(r.Logo) }, func(to, from *Repository) { to.Logo = from.Logo }),
	fieldSettings("Default Values", "Default Value", func(r *Repository) *[]FieldSetting { return &r.Defaults }),
	fieldSettings("Field Labels", "Field Label", func(r *Repository) *[]FieldSetting { return &r.Labels }),
}

var staffFacets = []facet{
	opaque("Password", "Set", func(s *Staff) string { return s.PasswordHash }, func(to, from *Staff) { to.PasswordHash = from.PasswordHash }),
	sublist[Staff, Membership]{title: "Levels", label: called[Membership]("Level"), at: func(s *Staff) *[]Membership { return &s.Memberships },
		identity: func(m *Membership) string { return strconv.FormatInt(int64(m.Repository.ID), 10) },
		lines:    func(m *Membership) []string { return []string{targetLabel(m.Repository) + ": " + m.Level.String()} }}.facet(),
}
