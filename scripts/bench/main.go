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

// run is one run of a program, or the median of several.
type run struct {
	wall, cpu time.Duration
	megabytes int64
}

func measure(times int, prepare func(), command ...string) run {
	runs := make([]run, times)
	for i := range runs {
		prepare()
		process, started := exec.Command(command[0], command[1:]...), time.Now()
		if output, err := process.CombinedOutput(); err != nil {
			log.Fatalf("%q: %v\n%s", command, err, output)
		}
		usage, _ := process.ProcessState.SysUsage().(*syscall.Rusage)
		runs[i] = run{time.Since(started), process.ProcessState.UserTime() + process.ProcessState.SystemTime(), usage.Maxrss / 1000}
		if runtime.GOOS == "darwin" { // which counts bytes, where others count kilobytes
			runs[i].megabytes /= 1000
		}
	}
	slices.SortFunc(runs, func(a, b run) int { return int(a.wall - b.wall) })
	return runs[times/2]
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

func (b bench) importing(times int, source string) run {
	archive := filepath.Join(b.folder, "bench.fonds")
	return measure(times, func() { _ = os.Remove(archive) }, b.fondsctl, "import", archive, source)
}

func (b bench) exporting(times int, format string) run {
	return measure(times, func() {}, b.fondsctl, "export", filepath.Join(b.folder, "bench.fonds"), format, "--all", "--out", filepath.Join(b.folder, "out"))
}

func (b bench) jobs(times int, source string) []run {
	runs := []run{b.importing(times, source)}
	for _, job := range jobs[1:] {
		runs = append(runs, b.exporting(times, job.format))
	}
	return runs
}

func (b bench) write(name string, content []byte) string {
	path := filepath.Join(b.folder, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, content, 0o600)); err != nil {
		log.Fatal(err)
	}
	return path
}

func (b bench) table(content []byte) {
	source := b.write("once.xml", content)
	yardstick := measure(9, func() {}, "xmllint", "--noout", source)
	once, tenfold := b.jobs(7, source), b.jobs(3, b.write("tenfold.xml", grow(content, 10)))
	fmt.Printf("xmllint --noout: %.2f s on %.1f MB\n\n", yardstick.wall.Seconds(), float64(len(content))/1e6)
	fmt.Println("| Whole process | Time | Times xmllint | At most | Ten times the size | Times as long (at most 12) | Memory (under 800 MB) |")
	fmt.Println("|---|---|---|---|---|---|---|")
	for i, job := range jobs {
		fmt.Printf("| %s | %.2f s | %.1f | %.0f | %.1f s | %.1f | %d MB |\n", job.name, once[i].wall.Seconds(), once[i].wall.Seconds()/yardstick.wall.Seconds(),
			job.most, tenfold[i].wall.Seconds(), tenfold[i].wall.Seconds()/once[i].wall.Seconds(), tenfold[i].megabytes)
	}
}

func (b bench) batches() {
	fmt.Println("\n| Batch of files with 500 components | Time | Cores used | Memory |\n|---|---|---|---|")
	for _, count := range []int{20, 200} {
		for i := range count {
			b.write(filepath.Join("batch", strconv.Itoa(i)+".xml"), generate("MS "+strconv.Itoa(i), 500))
		}
		for i, r := range []run{b.importing(1, filepath.Join(b.folder, "batch")), b.exporting(1, "ead")} {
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
	b.table(content)
	b.batches()
	_ = os.RemoveAll(folder)
}
