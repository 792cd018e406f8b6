// Package xmlcharset tells the character encoding of an XML file, and mends text that is only partly UTF-8.
package xmlcharset

import (
	"bytes"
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

// Detect returns a file's encoding, or nil for UTF-8, and the name that the file gives it.
// If the name is not known, ok is false.
func Detect(data []byte) (from encoding.Encoding, name string, ok bool) {
	for _, wide := range wideEncodings {
		if bytes.HasPrefix(data, []byte(wide.mark)) || bytes.HasPrefix(data, []byte(wide.bracket)) {
			return wide.encoding, "Unicode", true
		}
	}
	m := declaration.FindSubmatch(data[:min(len(data), 1024)])
	if m == nil {
		return nil, "", true
	}
	name = string(m[1])
	// A declaration that could be read a byte at a time is not in UTF-16, whatever it says.
	if lower := strings.ToLower(name); strings.HasPrefix(lower, "utf") || strings.HasSuffix(lower, "ascii") || lower == "unicode" {
		return nil, "", true
	}
	for _, spelling := range []string{name, strings.ReplaceAll(name, "-", ""), strings.ReplaceAll(name, "_", "-")} {
		if found, err := htmlindex.Get(spelling); err == nil && found != encoding.Replacement {
			return found, name, true
		}
		if found, err := ianaindex.IANA.Encoding(spelling); err == nil && found != nil {
			return found, name, true
		}
	}
	return nil, name, false
}

// MendWindows1252 reads each byte that is not UTF-8 as Windows-1252, and says where the first was.
func MendWindows1252(s string) (mended string, first int) {
	var b strings.Builder
	b.Grow(len(s) + len(s)/16)
	first = -1
	for i, r := range s {
		if r == utf8.RuneError && !strings.HasPrefix(s[i:], "\uFFFD") {
			r = charmap.Windows1252.DecodeByte(s[i])
			if first < 0 {
				first = i
			}
		}
		b.WriteRune(r)
	}
	return b.String(), first
}
