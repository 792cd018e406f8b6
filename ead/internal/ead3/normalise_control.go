package ead3

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"fonds/record/markup"
)

const (
	statusType = "findaidstatus"
	// program is the agent of the placeholder event that is written for a finding aid with no history.
	program = "Fonds"
)

// controlLabels names the parts of <control> that become notes on the finding aid.
var controlLabels = map[string]string{
	"rightsdeclaration": "Rights", "localtypedeclaration": "Local types", "sources": "Sources",
	"localcontrol": "Local control", "representation": "Other form", "otherrecordid": "Other identifier",
	"maintenanceagency": "Maintained by", "publicationstatus": "Publication status", "maintenancestatus": "Maintenance status",
}

// fromControl turns <control> into <eadheader>. What has no counterpart becomes a note of type "control".
func fromControl(control node) node {
	header := element("eadheader")
	var languages, rules, notes []node
	for _, c := range childrenExcept(control) {
		switch kind := c.Attr("type"); {
		case c.Name == "recordid":
			header.Children = append(header.Children, fromRecordID(c, control))
		case c.Name == "otherrecordid" && slices.Contains(idAttributes, kind) && !c.Has(node.IsInternal):
		case c.Name == "maintenancestatus":
			notes = append(notes, controlNote(c, contentUnlessValue(c)))
		case (c.Name == "publicationstatus" || kind == statusType) && header.Attr(statusType) == "" && isStatus(c):
			header = header.With(statusType, cmp.Or(plain(c), c.Attr("value")))
		case c.Name == "languagedeclaration":
			languages = append(languages, renamed(c, "languageset"))
		case c.Name == "conventiondeclaration":
			rules = append(rules, asParagraphs(c)...)
		case c.Name == "maintenancehistory":
			header.Children = append(header.Children, fromHistory(c)...)
			notes = append(notes, controlNote(c, childrenExcept(c, "maintenanceevent")))
		case c.Name == "maintenanceagency":
			notes = append(notes, controlNote(c, asParagraphs(agencyDetails(c, control))))
		case c.Name == "sources":
			for _, source := range childrenExcept(c) {
				if source.Name == "" {
					source = element("source", source)
				}
				notes = append(notes, controlNote(c, asParagraphs(source)))
			}
		case controlLabels[c.Name] != "":
			notes = append(notes, controlNote(c, asParagraphs(c)))
		default:
			header.Children = append(header.Children, c)
		}
	}
	header.Children = append(header.Children, element("notestmt", notes...),
		fromLanguages(element("langusage", languages...)), element("descrules", joinWithLinks(element("lb"), rules...)...))
	return header
}

// idAttributes are the attributes of <eadid> that EAD3 has as other record ids.
var idAttributes = []string{"identifier", "publicid", "urn"}

func fromRecordID(id, control node) node {
	id = renamed(id, "eadid").With("url", id.Attr("instanceurl"))
	for _, other := range childrenNamed(control, "otherrecordid") {
		if kind := other.Attr("type"); slices.Contains(idAttributes, kind) && !other.Has(node.IsInternal) {
			id = id.With(kind, strings.TrimSpace(id.Attr(kind)+" "+plain(other)))
		}
	}
	return id.With("mainagencycode", agencyCode(control)).With("countrycode", control.Child("maintenanceagency").Attr("countrycode"))
}

// agencyCode returns the code of the maintenance agency, if it can be an attribute of <eadid>.
func agencyCode(control node) string {
	agency := control.Child("maintenanceagency")
	given := agency.Child("agencycode")
	isUsable := len(given.Children) == 1 && !agency.Has(isInternalOrLinked) && control.Child("recordid").Name != ""
	if code := plain(given); isUsable && code == markup.Token(code) {
		return code
	}
	return ""
}

// agencyDetails returns the agency without what the header says elsewhere.
func agencyDetails(agency, control node) node {
	publisher := control.Child("filedesc").Child("publicationstmt").Child("publisher")
	agency.Children = slices.DeleteFunc(childrenExcept(agency), func(c node) bool {
		repeated := c.Name == "agencycode" && plain(c) == agencyCode(control) || c.Name == "agencyname" && plain(c) == plain(publisher)
		return repeated && !c.Has(isInternalOrLinked)
	})
	return agency
}

// isInternalOrLinked reports whether n is internal or has a link, either of which plain words would lose.
func isInternalOrLinked(n node) bool { return n.IsInternal() || hasHref(n) }

func isStatus(n node) bool {
	const longest = 30
	words := plain(n)
	// Only a short name can be a status; anything else is kept as a note.
	if words != "" && !strings.ContainsFunc(words, unicode.IsLetter) || len(childrenExcept(n)) > 1 || len(childrenExcept(n, "", "term")) > 0 ||
		len(childrenExcept(n.Child("term"), "")) > 0 {
		return false
	}
	return len(words) <= longest && strings.Count(words, " ") < 3 && !n.Has(isInternalOrLinked) && strings.ReplaceAll(words, " ", "_") == markup.Token(words)
}

// contentUnlessValue returns the content of an element such as <eventtype>, unless that only repeats its value.
func contentUnlessValue(n node) []node {
	if strings.EqualFold(plain(n), n.Attr("value")) {
		return nil
	}
	return n.Content()
}

func controlNote(from node, content []node) node {
	return element("note", content...).With("type", "control").
		With("label", cmp.Or(from.Attr("type"), controlLabels[from.Name])).InternalIf(from.IsInternal())
}

// fromHistory returns the creation and the changes of a finding aid.
func fromHistory(history node) []node {
	var creations, changes []node
	for _, event := range childrenNamed(history, "maintenanceevent") {
		var dates, details []node
		for _, c := range childrenExcept(event) {
			switch c.Name {
			case "eventdatetime":
				dates = append(dates, withDateText(renamed(c, "date").With("normal", c.Attr("standarddatetime"))))
			case "eventtype", "agenttype":
				details = append(details, element("item", contentUnlessValue(c)...))
			case "eventdescription":
				details = append(details, renamed(c, "item"))
			default:
				details = append(details, element("item", joinWithLinks(node{}, c)...))
			}
		}
		switch kind := event.Child("eventtype").Attr("value"); {
		case plain(event) == program:
		case kind == "created" || kind == "derived":
			words := joinWithLinks(text("; "), append(details, element("p", dates...))...)
			creations = append(creations, element("p", words...).InternalIf(event.IsInternal()))
		default:
			changes = append(changes, element("change", append(dates, details...)...).InternalIf(event.IsInternal()))
		}
	}
	return []node{element("creation", joinWithLinks(element("lb"), creations...)...), element("revisiondesc", changes...)}
}
