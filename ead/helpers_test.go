package ead

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"fonds/record"
)

// failer is what both testing.T and rapid.T can do.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

var testRepository = &record.Repository{Name: "Harbour Town Archives", Country: "GB", AgencyCode: "GB-0000", Address: "1 Quay Street\nHarbour Town"}

func mustRead(t failer, source string) *Document {
	t.Helper()
	document, err := Read(strings.NewReader(source))
	if err != nil {
		t.Fatalf("%v in\n%.3000s", err, source)
	}
	return document
}

// collection wraps the content of an <archdesc> in a document.
func collection(content string) string {
	return `<ead><eadheader><eadid>x</eadid></eadheader><archdesc level="collection">` + content + `</archdesc></ead>`
}

// readComponent reads the content of one component.
func readComponent(t failer, content string) *record.Object {
	t.Helper()
	return mustRead(t, collection("<dsc><c level='file'>"+content+"</c></dsc>")).Resource.Children[0]
}

// withIDs gives persistent IDs to what has none, or a repeated one, as the store does.
func withIDs(resource *record.Object) *record.Object {
	seen, count := map[string]bool{"": true}, 0
	var wanting []*string
	for o := range resource.All() {
		for _, id := range o.PersistentIDs() {
			if seen[*id] {
				wanting = append(wanting, id)
			}
			seen[*id] = true
		}
	}
	for _, id := range wanting {
		for seen[*id] {
			count++
			*id = fmt.Sprint("ref", count)
		}
	}
	return resource
}

func export(t failer, resource *record.Object, audience record.Audience, version Version) string {
	t.Helper()
	var out bytes.Buffer
	if _, err := Write(&out, resource.View(audience), testRepository, Options{Version: version}); err != nil {
		t.Fatalf("%v", err)
	}
	return out.String()
}

// validator collects exports, and checks them against the schemas when the test ends.
// Without the schemas or xmllint it checks nothing.
type validator struct {
	folder string
	files  map[Version][]string
}

func newValidator(t *testing.T) *validator {
	t.Helper()
	shared := os.Getenv("FONDS_SHARED")
	if _, err := exec.LookPath("xmllint"); err != nil || shared == "" {
		return nil
	}
	v := &validator{folder: t.TempDir(), files: map[Version][]string{}}
	t.Cleanup(func() {
		for version, files := range v.files {
			schema := filepath.Join(shared, "schemas", map[Version]string{EAD2002: "ead2002.xsd", EAD3: "ead3.xsd"}[version])
			command := exec.Command("xmllint", append([]string{"--nonet", "--noout", "--huge", "--schema", schema}, files...)...)
			command.Dir = v.folder
			if out, err := command.CombinedOutput(); err != nil {
				t.Errorf("%v\n%.6000s", err, complaints(string(out)))
			}
		}
	})
	return v
}

func complaints(output string) string {
	var lines []string
	for line := range strings.Lines(output) {
		if !strings.HasSuffix(line, " validates\n") && !strings.HasSuffix(line, " to validate\n") {
			lines = append(lines, fmt.Sprintf("%.300s", strings.TrimSpace(line)))
		}
	}
	return strings.Join(lines, "\n")
}

func (v *validator) add(t failer, name string, version Version, document string) {
	t.Helper()
	if v == nil {
		return
	}
	name = fmt.Sprint(name, "-", version, "-", len(v.files[version]), ".xml")
	if err := os.WriteFile(filepath.Join(v.folder, name), []byte(document), 0o600); err != nil {
		t.Fatalf("%v", err)
	}
	v.files[version] = append(v.files[version], name)
}
