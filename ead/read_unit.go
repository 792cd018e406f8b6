package ead

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fonds/ead/internal/ead3"
	"fonds/record"
	"fonds/record/markup"
)

// unit reads the description of one resource or component.
type unit struct {
	*reader
	object *record.Object

	// These are read together, once all of them are known.
	titles, identifiers, containers []node
	// strays are the elements whose tags were removed from the element being read.
	strays []node
	linked map[string]bool // names, subjects and documents, so that each is linked once
}

func (r *reader) newUnit(kind record.Kind, n *node) *unit {
	u := &unit{reader: r, object: record.NewObject(kind)}
	u.takeComponents(n, false)
	r.references.claim(*n, owner{u.object, -1})
	return u
}

func (r *reader) component(n node) *record.Object {
	u := r.newUnit(record.KindComponent, &n)
	u.attributes(n)
	u.members(n.Name, n.Children, node{})
	u.finish()
	if head := n.Child("head"); !head.IsEmpty() {
		u.ownHeading(head)
	}
	return u.object
}

func (r *reader) resource(root node) *record.Object {
	root = root.InternalIf(root.Child("archdesc").IsInternal())
	hidden := root.IsInternal()
	for i, c := range root.Children {
		if c.Name == "archdesc" && hidden {
			root.Children[i] = c.With("audience", "")
		}
	}
	u := r.newUnit(record.KindResource, &root)
	description := root.Child("archdesc")
	if description.Name == "" {
		r.warn("The file has no <archdesc>, so it does not describe the collection as a whole.")
	}
	u.attributes(description.InternalIf(hidden))
	header, rest := split(root.Children, "eadheader", "frontmatter")
	u.members(root.Name, rest, node{})
	u.finish()
	u.header(header)
	u.object.PutWholeFirst()
	if extents := u.object.Extents; len(extents) > 0 {
		extents[0].Portion = record.Whole
	}
	return u.object
}

// takeComponents moves the components, wherever in n they are, to the object.
func (u *unit) takeComponents(n *node, hidden bool) {
	found := false
	for i := range n.Children {
		switch c := &n.Children[i]; {
		case c.Name == "c":
			index, _ := strconv.Atoi(c.Text)
			child := u.components[index]
			child.Unpublished = child.Unpublished || hidden
			u.object.Children, found = append(u.object.Children, child), true
		case len(c.Children) > 0:
			u.takeComponents(c, hidden || c.IsInternal())
		}
	}
	if found {
		n.Children = slices.DeleteFunc(n.Children, func(c node) bool { return c.Name == "c" })
	}
}

var levels = vocabularyOf(record.ListLevel)

func (u *unit) attributes(n node) {
	o := u.object
	o.PersistentID, o.Unpublished = n.Attr("id"), n.IsInternal()
	level, other := n.Attr("level"), untoken(n.Attr("otherlevel"))
	switch o.Level = record.Level(levels.find(strings.ReplaceAll(level, "-", ""))); {
	case o.Level == record.LevelOther:
		o.OtherLevel = other
	case o.Level == "" && level+other != "":
		o.Level, o.OtherLevel = record.LevelOther, cmp.Or(level, other)
	}
}

// ownHeading keeps the <head> of a component, unless its title says the same.
func (u *unit) ownHeading(head node) {
	words := strings.ToLower(markup.Plain(head.Children))
	switch {
	case u.object.Title == "":
		u.object.Title = u.line("unittitle", head.Content())
	case !strings.Contains(strings.ToLower(u.object.Title.Plain()), words):
		u.note(record.NoteGeneral, element("odd", head.Content()...))
	}
}

// members reads the children of an element that only groups them. What is loose among them becomes a general note.
func (u *unit) members(parent string, nodes []node, head node) {
	var loose []node
	for i, n := range nodes {
		switch {
		case n.IsSpace() && len(loose) == 0:
		case n.Name == "head" && isComponent(parent) && !slices.ContainsFunc(nodes[:i], isHead):
		case n.Name == "thead" || n.Name == "head" && (parent == "did" || parent == "descgrp"):
			u.layout[n.Name]++
		case !u.member(n):
			loose = append(loose, n)
		}
	}
	if hasWords(loose...) {
		if head.Name != "" {
			loose = slices.Insert(loose, 0, head)
		}
		u.reading(element("odd", loose...), func(n node) { u.note(record.NoteGeneral, n) })
	}
}

func isHead(n node) bool { return n.Name == "head" }

// member reads one element of a description, and reports whether it knew what to do with it.
func (u *unit) member(n node) bool {
	read := u.readerOf(n)
	if read != nil {
		u.reading(n, read)
	}
	return read != nil
}

// reading reads n, and then what its removed tags had to say.
func (u *unit) reading(n node, read func(node)) {
	outer := len(u.strays)
	read(n)
	if len(u.strays) > outer {
		strays, hidden := slices.Clone(u.strays[outer:]), isSecret(n)
		for _, stray := range strays {
			u.salvage(stray.InternalIf(hidden))
		}
		u.strays = u.strays[:outer]
	}
}

func (u *unit) readerOf(n node) func(node) {
	switch n.Name {
	case "":
		return nil
	case "archdesc", "did", "descgrp", "admininfo", "add":
		return u.group
	case "unittitle":
		return u.titleAndDates
	case "unitid":
		return func(n node) { u.identifiers = append(u.identifiers, n) }
	case "container":
		return func(n node) { u.containers = append(u.containers, n) }
	case "unitdate":
		return u.date
	case "physdesc":
		return u.physicalDescription
	case "extent", "physfacet", "dimensions":
		return func(n node) { u.physicalDescription(element("physdesc", n)) }
	case "langmaterial":
		return u.languages
	case "origination":
		return u.origination
	case "controlaccess":
		return u.accessPoints
	case "dao", "daogrp":
		return u.digitalObject
	case "repository":
		return func(n node) { u.keep("did", n) }
	case "runner":
		return func(n node) { u.keep("archdesc", n) }
	case "dsc":
		return u.containerList
	}
	return u.noteReaderOf(n)
}

func (u *unit) noteReaderOf(n node) func(node) {
	kind := noteTypeOf(n)
	switch {
	case kind.IsPhrase():
		return func(n node) { u.phraseNote(kind, n) }
	case kind != "":
		return func(n node) { u.note(kind, n) }
	case markup.Known(n.Name):
		return nil
	}
	return func(n node) { // of no vocabulary that Fonds knows
		u.remove(n)
		u.group(n)
	}
}

func (u *unit) group(n node) {
	content := n.Content()
	head := node{}
	if n.Name == "descgrp" {
		head = element("", content...).Child("head")
	}
	u.members(n.Name, content, head)
}

// containerList reads what a <dsc> says besides its components.
func (u *unit) containerList(n node) {
	u.keepBlocks("dsc", n.Content(), func(c node) bool { return c.Name != "note" && u.member(c) })
}

func (u *unit) finish() {
	u.reading(element("did", u.titles...), u.title)
	u.reading(element("did", u.identifiers...), u.identify)
	u.reading(element("did", u.containers...), u.instances)
}

// remove notes that the tags of n were removed.
func (u *unit) remove(n node) {
	u.removed[n.Name]++
	u.keepValues(n)
}

// keepValues holds on to n if it has attributes that must not go with its tags.
func (u *unit) keepValues(n node) {
	if n.Attr("href") != "" || n.Attr("authfilenumber") != "" || n.Name == "unitdate" && n.Attr("normal") != "" {
		u.strays = append(u.strays, n)
	}
}

// salvage gives a field to the link, authority number or standard date of an element whose tags were removed.
func (u *unit) salvage(n node) {
	if href := n.Attr("href"); href != "" {
		u.addDocument(cmp.Or(markup.Plain(n.Children), n.Attr("title")), href, isSecret(n))
	}
	switch {
	case n.Name == "unitdate" && n.Attr("normal") != "":
		u.date(n)
	case n.Attr("authfilenumber") == "":
	case ead3.IsHeading(n.Name):
		u.accessPoint(n)
	default:
		n.Name = "subject"
		u.accessPoint(n)
	}
}

// isNew reports whether the link with this key has not been made yet.
func (u *unit) isNew(key ...string) bool {
	if u.linked == nil {
		u.linked = map[string]bool{}
	}
	joined := strings.Join(key, "\n")
	seen := u.linked[joined]
	u.linked[joined] = true
	return !seen
}

func (u *unit) addDocument(title, location string, hidden bool) {
	if title = cmp.Or(title, location); u.isNew("document", title, location, strconv.FormatBool(hidden)) {
		u.object.ExternalDocuments = append(u.object.ExternalDocuments,
			record.ExternalDocument{Title: title, Location: location, Unpublished: hidden})
	}
}

// keep stores an element that has no field as imported markup.
func (u *unit) keep(place string, n node) {
	if n.IsEmpty() && n.Name != "eadid" {
		return
	}
	if content := u.line(markup.Anywhere, []node{n.With("audience", "")}); content != "" {
		u.kept[n.Name]++
		u.object.Imported = append(u.object.Imported, record.Imported{Place: place, Content: content, Unpublished: n.IsInternal()})
	}
}

// keepBlocks stores the paragraphs among nodes as imported markup, passing over layout and what read takes.
func (u *unit) keepBlocks(place string, nodes []node, read func(node) bool) {
	var loose []node
	for _, n := range nodes {
		if n.Name == "head" || n.Name == "thead" {
			u.layout[n.Name]++
		} else if !read(n) {
			loose = append(loose, n)
		}
	}
	if !hasWords(loose...) {
		return
	}
	for _, block := range u.blocks(loose) {
		if content := u.paragraphs(block.With("audience", "")); content != "" {
			u.kept[block.Name]++
			u.object.Imported = append(u.object.Imported, record.Imported{Place: place, Content: content, Unpublished: block.IsInternal()})
		}
	}
}
