package marc21

import (
	"io"

	"github.com/beevik/etree"
)

// The sizes, in bytes, that ISO 2709 and most catalogues allow.
const (
	LongestField  = 9999
	LongestRecord = 99999
)

// Size is the length that the record would have in a .mrc file.
func (r *Record) Size() int {
	size := leaderSize + len(fieldEnd+recordEnd)
	for _, f := range r.Fields {
		size += entrySize + len(f.Value) + len(fieldEnd)
		if !f.IsControl() {
			size += 2
		}
		for _, s := range f.Subfields {
			size += 2 + len(s.Value)
		}
	}
	return size
}

// WriteXML writes the record as a MARCXML collection of one.
func (r *Record) WriteXML(w io.Writer) error {
	doc := etree.NewDocument()
	doc.CreateProcInst("xml", `version="1.0" encoding="UTF-8"`)
	collection := doc.CreateElement("collection")
	collection.CreateAttr("xmlns", "http://www.loc.gov/MARC21/slim")
	collection.CreateAttr("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
	collection.CreateAttr("xsi:schemaLocation", "http://www.loc.gov/MARC21/slim http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd")
	record := collection.CreateElement("record")
	record.CreateElement("leader").SetText(r.Leader)
	for _, f := range r.Fields {
		if f.IsControl() {
			field := record.CreateElement("controlfield")
			field.CreateAttr("tag", f.Tag)
			field.SetText(f.Value)
			continue
		}
		field := record.CreateElement("datafield")
		field.CreateAttr("tag", f.Tag)
		field.CreateAttr("ind1", string(rune(f.Ind1)))
		field.CreateAttr("ind2", string(rune(f.Ind2)))
		for _, s := range f.Subfields {
			subfield := field.CreateElement("subfield")
			subfield.CreateAttr("code", string(rune(s.Code)))
			subfield.SetText(clean(s.Value))
		}
	}
	doc.Indent(2)
	_, err := doc.WriteTo(w)
	return err
}
