// Package reword finds and replaces words in text, and leaves any tags among them alone.
package reword

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Options say how words are matched.
type Options struct {
	MatchCase, WholeWord, Pattern bool
}

// Finder finds some words, and knows what replaces them.
type Finder struct {
	// Clue is ASCII letters and digits that every match has, in either case. It may be empty.
	Clue string

	options    Options
	expression *regexp.Regexp
	with       string
}

var (
	cluePattern  = regexp.MustCompile(`[A-Za-z0-9]+`)
	groupPattern = regexp.MustCompile(`\$(\$|\d+|\{\w+\})?`)
)

// New returns a Finder, or says in the user's words what is wrong with the request.
func New(find, with string, options Options) (*Finder, error) {
	switch {
	case find == "":
		return nil, errors.New("give the words to find")
	case !utf8.ValidString(find) || !utf8.ValidString(with):
		return nil, errors.New("the words are not valid UTF-8")
	case strings.ContainsFunc(with, unicode.IsControl):
		return nil, errors.New("the replacement cannot hold a line break, tab or other control character")
	}
	f := &Finder{options: options, with: with}
	if !options.Pattern {
		for _, word := range cluePattern.FindAllString(norm.NFC.String(find), -1) {
			if len(word) > len(f.Clue) {
				f.Clue = word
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

func (f *Finder) matches(words string) []match {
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
