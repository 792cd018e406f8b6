package form

import (
	"slices"

	"fyne.io/fyne/v2"

	"fonds/record"
)

// subset shows a list some of a draft's items, by giving it a copy of the draft that has only those.
type subset[T any, S comparable] struct {
	Block[T]
	items func(*T) *[]S
	among func(*T) []int

	draft, copied *T
	outer, inner  *scope
}

// Subset makes a list show and edit only the items whose indexes among gives.
func Subset[T any, S comparable](items func(*T) *[]S, among func(*T) []int, list Block[T]) Block[T] {
	return &subset[T, S]{Block: list, items: items, among: among}
}

func (b *subset[T, S]) build(s *scope) fyne.CanvasObject {
	b.outer, b.inner = s, new(*s)
	b.inner.edited = func(edit Edit) {
		b.writeBack()
		s.edited(edit)
	}
	return b.Block.build(b.inner)
}

func (b *subset[T, S]) bind(draft *T, m marks) {
	indexes := b.among(draft)
	shown := make([]S, len(indexes))
	for i, at := range indexes {
		shown[i] = (*b.items(draft))[at]
	}
	// A list reads its items afresh only for another draft.
	if draft != b.draft || !slices.Equal(shown, *b.items(b.copied)) {
		b.draft, b.copied = draft, new(T)
	}
	*b.copied = *draft
	*b.items(b.copied) = shown

	faults := make(record.Faults, len(m.faults))
	for i, f := range m.faults {
		f.Item = slices.Index(indexes, f.Item-1) + 1
		faults[i] = f
	}
	b.inner.retracing = b.outer.retracing
	b.Block.bind(b.copied, marks{faults, m.colour})
	b.inner.retracing = false
}

// writeBack gives the draft what the list has made of its items. The others keep their places.
func (b *subset[T, S]) writeBack() {
	indexes, edited := b.among(b.draft), *b.items(b.copied)
	surplus := len(indexes) - len(edited)
	var all []S
	for i, item := range *b.items(b.draft) {
		switch {
		case !slices.Contains(indexes, i):
			all = append(all, item)
		case surplus > 0 && (len(edited) == 0 || edited[0] != item):
			surplus--
		default:
			all = append(all, edited[0])
			edited = edited[1:]
		}
	}
	*b.items(b.draft) = slices.Concat(all, edited)
}
