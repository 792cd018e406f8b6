// Package xmlwrite writes markup nodes as an EAD document in which every id is
// unique, every reference points at an id, and every character is one that XML allows.
package xmlwrite

import (
	"bufio"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"fonds/record"
	"fonds/record/markup"
)

// Document writes a document. From the first reference on it buffers the text, since the id referred to may come later.
type Document struct {
	// xlink puts the attributes of links in the XLink namespace, as EAD 2002 does.
	xlink bool

	out      *bufio.Writer // It keeps its first error, which Finish returns.
	buffered []piece
	text     []byte
	depth    int
	ids      map[string]bool
}

// piece is buffered text. It is followed by a target attribute if some element turns out to have that id.
type piece struct {
	text   []byte
	target string
}

const pieceSize = 64 << 10

// New starts a document.
func New(w io.Writer, xlink bool) *Document {
	d := &Document{out: bufio.NewWriterSize(w, pieceSize), xlink: xlink, ids: map[string]bool{}}
	d.write(`<?xml version="1.0" encoding="UTF-8"?>`)
	return d
}

func (d *Document) write(s string) { d.text = append(d.text, s...) }

func (d *Document) newLine() {
	switch {
	case len(d.text) <= pieceSize:
	case len(d.buffered) == 0:
		_, _ = d.out.Write(d.text)
		d.text = d.text[:0]
	default:
		d.buffered = append(d.buffered, piece{text: d.text})
		d.text = make([]byte, 0, pieceSize+pieceSize/16)
	}
	const indentation = "\n                                                "
	d.write(indentation[:min(1+2*d.depth, len(indentation))])
}

// Open writes the start tag of n and the children that it has so far.
func (d *Document) Open(n markup.Node) {
	d.newLine()
	d.startTag(n)
	d.write(">")
	d.indented(n.Children)
}

// indented goes one level deeper, and writes each node on a line of its own.
func (d *Document) indented(nodes []markup.Node) {
	d.depth++
	for _, n := range nodes {
		d.newLine()
		d.element(n)
	}
}

// Close writes an end tag.
func (d *Document) Close(name string) {
	d.depth--
	d.newLine()
	d.endTag(name)
}

func (d *Document) endTag(name string) {
	d.write("</")
	d.write(name)
	d.write(">")
}

func (d *Document) element(n markup.Node) {
	if n.Name == "" {
		d.escaped(n.Text, false)
		return
	}
	d.startTag(n)
	if len(n.Children) == 0 {
		d.write("/>")
		return
	}
	d.write(">")
	if d.holdsText(n) {
		for _, c := range n.Children {
			d.element(c)
		}
		d.endTag(n.Name)
		return
	}
	d.indented(n.Children)
	d.Close(n.Name)
}

// holdsText reports whether indenting the children of n would add to its words.
func (d *Document) holdsText(n markup.Node) bool {
	switch n.Name {
	case "part", "didnote", "citation", "datesingle":
		return true
	}
	return markup.HoldsText(n.Name) || slices.ContainsFunc(n.Children, func(c markup.Node) bool { return c.Name == "" })
}

func (d *Document) startTag(n markup.Node) {
	d.write("<")
	d.write(n.Name)
	linkType, linked := "", false
	if d.xlink {
		linkType = xlinkType(n.Name)
	}
	for _, a := range n.Attrs {
		switch {
		case a.Name == "target":
			d.buffered = append(d.buffered, piece{slices.Clip(d.text), a.Value})
			d.text = d.text[len(d.text):]
		case a.Name == "id":
			if record.IsPersistentID(a.Value) && !d.ids[a.Value] {
				d.ids[a.Value] = true
				d.attribute("", a.Name, a.Value)
			}
		case linkType != "" && isXLink(a.Name):
			linked = true
			if a.Name == "href" {
				a.Value = uri(a.Value)
			}
			d.attribute("xlink:", a.Name, a.Value)
		case a.Name == "linkrole" || a.Name == "arcrole" || a.Name == "instanceurl":
			d.attribute("", a.Name, uri(a.Value))
		default:
			d.attribute("", a.Name, a.Value)
		}
	}
	if linkType == "locator" && n.Attr("href") == "" {
		d.attribute("xlink:", "href", "")
	}
	if linked || linkType != "" && linkType != "simple" {
		d.attribute("xlink:", "type", linkType)
	}
}

func xlinkType(name string) string {
	switch name {
	case "ref", "extref", "ptr", "extptr", "dao", "title", "archref", "bibref":
		return "simple"
	case "daoloc", "ptrloc", "extptrloc", "refloc", "extrefloc":
		return "locator"
	case "daogrp", "linkgrp":
		return "extended"
	case "arc", "resource":
		return name
	}
	return ""
}

func isXLink(attr string) bool {
	switch attr {
	case "href", "title", "role", "arcrole", "show", "actuate", "label", "from", "to":
		return true
	}
	return false
}

func (d *Document) attribute(prefix, name, value string) {
	d.write(" ")
	d.write(prefix)
	d.write(name)
	d.write(`="`)
	d.escaped(value, true)
	d.write(`"`)
}

// escaped writes s with a space for each character that XML forbids.
func (d *Document) escaped(s string, quoted bool) {
	start := 0
	for i, r := range s {
		var replacement string
		switch {
		case r > '>' && r < utf8.RuneError:
			continue
		case r == '&':
			replacement = "&amp;"
		case r == '<':
			replacement = "&lt;"
		case r == '>':
			replacement = "&gt;"
		case r == '"' && quoted:
			replacement = "&quot;"
		case r < ' ' || r == 0xFFFE || r == 0xFFFF:
			replacement = " "
		case r == utf8.RuneError:
			replacement = string(utf8.RuneError)
		default:
			continue
		}
		_, size := utf8.DecodeRuneInString(s[i:])
		d.write(s[start:i])
		d.write(replacement)
		start = i + size
	}
	d.write(s[start:])
}

// Finish writes the rest of the document. It returns the targets that were left out because they have no id.
func (d *Document) Finish() (missing []string, err error) {
	for _, p := range append(d.buffered, piece{text: append(d.text, '\n')}) {
		if d.ids[p.target] {
			p.text = append(p.text, ` target="`+p.target+`"`...)
		} else if strings.TrimSpace(p.target) != "" {
			missing = append(missing, p.target)
		}
		if _, err := d.out.Write(p.text); err != nil {
			return nil, err
		}
	}
	return missing, d.out.Flush()
}
