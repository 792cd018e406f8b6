package app

import (
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/control"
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
	u.key(fyne.KeyReturn)
	u.sees("This is newly public since the last publication")
}

func TestTheOfferForPastedBoxesRepeatsWhatWasKeptClosed(t *testing.T) {
	u := withTwoBoxOnes(t)
	u.press("Close")
	u.open("Resource List", "MS 2")
	u.tick("Restrictions Apply")
	u.press("Save")
	u.click("Hierarchy", "Nets")
	u.menu("Components", "Cut")
	u.press("Close")
	u.open("Resource List", "MS 1")
	u.menu("Components", "Paste Inside")
	u.sees("“Nets” was restricted before, and has been marked to stay so.\n\nThere is more than one Box 1")
}

func TestADigitalObjectSaysWhyItIsHiddenAboveItsFiles(t *testing.T) {
	u := withClosedSeries(t)
	u.tool("Add Instance")
	u.choose("Digital object…")
	u.fill("Digital Object ID", "DO 1")
	u.press("OK")
	u.press("Save")
	u.goTo("Digital Objects")
	u.open("Digital Object List", "DO 1")
	why := named(u, "Hidden, because “Cases” is unpublished. Restricted until 2160, because “Cases” is.", func(t *control.Text) string { return t.Text })
	if why.Colour != theme.ColorNameWarning || topOf(why) > topOf(u.button("Add a File…")) {
		t.Errorf("the reason is in %s, at %v", why.Colour, topOf(why))
	}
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
