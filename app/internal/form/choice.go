package form

import (
	"slices"
	"strconv"
	"strings"

	"fonds/internal/base/collation"
	"fonds/record"
)

// Suggestion is one way to finish what has been typed in a field.
type Suggestion[T any] struct {
	Label, Detail string
	// Apply changes the draft, now or after a dialog, and then calls changed.
	Apply func(draft *T, changed func())
	// Likely suggestions are taken by Enter or Tab without being chosen first.
	Likely bool
}

// Matching returns the items whose text holds every word typed, whatever the
// case and accents: first one that is just that text, then those that start with it.
func Matching[I any](items []I, typed string, folded func(I) string) []I {
	typed = collation.Fold(strings.TrimSpace(typed))
	words := strings.Fields(typed)
	var exact, starting, others []I
	for _, item := range items {
		switch text := folded(item); {
		case text == typed:
			exact = append(exact, item)
		case strings.HasPrefix(text, typed):
			starting = append(starting, item)
		case collation.HasAll(text, words):
			others = append(others, item)
		}
	}
	return slices.Concat(exact, starting, others)
}

func (in *Input[T]) choices() []record.Choice {
	switch {
	case in.Choices != nil:
		return in.Choices(in.draft)
	case in.List.IsFixed():
		return in.List.Choices()
	}
	return slices.DeleteFunc(in.scope.Choices(in.List), func(c record.Choice) bool { return in.List.IsLocked(c.Value) })
}

// valueFor is the choice that has been typed in full. Other words are kept, for
// an editable list to take in or for the check on saving to point at.
func (in *Input[T]) valueFor(typed string) string {
	all := in.choices()
	if i := slices.IndexFunc(all, func(c record.Choice) bool { return strings.EqualFold(c.Label, typed) }); i >= 0 {
		return all[i].Value
	}
	if i := slices.IndexFunc(all, func(c record.Choice) bool { return strings.EqualFold(c.Value, typed) }); i >= 0 && typed != "" {
		return all[i].Value
	}
	return typed
}

func (in *Input[T]) labelFor(value string) string {
	if in.Choices == nil || value == "" && in.List != "" {
		return in.List.Label(value)
	}
	all := in.choices()
	if i := slices.IndexFunc(all, func(c record.Choice) bool { return c.Value == value }); i >= 0 {
		return all[i].Label
	}
	return value
}

// choose offers the choices that fit what has been typed, or all of them if nothing has.
func (in *Input[T]) choose(typed string) []offer {
	typed = strings.TrimSpace(typed)
	all := in.choices()
	fitting := Matching(all, typed, func(c record.Choice) string { return collation.Fold(c.Label) })
	if i := slices.IndexFunc(all, func(c record.Choice) bool { return c.Value == typed }); i >= 0 && !slices.Contains(fitting, all[i]) {
		fitting = append([]record.Choice{all[i]}, fitting...)
	}
	known := slices.ContainsFunc(all, func(c record.Choice) bool { return c.Value == in.valueFor(typed) })
	if typed == "" && !in.Required && in.value != "" && in.Choices == nil {
		fitting = append([]record.Choice{{Label: "(none)"}}, fitting...)
	}
	if typed != "" && !known && in.Choices == nil && !in.List.IsFixed() {
		fitting = append(fitting, record.Choice{Value: typed, Label: "Add “" + typed + "” to the list"})
	}
	offers := make([]offer, len(fitting))
	for i, c := range fitting {
		offers[i] = offer{label: c.Label, likely: typed != "" || c.Value == in.value, take: func() {
			in.loaded = false
			in.set(c.Value, in.choiceEdit())
		}}
		if in.List == record.ListLanguage {
			offers[i].detail = c.Value
		}
	}
	return offers
}

func (in *Input[T]) suggest(typed string) []offer {
	var offers []offer
	for _, s := range in.Suggest(in.draft, strings.TrimSpace(typed)) {
		offers = append(offers, offer{label: s.Label, detail: s.Detail, likely: s.Likely, take: func() {
			s.Apply(in.draft, func() {
				in.loaded = false
				in.scope.edited(Edit{Name: "Change " + in.Label, key: in.Key})
			})
		}})
	}
	return offers
}

// IDValue is the value of the choice that stands for a record.
func IDValue(id record.ID) string {
	if id == 0 {
		return ""
	}
	return "#" + strconv.FormatInt(int64(id), 10)
}

// ID returns an input that chooses one of some records, whose choices have IDValue values.
func ID[T any](spec record.Spec, at func(*T) *record.ID, choices func() []record.Choice) *Input[T] {
	return In(record.Field[T]{
		Spec: spec,
		Get:  func(v *T) string { return IDValue(*at(v)) },
		Set: func(v *T, value string) {
			// Half-typed words leave the last choice standing.
			if slices.ContainsFunc(choices(), func(c record.Choice) bool { return c.Value == value }) {
				id, _ := strconv.ParseInt(value[1:], 10, 64)
				*at(v) = record.ID(id)
			}
		},
	}).Among(func(*T) []record.Choice { return choices() })
}
