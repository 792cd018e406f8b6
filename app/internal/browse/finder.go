package browse

import (
	"context"
	"slices"
	"strconv"

	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/desk"
	"fonds/app/internal/form"
	"fonds/internal/base/xslices"
	"fonds/record"
)

// finder is the search editor of one module. It keeps its criteria from one use to the next.
type finder struct {
	desk     *desk.Desk
	kind     record.Kind
	terms    []term
	criteria []criterion
}

func (f *finder) termOf(key string) term {
	if i := slices.IndexFunc(f.terms, func(t term) bool { return t.Key == key }); i >= 0 {
		return f.terms[i]
	}
	return term{}
}

func newCriterion() criterion { return criterion{join: joinAnd, term: "any", test: testContains} }

// ask shows the editor, and hands on the records that match.
func (f *finder) ask(found func(map[record.ID]bool)) {
	f.terms = termsOf(f.desk, f.kind)
	if f.criteria == nil {
		f.criteria = []criterion{newCriterion()}
	}
	sheet := form.Simple(f.desk.Env(0),
		form.Switch(func(f *finder) string { return strconv.Itoa(len(f.criteria)) }, func(f *finder) (lines []form.Block[finder]) {
			for i := range f.criteria {
				lines = append(lines, form.Part(func(f *finder) *criterion { return &f.criteria[i] }, f.line(i)))
			}
			return lines
		}),
		form.Buttons(
			form.Action[finder]{Label: "Add Condition", Icon: theme.ContentAddIcon(), Do: func(f *finder, changed func()) {
				f.criteria = append(f.criteria, newCriterion())
				changed()
			}},
			form.Action[finder]{Label: "Remove Last", When: func(f *finder) bool { return len(f.criteria) > 1 }, Do: func(f *finder, changed func()) {
				f.criteria = f.criteria[:len(f.criteria)-1]
				changed()
			}},
		),
		form.Note(func(*finder) string {
			return "“And” binds tighter than “Or”. Case and accents are ignored. Either end of a range can be left empty."
		}),
	)
	sheet.Check = (*finder).faults
	title := "Search " + desk.Title(f.kind.Noun()) + " Fields"
	form.Ask(sheet, form.Question{Title: title, Button: "Search", Width: 900}, f, func() {
		matching := map[record.ID]bool{}
		f.desk.Try("Searching", "The search failed", func(ctx context.Context) error {
			return f.desk.Archive.Each(ctx, f.kind, func(r record.Record) {
				if matches(f.criteria, f.termOf, r) {
					matching[r.Control().ID] = true
				}
			})
		}, func() { found(matching) })
	})
	sheet.FocusOn("value0")
}

func (f *finder) line(index int) form.Block[criterion] {
	input := func(key, label string, at func(*criterion) *string) *form.Input[criterion] {
		in := form.Text(record.Spec{Key: key + strconv.Itoa(index), Label: label}, at)
		in.Unlabelled = index > 0
		return in
	}
	joins := []record.Choice{{Value: joinAnd, Label: "And"}, {Value: joinOr, Label: "Or"}, {Value: joinNot, Label: "And not"}}
	if index == 0 {
		joins = []record.Choice{{Value: joinAnd, Label: "Where"}, {Value: joinNot, Label: "Not where"}}
	}
	terms := xslices.Map(f.terms, func(t term) record.Choice { return record.Choice{Value: t.Key, Label: t.Label} })
	return form.Row(
		input("join", "Join", func(c *criterion) *string { return &c.join }).Among(func(*criterion) []record.Choice { return joins }).Wide(0.9),
		input("term", "Field", func(c *criterion) *string { return &c.term }).Among(func(*criterion) []record.Choice { return terms }).Wide(1.8).
			Then(func(c *criterion) { c.test = testsFor(f.termOf(c.term))[0].Value }),
		input("test", "Test", func(c *criterion) *string { return &c.test }).Among(func(c *criterion) []record.Choice { return testsFor(f.termOf(c.term)) }),
		input("value", "Value", func(c *criterion) *string { return &c.value }).Wide(1.6).
			If(func(c *criterion) bool { return c.test != testEmpty && c.test != testYes && c.test != testNo }),
		input("upTo", "Up To", func(c *criterion) *string { return &c.upTo }).If(func(c *criterion) bool { return c.test == testBetween }),
	)
}

func (f *finder) faults() (faults record.Faults) {
	for i, c := range f.criteria {
		t := f.termOf(c.term)
		add := func(key, message string) {
			faults = append(faults, record.Fault{Field: key + strconv.Itoa(i), Message: message})
		}
		checkEnd := func(key, value string) {
			if _, notNumber := strconv.ParseFloat(value, 64); value != "" && t.Type != record.TypeDate && notNumber != nil {
				add(key, "Give a number.")
			} else if value != "" && t.Type == record.TypeDate && !record.IsDate(value) {
				add(key, "Give YYYY, YYYY-MM or YYYY-MM-DD.")
			}
		}
		switch {
		case !slices.Contains([]string{joinAnd, joinOr, joinNot}, c.join):
			add("join", "Choose from the list.")
		case t.values == nil:
			add("term", "Choose a field from the list.")
		case !slices.ContainsFunc(testsFor(t), func(test record.Choice) bool { return test.Value == c.test }):
			add("test", "Choose from the list.")
		case c.test == testBetween:
			checkEnd("value", c.value)
			checkEnd("upTo", c.upTo)
		case c.value == "" && (c.test == testContains || c.test == testIs || c.test == testBegins):
			add("value", "Give the words to look for.")
		}
	}
	return faults
}
