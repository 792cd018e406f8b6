package marc

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"

	"fonds/record"
)

// mrc builds an ISO 2709 record from fields such as "24510$aTitle". The leader is given from position 05 to 09.
func mrc(leader string, fields ...string) string {
	directory, body := "", ""
	for _, f := range fields {
		content := strings.ReplaceAll(f[3:], "$", "\x1F") + "\x1E"
		directory += fmt.Sprintf("%s%04d%05d", f[:3], len(content), len(body))
		body += content
	}
	base := 24 + len(directory) + 1
	return fmt.Sprintf("%05d%s22%05d a 4500%s\x1E%s\x1D", base+len(body)+1, leader, base, directory, body)
}

func harlow(t testing.TB) string {
	t.Helper()
	data, err := os.ReadFile("testdata/harlow.xml")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// readAndWrite checks that whatever can be read can be written, and read again.
func readAndWrite(t *testing.T, data []byte) {
	file, err := Read(bytes.NewReader(data), Options{})
	if err != nil {
		return
	}
	for _, r := range file.Records {
		_ = r.Validate() // faults are expected; a panic is not
		if o, ok := r.(*record.Object); ok {
			var out bytes.Buffer
			if _, err := Write(&out, o.View(record.Internal), record.NewRepository("Test")); err != nil {
				t.Fatal(err)
			}
			if again, err := Read(&out, Options{}); err != nil || len(again.Records) != 1 {
				t.Fatalf("the export cannot be read: %v", err)
			}
		}
	}
}

func FuzzXML(f *testing.F) {
	f.Add([]byte(harlow(f)))
	f.Add([]byte(`<record><leader>00000nz</leader><datafield tag="150"><subfield code="a">Boats</subfield></datafield></record>`))
	f.Fuzz(readAndWrite)
}

func FuzzBinary(f *testing.F) {
	f.Add([]byte(mrc("npc  ", "001x", "008240101i19211958", "1001 $aN\xE2u\xE4nez, I.,$d1900-", "24510$aH\x1Bb2\x1BsO \x1B(Nabc$f1950", "300  $a2 boxes", "650 0$aArt$zRome")))
	f.Add([]byte(mrc("nz  a", "1102 $aÅberg.$bLoft", "4102 $aAberg") + mrc("nam a", "264 4$c©2001", "8800 $6245-01$a日本")))
	f.Fuzz(readAndWrite)
}
