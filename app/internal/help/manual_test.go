package help

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestEveryLinkInTheManualLeadsSomewhereAndEveryPageIsListed(t *testing.T) {
	folder := t.TempDir()
	if err := WriteManual(folder); err != nil {
		t.Fatal(err)
	}
	read := func(name string) string {
		content, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			t.Error(err)
		}
		return string(content)
	}
	link := regexp.MustCompile(`(?:href|src)="([^":#]*)(?:#([^"]*))?"`)
	pages, _ := filepath.Glob(filepath.Join(folder, "*.html"))
	for _, page := range pages {
		name := filepath.Base(page)
		if !strings.Contains(read("index.html"), `href="`+name+`"`) {
			t.Errorf("the index does not list %s", name)
		}
		for _, m := range link.FindAllStringSubmatch(read(name), -1) {
			if m[1] == "" {
				m[1] = name
			}
			if target := read(m[1]); m[2] != "" && !strings.Contains(target, `id="`+m[2]+`"`) {
				t.Errorf("%s links to %s#%s, which is not there", name, m[1], m[2])
			}
		}
	}
}
