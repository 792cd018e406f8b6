package marc

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"fonds/internal/base/wording"
	"fonds/marc/internal/marc21"
	"fonds/record"
)

func (t *recordWriter) writeNotes(o *record.Object) {
	for i := range o.Notes {
		n := &o.Notes[i]
		if n.Label == leftoverLabel {
			continue // It holds another catalogue's codes, and is not description.
		}
		tag, _ := n.Type.MARC()
		tag = cmp.Or(tag, "500")
		for _, passage := range passages(n) {
			for _, piece := range splitToFit(wording.Join(": ", notePrefix(n, tag), passage)) {
				t.field(tag, noteIndicator(n, tag), ' ').Add(noteCode(tag), piece)
			}
		}
	}
}

// notePrefix returns the words that go before a note whose field does not show its type.
func notePrefix(n *record.Note, tag string) string {
	switch {
	case n.Type == record.NoteGeneral:
		return strings.TrimRight(n.Label.Plain(), ":. ")
	case tag == "500" || n.Type == record.NoteAppraisal:
		return n.Type.Label()
	}
	return ""
}

func noteIndicator(n *record.Note, tag string) byte {
	switch _, indicator := n.Type.MARC(); {
	case indicator != "":
		return indicator[0]
	case n.Type == record.NoteSeparatedMaterials, canBePrivate(tag) && n.Unpublished:
		return '0'
	case canBePrivate(tag):
		return '1'
	}
	return ' '
}

func noteCode(tag string) byte {
	switch tag {
	case "351":
		return 'b'
	case "544":
		return 'n'
	}
	return 'a'
}

// passages gives the words of a note on one line, and each citation on another.
func passages(n *record.Note) []string {
	var sentences, entries []string
	for _, part := range n.Parts {
		var items []string
		for _, item := range part.Items {
			items = append(items, trimEnd(wording.Join(": ", strings.TrimRight(item.Label.Plain(), ": "), item.Text.Plain())))
		}
		title := strings.TrimRight(part.Title.Plain(), ":. ")
		sentences = append(sentences, part.Content.Plain(), withStop(wording.Join(": ", title, wording.Join("; ", items...)), ""))
	}
	for _, e := range n.Entries {
		entries = append(entries, trimEnd(wording.Join(", ", strings.TrimRight(e.Value.Plain(), ", "), e.TargetText.Plain())))
	}
	var all []string
	if words := wording.Join(" ", append(sentences, wording.Join("; ", entries...))...); words != "" {
		all = append(all, withFinalStop(words))
	}
	for _, c := range n.Citations {
		all = append(all, withFinalStop(c.Text.Plain()))
	}
	return all
}

// withFinalStop ends a note with a full stop, unless that would spoil a web address.
func withFinalStop(words string) string {
	if strings.Contains(words[strings.LastIndex(words, " ")+1:], "://") {
		return words
	}
	return withStop(words, ")]-")
}

// splitToFit cuts words that are too long for one field, after a sentence if it can.
func splitToFit(words string) []string {
	const room = marc21.LongestField - 99
	var pieces []string
	for len(words) > room {
		cut := strings.LastIndex(words[:room], ". ") + 1
		if cut < room/2 {
			cut = strings.LastIndex(words[:room], " ")
		}
		if cut < room/2 {
			for cut = room; cut > room/2 && !utf8.RuneStart(words[cut]); {
				cut--
			}
		}
		pieces, words = append(pieces, words[:cut]), words[cut:]
	}
	return append(pieces, words)
}
