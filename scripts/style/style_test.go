// Package style tests the source for what no linter checks.
package style

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

const root = "../.."

func sourceFiles(t *testing.T) (paths []string) {
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".go") {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatal("the source cannot be listed: ", err)
	}
	return paths
}

// A statement in the header of an if or a switch is easily missed, unless all that it does is declare.
func TestNoStatementHidesInACondition(t *testing.T) {
	positions := token.NewFileSet()
	check := func(n ast.Node) bool {
		var first ast.Stmt
		switch n := n.(type) {
		case *ast.IfStmt:
			first = n.Init
		case *ast.SwitchStmt:
			first = n.Init
		}
		if assignment, ok := first.(*ast.AssignStmt); first != nil && (!ok || assignment.Tok != token.DEFINE) {
			t.Errorf("%s: put this statement on a line of its own", positions.Position(first.Pos()))
		}
		return true
	}
	for _, path := range sourceFiles(t) {
		file, err := parser.ParseFile(positions, path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		ast.Inspect(file, check)
	}
}
