package grid

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrNotText is the error for a file that no encoding makes text of.
var ErrNotText = errors.New("it is not text")

// Decode returns the text of a file. The named encoding, if any, is used when the file is not in Unicode.
func Decode(data []byte, name string) (text, warning string, err error) {
	from := wideEncoding(data)
	switch {
	case from != nil:
	case bytes.Count(bytes.TrimRight(data, "\x00"), []byte{0}) > 1+len(data)/1000: // more than a stray one or two
		return "", "", ErrNotText
	case utf8.Valid(data):
	case name != "":
		from, err = htmlindex.Get(name)
		if err != nil {
			return "", "", fmt.Errorf("the encoding %q is not known", name)
		}
	default:
		return guessEncoding(data)
	}
	if from != nil {
		data, err = from.NewDecoder().Bytes(data)
		if err != nil {
			return "", "", ErrNotText
		}
	}
	return strings.TrimRight(strings.TrimLeft(string(data), "\uFEFF"), "\x1A\x00"), "", nil
}

func wideEncoding(data []byte) encoding.Encoding {
	starts := func(with string) bool { return bytes.HasPrefix(data, []byte(with)) }
	switch {
	case starts("\xFF\xFE\x00\x00"), starts("\x00\x00\xFE\xFF"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xFF\xFE"), starts("\xFE\xFF"), len(data) > 3 && data[0] != 0 && data[1] == 0 && data[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case len(data) > 3 && data[0] == 0 && data[1] != 0 && data[2] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// guessEncoding chooses between the encodings that Excel uses for Western languages on Windows and on a Mac.
func guessEncoding(data []byte) (text, warning string, err error) {
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	name := "Windows-1252"
	text, score := decodeWith(charmap.Windows1252, data)
	if mac, macScore := decodeWith(charmap.Macintosh, data); macScore > score {
		name, text = "Mac Roman", mac
	}
	return text, "The file is not in UTF-8, and was read as " + name +
		". If accented letters are wrong, name its encoding, or save it as “CSV UTF-8” or XLSX.", nil
}

// decodeWith scores a point for each likely character. It leaves alone what is UTF-8 in a file pasted together from both.
func decodeWith(table *charmap.Charmap, data []byte) (text string, score int) {
	var b strings.Builder
	for previous := ' '; len(data) > 0; {
		r, size := utf8.DecodeRune(data)
		if r >= utf8.RuneSelf && (size == 1 || r > 0x17F && (r < 0x2010 || r > 0x20AC)) {
			r, size = table.DecodeByte(data[0]), 1
			inWord := previous >= 'a' && previous <= 'z'
			if r >= 'ß' && r <= 'ÿ' || strings.ContainsRune("’“”–—£€°©§½", r) || !inWord && r >= 'À' && r <= 'Þ' {
				score++
			}
		}
		b.WriteRune(r)
		previous, data = r, data[size:]
	}
	return b.String(), score
}
