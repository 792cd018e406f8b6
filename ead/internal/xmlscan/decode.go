package xmlscan

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"fonds/internal/xmlcharset"
)

const byteOrderMark = "\uFEFF"

// Decode returns a file's text as UTF-8, with warnings about any guess that it took.
func Decode(data []byte) (text string, warnings []string, err error) {
	from, name, ok := xmlcharset.Detect(data)
	if !ok {
		return "", nil, &Error{ErrMalformed, fmt.Sprintf("line 1: the encoding %q is not known; save the file as UTF-8", name)}
	}
	if from != nil {
		if _, narrow := from.(*charmap.Charmap); narrow && utf8.Valid(data) && utf8.RuneCount(data) < len(data) {
			warnings = append(warnings, "The file says that it is in "+name+" and was read so, but it looks like UTF-8. "+
				"If accented letters are wrong, correct its first line and import it again.")
		}
		data, err = from.NewDecoder().Bytes(data)
		if err != nil {
			return "", nil, &Error{ErrMalformed, fmt.Sprintf("the file is not in %s, as it claims to be: %v", name, err)}
		}
	}
	text = strings.TrimLeft(string(data), byteOrderMark)
	if !utf8.ValidString(text) {
		var first int
		text, first = xmlcharset.MendWindows1252(text)
		warnings = append(warnings, fmt.Sprintf("Line %d: the file is not all in UTF-8; the other characters were read as Windows-1252.", lineAt(text, first)))
	}
	return text, warnings, nil
}

func lineAt(text string, offset int) int {
	before := text[:min(offset, len(text))]
	return 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
}
