// Package safefile names, opens and writes files so that nothing is half written, written over
// by accident or shown to more people than before.
package safefile

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// reserved are the device names that Windows refuses, with any ending.
var reserved = regexp.MustCompile(`(?i)^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)

// Name turns text into the stem of a file name that every system takes, or "" if nothing of it is usable.
func Name(text string) string {
	const longest = 100 // bytes, well inside every file system's limit
	var b strings.Builder
	gap := false
	for _, r := range norm.NFC.String(text) {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r) && r != '.' && r != '-' {
			gap = true
			continue
		}
		if b.Len() > longest {
			break
		}
		if gap {
			b.WriteByte('_')
		}
		b.WriteRune(r)
		gap = false
	}
	name := strings.Trim(b.String(), "._-")
	if reserved.MatchString(name) {
		return "_" + name
	}
	return name
}
