package ead

import (
	"cmp"
	"strings"

	"fonds/record"
)

// digitalObject returns a <dao> for an object with one plain file, and otherwise a <daogrp>.
func (w *writer) digitalObject(o *record.Object) node {
	title := digitalTitle(o)
	n := element("dao").With("title", title)
	if w.Version == EAD3 && !o.IdentifierUnpublished {
		n = n.With("identifier", o.Identifier.String())
	}
	description := element("daodesc")
	for i := range o.Notes {
		note := &o.Notes[i]
		for _, block := range w.noteBlocks(note, false) {
			description.Children = append(description.Children, block.InternalIf(note.Unpublished))
		}
	}
	if len(description.Children) == 0 {
		add(&description, plain("p", title))
	}
	add(&description, digitalRestrictions(o, "", false)...)
	add(&n, description)

	files, first := fileLocators(o, "", false)
	show := shows.find(cmp.Or(first.Show, o.Digital.Show))
	actuate := actuates.find(cmp.Or(first.Actuate, o.Digital.Actuate))
	if len(files) == 1 && files[0].Attr("title") == "" && !files[0].IsInternal() {
		n.Attrs, files = append(n.Attrs, files[0].Attrs...), nil
	}
	if len(files) == 0 {
		return n.With("show", show).With("actuate", actuate).InternalIf(o.Unpublished)
	}
	n.Name, n.Children = "daogrp", append(n.Children, files...)
	if show+actuate != "" {
		n.Children = append(n.Children, element("arc").With("show", show).With("actuate", actuate))
	}
	return n.InternalIf(o.Unpublished)
}

func digitalTitle(o *record.Object) string {
	return cmp.Or(o.Title.Published().Plain(), strings.TrimSpace(o.Digital.Label))
}

// fileLocators returns a <daoloc> for each file of an object and of its components, and the first of the files.
func fileLocators(o *record.Object, caption string, hidden bool) (files []node, first record.FileVersion) {
	for _, f := range o.FileVersions {
		if strings.TrimSpace(f.URI) == "" {
			continue
		}
		if len(files) == 0 {
			first = f
		}
		file := element("daoloc").With("href", strings.TrimSpace(f.URI)).With("title", cmp.Or(strings.TrimSpace(f.Caption), caption)).
			With("role", strings.TrimSpace(f.Use)).InternalIf(hidden || f.Unpublished)
		if mediaType.MatchString(f.Format) {
			file = file.With("altrender", f.Format)
		}
		files = append(files, file)
	}
	for _, child := range o.Children {
		more, _ := fileLocators(child, digitalTitle(child), hidden || child.Unpublished)
		files = append(files, more...)
	}
	return files, first
}
