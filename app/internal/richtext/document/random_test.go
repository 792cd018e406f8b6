package document

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fonds/record/markup"
)

// letter is the plain model of a cell.
type letter struct {
	r     rune
	style Style
}

func lettersOf(d *Document) (letters []letter) {
	for _, c := range d.Cells[:d.Len()] {
		if c.Kind == Character {
			letters = append(letters, letter{c.Rune, c.In.Style & emphases})
		} else {
			letters = append(letters, letter{r: '\n'})
		}
	}
	return letters
}

// inked leaves out the white space, which the source does not always keep.
func inked(letters []letter) []letter {
	return slices.DeleteFunc(slices.Clone(letters), func(l letter) bool { return l.r == ' ' || l.r == '\n' })
}

var typed = rapid.SampledFrom([]string{"a", "word", " ", "é", "<", "&", ">", "<title>", "</title>", "&lt;", "lt;", "title", "<lb/>", "日本"})

func selectAtRandom(t *rapid.T, d *Document) (from, to int) {
	anchor := rapid.IntRange(0, d.Len()).Draw(t, "anchor")
	caret := anchor
	if rapid.Bool().Draw(t, "selects") {
		caret = rapid.IntRange(0, d.Len()).Draw(t, "caret")
	}
	d.Select(anchor, caret)
	return d.Selection()
}

func wrapAtRandom(t *rapid.T, d *Document, except ...string) {
	offered := slices.DeleteFunc(d.Offered(), func(tag markup.Tag) bool { return slices.Contains(except, tag.Name) })
	if len(offered) > 0 {
		d.Wrap(markup.Element(rapid.SampledFrom(offered).Draw(t, "tag").Name))
	}
}

func TestRandomEditsAgreeWithAPlainModel(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := Read(short.Replace("The <i>old <b>yard</b></i> of <persname>Ann <b>Lee</b></persname>\n\n<extref href=\"x\">at <date>1902</date></extref>"), "p")
		model := lettersOf(d)
		toggle := func(t *rapid.T) {
			from, to := selectAtRandom(t, d)
			style := rapid.SampledFrom([]Style{Italic, Bold}).Draw(t, "style")
			all := !slices.ContainsFunc(inked(model[from:to]), func(l letter) bool { return l.style&style == 0 })
			d.Toggle(style)
			for i := from; i < to; i++ {
				model[i].style |= style
				if all {
					model[i].style &^= style
				}
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"toggle": toggle,
			"type": func(t *rapid.T) {
				from, to := selectAtRandom(t, d)
				text := typed.Draw(t, "text")
				d.Type(text)
				var added []letter
				for _, r := range text {
					added = append(added, letter{r, d.Cells[from].In.Style & emphases})
				}
				model = slices.Replace(model, from, to, added...)
			},
			"erase": func(t *rapid.T) {
				from, to := selectAtRandom(t, d)
				d.Erase(from)
				model = slices.Delete(model, from, to)
			},
			"enter": func(t *rapid.T) {
				from, to := selectAtRandom(t, d)
				d.Enter()
				model = slices.Replace(model, from, to, letter{r: '\n'})
			},
			"copy": func(t *rapid.T) {
				from, to := selectAtRandom(t, d)
				source, copied := d.Copy(), slices.Clone(model[from:to])
				if slices.ContainsFunc(copied, func(l letter) bool { return l.r == '\n' }) {
					return
				}
				d.Select(0, 0)
				d.Paste(source)
				model = slices.Insert(model, 0, copied...)
			},
			"wrap": func(t *rapid.T) {
				selectAtRandom(t, d)
				wrapAtRandom(t, d, "emph", "title", "abbr", "expan") // which have a style of their own, or only one
			},
			"": func(t *rapid.T) {
				if got := lettersOf(d); len(got) != len(model) || !slices.Equal(inked(got), inked(model)) {
					t.Fatalf("%q has\n%v, and the model\n%v", d.Source(), got, model)
				}
				if got := inked(lettersOf(Read(d.Source(), "p"))); !slices.Equal(got, inked(model)) {
					t.Fatalf("%q is read as\n%v, and the model is\n%v", d.Source(), got, inked(model))
				}
				wantSound(t, d, "p")
			},
		})
	})
}

const structured = `a <title>T <date>1</date></title><list><head>h</head><item>b<list><item>c</item></list></item><item audience="internal">§§</item></list>` +
	`<table><tgroup cols="2"><colspec/><thead><row><entry>d</entry><entry/></row></thead><tbody><row><entry><list><item>e</item></list></entry>` +
	`<entry>f<ptr target="x"/></entry></row></tbody></tgroup></table><blockquote><p>g</p><p><abbr>h</abbr></p></blockquote>` + "\n\n" +
	`<chronlist><chronitem><date>i</date><eventgrp><event>j</event><event>k</event></eventgrp></chronitem></chronlist>` +
	`<repository>l<address><addressline>m</addressline></address></repository><name audience="internal">§§</name>` +
	`<list><defitem><label>n</label><item>o</item></defitem></list><archref>p<daogrp><daoloc href="q"/></daogrp></archref>`

func TestRandomEditsKeepMarkupValidAndInternalWordsInternal(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, clipboard := Read(structured, "p"), ""
		actions := map[string]func(*rapid.T){"": func(t *rapid.T) {
			wantSound(t, d, "p")
			if published := markup.Text(d.Source()).Published(); strings.Contains(string(published), "§") {
				t.Fatalf("%q publishes what was internal", d.Source())
			}
		}}
		for name, act := range map[string]func(*rapid.T){
			"type":      func(t *rapid.T) { d.Type(typed.Draw(t, "text")) },
			"enter":     func(*rapid.T) { d.Enter() },
			"break":     func(*rapid.T) { d.BreakLine() },
			"backspace": func(*rapid.T) { backspace(d) },
			"delete":    func(*rapid.T) { d.Erase(d.Step(d.Caret, 1)) },
			"italic":    func(*rapid.T) { italic(d) },
			"bold":      func(*rapid.T) { bold(d) },
			"copy":      func(*rapid.T) { clipboard = d.Copy() },
			"paste":     func(*rapid.T) { d.Paste(clipboard) },
			"join":      func(*rapid.T) { d.JoinLines(d.Selection()) },
			"wrap":      func(t *rapid.T) { wrapAtRandom(t, d) },
			"source":    func(*rapid.T) { d = d.AsSource().AsMarkup("p") },
			"retag": func(t *rapid.T) {
				if span, ok := d.TagAtCaret(); ok && len(d.Alternatives(span)) > 0 {
					d.Retag(span, markup.Element(rapid.SampledFrom(d.Alternatives(span)).Draw(t, "tag").Name).With("audience", span.Attr("audience")))
				}
			},
			"untag": func(*rapid.T) {
				if span, ok := d.TagAtCaret(); ok && !span.IsInternal() {
					d.Untag(span)
				}
			},
		} {
			actions[name] = func(t *rapid.T) {
				if rapid.Bool().Draw(t, "moves") {
					selectAtRandom(t, d)
				}
				act(t)
			}
		}
		t.Repeat(actions)
	})
}

// wantSound wants the source to be valid, and markup to find in it the words that show.
func wantSound(t rapid.TB, d *Document, element string) {
	source := markup.Text(d.Source())
	if err := source.Check(element); err != nil {
		t.Fatalf("%q: %v", source, err)
	}
	markup.Fit(element, source.Nodes(), func(n markup.Node) { t.Fatalf("%q: an export would lose <%s>", source, n.Name) })
	if got, want := strings.Join(strings.Fields(source.Plain()), ""), strings.Join(strings.Fields(d.Words(0, d.Len())), ""); got != want {
		t.Fatalf("%q says %q, and shows %q", source, got, want)
	}
	if d.Cells[d.Len()].Kind != End || d.Caret > d.Len() {
		t.Fatalf("%q has lost its end", source)
	}
}
