package xmlscan

import (
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"fonds/internal/base/wording"
)

// The limits on entities.
const (
	MaxEntityDepth = 20
	// MaxExpansion is how many bytes all references to declared entities may bring in.
	MaxExpansion = 32 << 20
	// MaxExpandedTags is how many tags they may bring in, since a short tag can become a large record.
	MaxExpandedTags = 100_000
)

type entity struct {
	text     string // or the address of an external one
	external bool
}

type entities struct {
	declared map[string]entity
	depth    int
	expanded int
	tags     int
}

// Address returns the address that the document gives for an external entity, or "".
func (s *Scanner) Address(name string) string {
	if e := s.entities.declared[name]; e.external {
		return e.text
	}
	return ""
}

// doctype reads a document type declaration, and notes the entities that it declares.
func (s *Scanner) doctype(rest string) (_ string, err error) {
	s.entities.declared = map[string]entity{}
	for inSubset := false; rest != "" && err == nil; {
		switch c := rest[0]; {
		case strings.HasPrefix(rest, "<!--"):
			rest, err = s.skipPast(rest, "-->", "a comment")
		case strings.HasPrefix(rest, "<?"):
			rest, err = s.skipPast(rest, "?>", "a processing instruction")
		case strings.HasPrefix(rest, "<!ENTITY"):
			rest = s.declare(rest[len("<!ENTITY"):])
		case c == '"' || c == '\'':
			_, rest, _ = cutQuoted(rest)
		case c == '>' && !inSubset:
			return rest[1:], nil
		default:
			inSubset = c == '[' || inSubset && c != ']'
			rest = rest[1:]
		}
	}
	return "", s.errorf(ErrMalformed, "the DOCTYPE declaration is never closed")
}

func (s *Scanner) declare(rest string) string {
	name, rest := cutName(skipSpace(rest)) // empty for a parameter entity
	keyword, rest := cutName(skipSpace(rest))
	e := entity{external: keyword != ""}
	for {
		value, after, quoted := cutQuoted(skipSpace(rest))
		if !quoted {
			break
		}
		e.text, rest = value, after
	}
	if _, repeated := s.entities.declared[name]; name != "" && !repeated {
		e.text = withCharacters(e.text)
		s.entities.declared[name] = e
	}
	return rest
}

// withCharacters replaces the character references in the value of an entity, as XML does on declaring it.
func withCharacters(value string) string {
	pieces := strings.Split(value, "&#")
	for i, piece := range pieces[1:] {
		number, after, _ := strings.Cut(piece, ";")
		if c, ok := character(number); ok && (c != "&" || strings.HasPrefix(after, "#")) {
			pieces[i+1] = c + after
		} else {
			pieces[i+1] = "&#" + piece
		}
	}
	return strings.Join(pieces, "")
}

// character returns the character with a decimal or hexadecimal number.
func character(number string) (string, bool) {
	base := 10
	if hex, ok := strings.CutPrefix(strings.ToLower(number), "x"); ok {
		number, base = hex, 16
	}
	code, err := strconv.ParseUint(number, base, 21)
	switch {
	case err != nil || !utf8.ValidRune(rune(code)):
		return "", false
	case code < ' ' || code == 0xFFFE || code == 0xFFFF:
		return " ", true
	case code >= 0x80 && code < 0xA0: // meant as Windows-1252
		return html.UnescapeString("&#" + strconv.FormatUint(code, 10) + ";"), true
	}
	return string(rune(code)), true
}

// reference reads the reference at the start of rest. Characters go to emit, and the text of a declared entity to expand.
func (s *Scanner) reference(rest string, emit func(string), expand func(string) error) (string, error) {
	body, numeric := strings.CutPrefix(rest[1:], "#")
	name, after := cutName(body)
	after, ended := strings.CutPrefix(after, ";")
	if name == "" || !ended {
		return "", s.errorf(ErrMalformed, `an "&" does not start an entity; write &amp; for the character itself`)
	}
	if numeric {
		c, ok := character(name)
		if !ok {
			return "", s.errorf(ErrMalformed, "&#%s; is not a character", name)
		}
		emit(c)
		return after, nil
	}
	e, declared := s.entities.declared[name]
	if declared && !e.external && !slices.Contains([]string{"amp", "lt", "gt", "quot", "apos"}, name) {
		return after, s.expand(name, e.text, expand)
	}
	switch text := standardEntity(name); {
	case declared && e.external:
		s.warn("&" + name + "; stands for another file (" + e.text + "), which was not read.")
		emit(" ")
	case text == "":
		s.warn("&" + name + "; is not defined in the file, and was kept as written.")
		emit("&" + name + ";")
	default:
		emit(text)
	}
	return after, nil
}

func (s *Scanner) expand(name, text string, read func(string) error) error {
	const overhead = 32 // so that empty entities count too
	s.entities.tags += strings.Count(text, "<")
	s.entities.expanded += len(text) + overhead
	switch {
	case s.entities.depth >= MaxEntityDepth:
		return s.errorf(ErrTooLarge, "&%s; refers to itself, or to entities more than %d deep", name, MaxEntityDepth)
	case s.entities.expanded > MaxExpansion:
		return s.errorf(ErrTooLarge, "entities expand to more than %d MB", MaxExpansion>>20)
	case s.entities.tags > MaxExpandedTags:
		return s.errorf(ErrTooLarge, "entities expand to more than %s", wording.Count(MaxExpandedTags, "tag"))
	}
	s.entities.depth++
	defer func() { s.entities.depth-- }()
	return read(text)
}

// isoGreek names the letters from alpha to omega as the ISO entity set does, less the "gr" that ends each name.
var isoGreek = strings.Fields("a b g d e z ee th i k l m n x o p r sf s t u ph kh ps oh")

// standardEntity returns the text of an entity from the sets that come with the EAD DTD, or "".
func standardEntity(name string) string {
	// UnescapeString also takes the start of a name, and then leaves the rest of it.
	if text := html.UnescapeString("&" + name + ";"); name == "semi" || !strings.HasSuffix(text, ";") {
		return text
	}
	letter, greek := strings.CutSuffix(name, "gr")
	if i := slices.Index(isoGreek, strings.ToLower(letter)); greek && i >= 0 {
		if letter != isoGreek[i] {
			return strings.ToUpper(string('α' + rune(i)))
		}
		return string('α' + rune(i))
	}
	return ""
}

// attributeValue expands the references in a value, and makes its white space single spaces.
func (s *Scanner) attributeValue(value string) (string, error) {
	if strings.Contains(value, "&") {
		var b strings.Builder
		if err := s.expandInto(&b, value); err != nil {
			return "", err
		}
		value = b.String()
	}
	if isSpace := func(r rune) bool { return r <= ' ' }; strings.ContainsFunc(value, isSpace) {
		value = strings.Join(strings.FieldsFunc(value, isSpace), " ")
	}
	return strings.TrimSpace(value), nil
}

func (s *Scanner) expandInto(b *strings.Builder, text string) (err error) {
	for err == nil {
		i := strings.IndexByte(text, '&')
		if i < 0 {
			b.WriteString(text)
			break
		}
		b.WriteString(text[:i])
		text, err = s.reference(text[i:], func(c string) { b.WriteString(c) }, func(inner string) error { return s.expandInto(b, inner) })
	}
	return err
}
