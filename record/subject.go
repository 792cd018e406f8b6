package record

import (
	"fonds/internal/base/collation"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
)

// TermType says what a term names.
type TermType string

// The types of term that formats treat apart; ListTermType has them all.
const (
	TermTopical    TermType = "topical"
	TermGeographic TermType = "geographic"
	TermTemporal   TermType = "temporal"
	TermGenre      TermType = "genre/form"
	TermOccupation TermType = "occupation"
	TermFunction   TermType = "function"
	TermTitle      TermType = "uniform title"
)

// TermSeparator stands between the terms of a heading.
const TermSeparator = "--"

// Term is one step of a subject heading.
type Term struct {
	Text string   `json:"text"`
	Type TermType `json:"type,omitempty"`
}

// TermFields declares the fields of a Term.
var TermFields = Fields[Term]{
	line("text", "Term", "Such as “Boatbuilding”.", func(t *Term) *string { return &t.Text }).required(),
	choice(ListTermType, "type", "Term Type", "What the term names.", func(t *Term) *TermType { return &t.Type }).required(),
}

// Validate checks for words and a type.
func (t *Term) Validate() Faults { return TermFields.Check(t) }

func joinTerms(terms []Term) string {
	return wording.Join(TermSeparator, xslices.Map(terms, func(t Term) string { return t.Text })...)
}

// Subject is a heading that says what material is about. All repositories share it.
type Subject struct {
	Meta        `json:"-"`
	Terms       []Term `json:"terms,omitempty"`
	Source      string `json:"source,omitempty"`
	AuthorityID string `json:"authorityID,omitempty"`
	ScopeNote   string `json:"scopeNote,omitempty"`
}

// NewSubject returns an unsaved subject.
func NewSubject(source string, terms ...Term) *Subject {
	return &Subject{Meta: Meta{Kind: KindSubject}, Source: source, Terms: terms}
}

// SubjectFields declares the fields of a Subject, apart from its terms.
var SubjectFields = Fields[Subject]{
	choice(ListSubjectSource, "source", "Source", "The vocabulary that it is from.", func(s *Subject) *string { return &s.Source }),
	line("authorityID", "Authority ID", "Its number or address there.", func(s *Subject) *string { return &s.AuthorityID }),
	passage("scopeNote", "Scope Note", "When to use the heading.", func(s *Subject) *string { return &s.ScopeNote }),
}

// Type is the type of the first term, which is the type of the heading.
func (s *Subject) Type() TermType {
	if len(s.Terms) == 0 {
		return ""
	}
	return s.Terms[0].Type
}

// Label is the heading.
func (s *Subject) Label() string { return joinTerms(s.Terms) }

// Key is the source, type and terms. Subjects with one key differ only if their authority IDs do.
func (s *Subject) Key() string {
	return collation.Fold(s.Source) + "\t" + string(s.Type()) + "\t" + s.Label()
}

// Links returns nothing: a subject points at no record.
func (s *Subject) Links() []Link { return nil }

// Values visits the subject's terms and fields.
func (s *Subject) Values(visit func(Value)) {
	TermFields.visitEach(s.Terms, visit)
	SubjectFields.visit(s, visit)
}

// Validate checks for at least one term, each with a type.
func (s *Subject) Validate() Faults {
	faults := SubjectFields.Check(s)
	if len(s.Terms) == 0 {
		faults.add("terms", "A subject needs at least one term.")
	}
	checkEach(&faults, "terms", s.Terms)
	return faults
}

// SubjectLink ties a subject to an archival object.
type SubjectLink struct {
	Subject     Ref[Subject] `json:"subject"`
	Unpublished bool         `json:"unpublished,omitempty"`
	// MARCField is the field that the link was imported from.
	MARCField string `json:"marcField,omitempty"`
}

// SubjectLinkFields declares the fields of a SubjectLink.
var SubjectLinkFields = Fields[SubjectLink]{
	publish("Show this link to researchers.", func(l *SubjectLink) *bool { return &l.Unpublished }),
	marcField(func(l *SubjectLink) *string { return &l.MARCField }),
}

// String gives the heading.
func (l *SubjectLink) String() string {
	if l.Subject.To == nil {
		return ""
	}
	return l.Subject.To.Label()
}

// Validate checks for a subject.
func (l *SubjectLink) Validate() Faults {
	if l.Subject.IsZero() {
		return Faults{{Field: "subject", Message: "Choose a subject."}}
	}
	return nil
}
