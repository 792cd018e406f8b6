package aidhtml

import (
	"context"
	"io"
	"slices"
	"strconv"

	"fonds/reports/internal/outline"
	"fonds/reports/internal/rich"
	"fonds/reports/internal/web"
)

// Write writes the finding aid. The description is for search engines.
func Write(ctx context.Context, out io.Writer, aid *outline.Aid, description string) error {
	w := web.Begin(out, web.Head{Title: aid.Title.String(), Description: description, Language: aid.Language, Style: style})
	w.Markup(`<header><a class="skip" href="#aid:main">Skip to the description</a><div class="wrap">`, "\n")
	logo(w, aid.Repository)
	w.Element("p", "issuer", issuer(aid.Repository))
	w.Heading(1, "", aid.Title)
	w.Element("p", "subtitle", aid.Subtitle)
	w.Element("p", "tagline", aid.Tagline)
	for _, credit := range aid.Credits {
		w.Element("p", "credit", credit)
	}
	w.Markup("</div></header>\n", `<div class="wrap columns"><div class="side">`, "\n")
	searchBox(w, "Search this finding aid")
	w.Markup(`<nav aria-label="Contents"><details open><summary>Contents</summary>`)
	contents(w, aid.Contents())
	w.Markup("</details></nav></div>\n", `<main id="aid:main">`, "\n")
	for i := range aid.Sections {
		if err := section(ctx, w, aid, &aid.Sections[i], 2); err != nil {
			return err
		}
	}
	w.Markup("</main>\n")
	footer(w, aid.Repository, "")
	w.Markup("</div>\n")
	return w.End(script)
}

// contents nests the entries as lists. The first is of the least depth.
func contents(w *web.Writer, entries []outline.Entry) {
	if len(entries) == 0 {
		return
	}
	w.Markup("<ul>")
	for len(entries) > 0 {
		first, end := entries[0], 1
		for end < len(entries) && entries[end].Depth > first.Depth {
			end++
		}
		w.Markup("<li>")
		w.Text(first.Title.LinkedTo(&rich.Link{Anchor: first.Anchor}))
		contents(w, entries[1:end])
		w.Markup("</li>\n")
		entries = entries[end:]
	}
	w.Markup("</ul>")
}

func section(ctx context.Context, w *web.Writer, aid *outline.Aid, s *outline.Section, level int) error {
	w.Markup("<section")
	w.Attribute("id", s.Anchor)
	w.Markup(">")
	w.Heading(level, "", s.Title)
	w.Markup("\n")
	w.Blocks(s.Blocks, level+1)
	for i := range s.Subsections {
		if err := section(ctx, w, aid, &s.Subsections[i], level+1); err != nil {
			return err
		}
	}
	if len(s.Components) > 0 {
		if slices.ContainsFunc(s.Components, func(c outline.Component) bool { return c.IsHeading() }) {
			w.Markup(`<p class="tools scripted" hidden><button type="button" data-open="all">Expand all</button> `,
				`<button type="button" data-open="none">Collapse all</button></p>`, "\n")
		}
		w.Markup(`<ul class="tree" style="--columns: `, strconv.Itoa(len(aid.Columns)), "\">\n")
		if err := (tree{w, len(aid.Columns)}).components(ctx, s.Components, level+1); err != nil {
			return err
		}
		w.Markup("</ul>")
	}
	w.Markup("</section>\n")
	return ctx.Err()
}

// tree writes the container list.
type tree struct {
	*web.Writer
	columns int
}

func (w tree) components(ctx context.Context, components []outline.Component, level int) error {
	for i := range components {
		c := &components[i]
		w.Markup(`<li class="entry"`)
		w.Attribute("id", c.Anchor)
		w.Markup(">")
		if len(c.Children) == 0 && (!c.Major || len(c.Details) == 0) {
			w.line(c, level)
		} else if err := w.series(ctx, c, level); err != nil {
			return err
		}
		w.Markup("</li>\n")
	}
	return ctx.Err()
}

func (w tree) line(c *outline.Component, level int) {
	w.Markup(`<div class="unit">`)
	if c.Major {
		w.Heading(level, "title", c.Title)
	} else {
		w.Element("p", "title", c.Title)
	}
	w.places(c)
	w.about(c.Details, level)
	w.Markup("</div>")
}

// series writes a component that can be collapsed. Its heading is a button, which must hold no links,
// so a title that has any is repeated below it.
func (w tree) series(ctx context.Context, c *outline.Component, level int) error {
	title, details := c.Title, c.Details
	if slices.ContainsFunc(title, func(s rich.Span) bool { return s.Link.IsLive() }) {
		title, details = title.LinkedTo(nil), append(rich.Paragraphs(title), details...)
	}
	w.Markup(`<details open><summary class="unit">`)
	w.Heading(level, "title", title)
	w.places(c)
	w.Markup("</summary>\n")
	w.about(details, level+1)
	if len(c.Children) > 0 {
		w.Markup("<ul class=\"parts\">\n")
		if err := w.components(ctx, c.Children, level+1); err != nil {
			return err
		}
		w.Markup("</ul>")
	}
	w.Markup("</details>")
	return nil
}

func (w tree) places(c *outline.Component) {
	if len(c.Places) == 0 {
		return
	}
	w.Markup(` <span class="where">`)
	for _, place := range c.Places {
		for _, container := range place[:w.columns] {
			w.Markup("<span>")
			if container.Type != "" {
				w.Words(container.Type)
				w.Markup(" ")
			}
			w.Text(container.Name)
			w.Markup("</span> ")
		}
	}
	w.Markup("</span>")
}

func (w tree) about(details []rich.Block, level int) {
	if len(details) > 0 {
		w.Markup(` <div class="about">`)
		w.Blocks(details, level)
		w.Markup("</div>")
	}
}
