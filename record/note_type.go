package record

import (
	"slices"

	"fonds/internal/base/xslices"
)

// NoteType says what a note is about. Its value is the EAD element that holds such a note.
type NoteType string

// The 29 types of note on resources, then the three that only digital objects have.
const (
	NoteAbstract           NoteType = "abstract"
	NoteAccruals           NoteType = "accruals"
	NoteAppraisal          NoteType = "appraisal"
	NoteArrangement        NoteType = "arrangement"
	NoteBibliography       NoteType = "bibliography"
	NoteBiography          NoteType = "bioghist"
	NoteAccess             NoteType = "accessrestrict"
	NoteUse                NoteType = "userestrict"
	NoteCustodialHistory   NoteType = "custodhist"
	NoteDimensions         NoteType = "dimensions"
	NoteCopies             NoteType = "altformavail"
	NoteOriginals          NoteType = "originalsloc"
	NoteFilePlan           NoteType = "fileplan"
	NoteGeneral            NoteType = "odd"
	NotePhysical           NoteType = "physdesc"
	NoteAcquisition        NoteType = "acqinfo"
	NoteIndex              NoteType = "index"
	NoteLanguage           NoteType = "langmaterial"
	NoteLegalStatus        NoteType = "legalstatus"
	NoteLocation           NoteType = "physloc"
	NoteMaterialDetails    NoteType = "materialspec"
	NoteOtherFindingAids   NoteType = "otherfindaid"
	NoteTechnical          NoteType = "phystech"
	NotePhysicalFacet      NoteType = "physfacet"
	NoteCitation           NoteType = "prefercite"
	NoteProcessing         NoteType = "processinfo"
	NoteRelatedMaterials   NoteType = "relatedmaterial"
	NoteScope              NoteType = "scopecontent"
	NoteSeparatedMaterials NoteType = "separatedmaterial"

	NoteSummary     NoteType = "summary"
	NoteEdition     NoteType = "edition"
	NoteInscription NoteType = "inscription"
)

type noteTraits uint8

const (
	onResource noteTraits = 1 << iota
	onDigital
	phraseOnly // one passage with no paragraphs or lists
	onBoth     = onResource | onDigital
)

type noteTypeRow struct {
	kind   NoteType
	label  string
	marc   string // tag, and first indicator where it matters
	traits noteTraits
}

var noteTypes = []noteTypeRow{
	{NoteAbstract, "Abstract", "5203", onResource | phraseOnly},
	{NoteAccruals, "Accruals", "584", onResource},
	{NoteAppraisal, "Appraisal", "583", onResource},
	{NoteArrangement, "Arrangement", "351", onResource},
	{NoteBibliography, "Bibliography", "581", onBoth},
	{NoteBiography, "Biographical / Historical", "545", onBoth},
	{NoteAccess, "Conditions Governing Access", "506", onBoth},
	{NoteUse, "Conditions Governing Use", "540", onBoth},
	{NoteCustodialHistory, "Custodial History", "561", onBoth},
	{NoteDimensions, "Dimensions", "500", onBoth | phraseOnly},
	{NoteEdition, "Edition", "500", onDigital},
	{NoteCopies, "Existence and Location of Copies", "5352", onBoth},
	{NoteOriginals, "Existence and Location of Originals", "5351", onBoth},
	{NoteFilePlan, "File Plan", "500", onResource},
	{NoteGeneral, "General", "500", onBoth},
	{NotePhysical, "General Physical Description", "500", onBoth | phraseOnly},
	{NoteAcquisition, "Immediate Source of Acquisition", "541", onBoth},
	{NoteIndex, "Index", "500", onResource},
	{NoteInscription, "Inscription", "500", onDigital},
	{NoteLanguage, "Language of Materials", "546", onBoth | phraseOnly},
	{NoteLegalStatus, "Legal Status", "500", onBoth},
	{NoteLocation, "Location", "500", onResource | phraseOnly},
	{NoteMaterialDetails, "Materials Specific Details", "500", onResource | phraseOnly},
	{NoteOtherFindingAids, "Other Finding Aids", "555", onResource},
	{NoteTechnical, "Physical Characteristics and Technical Requirements", "500", onResource},
	{NotePhysicalFacet, "Physical Facet", "500", onResource | phraseOnly},
	{NoteCitation, "Preferred Citation", "524", onBoth},
	{NoteProcessing, "Processing Information", "583", onBoth},
	{NoteRelatedMaterials, "Related Archival Materials", "544", onBoth},
	{NoteScope, "Scope and Contents", "5202", onResource},
	{NoteSeparatedMaterials, "Separated Materials", "544", onResource},
	{NoteSummary, "Summary", "520", onDigital},
}

func (t NoteType) row() noteTypeRow {
	if i := slices.IndexFunc(noteTypes, func(r noteTypeRow) bool { return r.kind == t }); i >= 0 {
		return noteTypes[i]
	}
	return noteTypeRow{kind: t, label: string(t)}
}

// Label is the archivist's name for the type.
func (t NoteType) Label() string { return t.row().label }

// MARC is the MARC 21 field for the type: its tag, and its first indicator if that tells types apart.
func (t NoteType) MARC() (tag, indicator string) {
	marc := t.row().marc
	return marc[:min(3, len(marc))], marc[min(3, len(marc)):]
}

// IsPhrase reports whether EAD holds such a note as one passage, without paragraphs or lists.
func (t NoteType) IsPhrase() bool { return t.row().traits&phraseOnly != 0 }

// AllowsParts reports whether such a note can be multi-part.
func (t NoteType) AllowsParts() bool { return !t.IsPhrase() }

// appliesTo reports whether records of the kind can have such a note.
func (t NoteType) appliesTo(kind Kind) bool {
	if kind == KindDigitalObject || kind == KindDigitalComponent {
		return t.row().traits&onDigital != 0
	}
	return t.row().traits&onResource != 0
}

// NoteTypes lists the types of note that records of the kind can have, by label.
func NoteTypes(kind Kind) []NoteType {
	var types []NoteType
	for _, r := range noteTypes {
		if r.kind.appliesTo(kind) {
			types = append(types, r.kind)
		}
	}
	return types
}

func noteTypeChoices() []Choice {
	return xslices.Map(noteTypes, func(r noteTypeRow) Choice { return Choice{string(r.kind), r.label} })
}
