package sheet

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"fonds/record"
)

func build(t *testing.T, data string, options Options) *Result {
	t.Helper()
	table, err := Read(strings.NewReader(data), ReadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	result, err := Build(table, Guess(table), options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// asStored gives a hierarchy the IDs that an archive would: its components are ref1, ref2 and so on.
func asStored(root *record.Object) *record.Object {
	n, boxes := 0, map[string]*record.Container{}
	root.ID = 1
	for o := range root.All() {
		if o != root {
			n++
			o.PersistentID = "ref" + strconv.Itoa(n)
		}
		for _, child := range o.Children {
			child.ID, child.ParentID = o.ID*100+record.ID(slices.Index(o.Children, child))+1, o.ID
		}
		for i, instance := range o.Instances {
			if c := instance.Container.To; c != nil {
				if boxes[c.Key()] == nil {
					boxes[c.Key()], c.ID = c, record.ID(-1-len(boxes))
				}
				o.Instances[i].Container = record.RefTo(boxes[c.Key()])
			}
		}
	}
	return root
}

// outline writes a hierarchy as "A(B C) D".
func outline(o *record.Object) string {
	var parts []string
	for _, child := range o.Children {
		parts = append(parts, child.Label())
		if len(child.Children) > 0 {
			parts[len(parts)-1] += "(" + outline(child) + ")"
		}
	}
	return strings.Join(parts, " ")
}

// facts writes all the values of an object and of what it links to.
func facts(r record.Record) string {
	var values []string
	r.Values(func(v record.Value) {
		if v.Key != "publish" {
			values = append(values, v.Text)
		}
	})
	for _, link := range r.Links() {
		values = append(values, "["+facts(link.Target)+"]")
	}
	return strings.Join(values, "|")
}

func allFacts(result *Result) string {
	var lines []string
	for _, e := range result.Entries {
		lines = append(lines, strconv.Itoa(e.Depth)+" "+facts(e.Object))
	}
	return strings.Join(lines, "\n")
}

func equal(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func warns(t *testing.T, result *Result, words string) {
	t.Helper()
	if !strings.Contains(strings.Join(result.Warnings, "\n"), words) {
		t.Errorf("no warning has %q: %q", words, result.Warnings)
	}
}
