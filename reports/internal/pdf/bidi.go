package pdf

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/bidi"
)

// This is the Unicode bidirectional algorithm (UAX #9) without explicit embeddings.
// The bidi package supplies the classes, but tells only the direction of a run and not
// its level, which a number inside Arabic inside English needs.

const firstRightToLeft = 0x590

// bidiLevels returns the level of each character, odd for right to left, and that of
// the paragraph. The levels are nil if everything runs left to right.
func bidiLevels(text []rune) (levels []uint8, base uint8) {
	if !slices.ContainsFunc(text, func(r rune) bool { return r >= firstRightToLeft && isRightToLeft(classOf(r)) }) {
		return nil, 0
	}
	classes := make([]bidi.Class, len(text))
	for i, r := range text {
		classes[i] = classOf(r)
	}
	outer := bidi.L
	if i := slices.IndexFunc(classes, func(c bidi.Class) bool { return c == bidi.L || isRightToLeft(c) }); classes[i] != bidi.L {
		outer, base = bidi.R, 1
	}
	resolveLetters(classes, outer)
	resolveNumbers(classes, outer)
	resolveBrackets(text, classes, outer)
	resolveNeutrals(classes, outer)
	levels = make([]uint8, len(text))
	for i, c := range classes {
		switch {
		case c == bidi.R:
			levels[i] = 1
		case c != bidi.L || base == 1:
			levels[i] = 2
		}
	}
	return levels, base
}

func classOf(r rune) bidi.Class {
	properties, _ := bidi.LookupRune(r)
	return properties.Class()
}

func isRightToLeft(c bidi.Class) bool { return c == bidi.R || c == bidi.AL }

// resolveLetters applies rules W1 to W3.
func resolveLetters(classes []bidi.Class, outer bidi.Class) {
	previous, strong := outer, outer
	for i, c := range classes {
		if c == bidi.NSM || c == bidi.BN {
			c = previous
		}
		previous = c
		switch {
		case c == bidi.AL:
			strong, c = c, bidi.R
		case c == bidi.L || c == bidi.R:
			strong = c
		case c == bidi.EN && strong == bidi.AL:
			c = bidi.AN
		}
		classes[i] = c
	}
}

// resolveNumbers applies rules W4 to W7.
func resolveNumbers(classes []bidi.Class, outer bidi.Class) {
	for i := 1; i+1 < len(classes); i++ {
		before, c := classes[i-1], classes[i]
		if before == classes[i+1] && (before == bidi.EN && c == bidi.ES || (before == bidi.EN || before == bidi.AN) && c == bidi.CS) {
			classes[i] = before
		}
	}
	for i := range classes {
		if classes[i] == bidi.ET && i > 0 && classes[i-1] == bidi.EN {
			classes[i] = bidi.EN
		}
		for j := i - 1; classes[i] == bidi.EN && j >= 0 && classes[j] == bidi.ET; j-- {
			classes[j] = bidi.EN
		}
	}
	strong := outer
	for i, c := range classes {
		if c == bidi.L || c == bidi.R {
			strong = c
		} else if c == bidi.EN && strong == bidi.L {
			classes[i] = bidi.L
		}
	}
}

// side is the direction in which a class pulls its neutral neighbours: L, R or neither (ON).
func side(c bidi.Class) bidi.Class {
	switch c {
	case bidi.L:
		return bidi.L
	case bidi.R, bidi.EN, bidi.AN:
		return bidi.R
	}
	return bidi.ON
}

// resolveBrackets applies rule N0.
func resolveBrackets(text []rune, classes []bidi.Class, outer bidi.Class) {
	const opening, closing, deepest = "([{", ")]}", 63
	var open []int
	var pairs [][2]int
	for i, r := range text {
		if strings.ContainsRune(opening, r) && len(open) < deepest {
			open = append(open, i)
		} else if kind := strings.IndexRune(closing, r); kind >= 0 {
			for depth, at := range slices.Backward(open) {
				if text[at] == rune(opening[kind]) {
					pairs, open = append(pairs, [2]int{at, i}), open[:depth]
					break
				}
			}
		}
	}
	slices.SortFunc(pairs, func(a, b [2]int) int { return a[0] - b[0] })
	for _, pair := range pairs {
		inside := classes[pair[0]:pair[1]]
		if !slices.ContainsFunc(inside, func(c bidi.Class) bool { return side(c) != bidi.ON }) {
			continue
		}
		direction := outer
		if !slices.ContainsFunc(inside, func(c bidi.Class) bool { return side(c) == outer }) {
			direction = sideBefore(classes, pair[0], outer)
		}
		classes[pair[0]], classes[pair[1]] = direction, direction
	}
}

func sideBefore(classes []bidi.Class, end int, outer bidi.Class) bidi.Class {
	for _, c := range slices.Backward(classes[:end]) {
		if side(c) != bidi.ON {
			return side(c)
		}
	}
	return outer
}

// resolveNeutrals applies rules N1 and N2.
func resolveNeutrals(classes []bidi.Class, outer bidi.Class) {
	for start := 0; start < len(classes); start++ {
		end := start
		for end < len(classes) && side(classes[end]) == bidi.ON {
			end++
		}
		direction := outer
		if end < len(classes) && side(classes[end]) == sideBefore(classes, start, outer) {
			direction = side(classes[end])
		}
		for ; start < end; start++ {
			classes[start] = direction
		}
	}
}

// reorder puts the indexes of a line's characters in their order on the page, by rule L2.
func reorder(indexes []int, levels []uint8) {
	for level := uint8(2); level > 0; level-- {
		for start := 0; start < len(indexes); start++ {
			end := start
			for end < len(indexes) && levels[indexes[end]] >= level {
				end++
			}
			slices.Reverse(indexes[start:end])
			start = end
		}
	}
}
