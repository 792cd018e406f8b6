package app

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"fonds/app/internal/host"
	"fonds/record"
)

func inFolder(title, box, folder, more string) string {
	return `<c level="file"><did><unittitle>` + title + `</unittitle><container type="box">` + box + `</container><container type="folder">` + folder +
		`</container></did>` + more + `</c>`
}

func withFolders(t *testing.T) *user {
	u := withNewArchive(t)
	u.imports("a.xml", findingAid("MS 9", "Papers", inFolder("Ada", "1", "1", "")+inFolder("Bea", "2", "1", inFolder("Card", "2", "1", ""))+inFolder("Cy", "2", "2-3", "")))
	u.open("Resource List", "Papers")
	return u
}

func TestADuplicateComponentGoesAfterItsOriginalInTheNextFolder(t *testing.T) {
	u := withFolders(t)
	u.click("Hierarchy", "Ada")
	u.shortcut(host.Ctrl(fyne.KeyD))
	u.wantRows("Hierarchy", "Papers", "  Ada", "  Ada", "  Bea", "  Cy")
	u.sees("Unsaved changes", "a duplicate of “Ada”, in Box 1, Folder 2")
	u.fill("Title", "Alf")
	u.press("Save")
	u.click("Hierarchy", "Bea")
	u.rightClick("Hierarchy", "Bea")
	u.choose("Duplicate")
	u.press("Save")
	u.click("Hierarchy", "Bea")
	u.key(fyne.KeyRight)
	u.click("Hierarchy", "Card")
	u.menu("Record", "Duplicate")
	u.press("Save")

	var got []string
	for o := range u.stored(record.KindResource, "MS 9").All() {
		for _, instance := range o.Instances {
			got = append(got, o.Label()+" "+instance.Container.To.Indicator+"/"+instance.Child.Indicator)
		}
	}
	if want := "Ada 1/1, Alf 1/2, Bea 2/1, Card 2/1, Card 2/1, Bea 2/4, Cy 2/2-3"; strings.Join(got, ", ") != want {
		t.Errorf("the folders are %q, want %q", got, want)
	}
	u.menu("Edit", "Undo Duplicate Component")
	if cards := u.stored(record.KindResource, "MS 9").Children[2].Children; len(cards) != 1 {
		t.Errorf("Undo left %d cards", len(cards))
	}
}

func TestADiscardedDuplicateLeavesTheNextComponentAtTheEnd(t *testing.T) {
	u := withFolders(t)
	u.click("Hierarchy", "Ada")
	u.shortcut(host.Ctrl(fyne.KeyD))
	u.press("Delete…")
	u.press("Discard")
	u.press("Child")
	u.fill("Title", "Dot")
	u.press("Save")
	u.wantRows("Hierarchy", "Papers", "  Ada", "  Bea", "  Cy", "  Dot")
}

func TestADuplicateResourceHasTheNextIdentifierAndNoComponents(t *testing.T) {
	u := withFolders(t)
	u.menu("Record", "Duplicate")
	u.sees("New Resource", "Title=Papers", "Resource Identifier=MS 10")
	u.press("Save")
	if copied, original := u.stored(record.KindResource, "MS 10"), u.stored(record.KindResource, "MS 9"); len(copied.Children) > 0 || len(original.Children) != 3 {
		t.Errorf("the copy has %d components, and the original %d", len(copied.Children), len(original.Children))
	}
}

func TestADuplicateDigitalObjectIsAsClosedAsWhatTheOriginalBelongsTo(t *testing.T) {
	u := withNewArchive(t)
	scan := record.NewObject(record.KindDigitalObject)
	scan.Title, scan.Identifier[0] = "Scan", "D-007"
	papers := completeResource("MS 1", record.LevelCollection, "eng")
	papers.Close(record.Closure{Unpublished: true, Restricted: true, Until: "2990"})
	papers.Instances = []record.Instance{{Type: record.InstanceDigital, DigitalObject: record.RefTo(scan)}}
	u.saves(papers)
	u.goTo("Digital Objects")
	u.open("Digital Object List", "Scan")
	u.menu("Record", "Duplicate")
	u.press("Save")
	if got := u.stored(record.KindDigitalObject, "D-008").Closure(); got != papers.Closure() {
		t.Errorf("the duplicate is %+v", got)
	}
}

func TestADuplicateSeriesTakesTheNextFreeIdentifier(t *testing.T) {
	u := withNewArchive(t)
	series := func(title, identifier string) string {
		return `<c level="series"><did><unitid>` + identifier + `</unitid><unittitle>` + title + `</unittitle></did></c>`
	}
	u.imports("a.xml", findingAid("MS 1", "Papers", series("Letters", "Series 1")+series("Maps", "Series 2")))
	u.open("Resource List", "Papers")
	u.click("Hierarchy", "Letters")
	u.menu("Record", "Duplicate")
	u.sees("Component Unique Identifier=Series 3")
}
