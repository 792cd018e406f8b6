package store

import (
	"strings"
	"testing"

	"fonds/internal/base/wording"
	"fonds/record"
)

func (f fixture) boxesIn(top record.ID) []*record.Container {
	f.t.Helper()
	boxes, err := f.Containers(top)
	f.must(err)
	return boxes
}

// wantPlaces compares the components of a resource with text like "A Box 1, Folder 2 barcode 77; B Box 2".
func (f fixture) wantPlaces(top record.ID, want string) {
	f.t.Helper()
	var places []string
	for _, o := range f.tree(top).Children {
		place := []string{o.Label()}
		for _, instance := range o.Instances {
			place = append(place, instance.String(), instance.Container.To.Barcode)
		}
		places = append(places, wording.Join(" ", place...))
	}
	if got := strings.Join(places, "; "); got != want {
		f.t.Fatalf("the components are in\n%s\nand should be in\n%s", got, want)
	}
}

func (f fixture) twins(top record.ID) Twins {
	f.t.Helper()
	twins, err := f.Twins(top)
	f.must(err)
	return twins
}

func TestArrivedBoxesAreNumberedOnFromTheHighest(t *testing.T) {
	f := newFixture(t)
	top := f.imported(resource("R"), boxed(component("A"), "1", ""), boxed(component("B"), "2", ""), boxed(component("C"), "X", ""))["R"]
	s := f.imported(resource("S"), boxed(component("D"), "10", ""), boxed(component("E"), "1", "77"), boxed(component("F"), "1a", ""),
		boxed(component("G"), "OS 1", ""), boxed(component("H"), "X", ""))["S"]
	u := f.imported(resource("U"), boxed(component("I"), "1", ""), boxed(component("J"), "2", ""))["U"]
	f.must(f.Merge(f.ctx, top, s, u))
	twins := f.twins(top)
	wantEqual(t, len(twins.Groups), 3)
	wantEqual(t, len(twins.Arrived), 7)

	f.applyPlan(f.plan(RenumberTwins(twins.Arrived), andUnder(top)))
	f.wantPlaces(top, "A Box 1; B Box 2; C Box X; D Box 4; E Box 3 77; F Box 3a; G Box OS 1; H Box X; I Box 5; J Box 6")
	f.wantFindings(top, TwinBoxes, "Box X: 2 containers have this number: one holds “C”; one holds “H”.")
}

func TestBoxesKnownOnlyByBarcodeAreNotTwins(t *testing.T) {
	f := newFixture(t)
	top := f.imported(resource("R"), boxed(component("A"), "", "1"), boxed(component("B"), "", "2"))["R"]
	f.wantFindings(top, TwinBoxes)
}

func TestJoinedTwinsKeepTheOnlyBarcodeAndShelf(t *testing.T) {
	f := newFixture(t)
	top := f.imported(resource("R"), filed("A", "1", "1"), filed("B", "2", "1"))["R"]
	source := f.imported(resource("S"), boxed(component("C"), "1", "77"), inFolder(filed("D", "1", "1"), "2", "1"), filed("E", "3", "1"))["S"]
	shelf := f.shelf()
	f.must(f.Shelve(shelf, f.boxesIn(source)[0].ID))
	f.must(f.Transfer(f.ctx, top, source))

	f.applyPlan(f.plan(JoinTwins(f.twins(top).Arrived, true), andUnder(top)))
	f.wantPlaces(top, "A Box 1, Folder 1 77; B Box 2, Folder 1; C Box 1 77; D Box 1, Folder 2 77 Box 2, Folder 2; E Box 3, Folder 1")
	wantEqual(t, len(f.boxesIn(top)), 3)
	wantEqual(t, f.boxesIn(top)[0].Location.ID, shelf)
}

func TestTwinsThatDisagreeAreJoinedOnlyIfTicked(t *testing.T) {
	f := newFixture(t)
	top := f.imported(resource("R"), boxed(component("A"), "1", "11"))["R"]
	source := f.imported(resource("S"), boxed(component("B"), "1", "22"))["S"]
	f.must(f.Shelve(f.shelf(), f.boxesIn(source)[0].ID))
	f.must(f.Transfer(f.ctx, top, source))

	plan := f.plan(JoinTwins(f.twins(top).Arrived, false), andUnder(top))
	f.wantLines(plan, "B: Box 1>The other Box 1?")
	line := &plan.Lines[0]
	if line.Ticked() || !strings.HasPrefix(line.Remark, "Its box would lose barcode 22 and location “") {
		t.Fatalf("the line is %+v", line)
	}
	line.Skip = false
	f.applyPlan(plan)
	f.wantPlaces(top, "A Box 1 11; B Box 1 11")
}
