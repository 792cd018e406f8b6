package form

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
	"fonds/app/internal/look"
	"fonds/app/internal/richtext"
	"fonds/app/internal/richtext/document"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/record/markup"
)

const tagDialogWidth = 620

// tagging is what the dialog for a tag edits.
type tagging struct {
	// Node has no children. It keeps the attributes of each tag that has been chosen.
	markup.Node
	words string
}

// tagDialog asks for a tag and its attributes.
type tagDialog struct {
	env  Env
	tags []markup.Tag
	// was is the tag that is being changed, if one is.
	was markup.Node
}

// AskTag is the OnTag of an editor: it changes the tag at the caret, or wraps the selection in a new one.
func AskTag(env Env, editor *richtext.Editor) {
	d := editor.Document()
	if span, ok := d.TagAtCaret(); ok {
		changeTag(env, editor, span)
		return
	}
	dialog := tagDialog{env: env, tags: d.Offered()}
	if len(dialog.tags) == 0 {
		env.Host.Tell("No tag can go here", "EAD allows no further tags around these words.")
		return
	}
	draft := &tagging{words: editor.SelectedText()}
	typesWords := d.Anchor == d.Caret
	Ask(dialog.sheet(typesWords), Question{Title: "Wrap in Tag", Button: "Wrap", Width: tagDialogWidth}, draft, func() {
		editor.Edit(func(d *document.Document) {
			if !typesWords {
				d.Wrap(dialog.result(draft))
				return
			}
			n := dialog.result(draft)
			n.Children = []markup.Node{{Text: draft.words}}
			d.Paste(string(markup.Format([]markup.Node{n})))
		})
	})
}

func changeTag(env Env, editor *richtext.Editor, span document.Span) {
	d := editor.Document()
	dialog := tagDialog{env: env, tags: d.Alternatives(span), was: span.Node}
	if !slices.ContainsFunc(dialog.tags, func(t markup.Tag) bool { return t.Name == span.Name }) {
		dialog.tags = append(dialog.tags, markup.Tag{Name: span.Name, Label: richtext.Label(span.Name)})
	}
	question := Question{Title: "Change Tag", Button: "Change", Width: tagDialogWidth}
	if !span.IsBlock() {
		question.Tools = []fyne.CanvasObject{control.NewButton("Remove Tag", nil, func() {
			env.Host.Top().Close()
			editor.Edit(func(d *document.Document) { d.Untag(span) })
		})}
	}
	draft := &tagging{span.Node, d.Words(span.From, span.To)}
	Ask(dialog.sheet(false), question, draft, func() {
		editor.Edit(func(d *document.Document) { d.Retag(span, dialog.result(draft)) })
	})
}

// attrs are those that the dialog shows for a tag.
func (t tagDialog) attrs(name string) []markup.TagAttr {
	if name == t.was.Name {
		return richtext.Attrs(t.was)
	}
	return markup.Describe(name).Attrs
}

// result is the chosen tag with those attributes that are on show. Any that it had keep their order.
func (t tagDialog) result(draft *tagging) markup.Node {
	n := markup.Element(draft.Name)
	for _, a := range slices.Concat(t.was.Attrs, draft.Attrs) {
		isShown := slices.ContainsFunc(t.attrs(n.Name), func(shown markup.TagAttr) bool { return shown.Name == a.Name })
		if (isShown || a.Name == "id") && n.Attr(a.Name) == "" {
			n = n.With(a.Name, draft.Attr(a.Name))
		}
	}
	return n
}

func (t tagDialog) sheet(typesWords bool) *Sheet[tagging] {
	choices := xslices.Map(t.tags, func(tag markup.Tag) record.Choice { return record.Choice{Value: tag.Name, Label: tag.Label} })
	slices.SortFunc(choices, func(a, b record.Choice) int { return strings.Compare(a.Label, b.Label) })
	spec := record.Spec{Key: "tag", Label: "Tag", Help: "Only the tags allowed here are offered.", Required: true}
	tag := Text(spec, func(w *tagging) *string { return &w.Name }).Among(func(*tagging) []record.Choice { return choices })
	words := Fact("Words", func(w *tagging) string {
		return control.Fit(w.words, look.Scaled(tagDialogWidth), theme.TextSize(), fyne.TextStyle{})
	})
	if typesWords {
		words = Text(record.Spec{Key: "words", Label: "Words", Help: "What the tag goes around.", Required: true}, func(w *tagging) *string { return &w.words })
	}
	sheet := Simple(t.env, Row(tag, words), Switch(func(w *tagging) string { return w.Name }, t.attrInputs))
	sheet.Check = func(w *tagging) record.Faults {
		switch {
		case !slices.ContainsFunc(choices, func(c record.Choice) bool { return c.Value == w.Name }):
			return record.Faults{{Field: "tag", Message: "Choose a tag from the list."}}
		case typesWords && w.words == "":
			return record.Faults{{Field: "words", Message: "Give the words to wrap."}}
		}
		if err := markup.Format([]markup.Node{t.result(w)}).Check(markup.Anywhere); err != nil {
			return record.Faults{{Field: "tag", Message: "Check the attributes: " + err.Error() + "."}}
		}
		return nil
	}
	return sheet
}

// valueLabels are the archivist's words for the values of an attribute.
var valueLabels = map[string]string{
	"italic": "Italic", "bold": "Bold", "bolditalic": "Bold italic", "underline": "Underlined", "boldunderline": "Bold underlined",
	"doublequote": "In double quotes", "singlequote": "In single quotes", "bolddoublequote": "Bold in double quotes",
	"boldsinglequote": "Bold in single quotes", "smcaps": "Small capitals", "boldsmcaps": "Bold small capitals",
	"super": "Superscript", "sub": "Subscript", "nonproport": "Fixed width", "altrender": "Other",
	"external": "External (published)", "internal": "Internal (unpublished)",
}

func (t tagDialog) attrInputs(draft *tagging) (lines []Block[tagging]) {
	var inputs []Block[tagging]
	for _, a := range t.attrs(draft.Name) {
		input := In(record.Field[tagging]{
			Spec: record.Spec{Key: a.Name, Label: a.Label},
			Get:  func(w *tagging) string { return w.Attr(a.Name) },
			Set:  func(w *tagging, value string) { w.Node = w.With(a.Name, value) },
		})
		if choices := t.choices(a); choices != nil {
			input.Among(func(*tagging) []record.Choice { return choices })
		}
		inputs = append(inputs, input)
	}
	for line := range slices.Chunk(inputs, 2) {
		lines = append(lines, Row(append(line, make([]Block[tagging], 2-len(line))...)...))
	}
	return lines
}

func (t tagDialog) choices(a markup.TagAttr) (choices []record.Choice) {
	if a.Name == "target" && t.env.Targets != nil {
		return t.env.Targets()
	}
	for _, value := range a.Choices {
		choices = append(choices, record.Choice{Value: value, Label: cmp.Or(valueLabels[value], value)})
	}
	return choices
}
