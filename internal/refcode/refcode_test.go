package refcode

import (
	"slices"
	"strings"
	"testing"

	"fonds/record"
)

var usingCodes = &record.Repository{ReferenceCodes: true}

// nested makes a resource with one component at each level. An identifier that starts with ! is hidden.
func nested(path string) *record.Object {
	var inner *record.Object
	for i, identifier := range slices.Backward(strings.Split(path, " > ")) {
		o := record.NewObject(record.KindComponent)
		if i == 0 {
			o.Kind = record.KindResource
		}
		o.Identifier[0], o.IdentifierUnpublished = strings.CutPrefix(identifier, "!")
		if inner != nil {
			o.Children = []*record.Object{inner}
		}
		inner = o
	}
	return inner
}

func pathOf(resource *record.Object) string {
	var identifiers []string
	for o := range resource.All() {
		identifiers = append(identifiers, o.Identifier.String())
	}
	return strings.Join(identifiers, " > ")
}

func TestResearchersSeeEachPrefixOnce(t *testing.T) {
	for _, c := range []struct{ name, typed, shown, cited string }{
		{"numbers", "MS 12 > 3 > 7", "MS 12 > MS 12/3 > MS 12/3/7", "MS 12/3/7"},
		{"the same number twice", "1 > 1 > 1", "1 > 1/1 > 1/1/1", "1/1/1"},
		{"none between", "MS 12 >  > 7", "MS 12 >  > MS 12/7", "MS 12/7"},
		{"none of its own", "MS 12 > 3 > ", "MS 12 > MS 12/3 > ", "MS 12/3"},
		{"none at the top", " > 3 > 7", " > 3 > 7", ""},
		{"in full", "MS 12 > MS 12/3 > 7", "MS 12 > MS 12/3 > MS 12/3/7", "MS 12/3/7"},
		{"in full and spelled otherwise", "MS.12 > ms12-3", "MS.12 > ms12-3", "ms12-3"},
		{"with a country and agency", "MS 12 > GB 99 MS 12/3", "MS 12 > GB 99 MS 12/3", "GB 99 MS 12/3"},
		{"a longer number", "MS 12 > MS 120", "MS 12 > MS 12/MS 120", "MS 12/MS 120"},
		{"with its series", "MS 12 > 3 > 3/7 > 3/7.1", "MS 12 > MS 12/3 > MS 12/3/7 > MS 12/3/7.1", "MS 12/3/7.1"},
		{"from another resource", "MS 12 > 3 > MS 9/2", "MS 12 > MS 12/3 > MS 9/2", "MS 9/2"},
		{"hidden", "MS 12 > 3 > !Wren > 7 > 1", "MS 12 > MS 12/3 >  > 7 > 1", "MS 12/3"},
		{"hidden at the top", "!MS 12 > 3 > MS 12/3/7", " > 3 > ", ""},
		{"hidden and written out below", "MS 12 > !3 > MS 12/3/7 > 3.7.1", "MS 12 >  >  > ", "MS 12"},
	} {
		resource := nested(c.typed)
		Expand(resource, usingCodes)
		view := resource.View(record.Public)
		if shown, cited := pathOf(view), Cited(slices.Collect(view.All())); shown != c.shown || cited != c.cited {
			t.Errorf("%s: %q is shown as %q and cited as %q", c.name, c.typed, shown, cited)
		}
		if strings.Contains(c.typed, "!") {
			continue
		}
		expanded := pathOf(resource)
		Expand(resource, usingCodes)
		again := pathOf(resource)
		Shorten(resource, usingCodes)
		Expand(resource, usingCodes)
		if again != expanded || pathOf(resource) != expanded {
			t.Errorf("%s: %q became %q, and when shortened first %q", c.name, expanded, again, pathOf(resource))
		}
	}
}

func TestShortenKeepsWhatTheCodeNeeds(t *testing.T) {
	resource := nested("MS 12 > MS 12/3 > MS 12/3/7/1 > MS 12/4/1")
	Shorten(resource, usingCodes)
	if got := pathOf(resource); got != "MS 12 > 3 > 7/1 > MS 12/4/1" {
		t.Errorf("got %q", got)
	}
}

func TestNothingChangesWithoutTheSetting(t *testing.T) {
	const path = "MS 12 > MS 12/3 > 7"
	resource := nested(path)
	for _, change := range []func(*record.Object, *record.Repository){Expand, Shorten} {
		change(resource, &record.Repository{})
		if got := pathOf(resource); got != path {
			t.Errorf("got %q", got)
		}
	}
}
