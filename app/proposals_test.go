package app

import (
	"strconv"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"fonds/app/internal/host"
	"fonds/record"
)

func completeResource(identifier string, level record.Level, language string) *record.Object {
	o := record.NewObject(record.KindResource)
	o.Title, o.Identifier[0], o.Level, o.Language = "Papers", identifier, level, language
	o.Dates = []record.Date{{Label: record.DateCreation, Type: record.DateSingle, Begin: "1950"}}
	o.Extents = []record.Extent{{Portion: record.Whole, Number: "2", Type: "Boxes"}}
	return o
}

func TestTheFirstResourceIsACollectionInTheComputersLanguage(t *testing.T) {
	for locale, want := range map[string]string{"cy_GB.UTF-8": "Language=Welsh", "C": "Language=English"} {
		t.Setenv("LANGUAGE", "")
		t.Setenv("LC_ALL", locale)
		u := withNewArchive(t)
		u.shortcut(host.Ctrl(fyne.KeyN))
		u.sees("Level=Collection", want, "Resource Identifier=\n")
	}
}

func TestANewResourceIsLikeTheOthers(t *testing.T) {
	u := withNewArchive(t)
	u.saves(completeResource("MS 9", "fonds", "fre"))
	u.saves(completeResource("MS 10", "fonds", "fre"))
	u.saves(completeResource("RG 1", "recordgrp", "ger"))
	u.shortcut(host.Ctrl(fyne.KeyN))
	u.sees("Level=Fonds", "Language=French", "Resource Identifier=MS 11")
	u.doesNotSee("Unsaved changes")
	u.canvas().Focus(u.field("Resource Identifier"))
	u.types("X")
	u.sees("Resource Identifier=X\n", "Unsaved changes")
	u.press("Close")
	u.press("Discard")

	u.open("Resource List", "RG 1")
	u.press("+1")
	u.sees("Resource Identifier=RG 2")
	u.press("Close")

	repository := record.Clone(u.w.workspace.desk.Repository(0))
	for field, value := range map[string]string{"level": "series", "language": "wel", "identifier": "RG"} {
		repository.Defaults = append(repository.Defaults, record.FieldSetting{Kind: record.KindResource, Field: field, Value: value})
	}
	u.saves(repository)
	u.shortcut(host.Ctrl(fyne.KeyN))
	u.sees("Level=Series", "Language=Welsh", "Resource Identifier=RG 2")
}

func TestAccessionsAndWhatTheySpawnGetTheNextIdentifier(t *testing.T) {
	u := withNewArchive(t)
	u.saves(completeResource("MS 9", "fonds", "fre"))
	gift := record.NewObject(record.KindAccession)
	gift.Title, gift.Identifier, gift.Accession = "Gift", record.Identifier{"2020", "014"}, &record.Accession{Date: "2020-01-02"}
	u.saves(gift)
	u.goTo("Accessions")
	u.shortcut(host.Ctrl(fyne.KeyN))
	u.sees("Accession Identifier="+strconv.Itoa(time.Now().Year()), "Part 2=001")
	u.press("Close")
	u.open("Accession List", "Gift")
	u.menu("Record", "Spawn a Resource")
	u.sees("Level=Fonds", "Language=French", "Resource Identifier=MS 10")
}

func TestAFirstChildIsALevelBelowItsParent(t *testing.T) {
	u := withNewArchive(t)
	u.saves(completeResource("MS 1", record.LevelCollection, "eng"))
	u.open("Resource List", "MS 1")
	for _, level := range []string{"Series", "File", "Item"} {
		u.press("Child")
		u.sees("Level=" + level)
		u.fill("Title", "A "+level)
		u.press("Save")
	}
	u.fill("Level", "Subseries")
	u.press("+1")
	u.sees("Title=\n", "Level=Subseries")
}
