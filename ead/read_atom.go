package ead

import (
	"cmp"
	"regexp"
	"strings"

	"fonds/internal/accesswords"
	"fonds/internal/base/wording"
	"fonds/record/markup"
)

// AtoM writes each field that EAD lacks as an <odd> with a type.

func isPublicationStatus(n node) bool {
	return (n.Name == "odd" || n.Name == "note") && strings.EqualFold(n.Attr("type"), "publicationStatus")
}

// publicationStatus can only unpublish, so that "Published" does not override audience="internal".
func (u *unitReader) publicationStatus(n node) {
	_, content := split(n.Children, "head")
	status := markup.Plain(content)
	switch accesswords.Of(status) {
	case accesswords.Open, accesswords.Yes:
		return
	case accesswords.Private, accesswords.No:
		u.warn("Descriptions whose publication status is “" + status + "” were imported unpublished.")
	default:
		u.warn("The publication status “" + wording.Shortened(status, 60) + "” is neither Published nor Draft. Descriptions that have it were imported unpublished.")
	}
	u.object.Unpublished = true
}

// atomLabels has labels for the types whose names are too cryptic to be shown.
var atomLabels = map[string]string{
	"publicationStatus": "Publication Status on Import", "levelOfDetail": "Level of Detail", "statusDescription": "Status of Description",
	"titleVariation": "Variations in Title", "titleAttributions": "Attributions and Conjectures", "titleContinuation": "Continuation of Title",
	"titleStatRep": "Statements of Responsibility", "titleParallel": "Parallel Titles", "titleSource": "Source of Title",
	"edition": "Edition", "physDesc": "Physical Description", "conservation": "Conservation", "material": "Accompanying Material",
	"bibSeries": "Publisher’s Series", "rights": "Rights",
}

var innerCapital = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)

// typeLabel makes a label of the type of an <odd>. Types not written in AtoM's way are mostly codes, such as "add", and give none.
func typeLabel(n node) string {
	kind := n.Attr("type")
	if n.Name != "odd" || atomLabels[kind] == "" && !innerCapital.MatchString(kind) {
		return ""
	}
	return cmp.Or(atomLabels[kind], wording.Capitalised(innerCapital.ReplaceAllString(kind, "$1 $2")))
}
