package marc

import (
	"cmp"
	"regexp"
	"strings"

	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/marc/internal/marc21"
	"fonds/record"
)

// relators are the terms of the relator codes that archives use most.
var relators = map[string]string{
	"act": "actor", "ann": "annotator", "arc": "architect", "arr": "arranger", "art": "artist", "asn": "associated name",
	"att": "attributed name", "aut": "author", "bnd": "binder", "bsl": "bookseller", "chr": "choreographer", "cli": "client",
	"cmm": "commentator", "cmp": "composer", "cnd": "conductor", "col": "collector", "com": "compiler", "cph": "copyright holder",
	"cre": "creator", "crp": "correspondent", "ctb": "contributor", "ctg": "cartographer", "cur": "curator", "dnc": "dancer",
	"dnr": "donor", "dpc": "depicted", "dpt": "depositor", "drt": "director", "dsr": "designer", "dst": "distributor",
	"dte": "dedicatee", "edt": "editor", "egr": "engraver", "eng": "engineer", "fmo": "former owner", "fnd": "funder",
	"hnr": "honoree", "hst": "host", "ill": "illustrator", "ins": "inscriber", "inv": "inventor", "isb": "issuing body",
	"ive": "interviewee", "ivr": "interviewer", "lbt": "librettist", "ltg": "lithographer", "lyr": "lyricist", "mod": "moderator",
	"mus": "musician", "nrt": "narrator", "org": "originator", "orm": "organizer", "oth": "other", "own": "owner",
	"pbl": "publisher", "pht": "photographer", "prf": "performer", "pro": "producer", "prt": "printer", "rcp": "addressee",
	"res": "researcher", "rps": "repository", "rpt": "reporter", "scl": "sculptor", "scr": "scribe", "sgn": "signer",
	"sng": "singer", "spk": "speaker", "spn": "sponsor", "srv": "surveyor", "trc": "transcriber", "trl": "translator",
	"vdg": "videographer", "wit": "witness",
}

var (
	sourceRelator = regexp.MustCompile(`(?i)\b(donor|source|depositor|former owner)\b`)
	// relatorCode finds the code in "Donor (dnr)" and in a relator's address.
	relatorCode = regexp.MustCompile(`^.+ \(([a-z]{3})\)$|/vocabulary/relators/([a-z]{3})$`)
)

// relatorSubfield is the code of a field's relator terms. A meeting's $e is a subordinate unit.
func relatorSubfield(f *marc21.Field) byte {
	if isMeeting(f) {
		return 'j'
	}
	return 'e'
}

func takeRelator(f *marc21.Field) string {
	var terms []string
	for _, s := range takeAll(f, string(rune(relatorSubfield(f)))+"4") {
		term := trimEnd(s.Value)
		if s.Code == '4' {
			term, _ = lookUpRelator(term)
		}
		terms = xslices.AppendNew(terms, cmp.Or(relators[term], term))
	}
	return wording.Join(", ", terms...)
}

// lookUpRelator gives the term and code of a relator that is written as either. An unknown one has no code.
func lookUpRelator(words string) (term, code string) {
	wanted := strings.ToLower(trimEnd(words))
	if m := relatorCode.FindStringSubmatch(wanted); m != nil {
		wanted = m[1] + m[2]
	}
	for code, term := range relators {
		if wanted == code || wanted == term {
			return term, code
		}
	}
	return words, ""
}

// addRelators writes each of a link's relators in a subfield of its own, ends the heading, and adds their codes.
func addRelators(f *marc21.Field, link record.NameLink) {
	var terms, codes []string
	for words := range strings.FieldsFuncSeq(link.Relator, func(r rune) bool { return r == ',' || r == ';' }) {
		term, code := lookUpRelator(strings.TrimSpace(words))
		if term != "" && !strings.EqualFold(term, string(record.RoleSubject)) { // The tag says that it is a subject.
			terms, codes = xslices.AppendNew(terms, term), xslices.AppendNew(codes, code)
		}
	}
	if link.Role == record.RoleSource && !sourceRelator.MatchString(strings.Join(terms, ", ")) {
		terms = append(terms, "source")
	}
	for _, term := range terms {
		punctuate(f, withComma)
		f.Add(relatorSubfield(f), term)
	}
	endHeading(f)
	for _, code := range codes {
		f.Add('4', code)
	}
}
