package marc

import (
	"strings"

	"fonds/record"
)

// findingAidLink labels the field 856 that has the finding aid's address.
const findingAidLink = "Finding aid"

// termTypes go by the last two figures of a tag, in bibliographic and authority records alike.
var termTypes = map[string]record.TermType{
	"30": record.TermTitle, "47": record.TermTopical, "48": record.TermTemporal, "50": record.TermTopical, "51": record.TermGeographic,
	"53": record.TermTopical, "54": record.TermTopical, "55": record.TermGenre, "56": record.TermOccupation, "57": record.TermFunction,
	"62": record.TermGeographic, "90": record.TermTopical, "91": record.TermGeographic,
}

var subjectTags = map[record.TermType]string{
	record.TermTitle: "630", record.TermTemporal: "648", record.TermGeographic: "651", record.TermGenre: "655",
	record.TermOccupation: "656", record.TermFunction: "657",
}

var subdivisionTypes = map[byte]record.TermType{
	'v': record.TermGenre, 'x': record.TermTopical, 'y': record.TermTemporal, 'z': record.TermGeographic, 't': record.TermTitle,
}

// countryCodes pairs ISO 3166 codes with MARC's.
const countryCodes = " AR:ag AT:au AU:at BE:be BG:bu BR:bl CA:xxc CH:sz CL:cl CN:cc CO:ck CZ:xr DE:gw DK:dk EE:er EG:ua ES:sp FI:fi " +
	"FR:fr GB:xxk GH:gh GR:gr HR:ci HU:hu ID:io IE:ie IL:is IN:ii IS:ic IT:it JM:jm JP:ja KE:ke KR:ko LB:le LT:li LU:lu LV:lv " +
	"MX:mx MY:my NG:nr NL:ne NO:no NZ:nz PE:pe PH:ph PL:pl PR:pr PT:po RO:rm RU:ru SE:sw SG:si SI:xv SK:xo TH:th TR:tu TW:ch " +
	"UA:un UK:xxk US:xxu ZA:sa "

// countryCode returns "xx", which stands for no known place, if it has no better.
func countryCode(iso string) string {
	_, rest, found := strings.Cut(countryCodes, " "+strings.ToUpper(strings.TrimSpace(iso))+":")
	if !found {
		return "xx"
	}
	code, _, _ := strings.Cut(rest, " ")
	return code
}
