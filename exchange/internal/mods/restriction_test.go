package mods

import (
	"strings"
	"testing"

	"fonds/record"
)

func TestRestrictionsAreAccessConditions(t *testing.T) {
	o := record.NewObject(record.KindDigitalObject)
	o.Children = []*record.Object{record.NewObject(record.KindDigitalComponent), record.NewObject(record.KindDigitalComponent)}
	o.Close(record.Closure{Restricted: true, Until: "2060"})
	o.Children[0].Restricted = true
	var out strings.Builder
	if _, err := Write(&out, o, &record.Repository{}); err != nil {
		t.Fatal(err)
	}
	const start = `<accessCondition type="restriction on access">`
	written := out.String()
	if !strings.Contains(written, start+"Restricted until 2060<") || !strings.Contains(written, start+"Restricted<") || strings.Count(written, "<accessCondition") != 2 {
		t.Error(written)
	}
}
