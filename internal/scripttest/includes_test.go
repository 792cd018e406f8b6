package scripttest

import (
	"encoding/json"
	"errors"
	"testing"
)

func TestLinesMayBeAddedButNotLost(t *testing.T) {
	for got, passes := range map[string]bool{"a  1\nb\n": true, "new\na 1\nnew\n b\n": true, "b\na 1\n": false, "a 1\n": false, "a 2\nb\n": false} {
		if err := includesLines(got, "a 1\nb\n"); (err == nil) != passes {
			t.Errorf("%q: %v", got, err)
		}
	}
}

func TestJSONMayGainKeysAndItemsButNotLoseThem(t *testing.T) {
	const expected = `[{"id": "*", "in": {"n": 1}, "list": []}]`
	for printed, passes := range map[string]bool{
		`[{"id": 7, "in": {"n": 1}, "list": []}]`:                    true,
		`[{}, {"id": 7, "in": {"n": 1, "new": 2}, "list": ["new"]}]`: true,
		`[{"in": {"n": 1}, "list": []}]`:                             false,
		`[{"id": 7, "in": {"n": "1"}, "list": []}]`:                  false,
		`[{"id": 7, "in": {"n": [1]}, "list": []}]`:                  false,
		`[{"id": 7, "in": {"n": 1}, "list": null}]`:                  false,
		`[]`: false,
	} {
		var got, want any
		if err := errors.Join(json.Unmarshal([]byte(printed), &got), json.Unmarshal([]byte(expected), &want)); err != nil {
			t.Fatal(err)
		}
		if err := includesJSON(got, want); (err == nil) != passes {
			t.Errorf("%s: %v", printed, err)
		}
	}
}
