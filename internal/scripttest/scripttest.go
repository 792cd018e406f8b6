// Package scripttest holds a program to what its releases did. Each release has a folder of
// testscript files in the program's testdata, named after its commit. Output may gain lines and
// JSON keys without any of those files being changed.
//
// The scripts have three commands besides those of testscript:
//
//	status N PROGRAM ARG...   runs a program, which must exit with N
//	has-lines FILE            standard output has the file's lines, in order, however they are spaced
//	has-json FILE             standard output has the file's keys, items and values; "*" is any value
package scripttest

import (
	"encoding/json"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var released = flag.String("released", "", "a folder of released programs, to run in place of those of this commit")

// Run runs the scripts of each release as a subtest named after it.
func Run(t *testing.T) {
	folders, err := filepath.Glob(filepath.Join("testdata", "*"))
	if err != nil || len(folders) == 0 {
		t.Fatalf("there are no scripts: %v", err)
	}
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			testscript.Run(t, testscript.Params{
				Dir: folder, Setup: setUp, RequireExplicitExec: true, RequireUniqueNames: true,
				Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status, "has-lines": hasLines, "has-json": hasJSON},
			})
		})
	}
}

func setUp(env *testscript.Env) error {
	if *released != "" {
		env.Setenv("PATH", *released+string(os.PathListSeparator)+env.Getenv("PATH"))
	}
	return nil
}

func status(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N PROGRAM ARG...")
	}
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("the exit status is %d, not %s", got, args[0])
	}
}

// expected reads the file that is a command's one argument.
func expected(ts *testscript.TestScript, negated bool, args []string) string {
	if negated || len(args) != 1 {
		ts.Fatalf("give one file, and no !")
	}
	return ts.ReadFile(args[0])
}

func hasLines(ts *testscript.TestScript, negated bool, args []string) {
	ts.Check(includesLines(ts.ReadFile("stdout"), expected(ts, negated, args)))
}

func hasJSON(ts *testscript.TestScript, negated bool, args []string) {
	var got, want any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &got))
	ts.Check(json.Unmarshal([]byte(expected(ts, negated, args)), &want))
	ts.Check(includesJSON(got, want))
}
