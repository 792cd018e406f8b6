// Package header gives fields to the parts of a finding aid's header that a resource keeps as imported markup.
// They read and write the pieces in place, so they are in no record's own list of fields, which would visit them twice.
package header

import (
	"slices"
	"strings"

	"fonds/record"
	"fonds/record/markup"
)

// part is an element of the header, and the element that it is found in.
type part struct {
	place, name string
	// label tells a <note> from the others.
	label string
}

var (
	repository  = part{place: "did", name: "repository"}
	publisher   = part{place: "publicationstmt", name: "publisher"}
	address     = part{place: "publicationstmt", name: "address"}
	publication = part{place: "publicationstmt", name: "p"}
	creation    = part{place: "profiledesc", name: "creation"}
	rules       = part{place: "profiledesc", name: "descrules"}
	otherTitle  = part{place: "titlestmt", name: "titleproper"}
	codes       = part{place: "eadheader", name: "eadid"}
	maintainer  = part{place: "notestmt", name: "note", label: "Maintained by"}

	parts = []part{repository, publisher, address, publication, creation, rules, otherTitle, codes, maintainer}
)

// Fields declares the fields of a resource that are kept as imported markup.
var Fields = record.Fields[record.Object]{
	repository.field("heldBy", "Held By", "Who has the material.", words("repository")),
	repository.field("heldAt", "Holder's Address", "As on an envelope.", child("address", lines)),
	publisher.field("publisher", "Publisher", "Who issues the finding aid.", words("publisher")),
	address.field("publisherAddress", "Publisher's Address", "As on an envelope.", lines),
	maintainer.field("maintainer", "Maintained By", "Who keeps it up to date.", child("p", words("p"))),
	codes.field("countryCode", "Country Code", "Such as US.", attribute("countrycode")),
	codes.field("agencyCode", "Agency Code", "Its ISIL or MARC code.", attribute("mainagencycode")),
	creation.field("creation", "Creation", "Who encoded it, when and how.", words("creation")),
	rules.field("rulesStatement", "Statement of Rules", "Anything more about the rules that it follows.", words("descrules")),
	publication.field("publicationNote", "Publication Note", "Such as a copyright notice.", words("p")),
	otherTitle.field("otherTitle", "Other Title", "Another form of its title.", words("titleproper")),
	codes.field("eadIdentifier", "Other EAD ID", "Such as a handle or an ARK.", attribute("identifier")),
	codes.field("publicID", "Public ID", "Its formal public identifier.", attribute("publicid")),
	codes.field("urn", "URN", "Its uniform resource name.", attribute("urn")),
}

// Details are the fields that say whose finding aid it is. Where they are empty, exports give the repository's own.
var Details = Fields.Only("heldBy", "heldAt", "publisher", "publisherAddress", "maintainer", "countryCode", "agencyCode")

// element returns what a piece holds, if that is this part and no more.
// An unpublished piece has no field, since a field could not show that it is.
func (p part) element(piece record.Imported) (markup.Node, bool) {
	if piece.Place != p.place || piece.Unpublished || !strings.HasPrefix(string(piece.Content), "<"+p.name) {
		return markup.Node{}, false
	}
	nodes := piece.Content.Nodes()
	n := nodes[0]
	if p.label != "" && (n.Attr("label") != p.label || len(n.Children) != 1 || n.Children[0].Name != "p") {
		return n, false
	}
	return n, len(nodes) == 1 && n.Name == p.name && !n.IsInternal()
}

// find returns the first of the pieces that is this part, or else -1 and an empty element.
func (p part) find(pieces []record.Imported) (int, markup.Node) {
	for i, piece := range pieces {
		if n, ok := p.element(piece); ok {
			return i, n
		}
	}
	if p.label != "" {
		return -1, markup.Element(p.name).With("type", "control").With("label", p.label)
	}
	return -1, markup.Element(p.name)
}

func (p part) field(key, label, help string, v view) record.Field[record.Object] {
	get := func(o *record.Object) string {
		_, n := p.find(o.Imported)
		return v.get(n)
	}
	set := func(o *record.Object, value string) {
		at, n := p.find(o.Imported)
		if value != v.get(n) {
			p.store(o, at, v.set(n, value))
		}
	}
	return record.Field[record.Object]{Spec: record.Spec{Key: key, Label: label, Help: help, Type: v.kind, Element: v.element}, Get: get, Set: set}
}

// store puts an element in the place of a piece, or for -1 after the others. An empty one is not kept.
func (p part) store(o *record.Object, at int, n markup.Node) {
	var kept []record.Imported
	if len(n.Children) > 0 || p == codes && len(n.Attrs) > 0 {
		kept = []record.Imported{{Place: p.place, Content: markup.Format([]markup.Node{n})}}
	}
	if at < 0 {
		o.Imported = slices.Concat(o.Imported, kept)
	} else {
		o.Imported = slices.Concat(o.Imported[:at], kept, o.Imported[at+1:])
	}
}

// Others returns the indexes of an object's imported pieces that no field shows.
func Others(o *record.Object) []int {
	var shown, others []int
	if o.Kind == record.KindResource {
		for _, p := range parts {
			at, _ := p.find(o.Imported)
			shown = append(shown, at)
		}
	}
	for i := range o.Imported {
		if !slices.Contains(shown, i) {
			others = append(others, i)
		}
	}
	return others
}

// UseRepository takes out a resource's own Details, so that exports give the repository's as they are at the time.
// If the repository has default description rules, those take the place of the resource's.
func UseRepository(o *record.Object, r *record.Repository) {
	for _, f := range Details {
		// A second publisher comes into the field when the first has gone.
		for f.Get(o) != "" {
			f.Set(o, "")
		}
	}
	if own := r.NewObject(record.KindResource).FindingAid.Rules; own != "" {
		o.FindingAid.Rules = own
		at, _ := rules.find(o.Imported)
		rules.store(o, at, markup.Node{})
	}
}
