package record

import (
	_ "embed"
	"strings"
	"sync"

	"fonds/internal/base/collation"
)

// languageTable is ISO 639-2: the bibliographic code, the English name, then any other codes.
//
//go:embed languages.tsv
var languageTable string

func languageChoices() []Choice {
	var all []Choice
	for row := range strings.Lines(languageTable) {
		columns := strings.Split(strings.TrimSpace(row), "\t")
		all = append(all, Choice{Value: columns[0], Label: columns[1]})
	}
	return all
}

var languageCodes = sync.OnceValue(func() map[string]string {
	codes := map[string]string{}
	for row := range strings.Lines(languageTable) {
		columns := strings.Split(strings.TrimSpace(row), "\t")
		for name := range strings.SplitSeq(columns[1], "; ") {
			if _, isCode := codes[collation.Fold(name)]; !isCode {
				codes[collation.Fold(name)] = columns[0]
			}
		}
		for _, code := range append(columns[2:], columns[0]) {
			codes[code] = columns[0]
		}
	}
	return codes
})

// LanguageCode returns the ISO 639-2 bibliographic code for a language's
// English name or for any of its ISO 639-1 and 639-2 codes, or "" if it knows none.
func LanguageCode(nameOrCode string) string {
	return languageCodes()[collation.Fold(strings.TrimSpace(nameOrCode))]
}
