package store

import (
	"strings"
	"testing"

	"fonds/record"
)

func restrictedUntil(until string, o *record.Object) *record.Object {
	o.Close(record.Closure{Restricted: true, Until: until})
	return o
}

// wantEnds compares the restricted records of a hierarchy with text like "A=2060 B=".
func (f fixture) wantEnds(top record.ID, want string) {
	f.t.Helper()
	var ends []string
	for o := range f.tree(top).All() {
		if o.Restricted || o.RestrictedUntil != "" {
			ends = append(ends, o.Label()+"="+o.RestrictedUntil)
		}
	}
	if got := strings.Join(ends, " "); got != want {
		f.t.Fatalf("the restrictions are %q, want %q", got, want)
	}
}

func TestRestrictUntilShortensOnlyWhatIsTicked(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), component("A"), restrictedUntil("2900", component("B")), restrictedUntil("2990", component("C")),
		restrictedUntil("", component("D")), restrictedUntil("2950", component("E")))
	scope := andUnder(ids["A"], ids["B"], ids["C"], ids["D"], ids["E"])
	plan := f.plan(RestrictUntil(" 2950 "), scope)
	f.wantLines(plan, "A: No>Yes, until 2950", "B: Yes, until 2900>Yes, until 2950",
		"C: Yes, until 2990>Yes, until 2950?", "D: Yes, with no end>Yes, until 2950?")
	plan.Lines[3].Skip = false
	f.applyPlan(plan)
	f.wantEnds(ids["R"], "A=2950 B=2950 C=2990 D=2950 E=2950")

	f.applyPlan(f.plan(SetRestricted(true), andUnder(ids["A"])))
	f.applyPlan(f.plan(SetRestricted(false), andUnder(ids["B"])))
	f.applyPlan(f.plan(RestrictUntil("3 May 2995"), andUnder(ids["C"])))
	f.wantEnds(ids["R"], "A= C=2995-05-03 D=2950 E=2950")

	f.wantFault(RestrictUntil("soon").Err(), "restrictedUntil")
	f.wantError(RestrictForYears(0).Err(), ErrRule)
}

func TestRestrictForYearsCountsFromTheLatestDate(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"),
		withWords(component("Early", withWords(component("Later"), "1971-06-12"), withWords(component("Undated"), "undated")), "1940-1960"),
		component("Bare", withWords(component("Leap"), "1960-02-29")),
		component("Alone"),
		component("Holder", withWords(component("Open", component("Under")), "1950-")),
		withWords(component("Unsure"), "03/04/1990"))
	plan := f.plan(RestrictForYears(901), andUnder(ids["R"]))
	f.applyPlan(plan)
	f.wantEnds(ids["R"], "Early=2872-06-12 Later=2872-06-12 Undated=2861 Bare=2861-02 Leap=2861-02 Alone=2851")

	var refusals []string
	for _, line := range plan.Lines {
		if line.Refused {
			refusals = append(refusals, line.Label+": "+line.Remark)
		}
	}
	const open = "The date of “Open”, “1950-”, has no end."
	wantEqual(t, strings.Join(refusals, "\n"), "R: "+open+"\nHolder: "+open+"\nOpen: Its date, “1950-”, has no end.\nUnder: "+open+
		"\nUnsure: Its date, “03/04/1990”, cannot be read for sure.")

	f.wantLines(f.plan(RestrictForYears(1), andUnder(f.save(digitalObject("Scan")))), "Scan: No>!")
	shorter := f.plan(RestrictForYears(800), andUnder(ids["Alone"]))
	f.wantLines(shorter, "Alone: Yes, until 2851>Yes, until 2750 (from 1950, of “R”)?")
	wantEqual(t, shorter.Lines[0].Ticked(), false)
}

func TestOnlyDueRestrictionsAreLifted(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), restrictedUntil("2001", component("A", restrictedUntil("2000", component("B")))),
		restrictedUntil("2990", component("C", restrictedUntil("2000", component("D")))), restrictedUntil("", component("E")))
	f.wantFindings(0, RestrictionDue, "A: It was to be restricted until 2001, and still is.", "B: ", "D: ")
	plan := f.plan(LiftDueRestrictions(), andUnder(ids["R"]))
	f.wantLines(plan, "A: Yes, until 2001>No", "B: Yes, until 2000>No", "D: Yes, until 2000>No?")
	wantEqual(t, plan.Lines[2].Remark, "It will still be restricted, because “C” is.")
	f.applyPlan(plan)
	f.wantEnds(ids["R"], "C=2990 E=")
	f.wantFindings(ids["R"], RestrictionDue)
}
