package xslices

import (
	"slices"
	"strconv"
	"testing"
)

func isEven(n int) bool { return n%2 == 0 }

func TestResultsKeepTheirOrder(t *testing.T) {
	numbers := []int{3, 4, 1, 2}
	even, odd := Partition(numbers, isEven)
	for name, pair := range map[string][2][]int{
		"passed":   {even, {4, 2}},
		"rest":     {odd, {3, 1}},
		"filtered": {Filter(numbers, isEven), {4, 2}},
		"appended": {AppendNew(AppendNew(odd, 3), 5), {3, 1, 5}},
		"given":    {numbers, {3, 4, 1, 2}},
	} {
		if !slices.Equal(pair[0], pair[1]) {
			t.Errorf("%s: got %v, want %v", name, pair[0], pair[1])
		}
	}
	if got := Map(even, strconv.Itoa); !slices.Equal(got, []string{"4", "2"}) {
		t.Errorf("mapped: got %q", got)
	}
	if got := Find(numbers, isEven); got != 4 {
		t.Errorf("found %d", got)
	}
	if got := Count(numbers[:3], isEven); got != 1 {
		t.Errorf("counted %d", got)
	}
}

func TestNoItems(t *testing.T) {
	if Map(nil, strconv.Itoa) == nil || Filter([]int{1}, isEven) != nil || Find([]int{1}, isEven) != 0 {
		t.Error("Map must give an empty slice, Filter nil and Find zero")
	}
}
