// Package diff compares versions of a record, and merges two edits of one.
package diff

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"fonds/record"
)

// Difference is a field or sub-record in which two versions of a record differ.
// Before and After are as people read them, with any tags; one that is absent is "".
type Difference struct {
	Label, Before, After string
}

// Compare lists the differences between two versions of one record, in the order of its
// template. Control data, the record's place and its components are left out.
// Linked records are told apart by ID, and named by their labels.
func Compare(before, after record.Record) []Difference {
	var found []Difference
	for _, f := range facetsOf(after) {
		found = append(found, f.compare(before, after)...)
	}
	return found
}

// facet is one field of a kind of record, or one of its lists of sub-records.
type facet struct {
	compare func(before, after record.Record) []Difference
	// reconcile sets the facet of merged, which starts as a copy of theirs.
	reconcile func(merged record.Record, v versions[record.Record], keepMine func(Divergence) bool)
}

// as returns a record that is known to be a T.
func as[T any](r record.Record) *T {
	t, _ := reflect.TypeAssert[*T](reflect.ValueOf(r))
	return t
}

// scalar is a part of a T that changes as a whole.
type scalar[T any] struct {
	label string
	// print is the same for two values only if they are.
	print, show func(*T) string
	take        func(to, from *T)
}

func (s scalar[T]) facet() facet {
	return facet{
		compare: func(before, after record.Record) []Difference {
			a, b := as[T](before), as[T](after)
			if s.print(a) == s.print(b) {
				return nil
			}
			texts := contrast([]string{s.show(a)}, []string{s.show(b)})
			return []Difference{{s.label, texts[0], texts[1]}}
		},
		reconcile: func(merged record.Record, v versions[record.Record], keepMine func(Divergence) bool) {
			base, mine, theirs := as[T](v.base), as[T](v.mine), as[T](v.theirs)
			prints := versions[string]{s.print(base), s.print(mine), s.print(theirs)}
			if settle(s.label, prints, []string{s.show(mine)}, []string{s.show(theirs)}, keepMine) {
				s.take(as[T](merged), mine)
			}
		},
	}
}

// contrast writes two descriptions that differ, without the lines that they share.
func contrast(a, b []string) [2]string {
	if slices.Equal(a, b) {
		text := strings.Join(a, "\n")
		return [2]string{text, text + " (changed)"}
	}
	own := func(lines, other []string) string {
		other = slices.Clone(other)
		return strings.Join(slices.DeleteFunc(slices.Clone(lines), func(line string) bool {
			i := slices.Index(other, line)
			if i >= 0 {
				other = slices.Delete(other, i, i+1)
			}
			return i >= 0
		}), "\n")
	}
	if texts := [2]string{own(a, b), own(b, a)}; texts[0] != "" && texts[1] != "" {
		return texts
	}
	return [2]string{strings.Join(a, "\n"), strings.Join(b, "\n")}
}

// reading is Show with the tags left in, so that a change to them can be seen.
func reading(s *record.Spec, value string) string {
	if s.Element != "" || value == "" && s.Type != record.TypeFlag {
		return value
	}
	return s.Show(value)
}

func fieldFacets[T any](fields record.Fields[T]) []facet {
	facets := make([]facet, len(fields))
	for i, f := range fields {
		facets[i] = scalar[T]{f.Label, f.Get, func(v *T) string { return reading(&f.Spec, f.Get(v)) }, func(to, from *T) { f.Set(to, f.Get(from)) }}.facet()
	}
	return facets
}

// linesOf describes v, a field to a line, leaving out those that are as they are in a new T.
func linesOf[T any](fields record.Fields[T], v *T) []string {
	var lines []string
	var empty T
	for _, f := range fields {
		if value := f.Get(v); value != f.Get(&empty) {
			lines = append(lines, f.Label+": "+reading(&f.Spec, value))
		}
	}
	return lines
}

// fingerprint is the same for two sub-records only if their content is.
func fingerprint[S any](item *S) string {
	var b strings.Builder
	writeContent(&b, reflect.ValueOf(item))
	return b.String()
}

func writeContent(b *strings.Builder, v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		if !v.IsNil() {
			writeContent(b, v.Elem())
		}
	case reflect.Slice, reflect.Array:
		fmt.Fprintf(b, "[%d", v.Len())
		for i := range v.Len() {
			writeContent(b, v.Index(i))
		}
	case reflect.Struct:
		if v.Type() == reflect.TypeFor[record.Stamps]() || v.Type() == reflect.TypeFor[record.Meta]() {
			return
		}
		if id := v.Field(0); id.Type() == reflect.TypeFor[record.ID]() && id.Int() != 0 {
			fmt.Fprintf(b, "#%d", id.Int())
			// A box's barcode is edited through the instances that are in it.
			if box, ok := reflect.TypeAssert[record.Ref[record.Container]](v); ok && box.To != nil {
				fmt.Fprintf(b, "%q", box.To.Barcode)
			}
			return
		}
		for i := range v.NumField() {
			writeContent(b, v.Field(i))
		}
	default:
		fmt.Fprintf(b, "%q", fmt.Sprint(v))
	}
}
