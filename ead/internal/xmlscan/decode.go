package xmlscan

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const byteOrderMark = "\uFEFF"

// wideEncodings are told by their first bytes: a byte-order mark, or else "<".
var wideEncodings = []struct {
	mark, bracket string
	encoding      encoding.Encoding
}{
	{"\xFF\xFE\x00\x00", "<\x00\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xFE\xFF", "\x00\x00\x00<", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xFF\xFE", "<\x00", unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
	{"\xFE\xFF", "\x00<", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
}

var declaration = regexp.MustCompile(`^\s*<\?xml[^>]*?encoding\s*=\s*["']\s*([^"'>\s]+)`)

// Decode returns a file's text as UTF-8, with warnings about any guess that it took.
func Decode(data []byte) (text string, warnings []string, err error) {
	from, name, err := encodingOf(data)
	if err != nil {
		return "", nil, err
	}
	if from != nil {
		if _, narrow := from.(*charmap.Charmap); narrow && utf8.Valid(data) && utf8.RuneCount(data) < len(data) {
			warnings = append(warnings, "The file says that it is in "+name+" and was read so, but it looks like UTF-8. "+
				"If accented letters are wrong, correct its first line and import it again.")
		}
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return "", nil, fmt.Errorf("the file is not in %s, as it claims to be: %w", name, err)
		}
	}
	text = strings.TrimLeft(string(data), byteOrderMark)
	if !utf8.ValidString(text) {
		var first int
		text, first = mendWindows1252(text)
		warnings = append(warnings, fmt.Sprintf("Line %d: the file is not all in UTF-8; the other characters were read as Windows-1252.", lineAt(text, first)))
	}
	return text, warnings, nil
}

// encodingOf returns nil for UTF-8.
func encodingOf(data []byte) (encoding.Encoding, string, error) {
	for _, wide := range wideEncodings {
		if bytes.HasPrefix(data, []byte(wide.mark)) || bytes.HasPrefix(data, []byte(wide.bracket)) {
			return wide.encoding, "Unicode", nil
		}
	}
	m := declaration.FindSubmatch(data[:min(len(data), 1024)])
	if m == nil {
		return nil, "", nil
	}
	name := string(m[1])
	// A declaration that could be read a byte at a time is not in UTF-16, whatever it says.
	if lower := strings.ToLower(name); strings.HasPrefix(lower, "utf") || strings.HasSuffix(lower, "ascii") || lower == "unicode" {
		return nil, "", nil
	}
	for _, spelling := range []string{name, strings.ReplaceAll(name, "-", ""), strings.ReplaceAll(name, "_", "-")} {
		if found, err := htmlindex.Get(spelling); err == nil && found != encoding.Replacement {
			return found, name, nil
		}
		if found, err := ianaindex.IANA.Encoding(spelling); err == nil && found != nil {
			return found, name, nil
		}
	}
	return nil, "", fmt.Errorf("line 1: the encoding %q is not known; save the file as UTF-8", name)
}

// mendWindows1252 reads each byte that is not UTF-8 as Windows-1252, and says where the first was.
func mendWindows1252(s string) (mended string, first int) {
	var b strings.Builder
	b.Grow(len(s) + len(s)/16)
	first = -1
	for i, r := range s {
		if r == utf8.RuneError && !strings.HasPrefix(s[i:], "\uFFFD") {
			if r = charmap.Windows1252.DecodeByte(s[i]); first < 0 {
				first = i
			}
		}
		b.WriteRune(r)
	}
	return b.String(), first
}

func lineAt(text string, offset int) int {
	before := text[:min(offset, len(text))]
	return 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
}
