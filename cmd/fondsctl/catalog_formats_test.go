package main

import (
	"os"
	"strings"
	"testing"
)

func TestSpreadsheetMARCAndDigitalObjectFlags(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{
		"MS 1.csv": "Level,Title\nseries,Letters\n",
		"more.csv": "Level,Title,Digital Object ID,URL\nfile,Postcards,scan-1,https://example.org/1\n",
		"rec.xml":  `<record><controlfield tag="001">r1</controlfield><datafield tag="852"><subfield code="c">MS 2</subfield></datafield></record>`,
	} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, step := range []struct {
		args   string
		status int
		says   string
	}{
		{"import,a.fonds,MS 1.csv", statusOK, "1 resource and 1 component"},
		{"import,a.fonds,more.csv,--into,MS 1#ref1", statusOK, "Imported 1 component"},
		{"import,a.fonds,more.csv,--into,MS 1#ref99", statusFailed, `persistent ID "ref99"`},
		{"import,a.fonds,more.csv,--into,MS 9", statusFailed, `identifier "MS 9"`},
		{"import,a.fonds,rec.xml,--into,MS 1", statusFailed, "only a container list"},
		{"import,a.fonds,rec.xml,--marc-identifier,852c", statusOK, "MS 2"},
		{"import,a.fonds,rec.xml,--marc-identifier,shelf", statusUsage, "not a MARC field"},
		{"export,a.fonds,csv,MS 1,--out,out", statusOK, "MS_1.csv"},
		{"export,a.fonds,mods,scan-1,--out,out", statusOK, "scan-1.mods.xml"},
		{"export,a.fonds,dc,--all,--digital-objects,--out,out", statusOK, "Exported 1 Dublin Core file"},
		{"export,a.fonds,csv,--all,--digital-objects,--out,out", statusUsage, "try mods or dc"},
	} {
		var out strings.Builder
		if status := run(t.Context(), strings.Split(step.args, ","), &out, &out); status != step.status || !strings.Contains(out.String(), step.says) {
			t.Errorf("%s: status %d, and %s", step.args, status, out.String())
		}
	}
	for name, want := range map[string]string{
		"out/MS_1.csv":        "ref2,2,file,Postcards",
		"out/scan-1.mods.xml": `<url usage="primary display">https://example.org/1</url>`,
		"out/scan-1.dc.xml":   "<dc:identifier>https://example.org/1</dc:identifier>",
	} {
		if data, err := os.ReadFile(name); err != nil || !strings.Contains(string(data), want) {
			t.Errorf("%s has %s, %v", name, data, err)
		}
	}
}
