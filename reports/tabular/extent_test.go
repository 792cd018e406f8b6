package tabular

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"fonds/record"
)

func TestUnitsAreTheSameHoweverTheyAreWritten(t *testing.T) {
	units := [][]string{
		{"linear feet", "Linear Foot", "lin. ft.", "linear_feet", " linear  ft"}, {"cubic feet", "cu. ft."}, {"feet", "ft."},
		{"linear metres", "linear meter"}, {"boxes", "Box", "box(es)"}, {"archives boxes"}, {"items", "item(s)"}, {"leaves", "leaf"},
		{"volumes", "vols.", "Volume"}, {"diaries", "diary"}, {"inches", "inch"}, {"microfiches", "microfiche"}, {"cases", "case"},
		{"GB"}, {"MB"}, {"m"}, {"ms"},
	}
	groups := map[string]int{}
	for i, forms := range units {
		for _, form := range forms {
			if group, seen := groups[unitKey(form)]; unitKey(form) != unitKey(forms[0]) || seen && group != i {
				t.Errorf("%q has the key %q, and %q has %q", form, unitKey(form), forms[0], unitKey(forms[0]))
			}
			groups[unitKey(form)] = i
		}
	}
}

func TestExtentsThatCannotBeAdded(t *testing.T) {
	var sum tally
	for _, e := range []record.Extent{
		{Number: "ca. 1,200", Type: "items"}, {Number: "1 1/2", Type: "items"}, {Number: "several", Type: "items"}, {Number: "4"}, {ContainerSummary: "3 boxes"},
	} {
		sum.add([]record.Extent{e})
	}
	if got := sum.total("").ExtentText(); got != "1,201.5 items (and 3 with no measured extent)" {
		t.Error(got)
	}
}

func TestTotalsAgreeWithWholeNumberArithmetic(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var sum tally
		thousandths := map[string]int{}
		for _, n := range rapid.SliceOf(rapid.IntRange(0, 999_999)).Draw(t, "thousandths") {
			unit := rapid.SampledFrom([]string{"linear feet", "cubic feet", "boxes"}).Draw(t, "unit")
			thousandths[unit] += n
			sum.add([]record.Extent{{Portion: record.Whole, Number: fmt.Sprintf("%d.%03d", n/1000, n%1000), Type: unit}})
		}
		amounts := sum.total("").Extent
		if len(amounts) != len(thousandths) {
			t.Fatalf("got %v for %v", amounts, thousandths)
		}
		for _, amount := range amounts {
			if want := float64(thousandths[amount.Unit]) / 1000; amount.Quantity != want {
				t.Fatalf("got %v, want %v", amount, want)
			}
		}
	})
}
