package findreplace

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"fonds/record/markup"
)

// finder finds some words, and knows what replaces them.
type finder struct {
	// word is ASCII letters and digits that every match has, in either case. It may be empty.
	word string

	options    Replacement
	expression *regexp.Regexp
	with       string
}

var (
	wordPattern  = regexp.MustCompile(`[A-Za-z0-9]+`)
	groupPattern = regexp.MustCompile(`\$(\$|\d+|\{\w+\})?`)
)

// newFinder returns a finder, or says in the user's words what is wrong with the request.
func newFinder(options Replacement) (*finder, error) {
	find, with := options.Find, options.With
	switch {
	case find == "":
		return nil, errors.New("give the words to find")
	case !utf8.ValidString(find) || !utf8.ValidString(with):
		return nil, errors.New("the words are not valid UTF-8")
	case strings.ContainsFunc(with, unicode.IsControl):
		return nil, errors.New("the replacement cannot hold a line break, tab or other control character")
	}
	f := &finder{options: options, with: with}
	if !options.Pattern {
		for _, word := range wordPattern.FindAllString(norm.NFC.String(find), -1) {
			if len(word) > len(f.word) {
				f.word = word
			}
		}
		find = literal(find)
	}
	if !options.MatchCase {
		find = "(?i)" + find
	}
	var err error
	f.expression, err = regexp.Compile(find)
	if problem, ok := errors.AsType[*syntax.Error](err); ok {
		return nil, fmt.Errorf("the pattern cannot be read: %s in “%s”", problem.Code, strings.TrimPrefix(problem.Expr, "(?i)"))
	}
	if err != nil || !options.Pattern {
		return f, err
	}
	if options.WholeWord {
		f.expression.Longest() // or Smith|Smithson would stop short, inside a word
	}
	f.with, err = template(with, f.expression)
	return f, err
}

// literal is a pattern for just these words, whether their accents are stored composed or not.
func literal(words string) string {
	var b strings.Builder
	for _, r := range norm.NFC.String(words) {
		if apart := norm.NFD.String(string(r)); apart != string(r) {
			fmt.Fprintf(&b, "(?:%s|%s)", regexp.QuoteMeta(string(r)), regexp.QuoteMeta(apart))
		} else {
			b.WriteString(regexp.QuoteMeta(string(r)))
		}
	}
	return b.String()
}

// template checks the groups that a replacement names. Left to itself, regexp
// would read "$1st" as a group called "1st", and put nothing for a group that is missing.
func template(with string, expression *regexp.Regexp) (_ string, err error) {
	return groupPattern.ReplaceAllStringFunc(with, func(reference string) string {
		name := strings.Trim(reference, "${}")
		if name == "" {
			return "$$"
		}
		group, notNumber := strconv.Atoi(name)
		if notNumber != nil {
			group = expression.SubexpIndex(name)
		}
		if group < 0 || group > expression.NumSubexp() {
			err = fmt.Errorf("the pattern has no group for %s; write $$ for a dollar sign", reference)
		}
		return "${" + strconv.Itoa(group) + "}"
	}), err
}

// match is a stretch of some words, and what takes its place.
type match struct {
	start, end int
	with       string
}

func (f *finder) matches(words string) []match {
	var found []match
	for _, at := range f.expression.FindAllStringSubmatchIndex(words, -1) {
		m := match{at[0], at[1], f.with}
		if next, _ := utf8.DecodeRuneInString(words[m.end:]); unicode.Is(unicode.Mn, next) {
			continue // the accent belongs to the last letter
		}
		if f.options.WholeWord && (insideWord(words, m.start) || insideWord(words, m.end)) {
			continue
		}
		if f.options.Pattern {
			m.with = string(f.expression.ExpandString(nil, f.with, words, at))
		}
		if m.with != words[m.start:m.end] {
			found = append(found, m)
		}
	}
	return found
}

// insideWord stands in for \b, which knows only ASCII.
func insideWord(words string, at int) bool {
	before, _ := utf8.DecodeLastRuneInString(words[:at])
	after, _ := utf8.DecodeRuneInString(words[at:])
	inWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) }
	return inWord(before) && inWord(after)
}

// hit is one match, with the words on either side of it.
type hit struct {
	Lead, Old, New, Trail string
	// Crosses says that the change would run across a tag or break, and so cannot be made.
	Crosses bool
}

// replace offers each hit in text to take, and returns text with those that were taken.
// In tagged text only the words are searched, and what replaces them is never read as a tag.
func (f *finder) replace(text string, tagged bool, take func(hit) bool) string {
	pieces, words := []markup.Piece{{Source: text, Words: text}}, text
	if tagged && strings.ContainsAny(text, "<&\n") {
		pieces = markup.Text(text).Pieces()
		var b strings.Builder
		for _, p := range pieces {
			b.WriteString(p.Words)
		}
		words = b.String()
	}
	found := f.matches(words)
	if len(found) == 0 {
		return text
	}
	starts := make([]int, len(pieces)+1)
	for i, p := range pieces {
		starts[i+1] = starts[i] + len(p.Words)
	}
	taken := make([][]match, len(pieces))
	for _, m := range found {
		h := hit{Lead: lead(words[:m.start]), Old: strings.Clone(words[m.start:m.end]), New: m.with, Trail: trail(words[m.end:])}
		i := holder(pieces, starts, m, m)
		if i < 0 {
			whole := m
			m = m.narrowed(words)
			i = holder(pieces, starts, m, whole)
		}
		if h.Crosses = i < 0; take(h) && i >= 0 {
			taken[i] = append(taken[i], match{m.start - starts[i], m.end - starts[i], m.with})
		}
	}
	var b strings.Builder
	for i, p := range pieces {
		switch {
		case len(taken[i]) == 0:
			b.WriteString(p.Source)
		case tagged:
			b.WriteString(string(markup.Literal(splice(p.Words, taken[i]))))
		default:
			b.WriteString(splice(p.Words, taken[i]))
		}
	}
	return b.String()
}

// holder returns the run of words that has all of m, which is a part of whole, or -1.
func holder(pieces []markup.Piece, starts []int, m, whole match) int {
	first, _ := slices.BinarySearch(starts[1:], m.end)
	for i := first; i < len(pieces) && starts[i] <= m.start; i++ {
		if !pieces[i].Fixed && (whole.start == whole.end || starts[i+1] > whole.start && starts[i] < whole.end) {
			return i
		}
	}
	return -1
}

// narrowed leaves out the letters at each end that stay the same, so that a
// phrase with a tag in it can be changed on one side of the tag.
func (m match) narrowed(words string) match {
	for m.start < m.end {
		_, size := utf8.DecodeRuneInString(words[m.start:])
		rest, same := strings.CutPrefix(m.with, words[m.start:m.start+size])
		if !same {
			break
		}
		m.start, m.with = m.start+size, rest
	}
	for m.start < m.end {
		_, size := utf8.DecodeLastRuneInString(words[:m.end])
		rest, same := strings.CutSuffix(m.with, words[m.end-size:m.end])
		if !same {
			break
		}
		m.end, m.with = m.end-size, rest
	}
	return m
}

func splice(words string, matches []match) string {
	var b strings.Builder
	at := 0
	for _, m := range matches {
		b.WriteString(words[at:m.start])
		b.WriteString(m.with)
		at = m.end
	}
	return b.String() + words[at:]
}

// reach is how many bytes are kept on each side of a hit. They are copied, so that a long note is not kept with them.
const reach = 70

func lead(before string) string {
	if len(before) <= reach {
		return strings.Clone(before)
	}
	return "…" + strings.ToValidUTF8(before[len(before)-reach:], "")
}

func trail(after string) string {
	if len(after) <= reach {
		return strings.Clone(after)
	}
	return strings.ToValidUTF8(after[:reach], "") + "…"
}
