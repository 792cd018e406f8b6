package ead

import (
	"fonds/record"
	"fonds/record/markup"
)

// keepImported stores an element that has no field as imported markup.
func (u *unitReader) keepImported(place string, n node) {
	if n.IsEmpty() && n.Name != "eadid" {
		return
	}
	fitted := u.fit(markup.Anywhere, []node{n.With("audience", "")})
	if n.Name == "eadid" || !element("", fitted...).IsEmpty() {
		u.addImported(place, n.Name, markup.Format(fitted), n.IsInternal())
	}
}

func (u *unitReader) addImported(place, name string, content markup.Text, hidden bool) {
	u.kept[name]++
	u.object.Imported = append(u.object.Imported, record.Imported{Place: place, Content: content, Unpublished: hidden})
}

// keepBlocks stores the paragraphs among nodes as imported markup, passing over what read takes.
func (u *unitReader) keepBlocks(place string, nodes []node, read func(node) bool) {
	var loose []node
	for _, n := range nodes {
		if n.Name == "thead" {
			u.keepColumnHeadings(n)
		} else if !read(n) {
			loose = append(loose, n)
		}
	}
	if !hasWords(loose...) {
		return
	}
	for _, block := range u.blocks(loose) {
		if content := u.paragraphs(block.With("audience", "")); content != "" {
			u.addImported(place, block.Name, content, block.IsInternal())
		}
	}
}
