package markup

import (
	"slices"
	"strings"
)

// element says what one EAD 2002 element may hold.
type element struct {
	label    string   // the archivist's word for it; empty if Wrap in Tag does not offer it
	mixed    bool     // may hold text
	apart    bool     // its words do not run into their neighbours'
	children []string // in no particular order
	attrs    []string
}

// Groups of elements, as the schema has them.
const (
	bare       = "emph lb ptr extptr "
	noRefs     = bare + "abbr expan "
	refs       = "title ref extref bibref archref linkgrp "
	basic      = noRefs + refs
	access     = "persname corpname famname name geogname subject genreform occupation function "
	data       = access + "date num origination repository unitdate unittitle "
	plus       = basic + data
	quotable   = "address chronlist list note table "
	inter      = quotable + "blockquote "
	blocks     = inter + "p "
	paragraph  = plus + inter
	linkText   = noRefs + data + inter
	linkParts  = "resource arc ptrloc extptrloc refloc extrefloc "
	identities = "abstract container dao daogrp langmaterial materialspec note origination physdesc physloc repository unitdate unitid unittitle "
)

// Groups of attributes. Each element also takes id, altrender and audience
// unless noCommon lists it.
const (
	authority  = "source rules authfilenumber normal encodinganalog "
	simpleLink = "href title role arcrole show actuate xpointer "
	locator    = "href title role label xpointer "
	dated      = "type normal certainty era calendar encodinganalog "
	ruled      = "colsep rowsep "
)

var noCommon = []string{"lb", "emph", "colspec", "eadid"}

func phrase(label, children, attrs string) element {
	return element{label: label, mixed: true, children: strings.Fields(children), attrs: strings.Fields(attrs)}
}

func passage(children, attrs string) element {
	e := phrase("", children, attrs)
	e.apart = true
	return e
}

func structure(children, attrs string) element {
	return element{apart: true, children: strings.Fields(children), attrs: strings.Fields(attrs)}
}

var elements = map[string]element{
	"emph":       phrase("Emphasis", basic, "render id altrender audience"), // audience as in EAD3
	"title":      phrase("Title of a work", bare+"date num", "render type "+simpleLink+authority),
	"persname":   phrase("Personal name", bare, "role "+authority),
	"corpname":   phrase("Corporate name", bare+"subarea", "role "+authority),
	"famname":    phrase("Family name", bare, "role "+authority),
	"name":       phrase("Other name", bare, "role "+authority),
	"geogname":   phrase("Place", bare, "role "+authority),
	"subject":    phrase("Subject", bare, authority),
	"genreform":  phrase("Genre or form", bare, "type "+authority),
	"occupation": phrase("Occupation", bare, authority),
	"function":   phrase("Function", bare, authority),
	"date":       phrase("Date", bare, dated),
	"num":        phrase("Number", bare, "type encodinganalog"),
	"abbr":       phrase("Abbreviation", "", "expan"),
	"expan":      phrase("Abbreviation spelled out", "", "abbr"),
	"ref":        phrase("Link within the finding aid", linkText+"bibref title extref archref", "target "+simpleLink),
	"extref":     phrase("Link to a web page or file", linkText+"bibref title archref ref", simpleLink),
	"archref":    phrase("Reference to other archives", noRefs+"bibref ref title extref "+identities, simpleLink),
	"bibref": phrase("Citation", noRefs+"edition imprint name num bibseries ref title famname persname corpname extref archref",
		simpleLink+"encodinganalog"),
	"edition":   phrase("Edition", bare, "encodinganalog"),
	"bibseries": phrase("Publisher's series", bare+"title num", "encodinganalog"),
	"imprint":   phrase("Imprint", bare+"publisher geogname date", "encodinganalog"),
	"publisher": phrase("Publisher", bare, "encodinganalog"),
	"subarea":   phrase("Subordinate unit", bare, "encodinganalog"),
	"language":  phrase("Language", bare, "langcode scriptcode encodinganalog"),

	"unittitle":   phrase("", basic+access+"unitdate num date bibseries edition imprint", "label type encodinganalog"),
	"unitdate":    phrase("", basic, "label datechar "+dated),
	"origination": phrase("", basic+"corpname famname name persname", "label encodinganalog"),
	"repository":  phrase("", basic+"address corpname name subarea", "label encodinganalog"),
	"resource":    phrase("", "emph lb", "role title label"),
	"refloc":      phrase("", linkText, "target "+locator),
	"extrefloc":   phrase("", linkText, locator),

	"p":            passage(paragraph, ""),
	"item":         passage(paragraph, ""),
	"event":        passage(paragraph, ""),
	"label":        passage(plus, ""),
	"entry":        passage(plus+"address list note", ruled+"colname namest nameend morerows align char charoff valign"),
	"head":         passage(bare, "althead"),
	"head01":       passage(bare, ""),
	"head02":       passage(bare, ""),
	"addressline":  passage(bare, ""),
	"abstract":     passage(basic, "label type langcode encodinganalog"),
	"container":    passage(basic, "label type parent encodinganalog"),
	"unitid":       passage(basic, "label type countrycode repositorycode identifier encodinganalog"),
	"physloc":      passage(basic, "label type parent encodinganalog"),
	"langmaterial": passage(basic+"language", "label encodinganalog"),
	"materialspec": passage(basic+"num materialspec", "label type encodinganalog"),
	"physdesc":     passage(basic+access+"dimensions physfacet extent date", "label source rules encodinganalog"),
	"physfacet":    passage(basic+access+"date", "label type unit source rules encodinganalog"),
	"dimensions":   passage(basic+"dimensions", "label type unit encodinganalog"),
	"extent":       passage(basic, "label type unit encodinganalog"),
	"legalstatus":  passage(bare+"date", "type"),
	"titleproper":  passage(bare+"abbr date expan num", "render type encodinganalog"),
	"subtitle":     passage(bare+"abbr date expan num", "encodinganalog"),
	"author":       passage(bare, "encodinganalog"),
	"sponsor":      passage(bare, "encodinganalog"),
	"creation":     passage(basic+"date", "encodinganalog"),
	"langusage":    passage(basic+"language", "encodinganalog"),
	"descrules":    passage(basic, "encodinganalog"),
	"eadid":        passage("", "countrycode mainagencycode publicid urn identifier"),
	"runner":       passage(bare, "placement role"),

	"lb":         structure("", ""),
	"ptr":        structure("", "target "+simpleLink),
	"extptr":     structure("", simpleLink),
	"ptrloc":     structure("", "target "+locator),
	"extptrloc":  structure("", locator),
	"arc":        structure("", "arcrole title show actuate from to"),
	"linkgrp":    structure(linkParts, "role title"),
	"dao":        structure("daodesc", simpleLink),
	"daogrp":     structure("daodesc daoloc "+linkParts, "role title"),
	"daoloc":     structure("daodesc", locator),
	"daodesc":    structure("head "+blocks, ""),
	"address":    structure("addressline", ""),
	"blockquote": structure(quotable+"p", ""),
	"note":       structure(blocks, "type label encodinganalog"),
	"list":       structure("head item listhead defitem", "type mark numeration continuation"),
	"listhead":   structure("head01 head02", ""),
	"defitem":    structure("label item", ""),
	"chronlist":  structure("head listhead chronitem", "encodinganalog"),
	"chronitem":  structure("date event eventgrp", ""),
	"eventgrp":   structure("event", ""),
	"table":      structure("head tgroup", ruled+"frame pgwide"),
	"tgroup":     structure("colspec thead tbody", ruled+"cols align"),
	"colspec":    structure("", ruled+"colnum colname colwidth align char charoff"),
	"thead":      structure("row", "valign"),
	"tbody":      structure("row", "valign"),
	"row":        structure("entry", "rowsep valign"),
	"titlepage":  structure(blocks+"author date edition num publisher bibseries sponsor titleproper subtitle", ""),
	"div":        structure("head div "+blocks, ""),
}

// Known reports whether name is a tag that Text treats as markup.
func Known(name string) bool {
	_, ok := elements[name]
	return ok
}

// Allows reports whether the element parent may hold the element child.
func Allows(parent, child string) bool {
	return slices.Contains(elements[parent].children, child)
}

// HoldsText reports whether the element holds words, and not just other elements.
func HoldsText(name string) bool { return elements[name].mixed }

func allowsAttr(name, attr string) bool {
	common := attr == "id" || attr == "altrender" || attr == "audience"
	return common && !slices.Contains(noCommon, name) || slices.Contains(elements[name].attrs, attr)
}

// attrChoices returns the only values that an attribute may have, or nil if it takes any.
func attrChoices(name, attr string) []string {
	switch attr {
	case "render":
		return strings.Fields("italic bold bolditalic underline boldunderline doublequote singlequote " +
			"bolddoublequote boldsinglequote smcaps boldsmcaps super sub nonproport altrender")
	case "audience":
		return []string{"external", "internal"}
	case "show":
		return strings.Fields("new replace embed other none")
	case "actuate":
		return strings.Fields("onRequest onLoad other none")
	case "numeration":
		return strings.Fields("arabic upperalpha loweralpha upperroman lowerroman")
	case "continuation":
		return []string{"continues", "starts"}
	case "frame":
		return strings.Fields("top bottom topbot all sides none")
	case "align":
		return strings.Fields("left right center justify char")
	case "valign":
		return strings.Fields("top middle bottom")
	case "placement":
		return strings.Fields("header footer watermark")
	case "type":
		switch name {
		case "list":
			return strings.Fields("simple deflist marked ordered")
		case "unitdate":
			return []string{"bulk", "inclusive"}
		}
	}
	return nil
}
