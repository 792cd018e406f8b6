package app

import (
	"strings"
	"testing"

	"fonds/record"
)

func TestReviewFillsInManyRecordsAtOnce(t *testing.T) {
	u := withNewArchive(t)
	aid := findingAid("MS 1", "Papers", strings.ReplaceAll(c("Letters", c("Ada"), c("Bea")), ` level="file"`, ""))
	u.imports("a.xml", strings.Replace(aid, `<langmaterial><language langcode="eng">English</language></langmaterial>`, "", 1))
	dated := completeResource("MS 2", record.LevelCollection, "wel")
	dated.Dates[0].Begin, dated.Dates[0].Expression = "", "circa 1920s"
	u.saves(dated)
	u.menu("Edit", "Review the Archive")
	u.click("Concerns", "Incomplete records")
	u.wantRows("Findings")

	u.click("Concerns", "Records with no level")
	u.press("Fill In All Listed…")
	u.sees("3 changes in 3 records", "Series", "File")
	u.press("Apply")
	u.menu("Edit", "Undo Fill In Levels")
	u.wantRows("Findings", "Letters", "Ada", "Bea")
	u.fill("Filter", "bea")
	u.press("Fill In All Listed…")
	u.press("Apply")
	u.fill("Filter", "")
	u.wantRows("Findings", "Letters", "Ada")

	u.click("Concerns", "Resources with no language")
	u.press("Fill In All Listed…")
	u.sees("Language=Welsh")
	u.press("Preview…")
	u.press("Apply")
	u.click("Concerns", "Dates that are only words")
	u.press("Fill In All Listed…")
	u.press("Apply")
	if language, begin := u.stored(record.KindResource, "MS 1").Language, u.stored(record.KindResource, "MS 2").Dates[0].Begin; language != "wel" || begin != "1920" {
		t.Errorf("the language is %q, and the begin date %q", language, begin)
	}
}

func TestManagementListAgreesWithReportsAndRefusesNegativeHours(t *testing.T) {
	u := withNewArchive(t)
	u.saves(completeResource("MS 1", record.LevelCollection, "eng"))
	unit := record.RefTo(u.stored(record.KindResource, "MS 1"))
	u.saves(&record.Management{Meta: record.Meta{Kind: record.KindManagement}, Units: []record.Ref[record.Object]{unit},
		Status: "completed", Cataloged: record.Milestone{Date: "2020"}})
	u.goTo("Management")
	u.sees("Completed\tYes\tYes")
	u.click("Collection Management Record List", "MS 1")
	u.types("\n")
	u.fill("Hours per Foot Estimate", "-2", "Processing Total Extent", "-0.5")
	u.press("Save")
	u.sees("Hours per Foot Estimate cannot be less than zero.", "Processing Total Extent cannot be less than zero.")
}
