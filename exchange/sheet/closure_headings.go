package sheet

import (
	"regexp"
	"slices"

	"fonds/internal/accesswords"
)

// questions tell what an unknown heading asks, if its column has such answers as Yes. The first that matches counts.
var questions = []struct {
	words  *regexp.Regexp
	target string
}{
	{regexp.MustCompile(`\b(?:not|non|no|don t|never|exclude|omit)\b.*\b(?:publi\w+|online|web\w*|display|show|finding aid)\b`), internalOnly},
	{regexp.MustCompile(`^(?:not|non|no)\b`), ""},
	{regexp.MustCompile(`\b(?:internal|private|confidential|staff only|suppress\w*|hide|hidden|unpublish\w*|withheld|withhold|sensitive)\b`), internalOnly},
	{regexp.MustCompile(`\b(?:restrict\w*|closed|embargo\w*|sealed)\b`), keyRestricted},
	{regexp.MustCompile(`\b(?:publish|publishable|publicly|visible)\b|^(?:is |make |show |display )?(?:public|online|on web|on website)$`), keyPublish},
}

// reconsiderClosure goes by their cells for the headings that may or may not be about who can see a row.
func (m *Mapping) reconsiderClosure(t *Table) {
	hasOpened := slices.ContainsFunc(t.Header, func(h string) bool { return squeezed(h) == "opened" })
	for i, heading := range t.Header {
		switch {
		case squeezed(heading) == "closed" && hasOpened: // the first and last dates of a registry's files
			m.Columns[i] = Column{}
		case m.Columns[i] == Column{}:
			m.Columns[i].Target = catalogueOf(m.Kind).byName[m.closureTarget(t, i)]
		}
	}
}

// closureTarget names the target of a column that no heading is known for, or returns "".
func (m *Mapping) closureTarget(t *Table, column int) string {
	heading := accesswords.Plain(t.Header[column])
	closes := func(r Row) bool {
		return accesswords.Of(r.Cell(column)) == accesswords.Private || isClosing(r.Cell(column))
	}
	answers := func(r Row) bool { return accesswords.Of(r.Cell(column)) != accesswords.Unknown }
	switch heading {
	case "status", "audience", "security", "classification", "security classification":
		if m.Kind == ContainerList && slices.ContainsFunc(t.Rows, closes) {
			return keyPublish
		}
	}
	for _, q := range questions {
		if q.words.MatchString(heading) && slices.ContainsFunc(t.Rows, answers) {
			return q.target
		}
	}
	return ""
}
