//go:build unix

// Command bench times whole runs of fondsctl against xmllint on the same file.
//
// usage: bench FONDSCTL [FINDING_AID]
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"syscall"
	"time"
)

// run is one run of a program.
type run struct {
	wall, cpu time.Duration
	megabytes int64
}

func measure(command ...string) run {
	process, started := exec.Command(command[0], command[1:]...), time.Now()
	if output, err := process.CombinedOutput(); err != nil {
		log.Fatalf("%q: %v\n%s", command, err, output)
	}
	usage, _ := process.ProcessState.SysUsage().(*syscall.Rusage)
	r := run{time.Since(started), process.ProcessState.UserTime() + process.ProcessState.SystemTime(), usage.Maxrss * 1024 / 1e6}
	if runtime.GOOS == "darwin" { // which counts bytes, where others count kibibytes
		r.megabytes /= 1024
	}
	return r
}

var jobs = []struct {
	name, format string
	most         float64 // times xmllint
}{
	{"import, stored and searchable", "", 5},
	{"EAD export", "ead", 3},
	{"HTML finding aid", "html", 3},
	{"PDF finding aid", "pdf", 10},
}

type bench struct{ fondsctl, folder string }

func (b bench) importing(source string) run {
	archive := filepath.Join(b.folder, "bench.fonds")
	_ = os.Remove(archive)
	return measure(b.fondsctl, "import", archive, source)
}

func (b bench) exporting(format string) run {
	return measure(b.fondsctl, "export", filepath.Join(b.folder, "bench.fonds"), format, "--all", "--out", filepath.Join(b.folder, "out"))
}

// medians runs the jobs and then xmllint in turn, so that a slow spell of the machine falls on all alike.
func (b bench) medians(rounds int, source string) []run {
	all := make([][]run, len(jobs)+1)
	for range rounds {
		all[0] = append(all[0], b.importing(source))
		for i := 1; i < len(jobs); i++ {
			all[i] = append(all[i], b.exporting(jobs[i].format))
		}
		all[len(jobs)] = append(all[len(jobs)], measure("xmllint", "--noout", source))
	}
	middle := make([]run, len(all))
	for i, runs := range all {
		slices.SortFunc(runs, func(a, b run) int { return int(a.wall - b.wall) })
		middle[i] = runs[rounds/2]
	}
	return middle
}

func (b bench) write(name string, content []byte) string {
	path := filepath.Join(b.folder, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, content, 0o600)); err != nil {
		log.Fatal(err)
	}
	return path
}

func (b bench) table(content []byte) {
	once, tenfold := b.medians(7, b.write("once.xml", content)), b.medians(1, b.write("tenfold.xml", grow(content, 10)))
	yardstick := once[len(jobs)]
	fmt.Printf("\nxmllint --noout: %.2f s on %.1f MB\n\n", yardstick.wall.Seconds(), float64(len(content))/1e6)
	fmt.Println("| Whole process | Time | Times xmllint | At most | Ten times the size | Times as long (at most 12) | Memory (under 800 MB) |")
	fmt.Println("|---|---|---|---|---|---|---|")
	for i, job := range jobs {
		fmt.Printf("| %s | %.2f s | %.1f | %.0f | %.1f s | %.1f | %d MB |\n", job.name, once[i].wall.Seconds(), once[i].wall.Seconds()/yardstick.wall.Seconds(),
			job.most, tenfold[i].wall.Seconds(), tenfold[i].wall.Seconds()/once[i].wall.Seconds(), tenfold[i].megabytes)
	}
}

func (b bench) batches() {
	fmt.Println("| Batch of files with 500 components | Time | Cores used | Memory |\n|---|---|---|---|")
	for _, count := range []int{20, 200} {
		for i := range count {
			b.write(filepath.Join("batch", strconv.Itoa(i)+".xml"), generate("MS "+strconv.Itoa(i), 500))
		}
		for i, r := range []run{b.importing(filepath.Join(b.folder, "batch")), b.exporting("ead")} {
			fmt.Printf("| %s %d | %.1f s | %.1f | %d MB |\n", []string{"import", "export"}[i], count, r.wall.Seconds(), r.cpu.Seconds()/r.wall.Seconds(), r.megabytes)
		}
	}
}

func main() {
	log.SetFlags(0)
	if len(os.Args) < 2 || len(os.Args) > 3 {
		log.Fatal("usage: bench FONDSCTL [FINDING_AID]")
	}
	content := generate("MS 1", 12_000)
	folder, err := os.MkdirTemp("", "fonds-bench-")
	if err == nil && len(os.Args) == 3 {
		content, err = os.ReadFile(os.Args[2])
	}
	if err != nil {
		log.Fatal(err)
	}
	b := bench{os.Args[1], folder}
	b.batches() // first, since a child's peak memory counts from this program's own
	b.table(content)
	_ = os.RemoveAll(folder)
}
