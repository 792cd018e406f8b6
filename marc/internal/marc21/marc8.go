package marc21

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

const escape = 0x1B

// The extended Latin set, ANSEL: spacing characters from A1, and accents from E0.
// A zero marks the second half of a double accent, which Unicode writes once.
var (
	anselLetters = []rune("ŁØĐÞÆŒʹ·♭®±ƠƯʼ\uFFFDʻłøđþæœʺı£ð\uFFFDơư\uFFFD\uFFFD°ℓ℗©♯¿¡ß€")
	anselAccents = []rune("\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030C\u030A\u0361\x00\u0315\u030B\u0310" +
		"\u0327\u0328\u0323\u0324\u0325\u0333\u0332\u0326\u031C\u032E\u0360\x00\uFFFD\uFFFD\u0313")
)

// charset is the last byte of the escape sequence that selects a set.
type charset byte

const (
	basicLatin    charset = 'B'
	extendedLatin charset = 'E'
	eastAsian     charset = '1'
)

var (
	// smallSets give ASCII characters, and what they stand for among Greek symbols, subscripts and superscripts.
	smallSets = map[charset]struct {
		ascii string
		runes []rune
	}{
		'g': {"abc", []rune("αβγ")},
		'b': {"0123456789()+-", []rune("₀₁₂₃₄₅₆₇₈₉₍₎₊₋")},
		'p': {"0123456789()+-", []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾⁺⁻")},
	}
	scripts = map[charset]string{
		eastAsian: "Chinese, Japanese or Korean", '2': "Hebrew", '3': "Arabic", '4': "Arabic", 'N': "Cyrillic", 'Q': "Cyrillic", 'S': "Greek",
	}
	characterReference = regexp.MustCompile(`&#x[0-9A-Fa-f]{4,6};`)
)

// marc8 decodes one field. Each starts in the Latin sets.
type marc8 struct {
	low, high charset
	// unreadScript names the script of the last character that could not be read.
	unreadScript string
}

func newMARC8() *marc8 { return &marc8{low: basicLatin, high: extendedLatin} }

func (d *marc8) decode(data []byte) string {
	var text, accents []rune
	for i := 0; i < len(data); i++ {
		if data[i] == escape {
			i += d.shift(data[i+1:])
			continue
		}
		r, accent, width := d.character(data[i])
		i += width - 1
		switch {
		case r == 0:
		case accent: // comes before its letter here, and after it in Unicode
			accents = append(accents, r)
		default:
			text, accents = append(append(text, r), accents...), accents[:0]
		}
	}
	// Characters that MARC-8 lacks are written as in XML.
	return characterReference.ReplaceAllStringFunc(string(append(text, accents...)), func(reference string) string {
		code, _ := strconv.ParseInt(reference[3:len(reference)-1], 16, 32)
		return string(rune(code))
	})
}

// shift obeys an escape sequence, and returns its length.
func (d *marc8) shift(sequence []byte) int {
	set := &d.low
	for i, b := range sequence {
		switch b {
		case '$', '(', ',', '!':
		case ')', '-':
			set = &d.high
		case 's':
			*set = basicLatin
			return i + 1
		default:
			*set = charset(b)
			return i + 1
		}
	}
	return len(sequence)
}

func (d *marc8) character(b byte) (r rune, accent bool, width int) {
	set, place := d.low, b&0x7F
	if b >= 0x80 {
		set = d.high
	}
	switch {
	case b == 0x8D:
		return '\u200D', false, 1
	case b == 0x8E:
		return '\u200C', false, 1
	case b == 0x88 || b == 0x89: // these bracket words that are not filed on
		return 0, false, 1
	case b <= ' ' || set == basicLatin:
		return rune(place), false, 1
	}
	r = utf8.RuneError
	small := smallSets[set]
	switch at := strings.IndexByte(small.ascii, place); {
	case set == extendedLatin && place >= 0x60 && int(place-0x60) < len(anselAccents):
		r, accent = anselAccents[place-0x60], true
	case set == extendedLatin && place >= 0x21 && int(place-0x21) < len(anselLetters):
		r = anselLetters[place-0x21]
	case at >= 0:
		r = small.runes[at]
	}
	if r != utf8.RuneError {
		return r, accent, 1
	}
	d.unreadScript = cmp.Or(scripts[set], "unknown")
	if set == eastAsian {
		return r, false, 3
	}
	return r, false, 1
}
