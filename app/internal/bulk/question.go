package bulk

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"fonds/app/internal/desk"
	"fonds/app/internal/form"
	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/store"
)

// Selection is what the user has in front of them when they ask for a change.
type Selection struct {
	Desk *desk.Desk
	// Top is the top-level record that is open, if one is.
	Top *record.Object
	// IDs are the selected records, and Label says what they are. Branches is set if any has components.
	IDs      []record.ID
	Label    string
	Branches bool
}

// answers holds what any of the dialogs asks for. One type serves them all, since forms are costly to compile.
type answers struct {
	store.Replacement
	// choice is the dialog's main choice, and place says which records it is for.
	choice, place string
	// ending says how a restriction ends.
	ending           string
	words            string
	first, by, years string
	below            bool
	flags            [2]bool
	box              record.Container
}

type (
	input = form.Input[answers]
	block = form.Block[answers]
)

// question is the dialog that comes before a preview.
type question struct {
	title, about string
	// nothing and unticked are those of the request.
	nothing, unticked string
	start             answers
	fields            []block
	// check finds faults in the answers; it may be nil.
	check func(*answers) record.Faults
	bulk  func(*answers) store.Bulk
	// scope is the selection if it is nil.
	scope func(*answers) store.Scope
}

// ask stays open under the preview, so that Cancel there comes back to the answers.
func (s Selection) ask(q question) {
	d, draft, repository := s.Desk, &q.start, record.ID(0)
	if s.Top != nil {
		repository = s.Top.RepositoryID
	}
	blocks := slices.Concat(q.fields, []block{form.Note(func(*answers) string { return q.about })})
	if q.scope == nil {
		q.scope = func(a *answers) store.Scope { return store.Scope{IDs: s.IDs, Below: a.below} }
		blocks = append([]block{form.Fact("Selected", func(*answers) string { return s.Label })}, blocks...)
	}
	sheet := form.Simple(d.Env(repository), blocks...)
	sheet.Check = q.faults
	sheet.Bind(draft, nil)
	dialog := sheet.Dialog(q.title, 640)
	d.Offer(dialog, "Preview…", func() bool {
		if faults := q.faults(draft); len(faults) > 0 {
			sheet.Refuse(faults)
		} else {
			request{title: q.title, bulk: q.bulk(draft), scope: q.scope(draft), nothing: q.nothing, unticked: q.unticked, applied: dialog.Close}.preview(d)
		}
		return false
	})
	sheet.Focus()
	if entry, ok := d.Window.Canvas().Focused().(interface{ SelectAll() }); ok {
		entry.SelectAll() // so that typing replaces the answer that is offered
	}
}

func (q question) faults(a *answers) (faults record.Faults) {
	for _, field := range q.fields {
		if in, ok := field.(*input); ok {
			faults = append(faults, inputFaults(in, a)...)
		}
	}
	if q.check != nil {
		faults = append(faults, q.check(a)...)
	}
	if len(faults) > 0 {
		return faults
	}
	err := q.bulk(a).Err()
	if faults, ok := errors.AsType[record.Faults](err); ok || err == nil {
		return faults
	}
	return record.Faults{{Message: wording.Capitalised(strings.TrimSuffix(err.Error(), ".")) + "."}}
}

func inputFaults(in *input, a *answers) record.Faults {
	if in.Choices != nil && !slices.ContainsFunc(in.Choices(a), func(c record.Choice) bool { return c.Value == in.Get(a) }) {
		return record.Faults{{Field: in.Key, Message: "Choose from the list."}}
	}
	if in.Choices != nil || in.Verbatim {
		return nil
	}
	return record.Fields[answers]{in.Field}.Check(a)
}

func oneOf(label string, at func(*answers) *string, choices ...record.Choice) *input {
	return form.Text(record.Spec{Key: label, Label: label}, at).Among(func(*answers) []record.Choice { return choices })
}

func mainChoice(a *answers) *string { return &a.choice }

func numberField(label, help string, at func(*answers) *string) *input {
	in := form.Text(record.Spec{Key: label, Label: label, Help: help, Type: record.TypeInteger, Required: true}, at)
	in.Proposed = true
	return in
}

// number reads an answer that has been checked.
func number(typed string) int {
	n, _ := strconv.Atoi(typed)
	return n
}

func flag(which int, label, help string) *input {
	return form.Flag(label, help, func(a *answers) *bool { return &a.flags[which] })
}

// andBelow adds the offer to take in the components under the selection, if there are any.
func (s Selection) andBelow(fields ...block) []block {
	if !s.Branches {
		return fields
	}
	return append(fields, form.Flag("Include all the components inside", "", func(a *answers) *bool { return &a.below }))
}

// The places that a search can be made in.
const (
	inSelection = "selection"
	inTop       = "top"
	inArchive   = "archive"
)

// places lists where a search can be made, from the narrowest, and gives the likeliest.
func (s Selection) places() (choices []record.Choice, likeliest string) {
	likeliest = inArchive
	if len(s.IDs) > 0 && (s.Top == nil || !slices.Contains(s.IDs, s.Top.ID)) {
		choices, likeliest = append(choices, record.Choice{Value: inSelection, Label: "The selection: " + s.Label}), inSelection
	}
	if s.Top != nil {
		choices = append(choices, record.Choice{Value: inTop, Label: "This " + s.Top.Kind.Noun()})
		if len(s.IDs) < 2 {
			likeliest = inTop
		}
	}
	return append(choices, record.Choice{Value: inArchive, Label: "The whole archive"}), likeliest
}

func (s Selection) placeScope(a *answers) store.Scope {
	switch a.place {
	case inTop:
		return store.Scope{IDs: []record.ID{s.Top.ID}, Below: true}
	case inArchive:
		return store.Scope{All: true}
	}
	return store.Scope{IDs: s.IDs, Below: true}
}
