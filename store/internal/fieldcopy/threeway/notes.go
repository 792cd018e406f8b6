package threeway

import (
	"cmp"
	"slices"

	"fonds/record"
	"fonds/store/internal/alike"
)

// Notes have no UUIDs, and their persistent IDs can change, so which note one used to be is worked out from both ID and words.

const unpaired = -1

// noteKeys numbers a record's notes so that the same note has the same number on each side.
func (m *merger) noteKeys(n *node) (baseKeys, mainKeys, fieldKeys []int) {
	was, main, field := noteTexts(n.base), noteTexts(n.main), noteTexts(n.field)
	for i := range was {
		baseKeys = append(baseKeys, i)
	}
	fieldKeys = pairNotes(was, field)
	for i := range was {
		was[i].id = cmp.Or(m.NoteIDs[noteKey(n.base, was[i].id)], was[i].id)
	}
	mainKeys = pairNotes(was, main)

	next := len(was)
	added := map[string][]int{} // the same note, written on both sides, is one
	for i, key := range mainKeys {
		if key == unpaired {
			mainKeys[i], added[main[i].text] = next, append(added[main[i].text], next)
			next++
		}
	}
	for i, key := range fieldKeys {
		if twins := added[field[i].text]; key == unpaired && len(twins) > 0 {
			fieldKeys[i], added[field[i].text] = twins[0], twins[1:]
		} else if key == unpaired {
			fieldKeys[i] = next
			next++
		}
	}
	return baseKeys, mainKeys, fieldKeys
}

func noteKey(owner record.Record, id string) string { return owner.Control().UUID + " " + id }

// noteText is what a note can be known by.
type noteText struct {
	id, text string
	kind     record.NoteType
}

func noteTexts(e *Entry) (all []noteText) {
	if o := objectOf(e); o != nil {
		for i := range o.Notes {
			note := &o.Notes[i]
			all = append(all, noteText{note.PersistentID, string(note.Type) + " " + note.Label.Plain() + " " + note.Plain(), note.Type})
		}
	}
	return all
}

// pairNotes gives each note's index among the earlier ones, or unpaired. The likeliest pairs are made first.
func pairNotes(before, after []noteText) []int {
	was, taken := slices.Repeat([]int{unpaired}, len(after)), make([]bool, len(before))
	pair := func(i, j int) {
		if !taken[i] && was[j] == unpaired {
			was[j], taken[i] = i, true
		}
	}
	for j := range after {
		if i := slices.Index(before, after[j]); i >= 0 {
			pair(i, j)
		}
	}
	type candidate struct {
		before, after int
		score         float64
	}
	var candidates []candidate
	for j, now := range after {
		for i := 0; i < len(before) && was[j] == unpaired; i++ {
			if taken[i] {
				continue
			}
			if score := before[i].likelihood(now); score > 0 {
				candidates = append(candidates, candidate{i, j, score})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	for _, c := range candidates {
		pair(c.before, c.after)
	}
	return was
}

// likelihood says how likely it is that a note has become another. Zero rules it out.
func (w noteText) likelihood(now noteText) float64 {
	if w.text == now.text {
		return 2
	}
	shared := alike.SharedWords(w.text, now.text)
	switch {
	case w.id == now.id:
		return shared + 0.5
	case w.kind == now.kind && shared >= 0.6:
		return shared
	}
	return 0
}
