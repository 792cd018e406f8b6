// Package ead reads and writes finding aids in Encoded Archival Description.
//
// One reader and one writer serve both EAD 2002 and EAD3. They work in the 2002
// vocabulary, which is that of stored markup; EAD3 is translated on its way in and out.
package ead

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"fonds/ead/internal/ead3"
	"fonds/ead/internal/xmlscan"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/internal/safefile"
	"fonds/record"
)

// Document is a finding aid that has been read.
type Document struct {
	// Resource has its components in Children. No record in it has been saved.
	Resource *record.Object
	// Warnings say what was repaired or passed over, in words for the log.
	Warnings []string
	// Kept counts what had no field and became imported markup, sorted by element.
	Kept []ElementCount
}

// ElementCount says how often an element occurred.
type ElementCount struct {
	Element string
	Count   int
}

// The errors of Read match these with errors.Is. Their own text names the line and the cause.
var (
	// ErrNotEAD is for a file that is empty, is not XML, or is XML of another kind.
	ErrNotEAD = errors.New("not an EAD finding aid")
	// ErrMalformed is for a file whose XML or encoding is faulty.
	ErrMalformed = xmlscan.ErrMalformed
	// ErrTooLarge is for a file that passes a limit on its size, depth, components or entities.
	ErrTooLarge = xmlscan.ErrTooLarge
)

const (
	maxFileSize   = 250 << 20
	maxComponents = 1_000_000
)

// tooLarge returns an ErrTooLarge that says which limit was passed.
func tooLarge(what string) error {
	return &xmlscan.Error{Kind: ErrTooLarge, Message: what + ", the most that can be imported"}
}

// Read reads an EAD 2002 or EAD3 finding aid, which has to be well formed but need not be valid.
func Read(r io.Reader) (*Document, error) {
	data, err := safefile.ReadAll(r, maxFileSize, tooLarge(fmt.Sprintf("the file is larger than %d MB", maxFileSize>>20)))
	if errors.Is(err, ErrTooLarge) {
		return nil, err
	} else if err != nil {
		return nil, fmt.Errorf("the file cannot be read: %w", err)
	}
	source, warnings, err := xmlscan.Decode(data)
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(source) == "" {
		return nil, fmt.Errorf("the file is empty, so it is %w", ErrNotEAD)
	}
	if countComponents(source) > maxComponents {
		return nil, tooLarge("the file has more than " + wording.Count(maxComponents, "component"))
	}
	in := newReader(source, warnings)
	root, err := in.scanner.Scan(source)
	if wrong, ok := errors.AsType[*xmlscan.WrongRoot](err); ok {
		return nil, fmt.Errorf("%w, so this is %w", wrong, ErrNotEAD)
	} else if err != nil {
		return nil, err
	}
	resource := in.resource(root)
	hideDigitalObjects(resource, false)
	in.references.resolve(resource, in.warn)
	return &Document{Resource: resource, Warnings: in.allWarnings(), Kept: sortedCounts(in.kept)}, nil
}

// countComponents counts start tags, so that too many can be refused before any is built.
func countComponents(source string) int {
	count := 0
	for rest := source; len(source) > maxComponents; {
		var found bool
		_, rest, found = strings.Cut(rest, "<")
		if !found {
			break
		}
		tag := rest[:min(len(rest), 32)]
		tag = tag[:max(0, strings.IndexAny(tag, " \t\r\n/>"))]
		if isComponent(strings.ToLower(tag[strings.IndexByte(tag, ':')+1:])) {
			count++
		}
	}
	return count
}

func isComponent(name string) bool {
	return name == "c" || len(name) == 3 && (name >= "c01" && name <= "c09" || name >= "c10" && name <= "c12")
}

// reader holds what the records of one document share.
type reader struct {
	scanner        xmlscan.Scanner
	isEAD3         bool
	headerSeen     bool                // whether the header has been read
	archdescSeen   bool                // whether <archdesc> has been read
	finished       []finishedComponent // the components whose parents are still open
	references     references
	containerIndex containerIndex
	digitalIDs     map[string]int

	warnings []string
	unlisted int // warnings past maxWarnings
	kept     map[string]int
	removed  map[string]int
}

func newReader(source string, warnings []string) *reader {
	r := &reader{
		warnings: warnings, references: findReferences(source), containerIndex: newContainerIndex(), digitalIDs: map[string]int{},
		kept: map[string]int{}, removed: map[string]int{},
	}
	r.scanner = xmlscan.Scanner{Root: "ead", Closed: r.elementClosed, Warn: r.warn}
	return r
}

// elementClosed brings each element into the 2002 vocabulary. It makes a record of a
// component at once, so that the markup of only one is in memory at a time.
func (r *reader) elementClosed(n node, depth int) node {
	r.isEAD3 = r.isEAD3 || n.Name == "control"
	n = r.repair(n)
	r.references.elementClosed(n, depth)
	// An internal <ead> or <archdesc> makes the resource unpublished, but not each of its components.
	isWhole := depth == 0 || depth == 1 && n.Name == "archdesc" && !r.archdescSeen
	r.archdescSeen = r.archdescSeen || isWhole
	first := len(r.finished)
	for first > 0 && r.finished[first-1].depth > depth {
		first--
		r.finished[first].depth = depth
		if n.IsInternal() && !isComponent(n.Name) && !isWhole {
			r.finished[first].Unpublished = true
		}
	}
	isHeader := depth == 1 && !r.headerSeen && (n.Name == "control" || n.Name == "eadheader")
	r.headerSeen = r.headerSeen || isHeader
	if n.Name == "control" && !isHeader {
		return n // Only the header is normalised, since elsewhere the words that become attributes would be lost.
	}
	n = ead3.Normalise(n)
	switch {
	case n.Name == "container":
		r.containerIndex.add(n)
	case isComponent(n.Name):
		component := r.component(n, r.finished[first:])
		r.finished = append(r.finished[:first], finishedComponent{component, depth})
		return text(" ")
	}
	return n
}

// finishedComponent is a component that has been read. Its depth is that of the outermost closed element round it.
type finishedComponent struct {
	*record.Object
	depth int
}

const maxWarnings = 100

func (r *reader) warn(message string) {
	switch {
	case slices.Contains(r.warnings, message):
	case len(r.warnings) < maxWarnings:
		r.warnings = append(r.warnings, message)
	default:
		r.unlisted++
	}
}

func (r *reader) allWarnings() []string {
	all := r.warnings
	if r.unlisted > 0 {
		all = append(all, "Not listed: "+wording.Count(r.unlisted, "more warning")+".")
	}
	if len(r.removed) > 0 {
		tags := xslices.Map(sortedCounts(r.removed), func(c ElementCount) string { return fmt.Sprintf("<%s> (%d)", c.Element, c.Count) })
		all = append(all, "These tags have no place where they stood; they were removed and their words kept: "+listSome(tags)+".")
	}
	return all
}

func sortedCounts(counts map[string]int) []ElementCount {
	var sorted []ElementCount
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		sorted = append(sorted, ElementCount{name, counts[name]})
	}
	return sorted
}

// listSome lists the first few items and counts the rest.
func listSome(items []string) string {
	const most = 20
	if len(items) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
	}
	return strings.Join(items, ", ")
}
