package typed

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"fonds/internal/base/collation"
	"fonds/record"
)

var (
	// shortPair is a box and folder with no words: "3/7", "3:7", "b3 f7".
	shortPair = regexp.MustCompile(`(?i)^(?:(\d+[a-z]?) ?[/:] ?|b(?:x|\.)? ?(\d+[a-z]?),? ?f(?:ol)?\.? ?)(\d.*)$`)
	// shortTypes are the abbreviations that box lists use.
	shortTypes = map[string]string{"b": "box", "bx": "box", "f": "folder", "fol": "folder", "fldr": "folder", "vol": "volume", "p": "page"}
)

// Containers reads up to three containers, each inside the one before: "Box 3, Folder 7".
// A first with no type is a box, and a second a folder. types are those that the repository has.
func Containers(line string, types []record.Choice) (levels [3]record.Subcontainer) {
	line = strings.TrimSpace(line)
	if m := shortPair.FindStringSubmatch(line); m != nil {
		line = "box " + m[1] + m[2] + ", folder " + m[3]
	}
	at := -1
	for _, phrase := range phrases(line, types) {
		next := container(phrase, types)
		// "Folders 1-3, 5" goes on with the same folder numbers.
		if at == len(levels)-1 || at > 0 && next.Type == "" {
			levels[at].Indicator += ", " + strings.Join(phrase, " ")
			continue
		}
		at++
		if next.Type == "" {
			next.Type = [...]string{"box", "folder"}[at]
		}
		levels[at] = next
	}
	return levels
}

// phrases cuts a line into the words of each container: at commas, and before a known type that follows a number.
func phrases(line string, types []record.Choice) (all [][]string) {
	for part := range strings.SplitSeq(line, ",") {
		var phrase []string
		for word := range strings.FieldsSeq(part) {
			if len(word) > 1 && typeFor(word, types) != "" && slices.ContainsFunc(phrase, hasDigit) {
				all = append(all, phrase)
				phrase = nil
			}
			phrase = append(phrase, word)
		}
		if len(phrase) > 0 {
			all = append(all, phrase)
		}
	}
	return all
}

func hasDigit(word string) bool { return strings.ContainsFunc(word, unicode.IsDigit) }

// container takes the longest known type that some words begin with. Failing one, the type is all before the number.
func container(words []string, types []record.Choice) record.Subcontainer {
	for end := len(words); end > 0; end-- {
		if known := typeFor(strings.Join(words[:end], " "), types); known != "" {
			return record.Subcontainer{Type: known, Indicator: strings.Join(words[end:], " ")}
		}
	}
	number := slices.IndexFunc(words, hasDigit)
	if number < 0 {
		number = len(words) - 1
	}
	return record.Subcontainer{Type: strings.ToLower(strings.Join(words[:number], " ")), Indicator: strings.Join(words[number:], " ")}
}

// typeFor is the listed type that some words mean, or "".
func typeFor(words string, types []record.Choice) string {
	folded := collation.Fold(strings.TrimSuffix(words, "."))
	folded = cmp.Or(shortTypes[folded], folded)
	for _, t := range types {
		if value := collation.Fold(t.Value); folded == value || folded == value+"s" || folded == value+"es" {
			return t.Value
		}
	}
	return ""
}
