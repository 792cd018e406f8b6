package dc

import (
	"strings"
	"testing"

	"fonds/record"
)

func TestRestrictionsAreRights(t *testing.T) {
	page := record.NewObject(record.KindDigitalComponent)
	page.Title = "Page 4"
	page.Restricted = true
	o := record.NewObject(record.KindDigitalObject)
	o.Children = []*record.Object{page, record.NewObject(record.KindDigitalComponent)}
	o.Close(record.Closure{Restricted: true, Until: "2060"})
	var out strings.Builder
	if _, err := Write(&out, o, &record.Repository{}); err != nil {
		t.Fatal(err)
	}
	written := out.String()
	if !strings.Contains(written, "<dc:rights>Restricted until 2060<") || !strings.Contains(written, "<dc:rights>Page 4: Restricted<") || strings.Count(written, "<dc:rights") != 2 {
		t.Error(written)
	}
}
