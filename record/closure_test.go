package record

import (
	"testing"
	"time"
)

func until(end string) Closure { return Closure{Restricted: true, Until: end} }

func TestTheRestrictionThatEndsLaterCounts(t *testing.T) {
	inOrder := []Closure{{}, until("2059"), until("2060-02-03"), until("2060-02"), until("2060-12-30"), until("2060"), until("")}
	for i, sooner := range inOrder {
		for _, later := range inOrder[i+1:] {
			if sooner.With(later) != later || later.With(sooner) != later || later.Beyond(sooner) != later || sooner.Beyond(later) != (Closure{}) {
				t.Errorf("%+v does not outlast %+v", later, sooner)
			}
		}
	}
}

func TestARestrictionIsDueOnceItsLastDayHasPassed(t *testing.T) {
	today := time.Date(2030, time.June, 15, 9, 0, 0, 0, time.UTC)
	for end, want := range map[string]bool{"": false, "2029": true, "2030": false, "2030-05": true, "2030-06": false, "2030-06-14": true, "2030-06-15": false} {
		if until(end).IsDue(today) != want {
			t.Errorf("due is not %v for %q", want, end)
		}
	}
}

func TestAnEndImpliesARestrictionAndGoesWithIt(t *testing.T) {
	o := NewObject(KindComponent)
	fields := ObjectFields(KindComponent).Only("restricted", "restrictedUntil")
	fields[1].Set(o, "3 May 2060")
	if o.Closure() != until("2060-05-03") {
		t.Errorf("it is %+v", o.Closure())
	}
	fields[0].Set(o, "")
	if o.Restricted || o.RestrictedUntil != "" {
		t.Errorf("it is still restricted until %q", o.RestrictedUntil)
	}
}

func TestSpawningKeepsTheDonorAndHowItCameInUnpublished(t *testing.T) {
	gift := NewObject(KindAccession)
	gift.Close(until("2060"))
	gift.Accession = &Accession{Content: "Letters.", Condition: "Damp.", Provenance: "Found by her nephew."}
	gift.Notes = []Note{TextNote(NoteAcquisition, "Sold to us."), TextNote(NoteBiography, "A shipwright.")}
	gift.Names = []NameLink{{Name: RefTo(NewName(NamePerson, "Lark, Una")), Role: RoleSource}, {Name: RefTo(NewName(NamePerson, "Harlow, Edith")), Role: RoleCreator}}
	repository := NewRepository("Quay Archives")
	resource := gift.SpawnResource(repository)
	if len(resource.Notes) != 5 || len(resource.Names) != 2 || resource.Closure() != until("2060") {
		t.Fatalf("the resource is %+v", resource)
	}
	for _, spawned := range []*Object{resource, gift.SpawnDigitalObject(repository)} {
		view := spawned.View(Public)
		for _, note := range view.Notes {
			if words := note.Plain(); words != "Letters." && words != "A shipwright." {
				t.Errorf("the %s shows %q", spawned.Kind, words)
			}
		}
		if len(view.Names) != 1 || view.Names[0].Role != RoleCreator {
			t.Errorf("the %s shows the names %+v", spawned.Kind, view.Names)
		}
	}
}
