// Package labels works out the labels for a resource's boxes and folders, and prints them.
package labels

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fonds/internal/base/collation"
	"fonds/internal/base/xslices"
	"fonds/internal/refcode"
	"fonds/record"
	"fonds/reports/internal/outline"
)

// Label is what is written on a box or a folder.
type Label struct {
	Repository, Collection string
	// Identifier is that of the resource or, on a folder in a repository that uses them, the reference code of its contents.
	Identifier string
	// Series names the top-level components that the contents belong to.
	Series string
	Box    *record.Container
	// Hint tells the box from others with the same number, if there are any.
	Hint string
	// Folder, Title and Dates are empty on the label of a box.
	Folder       record.Subcontainer
	Title, Dates string
	// Closure is restricted if any of the contents are, and unpublished only if all are.
	Closure record.Closure
}

// For lists a label for each primary container or, with folders, for each container inside one.
// Unless only is nil, it keeps to those boxes and components. A label still tells of all that its container holds.
func For(view *record.Object, repository *record.Repository, folders bool, only []record.ID) []Label {
	var labels []Label
	inventory, wanted := outline.NewInventory(view), choose(view, only)
	for _, box := range outline.Containers(view) {
		if !wanted.takes(box, inventory.In(box)) {
			continue
		}
		label := Label{Repository: repository.Name, Collection: view.Label(), Identifier: view.Identifier.String(), Box: box, Hint: inventory.Hint(box)}
		if folders {
			labels = append(labels, folderLabels(label, inventory.In(box), wanted, repository.ReferenceCodes)...)
			continue
		}
		label.Closure = inventory.Restriction(box)
		labels = append(labels, label.withContents(inventory.In(box)))
	}
	return labels
}

// withContents fills in the series and closure from the contents. An unpublished series is named only if the whole label is unpublished.
func (l Label) withContents(contents []outline.Holding) Label {
	var series []string
	hidden := !slices.ContainsFunc(contents, func(h outline.Holding) bool { return !h.Closure.Unpublished })
	for _, h := range contents {
		l.Closure = l.Closure.With(h.Closure)
		if name := h.Series(); name != "" && h.Closure.Unpublished == hidden {
			series = xslices.AppendNew(series, name)
		}
	}
	l.Closure.Unpublished = hidden
	l.Series = strings.Join(series, "; ")
	return l
}

func folderLabels(box Label, contents []outline.Holding, wanted choice, withCodes bool) []Label {
	var labels []Label
	inFolder := map[record.Subcontainer][]outline.Holding{}
	identity := func(f record.Subcontainer) record.Subcontainer {
		return record.Subcontainer{Type: strings.ToLower(f.Type), Indicator: f.Indicator}
	}
	for _, h := range contents {
		indicators := expand(h.Instance.Child.Indicator)
		// A series may give the range of all its folders. Its title does not belong on each of them.
		if len(indicators) > 1 && hasFoldersBelow(h.Object) {
			continue
		}
		for _, indicator := range indicators {
			box.Folder = record.Subcontainer{Type: h.Instance.Child.Type, Indicator: indicator}
			id := identity(box.Folder)
			if inFolder[id] == nil {
				labels = append(labels, box)
			}
			inFolder[id] = append(inFolder[id], h)
		}
	}
	labels = xslices.Filter(labels, func(l Label) bool { return wanted.takes(l.Box, inFolder[identity(l.Folder)]) })
	for i := range labels {
		held := inFolder[identity(labels[i].Folder)]
		labels[i] = labels[i].withContents(held)
		named := outermost(held)
		labels[i].Title, labels[i].Dates = describe(named)
		if withCodes {
			labels[i].Identifier = codesOf(named)
		}
	}
	slices.SortStableFunc(labels, func(a, b Label) int {
		return cmp.Compare(collation.SortKey(a.Folder.String()), collation.SortKey(b.Folder.String()))
	})
	return labels
}

// outermost leaves out of a folder's contents the parts of what else is in it.
func outermost(contents []outline.Holding) (outer []outline.Holding) {
	named := map[*record.Object]bool{}
	for _, h := range contents {
		if !slices.ContainsFunc(h.Ancestors, func(o *record.Object) bool { return named[o] }) {
			named[h.Object] = true
			outer = append(outer, h)
		}
	}
	return outer
}

// codesOf gives the reference codes of what is in a folder, or the first and last of many.
func codesOf(contents []outline.Holding) string {
	var codes []string
	for _, h := range contents {
		codes = xslices.AppendNew(codes, refcode.Cited(append(slices.Clip(h.Ancestors), h.Object)))
	}
	if len(codes) > 2 {
		return codes[0] + " … " + codes[len(codes)-1]
	}
	return strings.Join(codes, "; ")
}

// describe names what is in a folder.
func describe(contents []outline.Holding) (title, dates string) {
	var titles, when []string
	for _, h := range contents {
		titles = xslices.AppendNew(titles, h.Object.Label())
		if !strings.Contains(h.Object.Label(), h.Object.DateSummary()) {
			when = xslices.AppendNew(when, outline.Dates(h.Object))
		}
	}
	return strings.Join(titles, "; "), strings.Join(when, "; ")
}

func hasFoldersBelow(o *record.Object) bool {
	for below := range o.All() {
		if below != o && slices.ContainsFunc(below.Instances, func(i record.Instance) bool { return i.Child.Indicator != "" }) {
			return true
		}
	}
	return false
}

// expand turns "3-5" into 3, 4 and 5. Anything that is not plainly a range stays as it is.
func expand(indicator string) []string {
	const longest = 100
	indicator = strings.TrimSpace(indicator)
	if indicator == "" {
		return nil
	}
	from, to, _ := strings.Cut(strings.NewReplacer("–", "-", " ", "").Replace(indicator), "-")
	first, _ := strconv.Atoi(from)
	last, _ := strconv.Atoi(to)
	if strconv.Itoa(first) != from || strconv.Itoa(last) != to || first >= last || last-first >= longest {
		return []string{indicator}
	}
	var numbers []string
	for n := first; n <= last; n++ {
		numbers = append(numbers, strconv.Itoa(n))
	}
	return numbers
}
