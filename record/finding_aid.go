package record

import "fonds/record/markup"

// FindingAid is the bibliographic description of a resource's finding aid.
type FindingAid struct {
	EADID       string      `json:"eadID,omitempty"`
	EADLocation string      `json:"eadLocation,omitempty"`
	Title       markup.Text `json:"title,omitempty"`
	Subtitle    markup.Text `json:"subtitle,omitempty"`
	FilingTitle markup.Text `json:"filingTitle,omitempty"`
	Date        markup.Text `json:"date,omitempty"`
	Author      markup.Text `json:"author,omitempty"`
	Rules       string      `json:"rules,omitempty"`
	Languages   markup.Text `json:"languages,omitempty"`
	Sponsor     markup.Text `json:"sponsor,omitempty"`
	Edition     markup.Text `json:"edition,omitempty"`
	Series      markup.Text `json:"series,omitempty"`
	Status      string      `json:"status,omitempty"`
	Note        markup.Text `json:"note,omitempty"`
	Revisions   []Revision  `json:"revisions,omitempty"`
}

// FindingAidFields declares the fields of a resource that describe its finding aid.
var FindingAidFields = within(Fields[FindingAid]{
	line("findingAidTitle", "Finding Aid Title", "The title on its title page.", func(f *FindingAid) *markup.Text { return &f.Title }).tagged("titleproper"),
	line("findingAidSubtitle", "Finding Aid Subtitle", "Shown under the title.", func(f *FindingAid) *markup.Text { return &f.Subtitle }).tagged("subtitle"),
	line("filingTitle", "Filing Title", "For lists: “Marshall, John (Letters)”.", func(f *FindingAid) *markup.Text { return &f.FilingTitle }).tagged("titleproper"),
	line("findingAidAuthor", "Finding Aid Author", "Who wrote it.", func(f *FindingAid) *markup.Text { return &f.Author }).tagged("author"),
	line("findingAidDate", "Finding Aid Date", "When it was issued.", func(f *FindingAid) *markup.Text { return &f.Date }).tagged("date"),
	choice(ListFindingAidStatus, "findingAidStatus", "Finding Aid Status", "How far the work has come.", func(f *FindingAid) *string { return &f.Status }),
	choice(ListDescriptionRules, "descriptionRules", "Description Rules", "The standard that it follows.", func(f *FindingAid) *string { return &f.Rules }),
	line("eadID", "EAD Unique ID", "Unique in the repository; often a file name.", func(f *FindingAid) *string { return &f.EADID }),
	line("eadLocation", "EAD Location", "Its web address or path.", func(f *FindingAid) *string { return &f.EADLocation }),
	line("findingAidLanguages", "Languages of Finding Aid", "The languages that it is written in.",
		func(f *FindingAid) *markup.Text { return &f.Languages }).tagged("langusage"),
	line("sponsor", "Sponsor Note", "Who paid for the description.", func(f *FindingAid) *markup.Text { return &f.Sponsor }).tagged("sponsor"),
	line("edition", "Edition Statement", "Such as “Second edition”.", func(f *FindingAid) *markup.Text { return &f.Edition }).tagged("p"),
	line("series", "Series Statement", "The series of guides that it is part of.", func(f *FindingAid) *markup.Text { return &f.Series }).tagged("p"),
	passage("findingAidNote", "Finding Aid Note", "Anything else about the finding aid.", func(f *FindingAid) *markup.Text { return &f.Note }).tagged("p"),
}, func(o *Object) *FindingAid { return &o.FindingAid })

// Revision records one change to a finding aid.
type Revision struct {
	Date markup.Text `json:"date,omitempty"`
	// Description has a paragraph for each thing that was changed.
	Description markup.Text `json:"description,omitempty"`
	Unpublished bool        `json:"unpublished,omitempty"`
}

// RevisionFields declares the fields of a Revision.
var RevisionFields = Fields[Revision]{
	line("date", "Revision Date", "When the finding aid was revised.", func(r *Revision) *markup.Text { return &r.Date }).tagged("date"),
	passage("description", "Revision Description", "What was changed.", func(r *Revision) *markup.Text { return &r.Description }).tagged("item"),
	publish("Show this revision to researchers.", func(r *Revision) *bool { return &r.Unpublished }),
}

// Validate checks that the revision says something.
func (r *Revision) Validate() Faults {
	faults := RevisionFields.Check(r)
	if r.Date.IsBlank() && r.Description.IsBlank() {
		faults.add("description", "A revision needs a date or a description.")
	}
	return faults
}
