package style

import (
	"go/parser"
	"go/token"
	"path/filepath"
	"strings"
	"testing"
)

// layers has the level of each top folder. A package imports only from its own folder, and from lower levels.
var layers = map[string]int{
	"internal/base": 0, "assets": 0, "docs": 0, "record": 1, "internal": 2,
	"ead": 3, "marc": 3, "reports": 3, "store": 3, "exchange": 4, "app": 5, "cmd": 6, "scripts": 6,
}

func folderOf(path string) string {
	if strings.HasPrefix(path, "internal/base/") {
		return "internal/base"
	}
	top, _, _ := strings.Cut(path, "/")
	return top
}

func TestImportsRunOneWay(t *testing.T) {
	for _, path := range sourceFiles(t) {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		from := folderOf(strings.TrimPrefix(filepath.ToSlash(path), root+"/"))
		for _, spec := range file.Imports {
			imported, isOurs := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "fonds/")
			if to := folderOf(imported); isOurs && to != from && layers[to] >= layers[from] {
				t.Errorf("%s imports %s, which is not below it", path, imported)
			}
		}
	}
}
