package ead

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/record/markup"
)

// containerIndex indexes the containers of a whole document, so that components can share them.
type containerIndex struct {
	byID    map[string]node // A parent may be in another component.
	primary map[[3]string]*record.Container
}

func newContainerIndex() containerIndex {
	return containerIndex{map[string]node{}, map[[3]string]*record.Container{}}
}

func (s containerIndex) add(n node) {
	if id := n.Attr("id"); id != "" {
		s.byID[id] = n
	}
}

func (s containerIndex) container(l containerLevel, barcode string) *record.Container {
	key := [3]string{l.Type, l.Indicator, barcode}
	if s.primary[key] == nil {
		s.primary[key] = record.NewContainer(l.Type, l.Indicator, barcode)
	}
	return s.primary[key]
}

// containerLevel is one container in a chain such as box, folder, item.
type containerLevel struct {
	record.Subcontainer
	instanceType, barcode string // Both come from its label.
	hidden                bool
}

type containerChain []containerLevel

// instances reads all the containers of a description. A container is inside
// the one that it names as its parent, or else the one before it if it can be.
func (u *unitReader) instances(all node) {
	var chains []containerChain
	var ends map[string]containerChain // by the id of their last container
	for _, n := range all.Children {
		levels := u.levelsOf(n)
		if len(levels) == 0 {
			continue
		}
		var last containerChain
		if len(chains) > 0 {
			last = chains[len(chains)-1]
		}
		outer, named := ends[parentOf(n)]
		if !named {
			outer = u.chainElsewhere(n)
		}
		if len(outer) == 0 && len(levels) == 1 {
			outer = enclosing(last, levels[0])
		}
		whole := slices.Concat(outer, levels)
		if i := slices.IndexFunc(chains[max(0, len(chains)-lookBack):], func(c containerChain) bool { return slices.Equal(c, outer) }); i >= 0 {
			chains[max(0, len(chains)-lookBack)+i] = whole
		} else {
			chains = append(chains, whole)
		}
		if id := n.Attr("id"); id != "" {
			if ends == nil {
				ends = map[string]containerChain{}
			}
			ends[id] = whole[:min(len(whole), longestChain)]
		}
	}
	u.object.Instances = slices.Concat(xslices.Map(chains, u.instance), u.object.Instances) // before the digital objects
}

const (
	lookBack     = 50 // how many instances a container may come after its parent and still continue it
	longestChain = 10
)

func parentOf(n node) string {
	first, _, _ := strings.Cut(n.Attr("parent"), " ")
	if first == "" {
		return ""
	}
	return repairID(first)
}

// chainElsewhere returns the containers round n that other components describe.
func (u *unitReader) chainElsewhere(n node) containerChain {
	var outer containerChain
	for range longestChain {
		parent, found := u.containerIndex.byID[parentOf(n)]
		if !found || parent.Attr("id") == n.Attr("id") {
			break
		}
		n = parent
		outer = append(parseContainer(n, markup.Plain(n.Children)), outer...)
	}
	return outer
}

var outerTypes = []string{"box", "carton", "boxes", "mapcase", "map-case", "cabinet"}

// enclosing guesses which containers of the previous chain hold a container that names no parent.
func enclosing(previous containerChain, l containerLevel) containerChain {
	const deepest = 3
	if l.instanceType != "" || l.barcode != "" {
		return nil
	}
	if i := slices.IndexFunc(previous, func(p containerLevel) bool { return p.Type == l.Type }); i >= 0 && l.Type != "" {
		return previous[:i]
	}
	if len(previous) >= deepest || slices.Contains(outerTypes, l.Type) {
		return nil
	}
	return previous
}

func (u *unitReader) instance(c containerChain) record.Instance {
	instance := record.Instance{Type: cmp.Or(c[0].instanceType, record.InstanceMixed)}
	instance.Container = record.RefTo(u.containerIndex.container(c[0], c[0].barcode))
	for i, l := range c {
		instance.Unpublished = instance.Unpublished || l.hidden
		if i > 0 && l.barcode != "" {
			l.Indicator = joinWords(" ", l.Indicator, "["+l.barcode+"]")
		}
		switch i {
		case 0:
		case 1:
			instance.Child = l.Subcontainer
		case 2:
			instance.Grandchild = l.Subcontainer
		default:
			instance.Grandchild.Indicator += ", " + joinWords(" ", l.Type, l.Indicator)
		}
	}
	return instance
}

// levelsOf reads one <container>, which may name two, as "box-folder" does. A label that is not a type becomes a note.
func (u *unitReader) levelsOf(n node) containerChain {
	levels := parseContainer(n, u.words(n))
	if label, _ := splitLabel(n); len(levels) > 0 && label != "" && levels[0].instanceType == "" && !namesType(label, n, levels[0]) {
		if hidden := hasInternal(n); u.isNew("label", label) {
			u.phraseNote(record.NoteLocation, element("physloc", text(label)).InternalIf(hidden))
		}
	}
	return levels
}

func namesType(label string, n node, l containerLevel) bool {
	label = strings.ToLower(label)
	return label == l.Type || strings.EqualFold(label, n.Attr("type")) || containerTypes.find(strings.TrimSuffix(label, "s")) != "" || label == "boxes"
}

var (
	instanceTypes  = vocabularyOf(record.ListInstanceType)
	containerTypes = vocabularyOf(record.ListContainerType)
	barcodeLabel   = regexp.MustCompile(`^(.*?) ?(?:\[([^\[\]]*)\]|\((\w*\d{3}\w*)\))$`)
	pairedType     = regexp.MustCompile(`^(box|carton|case|map-?case|drawer|folder|reel|volume)[-/ ]?(folder|item|frame|page|volume|drawer|file)$`)
)

func splitLabel(n node) (label, barcode string) {
	label = labelOf(n)
	if strings.HasSuffix(label, "]") || strings.HasSuffix(label, ")") {
		if m := barcodeLabel.FindStringSubmatch(label); m != nil {
			label, barcode = m[1], strings.TrimSpace(m[2]+m[3])
		}
	}
	return label, cmp.Or(n.Attr("containerid"), barcode)
}

func parseContainer(n node, indicator string) containerChain {
	label, barcode := splitLabel(n)
	if indicator == "" && barcode == "" {
		return nil
	}
	l := containerLevel{barcode: barcode, hidden: hasInternal(n)}
	l.Type, l.Indicator = strings.ToLower(fromToken(n.Attr("type"))), indicator
	if l.Type == "" {
		l.Type = containerTypes.find(label)
	}
	if first, rest, _ := strings.Cut(indicator, " "); l.Type == "" && rest != "" && containerTypes.find(first) != "" {
		l.Type, l.Indicator = containerTypes.find(first), rest
	}
	// Programs that put their own instance types in the label also give the container an id or a barcode.
	l.instanceType = instanceTypes.find(fromToken(label))
	if l.instanceType == "" && isListValue(label) && n.Attr("id")+barcode != "" && !namesType(label, n, l) {
		l.instanceType = label
	}
	if l.instanceType == record.InstanceDigital || l.instanceType == record.InstanceDigitalLink {
		l.instanceType = ""
	}
	if len(l.Type) > len("folder") {
		return splitPair(l)
	}
	return containerChain{l}
}

// splitPair reads a type such as "box-folder" with a value such as "1/2".
func splitPair(l containerLevel) containerChain {
	types := pairedType.FindStringSubmatch(l.Type)
	if types == nil {
		return containerChain{l}
	}
	for _, separator := range []string{"/", ":", ".", ",", "-"} {
		first, second, _ := strings.Cut(l.Indicator, separator)
		first, second = strings.TrimSpace(first), strings.TrimSpace(second)
		if strings.ContainsAny(first, "0123456789") && second != "" ||
			separator == "/" && first != "" && second != "" {
			inner := containerLevel{Subcontainer: record.Subcontainer{Type: types[2], Indicator: second}}
			l.Type, l.Indicator = types[1], first
			return containerChain{l, inner}
		}
	}
	return containerChain{l}
}
