package mods

import (
	"cmp"
	"strings"

	"fonds/exchange/internal/plainxml"
	"fonds/record"
)

var nameTypes = map[record.NameType]string{record.NamePerson: "personal", record.NameFamily: "family", record.NameCorporate: "corporate"}

// authority gives the attributes that say where a heading is from.
func authority(source, id string) []plainxml.Attr {
	if source == "lcnaf" {
		source = "naf"
	}
	if !isWebAddress(id) {
		id = ""
	}
	return []plainxml.Attr{attr("authority", source), attr("valueURI", address(id))}
}

func isWebAddress(s string) bool {
	return strings.HasPrefix(s, "http://") || strings.HasPrefix(s, "https://")
}

func name(parent element, n *record.Name) element {
	e := parent.Add("name", "", append(authority(n.Source, n.AuthorityID), attr("type", nameTypes[n.Type]))...)
	heading, dated := strings.CutSuffix(n.Label(), ", "+n.Dates)
	e.Add("namePart", heading)
	if dated {
		e.Add("namePart", n.Dates, attr("type", "date"))
	}
	if !isWebAddress(n.AuthorityID) {
		e.Add("nameIdentifier", n.AuthorityID)
	}
	return e
}

var termElements = map[record.TermType]string{
	record.TermGeographic: "geographic", record.TermTemporal: "temporal", record.TermGenre: "genre", record.TermOccupation: "occupation",
}

func terms(subject element, all []record.Term) {
	for _, t := range all {
		if t.Type == record.TermTitle {
			subject.Add("titleInfo", "").Add("title", t.Text)
		} else {
			subject.Add(cmp.Or(termElements[t.Type], "topic"), t.Text)
		}
	}
}

func subjects(parent element, o *record.Object) {
	for _, link := range o.Names {
		if link.Role == record.RoleSubject && link.Name.To != nil {
			subject := parent.Add("subject", "")
			name(subject, link.Name.To)
			terms(subject, link.Subdivisions)
		}
	}
	for _, link := range o.Subjects {
		switch s := link.Subject.To; {
		case s == nil:
		case s.Type() == record.TermGenre:
			parent.Add("genre", s.Label(), authority(s.Source, s.AuthorityID)...)
		default:
			terms(parent.Add("subject", "", authority(s.Source, s.AuthorityID)...), s.Terms)
		}
	}
}
