package threeway

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fonds/internal/base/wording"
	"fonds/record"
	"fonds/store/internal/alike"
)

// Both sides hand out ref12, and either may renumber. So for the merge each
// persistent ID, and each reference to it, is replaced by a token that means
// the same component or note on every side; IDs are given back afterwards.

// anchor is the persistent ID that one component or note has on each side, and will have.
type anchor struct {
	base, main, field *string
	final             string
	top               record.ID // zero if it is gone
}

const tokenPrefix = "merging-token-"

func token(id record.ID, note int) string {
	return tokenPrefix + strconv.FormatInt(int64(id), 10) + "-" + strconv.Itoa(note)
}

const noNote = -1

func objectOf(e *Entry) *record.Object {
	if e == nil {
		return nil
	}
	o, _ := e.Record.(*record.Object)
	return o
}

type scopedID struct {
	top record.ID
	id  string
}

// idTable holds the token for each persistent ID on one side.
type idTable struct {
	tokens map[scopedID]string
	slot   func(*anchor) **string
}

func (m *merger) replaceIDsWithTokens() {
	base := idTable{map[scopedID]string{}, func(a *anchor) **string { return &a.base }}
	main := idTable{map[scopedID]string{}, func(a *anchor) **string { return &a.main }}
	field := idTable{map[scopedID]string{}, func(a *anchor) **string { return &a.field }}
	for _, n := range m.all {
		baseKeys, mainKeys, fieldKeys := m.noteKeys(n)
		m.tokenise(objectOf(n.base), baseKeys, base)
		m.tokenise(objectOf(n.main), mainKeys, main)
		m.tokenise(objectOf(n.field), fieldKeys, field)
	}
	for _, n := range m.all {
		point := func(o *record.Object, own idTable) {
			if o == nil {
				return
			}
			// A reference to something that this side has deleted is still the same reference.
			o.Retarget(func(id string) string {
				return cmp.Or(own.tokens[scopedID{o.Top(), id}], base.tokens[scopedID{o.Top(), id}], id)
			})
		}
		point(objectOf(n.base), base)
		point(objectOf(n.main), main)
		point(objectOf(n.field), field)
	}
}

func (m *merger) tokenise(o *record.Object, noteKeys []int, table idTable) {
	if o == nil {
		return
	}
	take := func(id, token string) {
		if m.anchors[token] == nil {
			m.anchors[token] = &anchor{}
		}
		*table.slot(m.anchors[token]) = &id
		if id != "" {
			table.tokens[scopedID{o.Top(), id}] = token
		}
	}
	take(o.PersistentID, token(o.ID, noNote))
	o.PersistentID = ""
	for i, key := range noteKeys {
		take(o.Notes[i].PersistentID, token(o.ID, key))
		o.Notes[i].PersistentID = token(o.ID, key)
	}
}

// wanted is the ID that was last given: the archive's, unless only the field copy changed it.
func (a *anchor) wanted() string {
	if a.main != nil && a.field != nil && a.base != nil && *a.main == *a.base {
		return *a.field
	}
	return *cmp.Or(a.main, a.field, a.base)
}

// holder is a place for a persistent ID in a merged record.
type holder struct {
	*anchor
	node   *node
	id     *string
	isNote bool
}

func (m *merger) holders() []holder {
	var holders []holder
	for _, n := range m.all {
		if o, ok := n.merged.(*record.Object); ok && n.outcome != gone {
			holders = append(holders, holder{m.anchors[token(n.id, noNote)], n, &o.PersistentID, false})
			for i := range o.Notes {
				holders = append(holders, holder{m.anchors[o.Notes[i].PersistentID], n, &o.Notes[i].PersistentID, true})
			}
		}
	}
	return holders
}

// restoreIDs makes persistent IDs unique under each top-level record. Those
// that the archive has come first, since links to them may have been published.
func (m *merger) restoreIDs() {
	taken := map[scopedID]bool{}
	claim := func(h holder) bool {
		id := scopedID{h.node.top, h.wanted()}
		if id.id != "" && taken[id] {
			return false
		}
		taken[id], h.final, h.top = true, id.id, id.top
		return true
	}
	holders := m.holders()
	var arriving, clashing []holder
	for _, h := range holders {
		if h.main == nil || *h.main != h.wanted() || h.node.main.Control().Top() != h.node.top || !claim(h) {
			arriving = append(arriving, h)
		}
	}
	for _, h := range arriving {
		if !claim(h) {
			clashing = append(clashing, h)
		} else if digits, ok := strings.CutPrefix(h.final, "ref"); ok {
			if number, err := strconv.ParseInt(digits, 10, 32); err == nil {
				m.plan.Counters[h.top] = max(m.plan.Counters[h.top], m.Counters[h.top], number)
			}
		}
	}
	for _, h := range clashing {
		for h.top = h.node.top; h.final == "" || taken[scopedID{h.top, h.final}]; {
			m.plan.Counters[h.top] = max(m.plan.Counters[h.top], m.Counters[h.top]) + 1
			h.final = "ref" + strconv.FormatInt(m.plan.Counters[h.top], 10)
		}
		taken[scopedID{h.top, h.final}] = true
	}
	m.writeIDs(holders)
	m.restoreReferences(taken)
}

// writeIDs puts the final IDs in the records.
func (m *merger) writeIDs(holders []holder) {
	replaced := 0
	for _, h := range holders {
		*h.id = h.final
		if h.field == nil || *h.field == h.final {
			continue
		}
		if h.isNote {
			m.plan.NoteIDs[noteKey(h.node.merged, *h.field)] = h.final
		}
		if h.base == nil || *h.base != *h.field {
			replaced++
		}
	}
	if replaced > 0 {
		m.remark("The archive has other persistent IDs than the field copy for %s. References to them have been repaired.", wording.Count(replaced, "item"))
	}
}

func (m *merger) restoreReferences(taken map[scopedID]bool) {
	for _, n := range m.all {
		o, ok := n.merged.(*record.Object)
		if !ok || n.outcome == gone {
			continue
		}
		o.Retarget(func(id string) string {
			switch a := m.anchors[id]; {
			case a == nil && !taken[scopedID{n.top, id}]:
				return id // it pointed at nothing already
			case a == nil:
			case a.top == n.top:
				return a.final
			case a.top == 0 && !taken[scopedID{n.top, a.wanted()}]:
				return a.wanted() // as any deletion leaves it
			}
			return "" // cut, or it would point at another record with that ID
		})
	}
}

// reformatted is an entry as it would be after its references had been replaced and restored, which can respace their tags.
func reformatted(e *Entry) *Entry {
	e = e.copy()
	if o := objectOf(e); o != nil {
		o.Retarget(func(id string) string { return tokenPrefix + id })
		o.Retarget(func(id string) string { return strings.TrimPrefix(id, tokenPrefix) })
	}
	return e
}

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
