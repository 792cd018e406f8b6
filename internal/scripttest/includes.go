package scripttest

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// anyValue stands in expected JSON for what differs from run to run, or is a sentence for people to read.
const anyValue = "*"

func includesLines(got, want string) error {
	rest := strings.Split(got, "\n")
	for line := range strings.Lines(want) {
		words := strings.Fields(line)
		i := slices.IndexFunc(rest, func(other string) bool { return slices.Equal(strings.Fields(other), words) })
		if i < 0 {
			return fmt.Errorf("the line %q is missing, or out of order", strings.TrimSpace(line))
		}
		rest = rest[i+1:]
	}
	return nil
}

// includesJSON compares values as encoding/json decodes them.
func includesJSON(got, want any) error {
	switch want := want.(type) {
	case map[string]any:
		return includesKeys(got, want)
	case []any:
		return includesItems(got, want)
	}
	if want != anyValue && got != want {
		return fmt.Errorf("got %#v, want %#v", got, want)
	}
	return nil
}

func includesKeys(got any, want map[string]any) error {
	object, _ := got.(map[string]any)
	for key, wanted := range want {
		value, present := object[key]
		if !present {
			return fmt.Errorf("the key %q is missing", key)
		}
		if err := includesJSON(value, wanted); err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
	}
	return nil
}

// includesItems finds the wanted items in order, with any others between them.
func includesItems(got any, want []any) error {
	items, isArray := got.([]any)
	if !isArray {
		return fmt.Errorf("got %#v, want an array", got)
	}
	for i, wanted := range want {
		err := errors.New("it is missing")
		for err != nil && len(items) > 0 {
			err = includesJSON(items[0], wanted)
			items = items[1:]
		}
		if err != nil {
			return fmt.Errorf("item %d: %w", i+1, err)
		}
	}
	return nil
}
