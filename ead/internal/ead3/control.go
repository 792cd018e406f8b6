package ead3

import (
	"cmp"
	"slices"

	"fonds/record/markup"
)

const (
	statusType = "findaidstatus"
	// program is the agent of the event that stands in when a finding aid has no history.
	program = "Fonds"
)

// controlLabels names the parts of <control> that become notes on the finding aid.
var controlLabels = map[string]string{
	"rightsdeclaration": "Rights", "localtypedeclaration": "Local types", "sources": "Sources",
	"localcontrol": "Local control", "representation": "Other form", "otherrecordid": "Other identifier",
	"maintenanceagency": "Maintained by",
}

// fromControl turns <control> into <eadheader>. What has no counterpart becomes a note of type "control".
func fromControl(control node) node {
	header := element("eadheader")
	agency := control.Child("maintenanceagency")
	var languages, rules, notes []node
	for _, c := range except(control) {
		switch c.Name {
		case "recordid":
			header.Children = append(header.Children, renamed(c, "eadid").With("url", c.Attr("instanceurl")).
				With("mainagencycode", plain(agency.Child("agencycode"))).With("countrycode", agency.Attr("countrycode")))
		case "maintenancestatus":
		case "publicationstatus":
			header = header.With(statusType, cmp.Or(header.Attr(statusType), plain(c), c.Attr("value")))
		case "languagedeclaration":
			languages = append(languages, renamed(c, "languageset"))
		case "conventiondeclaration":
			rules = append(rules, described(c)...)
		case "maintenancehistory":
			header.Children = append(header.Children, fromHistory(c)...)
		case "maintenanceagency":
			if name := plain(c.Child("agencyname")); name != plain(control.Child("filedesc").Child("publicationstmt").Child("publisher")) {
				notes = append(notes, controlNote(c, described(element("", except(c, "agencycode")...))))
			}
		case "sources":
			for _, source := range named(c, "source") {
				notes = append(notes, controlNote(c, described(source)))
			}
		case "otherrecordid", "representation":
			notes = append(notes, controlNote(c, []node{element("p", linked(c, c.Children)...)}))
		case "localcontrol", "rightsdeclaration", "localtypedeclaration":
			if c.Attr("type") == statusType {
				header = header.With(statusType, plain(c))
			} else {
				notes = append(notes, controlNote(c, described(c)))
			}
		default:
			header.Children = append(header.Children, c)
		}
	}
	header.Children = append(header.Children, element("notestmt", notes...),
		fromLanguages(element("langusage", languages...)), element("descrules", joined(element("lb"), rules...)...))
	return header
}

func controlNote(from node, paragraphs []node) node {
	return element("note", paragraphs...).With("type", "control").
		With("label", cmp.Or(from.Attr("type"), controlLabels[from.Name])).InternalIf(from.IsInternal())
}

// fromHistory returns the creation and the changes of a finding aid.
func fromHistory(history node) []node {
	var creations, changes []node
	for _, event := range named(history, "maintenanceevent") {
		when, agent := event.Child("eventdatetime"), event.Child("agent")
		date := spelledOut(renamed(when, "date").With("normal", when.Attr("standarddatetime")))
		descriptions := named(event, "eventdescription")
		switch kind := event.Child("eventtype").Attr("value"); {
		case plain(agent) == program && len(descriptions) == 0:
		case kind == "created" || kind == "derived":
			parts := append(descriptions, agent, element("p", date))
			creations = append(creations, element("p", joined(text("; "), parts...)...).InternalIf(event.IsInternal()))
		default:
			change := element("change", date).InternalIf(event.IsInternal())
			for _, d := range append(descriptions, agent) {
				change.Children = append(change.Children, renamed(d, "item"))
			}
			changes = append(changes, change)
		}
	}
	return []node{element("creation", joined(element("lb"), creations...)...), element("revisiondesc", changes...)}
}

// Control returns the EAD3 form of a valid EAD 2002 header and front matter.
func Control(header, frontMatter node, agencyName string) node {
	id, profile := header.Child("eadid"), header.Child("profiledesc")
	control := element("control", textOnly("recordid", id).With("instanceurl", id.Attr("url")))
	add := func(nodes ...node) { control.Children = append(control.Children, nodes...) }
	for _, kind := range []string{"identifier", "publicid", "urn"} {
		if other := id.Attr(kind); other != "" {
			add(element("otherrecordid", text(other)).With("localtype", kind))
		}
	}
	add(fileDescription(header.Child("filedesc"), frontMatter))
	history := history(profile.Child("creation"), header.Child("revisiondesc"))
	status := "derived"
	if header.Child("revisiondesc").Name != "" {
		status = "revised"
	}
	agency := element("maintenanceagency").With("countrycode", id.Attr("countrycode"))
	if code := id.Attr("mainagencycode"); code != "" {
		agency.Children = append(agency.Children, element("agencycode", text(code)))
	}
	agency.Children = append(agency.Children, element("agencyname", text(agencyName)))
	add(element("maintenancestatus").With("value", status), agency)
	add(languageDeclarations(profile.Child("langusage"))...)
	if rules := profile.Child("descrules"); rules.Name != "" {
		add(element("conventiondeclaration", phrase("citation", rules, basic)))
	}
	if status := header.Attr(statusType); status != "" {
		add(element("localcontrol", element("term", text(status))).With("localtype", statusType))
	}
	add(history)
	return control
}

func fileDescription(file, frontMatter node) node {
	notes := slices.Clone(file.Child("notestmt").Children)
	for _, part := range frontMatter.Children {
		blocks := markup.Fit("note", part.Children, nil)
		notes = append(notes, element("note", blocks...).With("type", part.Name).InternalIf(part.IsInternal()))
	}
	out := element("filedesc")
	for _, statement := range except(file, "notestmt") {
		var parts []node
		for _, c := range statement.Children {
			if c.Name == "p" {
				parts = append(parts, phrase("p", c, paragraph))
			} else {
				parts = append(parts, Translate(c))
			}
		}
		out.Children = append(out.Children, element(statement.Name, parts...))
	}
	for i, note := range notes {
		notes[i] = withAttrs("controlnote", note.With("type", cmp.Or(note.Attr("label"), note.Attr("type"))), someBlocks(note.Children))
	}
	if len(notes) > 0 {
		out.Children = append(out.Children, element("notestmt", notes...))
	}
	return out
}

func languageDeclarations(usage node) []node {
	if usage.Name == "" {
		return nil
	}
	languages, note := splitLanguages(usage)
	declarations := make([]node, len(languages))
	for i, l := range languages {
		declarations[i] = element("languagedeclaration", textOnly("language", l), element("script").With("scriptcode", l.Attr("scriptcode"))).
			InternalIf(usage.IsInternal())
	}
	declarations[0].Children = append(declarations[0].Children, note...)
	return declarations
}

func history(creation, revisions node) node {
	event := func(kind string, date node, descriptions ...node) node {
		e := element("maintenanceevent", element("eventtype").With("value", kind), textOnly("eventdatetime", date),
			element("agenttype").With("value", "unknown"), element("agent"))
		for _, d := range descriptions {
			e.Children = append(e.Children, textOnly("eventdescription", d))
		}
		return e
	}
	var events []node
	if creation.Name != "" {
		events = append(events, event("created", node{}, creation))
	}
	for _, change := range revisions.Children {
		events = append(events, event("revised", change.Child("date"), named(change, "item")...).InternalIf(change.IsInternal()))
	}
	if len(events) == 0 {
		events = append(events, element("maintenanceevent", element("eventtype").With("value", "derived"), element("eventdatetime"),
			element("agenttype").With("value", "machine"), element("agent", text(program))))
	}
	return element("maintenancehistory", events...)
}
