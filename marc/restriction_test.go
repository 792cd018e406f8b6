package marc

import (
	"bytes"
	"strings"
	"testing"

	"fonds/record"
)

func TestARestrictionIsA506AndComesBack(t *testing.T) {
	for until, available := range map[string]string{"": "", "2060": "20610101", "2060-02": "20600301", "2060-02-28": "20600229", "9999": ""} {
		o := record.NewObject(record.KindResource)
		o.Close(record.Closure{Restricted: true, Until: until})
		var out bytes.Buffer
		if _, err := Write(&out, o, &record.Repository{}); err != nil {
			t.Fatal(err)
		}
		written := out.String()
		if !strings.Contains(written, `tag="506" ind1="1"`) || !strings.Contains(written, o.Closure().Notice()+".") ||
			strings.Contains(written, `code="g">`+available) != (available != "") {
			t.Errorf("until %q gave\n%s", until, written)
		}
		got := only[*record.Object](t, written)
		if got.Closure() != o.Closure() || strings.Contains(strings.Join(describe(got), " "), "Restricted") {
			t.Errorf("until %q came back as %+v, %q", until, got.Closure(), describe(got))
		}
	}
}

func TestAnotherCataloguesRestriction(t *testing.T) {
	for field, want := range map[string]record.Closure{
		`ind1="1"><subfield code="g">20610101</subfield>`: {Restricted: true, Until: "2060-12-31"},
		`ind1="1">`: {Restricted: true},
		`ind1="0">`: {},
		`ind1=" ">`: {},
	} {
		o := only[*record.Object](t, `<record><leader>00000npcaa2200000 i 4500</leader><datafield tag="506" ind2=" " `+field+
			`<subfield code="a">Ask the archivist.</subfield></datafield></record>`)
		if o.Closure() != want || o.Notes[0].Plain() != "Ask the archivist." {
			t.Errorf("%s gave %+v, %q", field, o.Closure(), describe(o))
		}
	}
}
