package numbering

import (
	"cmp"
	"slices"

	"fonds/record"
)

// Repeat is a folder that has the number of an earlier one in its box.
type Repeat struct {
	Folder, Earlier *Folder
	Number          Number
}

func everyFolder(*Folder) bool { return true }

// Repeats lists the numbers that are used twice. Items may share a folder.
func (fs *Folders) Repeats() (repeats []Repeat) {
	holders := map[place]*Folder{}
	for _, f := range standing(fs.All, everyFolder) {
		reported := f.item
		for _, n := range f.Number.Each() {
			switch earlier := holders[place{f.Box, n}]; {
			case earlier == nil && !f.item:
				holders[place{f.Box, n}] = f
			case !reported && earlier.Record != f.Record:
				repeats, reported = append(repeats, Repeat{f, earlier, n}), true
			}
		}
	}
	return repeats
}

// Gap is a run of numbers that a box lacks, and the folder that comes next.
type Gap struct {
	Missing Number
	Next    *Folder
}

// Gaps lists the numbers that are missing from each box. A box should begin at
// 1 only if most do, and it does not follow on from another.
func (fs *Folders) Gaps() (gaps []Gap) {
	type run struct {
		box    record.ID
		prefix string
	}
	var runs []run
	folders := map[run][]*Folder{}
	for _, f := range standing(fs.All, everyFolder) {
		r := run{f.Box, f.Number.Prefix}
		if folders[r] == nil {
			runs = append(runs, r)
		}
		folders[r] = append(folders[r], f)
	}
	fromOne, ends := 0, map[int]bool{}
	for _, r := range runs {
		slices.SortStableFunc(folders[r], func(a, b *Folder) int { return cmp.Compare(a.Number.Low, b.Number.Low) })
		if folders[r][0].Number.Low <= 1 {
			fromOne++
		}
		ends[folders[r][len(folders[r])-1].Number.High] = true
	}
	for _, r := range runs {
		last := folders[r][0].Number.Low - 1
		if 2*fromOne > len(runs) && !ends[last] {
			last = 0
		}
		for _, f := range folders[r] {
			if f.Number.Low > last+1 {
				gaps = append(gaps, Gap{Number{Low: last + 1, High: f.Number.Low - 1, Prefix: r.prefix}, f})
			}
			last = max(last, f.Number.High)
		}
	}
	return gaps
}
