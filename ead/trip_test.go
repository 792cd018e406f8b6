package ead

import (
	"fmt"
	"math/rand/v2"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/beevik/etree"

	"fonds/record"
	"fonds/record/markup"
)

// The round trips here read the source and the exports with etree, so that they share no code with Read.

func parsed(t failer, document string) *etree.Element {
	t.Helper()
	tree := etree.NewDocument()
	if err := tree.ReadFromString(document); err != nil {
		t.Fatalf("%v", err)
	}
	return tree.Root()
}

var wordPattern = regexp.MustCompile(`\pL+|\d+`)

// contents is what one description, or the header, says.
type contents struct {
	depth           int
	words, public   map[string]bool
	values, inAttrs map[string]bool
}

func inHeader(e *etree.Element) bool {
	return e != nil && (e.Tag == "eadheader" || e.Tag == "control" || inHeader(e.Parent()))
}

// contentsOf lists the whole outside its components, and then each component.
func contentsOf(root *etree.Element) []*contents {
	var all []*contents
	var walk func(e *etree.Element, c *contents, hidden bool)
	walk = func(e *etree.Element, c *contents, hidden bool) {
		if c == nil || isComponent(e.Tag) {
			inner := &contents{0, map[string]bool{}, map[string]bool{}, map[string]bool{}, map[string]bool{}}
			if c != nil {
				inner.depth = c.depth + 1
			}
			c, all = inner, append(all, inner)
		}
		hidden = hidden || e.SelectAttrValue("audience", "") == "internal" &&
			!slices.Contains([]string{"eadheader", "control", "eadid", "recordid"}, e.Tag)
		for _, a := range e.Attr {
			noteWords(a.Value, c.inAttrs)
			if value, err := url.PathUnescape(a.Value); err == nil && value != "" && !inHeader(e) && (a.Key == "href" || a.Key == "authfilenumber") {
				c.values[a.Key+"="+value] = true
			}
		}
		for _, child := range e.Child {
			switch child := child.(type) {
			case *etree.Element:
				walk(child, c, hidden)
			case *etree.CharData:
				noteWords(child.Data, c.words)
				if !hidden {
					noteWords(child.Data, c.public)
				}
			}
		}
	}
	walk(root, nil, false)
	return all
}

func noteWords(s string, in map[string]bool) {
	for _, word := range wordPattern.FindAllString(strings.ToLower(s), -1) {
		in[word] = true
	}
}

// checkTrip checks that a source loses no word and leaks no secret, and that its exports are valid and settled.
func checkTrip(t *testing.T, v *validator, name, source string) {
	t.Helper()
	resource := withIDs(mustRead(t, source).Resource)
	checkMarkup(t, resource)
	before := contentsOf(parsed(t, source))
	for _, version := range []Version{EAD2002, EAD3} {
		full := export(t, resource, record.Internal, version)
		v.add(t, name, version, full)
		checkNothingLost(t, before, contentsOf(parsed(t, full)), version)
		again := withIDs(mustRead(t, full).Resource)
		if version == EAD2002 {
			checkSame(t, descriptionIn(full), descriptionIn(export(t, again, record.Internal, version)))
		}
		if !resource.Unpublished {
			public := export(t, resource, record.Public, version)
			v.add(t, name, version, public)
			checkNoSecrets(t, before, public)
			checkNoSecrets(t, before, export(t, again, record.Public, version))
		}
	}
}

func checkMarkup(t *testing.T, resource *record.Object) {
	t.Helper()
	for o := range resource.All() {
		o.Values(func(v record.Value) {
			if v.Element != "" {
				if err := markup.Text(v.Text).Check(v.Element); err != nil {
					t.Errorf("stored %.300q: %v", v.Text, err)
				}
			}
		})
	}
}

func checkNothingLost(t *testing.T, before, after []*contents, version Version) {
	t.Helper()
	if !slices.EqualFunc(before, after, func(a, b *contents) bool { return a.depth == b.depth }) {
		t.Fatalf("%d components became %d, or moved", len(before)-1, len(after)-1)
	}
	for i, c := range before {
		for word := range c.words {
			if !after[i].words[word] && !after[i].inAttrs[word] {
				t.Errorf("version %d lost %q", version, word)
			}
		}
		for value := range c.values {
			if version == EAD2002 && !after[i].values[value] {
				t.Errorf("lost %s", value)
			}
		}
	}
}

func checkNoSecrets(t *testing.T, source []*contents, public string) {
	t.Helper()
	shown := map[string]bool{}
	noteWords(public, shown)
	for _, c := range source {
		for word := range c.words {
			if shown[word] && strings.HasPrefix(word, plantedPrefix) && !c.public[word] {
				t.Errorf("leaked %q", word)
			}
		}
	}
}

func descriptionIn(document string) string {
	_, description, _ := strings.Cut(document, "<archdesc")
	return strings.Join(strings.Fields(description), " ")
}

var spaceAtTags = strings.NewReplacer("> <", "><", "> ", ">", " <", "<")

func checkSame(t *testing.T, first, second string) {
	t.Helper()
	first, second = spaceAtTags.Replace(first), spaceAtTags.Replace(second)
	if first != second {
		at := 0
		for at < min(len(first), len(second)) && first[at] == second[at] {
			at++
		}
		t.Errorf("the export changed on a second trip:\n%.330s\n%.330s", first[max(0, at-130):], second[max(0, at-130):])
	}
}

func fixtures(t testing.TB, pattern string) map[string]string {
	t.Helper()
	paths, _ := filepath.Glob(pattern)
	sources := map[string]string{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		sources[filepath.Base(path)] = string(data)
	}
	if len(sources) == 0 {
		t.Fatalf("no files match %s", pattern)
	}
	return sources
}

func TestFixturesMakeTheTrip(t *testing.T) {
	v := newValidator(t)
	for name, source := range fixtures(t, "testdata/*.xml") {
		t.Run(name, func(t *testing.T) { checkTrip(t, v, name, source) })
	}
}

// plantedPrefix starts the made-up words, each of which occurs once in a document.
const plantedPrefix = "zq"

// mutate damages a document as people and programs do: it moves, renames, wraps, empties and hides elements.
func mutate(root *etree.Element, random *rand.Rand, changes int) {
	elements := root.FindElements(".//*")
	pick := func() *etree.Element { return elements[random.IntN(len(elements))] }
	for i := range changes {
		e, other := pick(), pick()
		word := plantedPrefix + strings.Map(func(digit rune) rune { return 'a' + digit - '0' }, fmt.Sprint(i))
		switch random.IntN(8) {
		case 0:
			if !slices.Contains(append(e.FindElements(".//*"), e), other) {
				other.InsertChildAt(random.IntN(len(other.Child)+1), e)
			}
		case 1:
			e.Tag = other.Tag
		case 2:
			wrapper := etree.NewElement([]string{other.Tag, "unheardof"}[random.IntN(2)])
			e.Parent().InsertChildAt(e.Index(), wrapper)
			wrapper.AddChild(e)
		case 3:
			e.SetText("")
		case 4:
			e.CreateAttr("audience", "internal")
			e.CreateText(" " + word + " ")
		case 5:
			if len(other.Attr) > 0 {
				e.CreateAttr(other.Attr[0].Key, []string{other.Attr[0].Value, "9 % [odd]"}[random.IntN(2)])
			}
		case 6:
			e.CreateElement(other.Tag).SetText(word)
		default:
			e.CreateText(" " + word + " ")
		}
	}
}

func mutant(t *testing.T, source string, seed uint64, changes int) string {
	t.Helper()
	tree := etree.NewDocumentWithRoot(parsed(t, source))
	mutate(tree.Root(), rand.New(rand.NewPCG(seed, 1)), changes)
	damaged, err := tree.WriteToString()
	if err != nil {
		t.Fatal(err)
	}
	return damaged
}

func TestDamagedFindingAidsMakeTheTrip(t *testing.T) {
	v := newValidator(t)
	for name, source := range fixtures(t, "testdata/*.xml") {
		for seed := range uint64(40) {
			name := fmt.Sprint(name, seed)
			t.Run(name, func(t *testing.T) { checkTrip(t, v, name, mutant(t, source, seed, 15)) })
		}
	}
}
