package store

import (
	"maps"
	"testing"

	"fonds/record"
)

func TestListsAndViewsMarkTheSameBoxes(t *testing.T) {
	f := newFixture(t)
	top := f.imported(resource("R"),
		boxed(component("Open"), "1", ""), boxed(closed(component("Case"), isSealed), "1", ""),
		boxed(component("Draft", closed(component("Unpublished only"), isHidden)), "2", ""),
		boxed(component("Folder", closed(component("Item with no box"), isSealed)), "3", ""),
		boxed(component("Series", boxed(closed(component("Boxed apart"), isSealed), "5", "")), "4", ""),
		boxed(component("Beside it"), "5", ""),
		closed(component("Closed series", boxed(component("Heir"), "6", "")), record.Closure{Restricted: true}),
		boxed(component("Shared"), "7", "39007"))["R"]
	f.imported(closed(resource("Other"), isSealed), boxed(component("Lodger"), "1", "39007"))
	const until = "Restricted until 2060"
	want := map[string]string{"1": until, "2": "", "3": until, "4": "", "5": until, "6": "Restricted", "7": until}

	boxes, err := f.ContainersOf(f.ctx, []record.ID{top})
	f.must(err)
	listed, viewed := map[string]string{}, map[string]string{}
	for _, box := range boxes {
		listed[box.Indicator] = box.Holds.Notice()
	}
	root, err := f.TreeToExport(f.ctx, top)
	f.must(err)
	for o := range root.View(record.Public).All() {
		for _, i := range o.Instances {
			viewed[i.Container.To.Indicator] = i.Container.To.Holds.Notice()
		}
	}
	if !maps.Equal(listed, want) || !maps.Equal(viewed, want) {
		t.Errorf("a list has %v and a view %v, want %v", listed, viewed, want)
	}
}

func TestReportsReadWhatIsInheritedAndWhatEndsLast(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), closed(component("Cases", component("Case")), isSealed),
		closed(component("Sooner"), record.Closure{Restricted: true, Until: "2060-05"}))
	found, err := f.Closures(f.ctx, []record.ID{ids["R"], ids["Case"]})
	f.must(err)
	if want := (map[record.ID]record.Closure{ids["R"]: isOpen, ids["Case"]: isSealed}); !maps.Equal(found, want) {
		t.Errorf("the closures are %v, want %v", found, want)
	}
	latest, err := f.ComponentRestrictions(f.ctx)
	f.must(err)
	if got := latest[ids["R"]].Notice(); got != "Restricted until 2060" {
		t.Errorf("the components are %q", got)
	}
}
