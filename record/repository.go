package record

import (
	"slices"
	"strings"
	"unicode"

	"fonds/internal/base/collation"
)

// Repository is an institution, or a part of one, that holds archives.
type Repository struct {
	Meta       `json:"-"`
	Name       string `json:"name,omitempty"`
	ShortName  string `json:"shortName,omitempty"`
	Parent     string `json:"parent,omitempty"`
	AgencyCode string `json:"agencyCode,omitempty"`
	Country    string `json:"country,omitempty"`
	Address    string `json:"address,omitempty"`
	Email      string `json:"email,omitempty"`
	Phone      string `json:"phone,omitempty"`
	Website    string `json:"website,omitempty"`
	// DescriptionRights says how others may reuse its descriptions, as against the material described.
	DescriptionRights string `json:"descriptionRights,omitempty"`
	// Logo is a PNG or JPEG file.
	Logo []byte `json:"logo,omitempty"`

	ShowContainers bool   `json:"showContainers,omitempty"`
	Paper          string `json:"paper,omitempty"`
	DayMonthOrder  string `json:"dayMonthOrder,omitempty"`
	// ReferenceCodes has the identifiers of components shown and exported in full, as in MS 12/3/7.
	ReferenceCodes bool `json:"referenceCodes,omitempty"`
	// Defaults are the values that fields of new records start with.
	Defaults []FieldSetting `json:"defaults,omitempty"`
	// Labels are the repository's names for user-defined fields.
	Labels []FieldSetting `json:"labels,omitempty"`
	// StandardNotes are the repository's own wording of the notes that most collections have. See NotesFor.
	StandardNotes []Note `json:"standardNotes,omitempty"`
}

// FieldSetting is something that a repository says about one field of one kind of record.
type FieldSetting struct {
	Kind  Kind   `json:"kind"`
	Field string `json:"field"`
	Value string `json:"value"`
}

// NewRepository returns an unsaved repository, whose short name is its initials.
func NewRepository(name string) *Repository {
	name = strings.TrimSpace(name)
	short := ""
	for word := range strings.FieldsSeq(name) {
		if first := []rune(word)[0]; unicode.IsUpper(first) {
			short += string(first)
		}
	}
	if len([]rune(short)) < 2 {
		short = name
	}
	return &Repository{Meta: Meta{Kind: KindRepository}, Name: name, ShortName: short}
}

// RepositoryFields declares the fields of a Repository.
var RepositoryFields = Fields[Repository]{
	line("name", "Repository Name", "As it appears on finding aids.", func(r *Repository) *string { return &r.Name }).required(),
	line("shortName", "Short Name", "As it appears in lists.", func(r *Repository) *string { return &r.ShortName }).required(),
	line("parent", "Parent Institution", "Such as a university.", func(r *Repository) *string { return &r.Parent }),
	line("agencyCode", "Agency Code", "Its ISIL or MARC organization code.", func(r *Repository) *string { return &r.AgencyCode }),
	line("country", "Country", "A two-letter code, such as US.", func(r *Repository) *string { return &r.Country }),
	line("email", "Email", "For researchers' questions.", func(r *Repository) *string { return &r.Email }),
	line("phone", "Telephone", "For researchers' questions.", func(r *Repository) *string { return &r.Phone }),
	line("website", "Website", "Its web address.", func(r *Repository) *string { return &r.Website }),
	line("descriptionRights", "Rights in Finding Aids", "How their text may be reused (DACS 8.2).", func(r *Repository) *string { return &r.DescriptionRights }),
	passage("address", "Address", "As on an envelope.", func(r *Repository) *string { return &r.Address }),
	flag("showContainers", "Containers in the Hierarchy", "Show box and folder after each title.", func(r *Repository) *bool { return &r.ShowContainers }),
	flag("referenceCodes", "Full Reference Codes", "Give component 7 of series 3 as MS 12/3/7.", func(r *Repository) *bool { return &r.ReferenceCodes }),
	choice(ListPaper, "paper", "Paper Size", "For PDFs; Letter if left empty.", func(r *Repository) *string { return &r.Paper }),
	choice(ListDayMonthOrder, "dayMonthOrder", "Day and Month Order", "How to read 03/04/1961.", func(r *Repository) *string { return &r.DayMonthOrder }),
}

// Label is the repository's name.
func (r *Repository) Label() string { return r.Name }

// Key is the short name, which no two repositories share.
func (r *Repository) Key() string { return collation.Fold(strings.TrimSpace(r.ShortName)) }

// Links returns nothing: a repository points at no record.
func (r *Repository) Links() []Link { return nil }

// Values visits the repository's fields.
func (r *Repository) Values(visit func(Value)) { RepositoryFields.visit(r, visit) }

// Validate checks for a name and a short name, and that each standard note says something.
func (r *Repository) Validate() Faults {
	faults := RepositoryFields.Check(r)
	checkEach(&faults, SectionNotes, r.StandardNotes)
	return faults
}

// NewObject returns an object of the kind with the repository's default values.
func (r *Repository) NewObject(kind Kind) *Object {
	o := NewObject(kind)
	if !kind.IsComponent() {
		o.RepositoryID = r.ID
	}
	for _, d := range r.Defaults {
		for _, f := range ObjectFields(kind).Only(d.Field) {
			if d.Kind == kind {
				f.Set(o, d.Value)
			}
		}
	}
	return o
}

// Relabel returns the fields of a kind of record under the repository's own labels.
func Relabel[T any](r *Repository, kind Kind, fields Fields[T]) Fields[T] {
	fields = slices.Clone(fields)
	for _, l := range r.Labels {
		for i := range fields {
			if l.Kind == kind && l.Field == fields[i].Key && !blank(l.Value) {
				fields[i].Label = l.Value
			}
		}
	}
	return fields
}
