package marc

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"fonds/internal/base/wording"
	"fonds/marc/internal/marc21"
	"fonds/record"
)

var authorityHeadings = []string{"100", "110", "111", "130", "147", "148", "150", "151", "155", "162", "180", "181", "182", "185"}

// authorityLabels introduce the fields that are kept as lines of a history or scope note.
var authorityLabels = map[string]string{
	"010": "Other LCCN", "024": "Identifier", "035": "System number", "043": "Area code", "046": "Dates", "053": "Class number",
	"368": "Attributes", "370": "Places", "372": "Field of activity", "373": "Associated group", "374": "Occupation", "375": "Gender",
	"376": "Family", "377": "Language", "378": "Fuller form", "667": "Cataloguer's note", "670": "Source", "675": "Not found in",
	"4": "Used for", "5": "See also", "7": "Equivalent",
}

// authority reads a name or subject. It adds to omitted the tags of the cataloguing data that it leaves out.
func (s *recordReader) authority(omitted map[string]bool) (record.Record, error) {
	heading := s.first(authorityHeadings...)
	if heading.IsControl() {
		return nil, errors.New("it is an authority record with no heading (a field from 100 to 185)")
	}
	source, agency := s.authoritySource(), s.first("003").Value
	id := strings.ReplaceAll(takeFirst(s.first("010"), 'a'), " ", "")
	if number := takeNumber(s.first("001"), ""); id == "" {
		id = number
	} else if strings.ReplaceAll(number, " ", "") != id {
		s.first("001").Value = number
	}
	var headings [][]record.Term
	if heading.Tag > "111" {
		headings = takeTerms(heading)
	} else if n, subdivisions := takeName(heading); len(subdivisions) > 0 {
		headings = append(headings, append([]record.Term{{Text: n.Label(), Type: record.TermTopical}}, subdivisions...))
	} else if n.Primary != "" {
		if source == "lcsh" || source == "" && agency == "DLC" {
			source = "lcnaf"
		}
		n.Source, n.AuthorityID = source, id
		s.describeName(n, omitted)
		return n, nil
	}
	if len(headings) == 0 {
		return nil, errors.New("its heading has no words")
	}
	subject := record.NewSubject(source, headings[0]...)
	subject.AuthorityID, subject.ScopeNote = id, s.remainingText("680", omitted)
	return subject, nil
}

func (s *recordReader) authoritySource() string {
	system := marc21.At(s.first("008").Value, 11, 12)
	coded := map[string]string{"a": "lcsh", "b": "lcshac", "c": "mesh", "d": "nal", "k": "cash", "r": "aat", "s": "sears", "v": "rvm"}
	return cmp.Or(takeFirst(s.first("040"), 'f'), coded[system])
}

func (s *recordReader) describeName(n *record.Name, omitted map[string]bool) {
	n.Rules = strings.ToLower(takeFirst(s.first("040"), 'e'))
	var variants, private []string
	for _, f := range s.fields("400", "410", "411") {
		variant, rest := takeName(f)
		link := record.NameLink{Name: record.RefTo(variant), Subdivisions: rest}
		variants = append(variants, link.String())
	}
	for _, f := range s.fields("371") {
		private = append(private, joinSubfields("\n", takeAll(f, letters)))
	}
	for _, f := range s.fields("667") {
		private = append(private, authorityLabels[f.Tag]+": "+take(f, letters))
	}
	n.Variants, n.Contact, n.History = wording.Join("\n", variants...), wording.Join("\n", private...), s.remainingText("678", omitted)
}

// remainingText writes the fields with the main tag as paragraphs, and then a line for each field that is left.
func (s *recordReader) remainingText(main string, omitted map[string]bool) string {
	var paragraphs, lines []string
	for _, f := range s.fields(main) {
		paragraphs = append(paragraphs, take(f, letters))
	}
	for _, f := range s.Fields {
		take(f, "w68") // codes that steer a catalogue's display
		switch {
		case f.String() == "":
		case f.IsControl() || slices.Contains([]string{"040", "042"}, f.Tag):
			omitted[f.Tag] = true
		default:
			label, separator := cmp.Or(authorityLabels[f.Tag], authorityLabels[marc21.At(f.Tag, 0, 1)], "Field "+f.Tag), " "
			if f.Tag < "400" {
				separator = "; "
			}
			lines = append(lines, label+": "+joinSubfields(separator, f.Subfields))
		}
	}
	return wording.Join("\n\n", append(paragraphs, wording.Join("\n", lines...))...)
}
