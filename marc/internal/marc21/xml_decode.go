package marc21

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

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"'>]+)`)

// DecodeXML returns the text of an XML file, with a warning if its encoding had to be guessed.
func DecodeXML(data []byte) (text, warning string, err error) {
	from, err := xmlEncoding(data)
	if err != nil {
		return "", "", err
	}
	if from == nil && !utf8.Valid(data) {
		warning = "The file is not all in UTF-8; the other characters were read as Windows-1252."
	}
	if from != nil {
		if data, err = from.NewDecoder().Bytes(data); err != nil {
			return "", "", fmt.Errorf("the file is not in the encoding that it declares: %w", err)
		}
	}
	var b strings.Builder
	b.Grow(len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		// Converters leave control characters behind, which XML forbids.
		if r < ' ' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF {
			r = ' '
		}
		b.WriteRune(r)
		data = data[size:]
	}
	return b.String(), warning, nil
}

// xmlEncoding returns nil for UTF-8.
func xmlEncoding(data []byte) (encoding.Encoding, error) {
	starts := func(with string) bool { return bytes.HasPrefix(data, []byte(with)) }
	switch {
	case starts("\xFF\xFE\x00\x00"), starts("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), nil
	case starts("\xFF\xFE"), starts("\xFE\xFF"), starts("<\x00"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case starts("\x00<"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil
	}
	m := declaredEncoding.FindSubmatch(data[:min(len(data), 1024)])
	if m == nil {
		return nil, nil
	}
	name := strings.ToLower(string(m[1]))
	if strings.HasPrefix(name, "utf") || strings.HasSuffix(name, "ascii") {
		return nil, nil
	}
	if found, err := htmlindex.Get(name); err == nil && found != encoding.Replacement {
		return found, nil
	}
	if found, err := ianaindex.IANA.Encoding(name); err == nil && found != nil {
		return found, nil
	}
	return nil, fmt.Errorf("the file is in %q, an encoding that is not known; save it as UTF-8", m[1])
}
