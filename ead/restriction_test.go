package ead

import (
	"strings"
	"testing"

	"fonds/record"
)

func TestARestrictionAndItsEndComeBack(t *testing.T) {
	valid := newValidator(t)
	for _, version := range []Version{EAD2002, EAD3} {
		for until, words := range map[string]string{
			"": "Restrictions apply.", "2060": "Restricted until 2060.", "2060-02": "Restricted until 2060-02.", "9999-12-31": "Restricted until 9999-12-31.",
		} {
			want := record.Closure{Restricted: true, Until: until}
			resource := mustRead(t, collection(`<did><unittitle>Clinic</unittitle></did>
				<dsc><c level="file"><did><unittitle>Ward book</unittitle><dao href="https://example.org/1" title="Scan"/></did></c></dsc>`)).Resource
			three := func(o *record.Object) []*record.Object {
				return []*record.Object{o, o.Children[0], o.Children[0].Instances[0].DigitalObject.To}
			}
			for _, o := range three(resource) {
				o.Close(want)
			}
			written := export(t, withIDs(resource), record.Public, version)
			valid.add(t, "restricted", version, written)
			if strings.Count(written, words) != 3 {
				t.Errorf("%q should be said three times in\n%s", words, written)
			}
			for _, o := range three(mustRead(t, written).Resource) {
				if o.Closure() != want || len(o.Notes) > 0 {
					t.Errorf("%s came back from %v as %+v with notes %v, not %+v", o.Label(), version, o.Closure(), o.Notes, want)
				}
			}
		}
	}
}

func TestARestrictedPageRestrictsItsDigitalObjectOnImport(t *testing.T) {
	for _, version := range []Version{EAD2002, EAD3} {
		resource := mustRead(t, collection(`<did><unittitle>Clinic</unittitle><dao href="https://example.org/1" title="Scan"/></did>`)).Resource
		page := record.NewObject(record.KindDigitalComponent)
		page.Title = "Page 4"
		page.FileVersions = []record.FileVersion{{URI: "https://example.org/4"}}
		page.Close(record.Closure{Restricted: true, Until: "2060"})
		resource.Instances[0].DigitalObject.To.Children = []*record.Object{page}
		got := mustRead(t, export(t, withIDs(resource), record.Public, version)).Resource.Instances[0].DigitalObject.To
		if got.Closure() != page.Closure() || !strings.Contains(got.Notes[0].Plain(), "Page 4: Restricted until 2060.") {
			t.Errorf("got %+v with %v", got.Closure(), got.Notes)
		}
	}
}
