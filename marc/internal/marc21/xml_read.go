package marc21

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"iter"
	"regexp"
	"strings"
	"unicode"

	"fonds/internal/base/xslices"
)

var (
	// formatMarker finds what shows a file to be MARCXML, or else a finding aid.
	formatMarker = regexp.MustCompile(`<(?:[\w.-]+:)?(?:(ead)|leader|controlfield|datafield)[\s>/]|` +
		`<(?:[\w.-]+:)?collection\s[^>]*MARC21/slim`)
	recordStart = regexp.MustCompile(`<(?:[\w.-]+:)?record[\s>]`)
)

// IsXML reports whether the start of a file is that of MARCXML, alone or inside a harvester's wrapping.
func IsXML(start []byte) bool {
	start = bytes.ReplaceAll(start, []byte{0}, nil) // as UTF-16 has
	sign := formatMarker.FindSubmatch(start)
	lead, _, _ := bytes.Cut(start, []byte("<"))
	return sign != nil && sign[1] == nil && !bytes.ContainsFunc(lead, unicode.IsLetter)
}

// ReadXML yields the records of a MARCXML text. After a fault in the XML it goes on from the next record.
func ReadXML(text string) iter.Seq[*Record] {
	return func(yield func(*Record) bool) {
		p := xmlParser{yield: yield}
		for line := 1; ; {
			read, err := p.run(text, line)
			if err == nil || !p.fail(err) {
				return
			}
			next := recordStart.FindStringIndex(text[read:])
			if next == nil {
				return
			}
			line += strings.Count(text[:read+next[0]], "\n")
			text = text[read+next[0]:]
		}
	}
}

type xmlParser struct {
	yield  func(*Record) bool
	record *Record
	field  *Field
	code   byte
	text   strings.Builder
}

// fail gives up the record in hand, and reports whether the caller wants more.
func (p *xmlParser) fail(err error) bool {
	r := p.currentRecord()
	r.Err, p.record, p.field = err, nil, nil
	return p.yield(r)
}

func (p *xmlParser) currentRecord() *Record {
	if p.record == nil {
		p.record = &Record{}
	}
	return p.record
}

// run reads to the end of the text or its first fault, and says how far it came.
func (p *xmlParser) run(text string, firstLine int) (read int, err error) {
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.Strict, decoder.Entity = false, xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		before := int(decoder.InputOffset())
		line, _ := decoder.InputPos()
		line += firstLine - 1
		token, err := decoder.RawToken()
		switch syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); {
		case errors.Is(err, io.EOF) && p.record != nil:
			return len(text), errors.New("the file ends in the middle of it")
		case errors.Is(err, io.EOF):
			return len(text), nil
		case isSyntax:
			return min(before+1, len(text)), fmt.Errorf("line %d: the XML is faulty: %s", syntax.Line+firstLine-1, syntax.Msg)
		case err != nil:
			return min(before+1, len(text)), fmt.Errorf("line %d: %w", line, err)
		}
		if !p.handleToken(token, line) {
			return len(text), nil
		}
	}
}

func (p *xmlParser) handleToken(token xml.Token, line int) (more bool) {
	switch t := token.(type) {
	case xml.CharData:
		p.text.Write(t)
	case xml.StartElement:
		if t.Name.Local == "record" && p.record != nil {
			return p.fail(fmt.Errorf("line %d: the next record starts before it has ended", line))
		}
		p.start(t)
	case xml.EndElement:
		return p.end(t.Name.Local)
	}
	return true
}

func attribute(element xml.StartElement, name string) string {
	return strings.TrimSpace(xslices.Find(element.Attr, func(a xml.Attr) bool { return a.Name.Local == name }).Value)
}

func (p *xmlParser) start(element xml.StartElement) {
	switch element.Name.Local {
	case "leader":
		p.flush()
		p.currentRecord()
	case "controlfield", "datafield":
		p.flush()
		p.field = &Field{Tag: clean(attribute(element, "tag")), Ind1: indicator(attribute(element, "ind1")), Ind2: indicator(attribute(element, "ind2"))}
		p.code = 'a'
		p.currentRecord().Fields = append(p.currentRecord().Fields, p.field)
	case "subfield":
		p.flush()
		p.code = (attribute(element, "code") + "a")[0]
	}
}

var lineWrap = regexp.MustCompile(`[ \t]*\n\s*`)

// flush puts the text so far in the open field. Line ends are the file's layout, unless they leave a blank line.
func (p *xmlParser) flush() {
	if text := strings.TrimSpace(p.text.String()); p.field != nil && text != "" {
		p.field.Add(p.code, lineWrap.ReplaceAllStringFunc(clean(text), func(gap string) string {
			if strings.Count(gap, "\n") > 1 {
				return "\n\n"
			}
			return " "
		}))
	}
	p.text.Reset()
}

func (p *xmlParser) end(name string) (more bool) {
	switch {
	case p.record == nil:
		p.text.Reset()
	case name == "leader":
		p.record.Leader = fixedText(p.text.String())
		p.text.Reset()
	case name == "controlfield" && p.field != nil && p.field.IsControl():
		p.field.Value, p.field = fixedText(p.text.String()), nil
	case name == "subfield":
		p.flush()
	case name == "datafield":
		p.flush()
		p.field = nil
	case name == "record":
		p.flush()
		r := p.record
		p.record, p.field = nil, nil
		return p.yield(r)
	}
	return true
}

// fixedText keeps the spaces that count as positions, and not those that indent a line.
func fixedText(s string) string { return lineWrap.ReplaceAllString(clean(s), "") }
