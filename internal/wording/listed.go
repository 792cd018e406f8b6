package wording

import "strings"

// Listed writes phrases as a sentence does: "a, b and c".
func Listed(phrases ...string) string {
	if len(phrases) < 2 {
		return strings.Join(phrases, "")
	}
	last := len(phrases) - 1
	return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
}
