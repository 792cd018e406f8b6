package reports_test

import (
	"context"
	"io"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"
	"pgregory.net/rapid"

	"fonds/record"
	"fonds/record/markup"
	"fonds/reports"
)

func writeHTML(t rapid.TB, view *record.Object) string {
	t.Helper()
	var page strings.Builder
	if _, err := reports.HTML(context.Background(), &page, view, nil, reports.Options{}); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

// attributes lists the values that an attribute has in a page, as a browser reads it.
func attributes(t rapid.TB, page, name string) []string {
	t.Helper()
	root, err := html.Parse(strings.NewReader(page))
	if err != nil {
		t.Fatal(err)
	}
	var values []string
	for n := range root.Descendants() {
		for _, a := range n.Attr {
			if a.Key == name {
				values = append(values, a.Val)
			}
		}
	}
	return values
}

func checkAnchors(t rapid.TB, page string) {
	t.Helper()
	ids := attributes(t, page, "id")
	slices.Sort(ids)
	if len(slices.Compact(slices.Clone(ids))) != len(ids) {
		t.Errorf("an id is used twice: %q", ids)
	}
	for _, href := range attributes(t, page, "href") {
		if fragment, ok := strings.CutPrefix(href, "#"); ok {
			if id, _ := url.PathUnescape(fragment); !slices.Contains(ids, id) {
				t.Errorf("%s leads nowhere", href)
			}
		}
	}
}

func noteHTML(t *testing.T, content markup.Text) string {
	t.Helper()
	r := resource(component(record.LevelFile, "ref1", "Target"))
	r.Notes = []record.Note{record.TextNote(record.NoteScope, content)}
	_, body, _ := strings.Cut(writeHTML(t, r), "Scope and Contents</h2>")
	body, _, _ = strings.Cut(body, "</section>")
	return strings.ReplaceAll(body, "\n", "")
}

func TestHTMLShowsTheDescription(t *testing.T) {
	page := writeHTML(t, sample().View(record.Public))
	wantAll(t, page, `<html lang="en">`, "<title>Guide to the Quill family papers</title>", `<section id="bio">`, `<li class="entry" id="ref3">`,
		`<a href="#ref3">her log</a>`, "Charts &amp; tide tables", `<a href="https://example.org/log?a=1&amp;b=2">Scan of the log</a>`,
		`<ol type="I">`, "<details open>", "<span>Box 1</span> <span>Folder 2-3</span>", `Doctors — <a href="#ref6">Case notes</a>`,
		`Case notes <strong class="badge">Restricted</strong>`)
	wantNone(t, page, "Uncatalogued", "Diaries", "a diary", "Annex", "ref4", "<link", " src=", "url(")
	checkAnchors(t, page)
}

func TestMarkupInNotes(t *testing.T) {
	const table = `<div class="scroll" tabindex="0" role="group" aria-label="Table"><table>`
	for content, want := range map[markup.Text]string{
		"a <b>not ours</b> & c": "<p>a &lt;b&gt;not ours&lt;/b&gt; &amp; c</p>",
		`<title render="doublequote">Ode </title>to <emph>x</emph>`: "<p>“Ode” to <i>x</i></p>",
		"one\ntwo\n\nthree":                                                           "<p>one<br>two</p><p>three</p>",
		`see <ptr target="ref1"/>.`:                                                   `<p>see <a href="#ref1">Target</a>.</p>`,
		`<ref target="gone">lost</ref>`:                                               "<p>lost</p>",
		`<ref target="here">down</ref> <num id="here">7</num>`:                        `<p><a href="#here">down<span id="here"></span></a> 7</p>`,
		`<extptr href="guide one.pdf"/>`:                                              `<p><a href="guide%20one.pdf">guide one.pdf</a></p>`,
		`<extref href="ftp://example.org/a">file</extref>`:                            "<p>file (ftp://example.org/a)</p>",
		`<persname audience="internal">Kept back</persname>`:                          `<p>Kept back <strong class="badge">Unpublished</strong></p>`,
		`in <list type="ordered"><head>H</head><item>a</item></list> out`:             `<p>in</p><h3 class="minor">H</h3><ol><li><p>a</p></li></ol><p>out</p>`,
		`<address><addressline>a</addressline><addressline>b</addressline></address>`: "<p>a<br>b</p>",
		`<chronlist><chronitem><date>1900</date><eventgrp><event>a</event><event>b</event></eventgrp></chronitem></chronlist>`: "<dl><dt>1900</dt><dd><p>a</p><p>b</p></dd></dl>",
		`<list type="deflist"><listhead><head01>K</head01><head02>V</head02></listhead><defitem><label>k</label><item>v</item></defitem></list>`: table +
			"<thead><tr><th><p>K</p></th><th><p>V</p></th></tr></thead><tbody><tr><td><p>k</p></td><td><p>v</p></td></tr></tbody></table></div>",
		`<table><tgroup cols="3"><colspec colname="a"/><colspec colname="b"/><colspec colname="c"/><tbody>` +
			`<row><entry morerows="1">1</entry><entry namest="b" nameend="c">2</entry></row><row><entry colname="c">3</entry></row></tbody></tgroup></table>`: table +
			`<tbody><tr><td rowspan="2"><p>1</p></td><td colspan="2"><p>2</p></td></tr><tr><td></td><td><p>3</p></td></tr></tbody></table></div>`,
	} {
		if got := noteHTML(t, content); got != want {
			t.Errorf("%s\n got %s\nwant %s", content, got, want)
		}
	}
}

func TestOnlySafeLinksAreLive(t *testing.T) {
	for address, live := range map[string]bool{
		"https://example.org/": true, "HTTP://example.org/": true, "mailto:a@example.org": true, "scans/a:1.pdf": true, "../a.html": true,
		"javascript:void(0)": false, "JavaScript:void(0)": false, "java\tscript:void(0)": false, "data:text/html,x": false,
		"file:///a.pdf": false, `C:\scans\a.pdf`: false, "//example.org/a": false, `\\server\share`: false,
	} {
		if got := noteHTML(t, markup.Text(`<extref href="`+address+`">words</extref>`)); strings.Contains(got, "<a ") != live {
			t.Errorf("%q: %s", address, got)
		}
	}
}

func TestRecordTextNeverBecomesMarkup(t *testing.T) {
	const hostile = `"><img src=x>`
	r := sample()
	for o := range r.All() {
		o.Values(func(v record.Value) {
			if v.Text != "" {
				v.Set(v.Text + hostile)
			}
		})
		for _, link := range o.Links() {
			link.Target.Values(func(v record.Value) { v.Set(v.Text + hostile) })
		}
	}
	repository := &record.Repository{Name: hostile, Parent: hostile, Address: hostile, Email: hostile, Website: hostile}
	var pages strings.Builder
	if _, err := reports.HTML(t.Context(), &pages, r, repository, reports.Options{Locations: true}); err != nil {
		t.Fatal(err)
	}
	if err := reports.HTMLIndex(&pages, repository, []reports.IndexEntry{reports.NewIndexEntry(r, hostile)}); err != nil {
		t.Fatal(err)
	}
	wantAll(t, pages.String(), "&lt;img src=x&gt;")
	wantNone(t, pages.String(), "<img")
}

// Tags nested in any way at all lose no word, break no link and lay out without failing.
func TestAnyMarkupKeepsItsWords(t *testing.T) {
	names := strings.Fields("p head list item defitem label listhead head01 head02 chronlist chronitem date event eventgrp table tgroup " +
		"colspec thead tbody row entry blockquote note address addressline emph ref ptr extref dao daogrp daodesc titlepage titleproper lb")
	attrs := []markup.Attr{{Name: "id", Value: "x"}, {Name: "target", Value: "x"}, {Name: "href", Value: "a.html"}, {Name: "morerows", Value: "2"},
		{Name: "audience", Value: "internal"}, {Name: "colname", Value: "c"}, {Name: "nameend", Value: "c"}}
	rapid.Check(t, func(t *rapid.T) {
		var nodes func(depth int, parent string) []markup.Node
		nodes = func(depth int, parent string) (all []markup.Node) {
			for range rapid.IntRange(0, 3).Draw(t, "count") {
				if depth == 0 || rapid.IntRange(0, 3).Draw(t, "text") == 0 {
					all = append(all, markup.Node{Text: " " + rapid.StringMatching(`w[0-9]{6}`).Draw(t, "word") + " "})
					continue
				}
				offered := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !markup.Allows(parent, name) })
				if len(offered) == 0 || rapid.IntRange(0, 4).Draw(t, "stray") == 0 {
					offered = names
				}
				n := markup.Node{Name: rapid.SampledFrom(offered).Draw(t, "name"), Attrs: rapid.SliceOfN(rapid.SampledFrom(attrs), 0, 1).Draw(t, "attrs")}
				if n.Name != "lb" {
					n.Children = nodes(depth-1, n.Name)
				}
				all = append(all, n)
			}
			return all
		}
		content := markup.Format(nodes(5, "blockquote"))
		c := component(record.LevelSeries, "", content, component(record.LevelFile, "", "File"))
		r := resource()
		r.Notes = []record.Note{record.TextNote(record.NoteScope, content)}
		for _, view := range []*record.Object{r, resource(c)} {
			page := writeHTML(t, view)
			_, body, _ := strings.Cut(page, "<main")
			for _, word := range regexp.MustCompile(`w\d{6}`).FindAllString(string(content), -1) {
				if !strings.Contains(body, word) {
					t.Fatalf("%s is lost from %s", word, content)
				}
			}
			checkAnchors(t, page)
			if _, err := reports.PDF(context.Background(), io.Discard, view, nil, reports.Options{}); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestIndexPage(t *testing.T) {
	first := reports.NewIndexEntry(sample(), "MS 12#1.html")
	want := reports.IndexEntry{File: "MS 12#1.html", Title: "Quill family papers", Identifier: "MS 12", Dates: "1880–1950, bulk 1900-1910",
		Extent: "2.5 linear feet", Abstract: "Papers of an invented family of boatbuilders."}
	if first != want {
		t.Errorf("got %+v", first)
	}
	var page strings.Builder
	if err := reports.HTMLIndex(&page, nil, []reports.IndexEntry{first, {File: "a:b.html", Title: "Érable papers"}}); err != nil {
		t.Fatal(err)
	}
	if got := attributes(t, page.String(), "href"); !slices.Equal(got, []string{"./a:b.html", "./MS%2012%231.html"}) {
		t.Errorf("links: %q", got)
	}
	wantAll(t, page.String(), "2 collections", "MS 12 · 1880–1950, bulk 1900-1910 · 2.5 linear feet")
}

func TestIndexAbstractIsShortAndPublished(t *testing.T) {
	r := resource()
	r.Notes = []record.Note{record.TextNote(record.NoteAbstract, "For staff"), record.TextNote(record.NoteScope, markup.Text(strings.Repeat("éléphant ", 90)))}
	r.Notes[0].Unpublished = true
	if got, want := reports.NewIndexEntry(r, "").Abstract, strings.Repeat("éléphant ", 43)+"éléphant…"; got != want {
		t.Errorf("got %q", got)
	}
}
