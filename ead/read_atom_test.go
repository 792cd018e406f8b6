package ead

import (
	"slices"
	"strings"
	"testing"

	"fonds/record"
)

func status(words string) string { return `<odd type="publicationStatus"><p>` + words + `</p></odd>` }

func isPublished(n record.Note) bool { return !n.Unpublished }

func TestAtoMsStatusSetsPublish(t *testing.T) {
	for words, hidden := range map[string]bool{"Published": false, "published": false, "Publié": false, "Draft": true, "draft": true, "Borrador": true, "": true} {
		document := mustRead(t, collection(status(words)+`<dsc><c><did><dao href="a.jpg"/></did>`+status(words)+`</c></dsc>`))
		file := document.Resource.Children[0]
		for _, o := range []*record.Object{document.Resource, file, file.Instances[0].DigitalObject.To} {
			if o.Unpublished != hidden || slices.ContainsFunc(o.Notes, isPublished) {
				t.Errorf("%q gave a %s that is unpublished: %v, with notes %v", words, o.Kind, o.Unpublished, o.Notes)
			}
		}
		if said := strings.Contains(strings.Join(document.Warnings, " "), "imported unpublished"); said != hidden {
			t.Errorf("%q gave the warnings %q", words, document.Warnings)
		}
	}
}

func TestAStatusThatIsNotUnderstoodHidesAndIsKept(t *testing.T) {
	o := readComponent(t, `<odd localtype="publicationStatus"><p>Under review</p></odd>`)
	if !o.Unpublished || o.Notes[0].Heading()+": "+o.Notes[0].Plain() != "Publication Status on Import: Under review" {
		t.Errorf("got %v, %v", o.Unpublished, o.Notes)
	}
}

func TestAPublishedStatusDoesNotOpenWhatIsInternal(t *testing.T) {
	if o := mustRead(t, collection(`<dsc><c audience="internal">`+status("Published")+`</c></dsc>`)).Resource.Children[0]; !o.Unpublished {
		t.Error("it is published")
	}
}

func TestAtoMsTypesBecomeLabels(t *testing.T) {
	for odd, want := range map[string]string{
		`type="levelOfDetail">`: "Level of Detail", `type="descriptionIdentifier">`: "Description Identifier", `type="conservation">`: "Conservation",
		`type="levelOfDetail"><head>Fullness</head>`: "Fullness", `type="add">`: "General",
	} {
		if got := readComponent(t, "<odd "+odd+"<p>Partial</p></odd>").Notes[0].Heading(); got != want {
			t.Errorf("%s is headed %q, not %q", odd, got, want)
		}
	}
}
