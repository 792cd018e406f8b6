package numbering

import (
	"cmp"
	"slices"
	"strings"

	"fonds/record"
)

// Slot is one instance of one record.
type Slot struct {
	Record   record.ID
	Instance int
}

// Folder is an instance that is in a numbered folder, or in a run of them.
type Folder struct {
	Slot
	Box    record.ID
	Number Number

	item bool
	// within is the folder of a record above, which this one is inside.
	within *Folder
	inner  []*Folder
}

// Of returns the container of an instance that is a folder, or nil.
func Of(instance *record.Instance) *record.Subcontainer {
	for _, inside := range []*record.Subcontainer{&instance.Child, &instance.Grandchild} {
		if strings.Contains(strings.ToLower(inside.Type), "folder") && !instance.Container.IsZero() {
			return inside
		}
	}
	return nil
}

// Folders are those of one resource, in the order of its finding aid.
type Folders struct {
	All []*Folder
	// above holds the folders of each record and of those above it, the nearest first.
	above map[record.ID][]*Folder
}

// Add takes in the folders of a record. Its parent must have been added before it.
func (fs *Folders) Add(o *record.Object) {
	above := fs.above[o.ParentID]
	var own []*Folder
	for i := range o.Instances {
		inside := Of(&o.Instances[i])
		if inside == nil {
			continue
		}
		number, ok := Parse(inside.Indicator)
		if !ok {
			continue
		}
		f := &Folder{Slot: Slot{o.ID, i}, Box: o.Instances[i].Container.ID, Number: number, item: o.Level == record.LevelItem}
		if at := slices.IndexFunc(above, func(a *Folder) bool { return a.Box == f.Box && a.Number.holds(number) }); at >= 0 {
			f.within, above[at].inner = above[at], append(above[at].inner, f)
		}
		own = append(own, f)
	}
	if fs.above == nil {
		fs.above = map[record.ID][]*Folder{}
	}
	fs.All, fs.above[o.ID] = append(fs.All, own...), append(own, above...)
}

// sumsUp reports whether f is only the first-to-last of the folders listed under it, as a series' "1-40" is.
func (f *Folder) sumsUp() bool {
	return f.Number.High > f.Number.Low &&
		slices.ContainsFunc(f.inner, func(in *Folder) bool { return in.Number.Low == f.Number.Low }) &&
		slices.ContainsFunc(f.inner, func(in *Folder) bool { return in.Number.High == f.Number.High })
}

// ownNumbered returns the folders that have numbers in their own right: not as a summary, or by being inside another.
func ownNumbered(folders []*Folder, among func(*Folder) bool) []*Folder {
	summaries := map[*Folder]bool{}
	var found []*Folder
	for _, f := range folders {
		switch {
		case !among(f), f.within != nil && among(f.within) && !summaries[f.within]:
		case f.sumsUp():
			summaries[f] = true
		default:
			found = append(found, f)
		}
	}
	return found
}

// place is one folder of one box.
type place struct {
	box    record.ID
	number Number
}

// Renumbering says how folders are renumbered.
type Renumbering struct {
	// First is the number of the first folder. Later boxes begin at 1, unless the count is Continuous.
	First      int
	Continuous bool
	// KeepShared gives one new number to components that have the same one now.
	KeepShared bool
}

// Renumber gives the chosen folders new numbers, in order. Items that share a
// folder go on sharing it, and so does a component with the one that it is in.
func (fs *Folders) Renumber(chosen func(*Folder) bool, rule Renumbering) map[Slot]Number {
	numbers, given, next := map[Slot]Number{}, map[place]*Folder{}, map[record.ID]int{}
	for _, f := range ownNumbered(fs.All, chosen) {
		if earlier := given[place{f.Box, f.Number}]; earlier != nil && (rule.KeepShared || f.item || earlier.item) {
			numbers[f.Slot] = numbers[earlier.Slot]
			continue
		}
		counter := f.Box
		if rule.Continuous {
			counter = 0
		}
		if len(next) == 0 {
			next[counter] = rule.First
		}
		number := f.Number.From(max(1, next[counter]))
		number.Suffix = strings.TrimLeft(number.Suffix, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ") // 2a gets a whole number of its own
		numbers[f.Slot], given[place{f.Box, f.Number}], next[counter] = number, f, number.High+1
	}
	for _, f := range fs.All {
		if f.within == nil {
			continue
		}
		if outer, ok := numbers[f.within.Slot]; ok && chosen(f) {
			number := f.Number.From(outer.Low + f.Number.Low - f.within.Number.Low)
			number.Suffix = outer.Suffix
			numbers[f.Slot] = number
		}
	}
	for _, f := range slices.Backward(fs.All) {
		if _, done := numbers[f.Slot]; !done && chosen(f) {
			numbers[f.Slot] = f.around(numbers)
		}
	}
	return numbers
}

// around is the run of folders that a summary stands for, once those under it have their new numbers.
func (f *Folder) around(numbers map[Slot]Number) Number {
	whole := f.Number
	for i, in := range f.inner {
		number, ok := numbers[in.Slot]
		if !ok {
			number = in.Number
		}
		if i == 0 {
			whole.Low, whole.High = number.Low, number.High
		}
		whole.Low, whole.High = min(whole.Low, number.Low), max(whole.High, number.High)
	}
	return whole
}

// FollowOn numbers folders that are moving to a box after the last that is there. Each box's stay in their order.
func (fs *Folders) FollowOn(box record.ID, moving func(*Folder) bool) map[Slot]Number {
	last, used := 0, map[record.ID][]int{}
	var boxes []record.ID
	for _, f := range fs.All {
		switch {
		case f.Box == box:
			last = max(last, f.Number.High)
		case moving(f):
			if used[f.Box] == nil {
				boxes = append(boxes, f.Box)
			}
			for _, n := range f.Number.Each() {
				used[f.Box] = append(used[f.Box], n.Low)
			}
		}
	}
	starts := map[record.ID]int{}
	for _, from := range boxes {
		slices.Sort(used[from])
		used[from], starts[from] = slices.Compact(used[from]), last+1
		last += len(used[from])
	}
	numbers := map[Slot]Number{}
	for _, f := range fs.All {
		if f.Box != box && moving(f) {
			rank, _ := slices.BinarySearch(used[f.Box], f.Number.Low)
			numbers[f.Slot] = f.Number.From(starts[f.Box] + rank)
		}
	}
	return numbers
}

// Taken returns a test of whether any of the folders that are staying has a number in a box.
func (fs *Folders) Taken(staying func(*Folder) bool) func(box record.ID, number Number) bool {
	taken := map[place]bool{}
	for _, f := range fs.All {
		if staying(f) && len(f.inner) == 0 {
			for _, n := range f.Number.Each() {
				taken[place{f.Box, n}] = true
			}
		}
	}
	return func(box record.ID, number Number) bool {
		return slices.ContainsFunc(number.Each(), func(n Number) bool { return taken[place{box, n}] })
	}
}

// Repeat is a folder that has the number of an earlier one in its box.
type Repeat struct {
	Folder, Earlier *Folder
	Number          Number
}

func everyFolder(*Folder) bool { return true }

// Repeats lists the numbers that are used twice. Items may share a folder.
func (fs *Folders) Repeats() (repeats []Repeat) {
	holders := map[place]*Folder{}
	for _, f := range ownNumbered(fs.All, everyFolder) {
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
	for _, f := range ownNumbered(fs.All, everyFolder) {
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
