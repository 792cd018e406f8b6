// Package xmlscan reads XML into markup nodes. It ignores namespaces, expands
// the entities that a file declares within itself, and never opens anything else.
package xmlscan

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"fonds/internal/base/wording"
	"fonds/record/markup"
)

// The limits on a document.
const (
	MaxDepth      = 256
	MaxAttributes = 200
	// MaxNodes counts the elements and runs of text that are held at one time.
	MaxNodes = 2_000_000
)

// The kinds of Error.
var (
	ErrMalformed = errors.New("the file is not well-formed XML")
	ErrTooLarge  = errors.New("the file is larger than can be imported")
)

// Error is a message for the log that errors.Is matches with its Kind.
type Error struct {
	Kind    error
	Message string
}

func (e *Error) Error() string { return e.Message }

func (e *Error) Unwrap() error { return e.Kind }

// WrongRoot is the error for a file that is some other kind of document.
type WrongRoot struct {
	// Name is empty if the file is not XML at all.
	Name string
	Line int
}

func (e *WrongRoot) Error() string {
	if e.Name == "" {
		return fmt.Sprintf("line %d: no XML element starts the file", e.Line)
	}
	return fmt.Sprintf("line %d: the root element is <%s>", e.Line, e.Name)
}

// Scanner reads one document. Names come without their prefixes, in lower case.
type Scanner struct {
	// Root is the name that the root element must have.
	Root string
	// Closed sees each element once it is complete, with the number of elements round it, and
	// returns what stands for it in its parent. Only what it returns counts towards MaxNodes.
	Closed func(n markup.Node, depth int) markup.Node
	// Warn is told of each fault that was passed over.
	Warn func(message string)

	source   string
	position int // of the markup being read, or of the reference that brought it in
	open     []openElement
	nodes    []markup.Node // the children so far of all open elements
	text     []string      // the pieces of the current run of text
	attrs    []markup.Attr
	held     int
	entities entities
	warned   map[string]bool
}

type openElement struct {
	tag            string // as written
	attrs          []markup.Attr
	position       int
	firstChild     int
	heldBeforeOpen int
}

// Scan reads the document and returns its root.
func (s *Scanner) Scan(source string) (markup.Node, error) {
	s.source, s.warned = source, map[string]bool{}
	if err := s.content(source); err != nil {
		return markup.Node{}, err
	}
	if len(s.open) > 0 {
		top := s.open[len(s.open)-1]
		s.position = len(strings.TrimRight(source, space))
		return markup.Node{}, s.errorf(ErrMalformed, "the file ends before <%s> from line %d is closed", top.tag, lineAt(source, top.position))
	}
	if len(s.nodes) == 0 {
		return markup.Node{}, &WrongRoot{Line: 1}
	}
	return s.nodes[0], nil
}

// errorf returns an error of a kind, at the line being read.
func (s *Scanner) errorf(kind error, format string, args ...any) error {
	return &Error{kind, fmt.Sprintf("line %d: %s", lineAt(s.source, s.position), fmt.Sprintf(format, args...))}
}

// warn reports each fault once, at its first line.
func (s *Scanner) warn(message string) {
	const most = 50
	if !s.warned[message] && len(s.warned) < most {
		s.warned[message] = true
		s.Warn(fmt.Sprintf("Line %d: %s", lineAt(s.source, s.position), message))
	}
}

// content reads the document, or the text of an entity.
func (s *Scanner) content(rest string) (err error) {
	for rest != "" && err == nil {
		if s.entities.depth == 0 {
			s.position = len(s.source) - len(rest)
		}
		switch {
		case rest[0] == '<':
			rest, err = s.markup(rest)
		case len(s.open) == 0:
			rest, err = s.outside(rest)
		case rest[0] == '&':
			rest, err = s.reference(rest, func(text string) { s.text = append(s.text, text) }, s.content)
		default:
			end := 0
			for end < len(rest) && !endsText[rest[end]] {
				end++
			}
			if end == 0 {
				s.warn("control characters were replaced with spaces.")
				s.text, rest = append(s.text, " "), strings.TrimLeftFunc(rest, func(r rune) bool { return r < ' ' })
				continue
			}
			s.text, rest = append(s.text, rest[:end]), rest[end:]
		}
	}
	return err
}

const space = " \t\r\n"

var endsText, endsName = func() (text, name [256]bool) {
	for b := range 256 {
		text[b] = b == '<' || b == '&' || b < ' ' && !strings.ContainsRune(space, rune(b))
		name[b] = b <= ' ' || strings.ContainsRune("<>/=&;\"'!?%[]()#,|*+$@\\^`{}~", rune(b))
	}
	return text, name
}()

func cutName(s string) (name, rest string) {
	end := 0
	for end < len(s) && !endsName[s[end]] {
		end++
	}
	return s[:end], s[end:]
}

func skipSpace(s string) string {
	for s != "" && s[0] <= ' ' {
		s = s[1:]
	}
	return s
}

func localName(name string) string {
	return strings.ToLower(name[strings.LastIndexByte(name, ':')+1:])
}

// outside reads what comes before or after the root element.
func (s *Scanner) outside(rest string) (string, error) {
	switch after := skipSpace(rest); {
	case len(after) < len(rest):
		return after, nil
	case len(s.nodes) == 0:
		return "", &WrongRoot{Line: lineAt(s.source, s.position)}
	}
	return "", s.errorf(ErrMalformed, "there is text after the end of <%s>", s.Root)
}

func (s *Scanner) markup(rest string) (string, error) {
	switch {
	case strings.HasPrefix(rest, "</"):
		return s.endTag(rest[2:])
	case strings.HasPrefix(rest, "<?"):
		return s.skipPast(rest, "?>", "a processing instruction")
	case !strings.HasPrefix(rest, "<!"):
		return s.startTag(rest[1:])
	case strings.HasPrefix(rest, "<!--"):
		return s.skipPast(rest[len("<!--"):], "-->", "a comment")
	case strings.HasPrefix(rest, "<![CDATA[") && len(s.open) > 0:
		after, err := s.skipPast(rest, "]]>", "a CDATA section")
		if err == nil {
			s.text = append(s.text, rest[len("<![CDATA["):len(rest)-len(after)-len("]]>")])
		}
		return after, err
	case len(s.open)+len(s.nodes) == 0:
		return s.doctype(rest[2:])
	}
	return "", s.errorf(ErrMalformed, `"<!" starts something that is not a comment`)
}

func (s *Scanner) skipPast(rest, end, what string) (string, error) {
	_, after, found := strings.Cut(rest, end)
	if !found {
		return "", s.errorf(ErrMalformed, "%s is never closed with %s", what, end)
	}
	return after, nil
}

func (s *Scanner) flushText() {
	if len(s.text) > 0 {
		s.add(markup.Node{Text: strings.Join(s.text, "")})
		s.text = s.text[:0]
	}
}

// add gives the innermost open element a child, unless that is space after space.
func (s *Scanner) add(n markup.Node) {
	if last := len(s.nodes) - 1; len(s.open) > 0 && last >= s.open[len(s.open)-1].firstChild && s.nodes[last].IsSpace() && n.IsSpace() {
		return
	}
	s.nodes = append(s.nodes, n)
	s.held++
}

func (s *Scanner) startTag(rest string) (string, error) {
	tag, rest := cutName(rest)
	switch name := localName(tag); {
	case name == "" || name[0] < 'a' && name[0] != '_':
		return "", s.errorf(ErrMalformed, `a "<" does not start a tag; write &lt; for the character itself`)
	case len(s.open) == 0 && len(s.nodes) > 0:
		return "", s.errorf(ErrMalformed, "<%s> comes after the end of <%s>", tag, s.Root)
	case len(s.open) == 0 && name != s.Root:
		return "", &WrongRoot{Name: tag, Line: lineAt(s.source, s.position)}
	case len(s.open) >= MaxDepth:
		return "", s.errorf(ErrTooLarge, "elements are nested more than %s deep", wording.Count(MaxDepth, "level"))
	case s.held > MaxNodes:
		return "", s.errorf(ErrTooLarge, "one record has more than %s of markup", wording.Count(MaxNodes, "piece"))
	}
	s.flushText()
	rest, err := s.attributes(tag, rest)
	if err != nil {
		return "", err
	}
	s.open = append(s.open, openElement{tag, slices.Clone(s.attrs), s.position, len(s.nodes), s.held})
	if rest[0] == '/' {
		s.closeElement()
		return rest[2:], nil
	}
	return rest[1:], nil
}

// attributes reads as far as the ">" or "/>" that ends a tag.
func (s *Scanner) attributes(tag, rest string) (string, error) {
	s.attrs = s.attrs[:0]
	for {
		rest = skipSpace(rest)
		if strings.HasPrefix(rest, ">") || strings.HasPrefix(rest, "/>") {
			return rest, nil
		}
		name, after := cutName(rest)
		after, assigned := strings.CutPrefix(skipSpace(after), "=")
		value, after, quoted := cutQuoted(skipSpace(after))
		switch {
		case name == "":
			return "", s.errorf(ErrMalformed, `the tag <%s> does not end with ">"`, tag)
		case !assigned || !quoted || strings.Contains(value, "<"):
			return "", s.errorf(ErrMalformed, `the attribute %s of <%s> needs a value between quotes, with no "<" in it`, name, tag)
		case len(s.attrs) >= MaxAttributes:
			return "", s.errorf(ErrTooLarge, "<%s> has more than %d attributes", tag, MaxAttributes)
		}
		value, err := s.attributeValue(value)
		if err != nil {
			return "", err
		}
		// A prefixed "type" belongs to XLink or XML Schema, and would hide the element's own.
		if local := localName(name); !strings.HasPrefix(name, "xmlns") && (local != "type" || len(name) == len(local)) {
			s.attrs = append(s.attrs, markup.Attr{Name: local, Value: value})
		}
		rest = after
	}
}

func cutQuoted(s string) (value, rest string, ok bool) {
	if s == "" || s[0] != '"' && s[0] != '\'' {
		return "", s, false
	}
	return strings.Cut(s[1:], s[:1])
}

func (s *Scanner) endTag(rest string) (string, error) {
	tag, rest := cutName(rest)
	rest, ended := strings.CutPrefix(skipSpace(rest), ">")
	switch {
	case !ended:
		return "", s.errorf(ErrMalformed, `the tag </%s> does not end with ">"`, tag)
	case len(s.open) == 0:
		return "", s.errorf(ErrMalformed, "</%s> closes nothing", tag)
	}
	if top := s.open[len(s.open)-1]; top.tag != tag {
		return "", s.errorf(ErrMalformed, "found </%s>, but <%s> from line %d is still open", tag, top.tag, lineAt(s.source, top.position))
	}
	s.flushText()
	s.closeElement()
	return rest, nil
}

func (s *Scanner) closeElement() {
	top := s.open[len(s.open)-1]
	s.open = s.open[:len(s.open)-1]
	n := s.Closed(markup.Node{Name: localName(top.tag), Attrs: top.attrs, Children: slices.Clone(s.nodes[top.firstChild:])}, len(s.open))
	if len(n.Children) == 0 {
		s.held = top.heldBeforeOpen
	}
	s.nodes = s.nodes[:top.firstChild]
	s.add(n)
}
