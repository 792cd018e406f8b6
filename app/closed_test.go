package app

import (
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/record"
	"fonds/store"
)

// withClosedSeries opens a resource at a folder in a series that is unpublished, and restricted until 2160.
func withClosedSeries(t *testing.T) *user {
	u := withNewArchive(t)
	u.imports("r.xml", findingAid("MS 1", "R", c("Cases", c("Lark"), c("Wren"))+c("Letters")))
	u.open("Resource List", "MS 1")
	u.click("Hierarchy", "Cases")
	u.tick("Publish")
	u.tick("Restrictions Apply")
	u.fill("Restricted Until", "2160")
	u.press("Save")
	u.menu("Components", "Expand All")
	u.click("Hierarchy", "Lark")
	return u
}

func TestInheritedClosureIsShownAndAMoveCarriesItAlong(t *testing.T) {
	u := withClosedSeries(t)
	u.sees("Hidden, because “Cases” is unpublished. Restricted until 2160, because “Cases” is.")
	row := u.list("Hierarchy").Row(u.rowOf("Hierarchy", "Wren"))
	if len(row.Marks) != 2 || row.Hint != "Restricted, because “Cases” is. Hidden, because “Cases” is unpublished. Wren" {
		t.Errorf("the row has %d marks, and the hint %q", len(row.Marks), row.Hint)
	}

	u.menu("Components", "Promote")
	u.sees("“Lark” was unpublished and restricted until 2160 before, and has been marked to stay so.")
	u.doesNotSee("Hidden, because")
	lark := u.stored(record.KindResource, "MS 1").Children[1]
	if lark.Label() != "Lark" || lark.Closure() != (record.Closure{Unpublished: true, Restricted: true, Until: "2160"}) {
		t.Errorf("%s is %+v", lark.Label(), lark.Closure())
	}
}

func TestPublishingFirstShowsWhatIsNewlyPublic(t *testing.T) {
	u := withClosedSeries(t)
	u.choosesWhereToPublish()
	u.wantRows("Newly Public", "R\t\tNew, with 1 component")
	u.key(fyne.KeyEscape)
	if _, err := os.Stat(filepath.Join(u.folder, publishedName)); err == nil {
		t.Fatal("it was published all the same")
	}
	u.publishes()
	u.press("OK")

	u.click("Hierarchy", "Cases")
	u.tick("Publish")
	u.press("Save")
	u.choosesWhereToPublish()
	u.press("Replace")
	u.sees("This is newly public since the last publication")
	u.wantRows("Newly Public", "Cases\tR\tNew, with 2 components")
}

func TestRecoveredTypingStaysClosedWhenItsSeriesHasGone(t *testing.T) {
	u := withClosedSeries(t)
	u.fill("Title", "Lark, medical")
	series := u.stored(record.KindResource, "MS 1").Children[0].ID
	u = u.afterCrash(func(a *store.Archive) { u.must(a.Delete(t.Context(), series)) })
	u.press("Recover")
	u.press("OK")
	u.press("Save")
	lark := u.stored(record.KindResource, "MS 1").Children[1]
	if lark.Label() != "Lark, medical" || lark.Closure() != (record.Closure{Unpublished: true, Restricted: true, Until: "2160"}) {
		t.Errorf("%s is %+v", lark.Label(), lark.Closure())
	}
}

func TestSavingAsNewKeepsTheClosureOfADeletedSeries(t *testing.T) {
	u := withClosedSeries(t)
	u.fill("Title", "Lark, medical")
	u.must(u.archive().Delete(t.Context(), u.stored(record.KindResource, "MS 1").Children[0].ID))
	u.press("Save")
	u.press("Save as New")
	lark := u.stored(record.KindResource, "MS 1").Children[1]
	if lark.Label() != "Lark, medical" || lark.Closure() != (record.Closure{Unpublished: true, Restricted: true, Until: "2160"}) {
		t.Errorf("%s is %+v", lark.Label(), lark.Closure())
	}
}
