package record

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"fonds/record/markup"
)

// FieldType says how a field is typed in and checked.
type FieldType int

// The types of field.
const (
	TypeLine    FieldType = iota // one line of text
	TypePassage                  // several lines of text
	TypeFlag                     // yes or no
	TypeChoice                   // a value from a List
	TypeDate                     // YYYY, YYYY-MM or YYYY-MM-DD
	TypeInteger
	TypeDecimal
)

// Yes is the value of a flag that is set. One that is not set has the value "".
const Yes = "Yes"

// Spec describes a field. Forms, browse columns and searches are all made from Specs.
type Spec struct {
	Key, Label, Help string
	Type             FieldType
	List             List
	// Element is the EAD element whose tags the field may hold; "" for plain text.
	Element  string
	Required bool
	// Private fields never leave the archive in an export or report.
	Private bool
}

// Field is a Spec with the means to read and write it on a T.
type Field[T any] struct {
	Spec
	Get func(*T) string
	Set func(*T, string)
}

// Value is one field of one record or sub-record.
type Value struct {
	*Spec
	Text string
	Set  func(string)
}

// Show writes a value of the field as people read it.
func (s *Spec) Show(value string) string {
	switch {
	case s.Element != "":
		return markup.Text(value).Plain()
	case s.Type == TypeChoice:
		return s.List.Label(value)
	case s.Type == TypeFlag && value == "":
		return "No"
	}
	return value
}

var (
	integerPattern = regexp.MustCompile(`^-?\d{1,18}$`)
	decimalPattern = regexp.MustCompile(`^-?(\d+\.?\d*|\.\d+)$`)
)

// problem says what is wrong with a value of the field, or returns "".
func (s *Spec) problem(value string) string {
	value = strings.TrimSpace(value)
	if value == "" {
		if s.Required {
			return s.Label + " is required."
		}
		return ""
	}
	switch {
	case s.Element != "":
		if err := markup.Text(value).Check(s.Element); err != nil {
			return fmt.Sprintf("%s: %v.", s.Label, err)
		}
	case s.Type == TypeChoice && s.List.IsFixed() && !s.List.has(value):
		return fmt.Sprintf("%s: %q is not in the list.", s.Label, value)
	case s.Type == TypeDate && !IsDate(value):
		return s.Label + " must be a real date, such as 2026, 2026-05-03 or 3 May 2026."
	case s.Type == TypeInteger && !integerPattern.MatchString(value):
		return s.Label + " must be a whole number."
	case s.Type == TypeDecimal && !decimalPattern.MatchString(value):
		return s.Label + " must be a number, such as 12 or 2.5."
	}
	return ""
}

// Fields is the declaration of a type's fields, in the order that forms show them.
type Fields[T any] []Field[T]

// Only returns the fields with the given keys, in that order.
func (fields Fields[T]) Only(keys ...string) Fields[T] {
	var picked Fields[T]
	for _, key := range keys {
		if i := slices.IndexFunc(fields, func(f Field[T]) bool { return f.Key == key }); i >= 0 {
			picked = append(picked, fields[i])
		}
	}
	return picked
}

// Without returns the fields other than those with the given keys.
func (fields Fields[T]) Without(keys ...string) Fields[T] {
	return slices.DeleteFunc(slices.Clone(fields), func(f Field[T]) bool { return slices.Contains(keys, f.Key) })
}

// Check lists the fields of v that are missing or hold the wrong sort of value.
func (fields Fields[T]) Check(v *T) Faults {
	var faults Faults
	for i := range fields {
		f := &fields[i]
		faults.addIf(f.Key, f.problem(f.Get(v)))
	}
	return faults
}

// visit passes on the fields that have a value.
func (fields Fields[T]) visit(v *T, visit func(Value)) {
	for i := range fields {
		f := &fields[i]
		if text := f.Get(v); text != "" {
			visit(Value{Spec: &f.Spec, Text: text, Set: func(s string) { f.Set(v, s) }})
		}
	}
}

func (fields Fields[T]) visitEach(items []T, visit func(Value)) {
	for i := range items {
		fields.visit(&items[i], visit)
	}
}

func typed[T any, S ~string](kind FieldType, key, label, help string, at func(*T) *S) Field[T] {
	return Field[T]{
		Spec: Spec{Key: key, Label: label, Help: help, Type: kind},
		Get:  func(v *T) string { return string(*at(v)) },
		Set:  func(v *T, s string) { *at(v) = S(s) },
	}
}

func line[T any, S ~string](key, label, help string, at func(*T) *S) Field[T] {
	return typed(TypeLine, key, label, help, at)
}

func passage[T any, S ~string](key, label, help string, at func(*T) *S) Field[T] {
	return typed(TypePassage, key, label, help, at)
}

const dayHelp = "Such as 2026-05-03 or 3 May 2026."

func day[T any](key, label, help string, at func(*T) *string) Field[T] {
	f := typed(TypeDate, key, label, help, at)
	f.Set = func(v *T, s string) { *at(v) = standardDate(s) }
	return f
}

func choice[T any, S ~string](list List, key, label, help string, at func(*T) *S) Field[T] {
	f := typed(TypeChoice, key, label, help, at)
	f.List = list
	return f
}

func flag[T any](key, label, help string, at func(*T) *bool) Field[T] {
	return Field[T]{
		Spec: Spec{Key: key, Label: label, Help: help, Type: TypeFlag},
		Get:  func(v *T) string { return flagValue(*at(v)) },
		Set:  func(v *T, s string) { *at(v) = s != "" },
	}
}

// publish declares the Publish flag. It is kept as its opposite, so that a new record is published.
func publish[T any](help string, unpublished func(*T) *bool) Field[T] {
	return Field[T]{
		Spec: Spec{Key: "publish", Label: "Publish", Help: help, Type: TypeFlag},
		Get:  func(v *T) string { return flagValue(!*unpublished(v)) },
		Set:  func(v *T, s string) { *unpublished(v) = s == "" },
	}
}

func flagValue(set bool) string {
	if set {
		return Yes
	}
	return ""
}

func (f Field[T]) required() Field[T] {
	f.Required = true
	return f
}

func (f Field[T]) private() Field[T] {
	f.Private = true
	return f
}

func (f Field[T]) tagged(element string) Field[T] {
	f.Element = element
	return f
}

// within turns the fields of a part into fields of the struct that holds it.
func within[T, Part any](fields Fields[Part], at func(*T) *Part) Fields[T] {
	lifted := make(Fields[T], len(fields))
	for i, f := range fields {
		lifted[i] = Field[T]{
			Spec: f.Spec,
			Get:  func(v *T) string { return f.Get(at(v)) },
			Set:  func(v *T, s string) { f.Set(at(v), s) },
		}
	}
	return lifted
}
