package review

import (
	"strings"

	"fonds/internal/wording"
	"fonds/record"
	"fonds/record/markup"
	"fonds/store/internal/alike"
	"fonds/store/internal/collect"
	"fonds/store/internal/numbering"
	"fonds/store/internal/outline"
	"fonds/store/internal/period"
)

// hierarchyReview is what is carried from record to record of one hierarchy.
type hierarchyReview struct {
	*reviewer
	dayMonthOrder string
	// anchors are the persistent IDs; they are read when the first reference is met.
	anchors map[string]bool
	dates   map[*outline.Node]period.Period
	folders numbering.Folders
	nodes   map[record.ID]*outline.Node
	// identified holds the first component to have each Component Unique Identifier.
	identified map[string]*outline.Node
	boxed      bool
}

func (rv *reviewer) hierarchy(root *outline.Node, nodes []*outline.Node) error {
	h := &hierarchyReview{reviewer: rv, dates: map[*outline.Node]period.Period{}, nodes: map[record.ID]*outline.Node{}, identified: map[string]*outline.Node{}}
	err := rv.Walk(nodes, "", func(n *outline.Node, r record.Record) error {
		if n == root {
			root.Label = r.Label()
			if err := h.topLevel(n, r); err != nil {
				return err
			}
		} else if r.Control().Incomplete {
			rv.note(IncompleteRecord, n, "%v", r.Validate())
		}
		if o, ok := r.(*record.Object); ok {
			return h.object(n, o)
		}
		return nil
	})
	if err != nil || !h.boxed {
		return err
	}
	return h.containers(root)
}

func (h *hierarchyReview) topLevel(n *outline.Node, r record.Record) error {
	faults, err := h.Faults(r)
	if err != nil {
		return err
	}
	o, isObject := r.(*record.Object)
	if isObject {
		broken, err := h.TargetFaults(o) // listed as broken references
		if err != nil {
			return err
		}
		faults = faults.Beyond(broken)
	}
	if len(faults) > 0 {
		h.note(IncompleteRecord, n, "%v", faults)
	}
	if !isObject {
		return nil
	}
	holder, err := h.Load(o.RepositoryID)
	repository, ok := holder.(*record.Repository)
	if !ok {
		return err
	}
	if h.dayMonthOrder = repository.DayMonthOrder; o.Kind == record.KindResource {
		h.requiredElements(n, o, repository)
	}
	return nil
}

func (h *hierarchyReview) object(n *outline.Node, o *record.Object) (err error) {
	h.nodes[n.ID] = n
	h.folders.Add(o)
	for _, link := range o.Links() {
		if h.boxed = h.boxed || link.Kinds[0] == record.KindContainer; alike.IsHeading(link.Target) {
			h.headings[*link.ID] = true
		}
	}
	h.checkDates(n, period.Of(o.Dates, h.dayMonthOrder))
	h.checkIdentifier(n, o)
	if closure := o.Closure(); closure.IsDue(h.today) {
		h.note(RestrictionDue, n, "It was to be restricted until %s, and still is.", closure.Until)
	}
	h.checkLooseLinks(n, o)

	targets := collect.Targets(o)
	if len(targets) > 0 && h.anchors == nil {
		h.anchors, err = h.PersistentIDs(o.Top())
	}
	for _, target := range targets {
		if !h.anchors[target] {
			h.note(BrokenReference, n, "It refers to “%s”, but no component or note here has that persistent ID.", target)
		}
	}
	return err
}

// checkIdentifier is a finding and not a fault, since many institutions number subseries afresh in each series.
func (h *hierarchyReview) checkIdentifier(n *outline.Node, o *record.Object) {
	key := strings.ToLower(o.Identifier.String())
	switch first := h.identified[key]; {
	case key == "" || !o.Kind.IsComponent():
	case first == nil:
		h.identified[key] = n
	default:
		h.note(RepeatedIdentifier, n, "Its identifier, %s, is also that of “%s”.", o.Identifier, first.Label)
	}
}

// checkLooseLinks finds links that have lost their targets: to an import, or to a move into another resource.
func (h *hierarchyReview) checkLooseLinks(n *outline.Node, o *record.Object) {
	o.Values(func(v record.Value) {
		if v.Element == "" || !strings.Contains(v.Text, "<ref") {
			return
		}
		markup.Element("p", markup.Text(v.Text).Nodes()...).Has(func(link markup.Node) bool {
			if link.Name == "ref" && link.Attr("target")+link.Attr("href") == "" {
				h.note(BrokenReference, n, "The link “%s” leads nowhere.", markup.Plain(link.Children))
			}
			return false
		})
	})
}

// checkDates compares a record's dates with those of the nearest above it that has any.
func (h *hierarchyReview) checkDates(n *outline.Node, own period.Period) {
	if own.IsZero() {
		return
	}
	if len(n.Children) > 0 {
		h.dates[n] = own
	}
	for above := n.Parent; above != nil; above = above.Parent {
		if outer, dated := h.dates[above]; dated {
			if !outer.Holds(own) {
				h.note(DateOutsideParent, n, "It is dated %s, but “%s” is dated %s.", own, above.Label, outer)
			}
			return
		}
	}
}

func (h *hierarchyReview) containers(root *outline.Node) error {
	boxes, err := h.Boxes(root.ID)
	if err != nil {
		return err
	}
	labels := map[record.ID]string{}
	for _, box := range boxes {
		if labels[box.ID] = box.Label(); box.Location.IsZero() {
			h.note(UnshelvedBox, &outline.Node{ID: box.ID, Label: box.Label(), Parent: root}, "It has no location.")
		}
	}
	for _, gap := range h.folders.Gaps() {
		folders := "folder"
		if gap.Missing.High > gap.Missing.Low {
			folders = "folders"
		}
		h.note(FolderNumbering, h.nodes[gap.Next.Record], "%s has no %s %s before this one.", labels[gap.Next.Box], folders, gap.Missing)
	}
	for _, repeat := range h.folders.Repeats() {
		h.note(FolderNumbering, h.nodes[repeat.Folder.Record], "%s, folder %s is also given to “%s”.",
			labels[repeat.Folder.Box], repeat.Number, h.nodes[repeat.Earlier.Record].Label)
	}
	return h.twins(root, boxes)
}

func (h *hierarchyReview) twins(root *outline.Node, boxes []*record.Container) error {
	for _, group := range numbering.Twins(boxes) {
		descriptions := make([]string, len(group))
		for i, box := range group {
			contents, err := h.Contents(box)
			if err != nil {
				return err
			}
			descriptions[i] = "one holds " + wording.Join(" ", contents, wording.Bracketed(wording.Join(", ", numbering.Particulars(box)...)))
		}
		h.findings = append(h.findings, Finding{
			Concern: TwinBoxes, Record: group[0].ID, Label: group[0].Label(), Within: root.Label, Alike: collect.IDs(group),
			Message: record.KindContainer.Count(len(group)) + " have this number: " + strings.Join(descriptions, "; ") + ".",
		})
	}
	return nil
}
