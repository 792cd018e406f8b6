package history

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"fonds/app/internal/rows"
	"fonds/reports/guide"
)

func bracketed(text guide.Text) (words string) {
	for _, span := range text {
		if span.Style == guide.Bold {
			span.Text = "[" + span.Text + "]"
		}
		words += span.Text
	}
	return words
}

func TestPassagesMarkEachDifference(t *testing.T) {
	for _, c := range [][4]string{
		{"Accounts of Utah, and accounts of Texas", "Tales of Utah, and tales of Texas", "[Accounts] of Utah, and [accounts] of Texas", "[Tales] of Utah, and [tales] of Texas"},
		{"Letters", "Letters and maps", "Letters", "Letters [and maps]"},
		{"", "New", "", "New"},
		{"東京の地図", "東京の写真", "東京の[地図]", "東京の[写真]"},
	} {
		if got := Passages(c[0], c[1]); bracketed(got[0]) != c[2] || bracketed(got[1]) != c[3] {
			t.Errorf("%q and %q gave %q and %q", c[0], c[1], bracketed(got[0]), bracketed(got[1]))
		}
	}
}

func TestPassagesLeaveOutWhatIsFarFromAnyDifference(t *testing.T) {
	long := strings.Repeat("Many words come between. ", 2000)
	got := bracketed(Passages(long+"spy "+long+"thief "+long, long+"poet "+long+"baker "+long)[1])
	if len(got) > 1000 || strings.Count(got, "[") != 2 || !strings.Contains(got, "between. [poet] Many") || !strings.Contains(got, "[baker]") {
		t.Errorf("got %q", got)
	}
}

func TestRunsAddUpToTheirText(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.SampledFrom([]rune("ab é東.\n")))
		texts := [2]string{text.Draw(t, "a"), text.Draw(t, "b")}
		for side, runs := range splitByDifference(texts[0], texts[1]) {
			whole := ""
			for _, r := range runs {
				whole += r.text
			}
			if whole != texts[side] {
				t.Fatalf("%q became %q", texts[side], whole)
			}
		}
	})
}

func TestCellsGoOnPastALineBreak(t *testing.T) {
	cells := Cells("Item: plans\nItem: papers", "Item: models\nItem: accounts")
	if got := (rows.Row{Cells: cells[1:]}).String(); got != "Item: models Item: accounts" {
		t.Errorf("got %q", got)
	}
}
