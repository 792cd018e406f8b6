// Package exchange runs imports and exports: it tells formats apart, works
// through a batch, reports progress and keeps the log.
package exchange

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"strings"
	"time"

	"fonds/exchange/internal/safefile"
	"fonds/record"
)

// Progress says how far a job has come.
type Progress struct {
	Done, Total int
	// Current names what is being worked on.
	Current string
}

// Outcome is what became of one file or resource.
type Outcome string

// The outcomes.
const (
	Imported Outcome = "imported"
	Exported Outcome = "exported"
	Skipped  Outcome = "skipped"
	Failed   Outcome = "failed"
)

// Log is the account of one import or export.
type Log struct {
	Items     []Item  `json:"items"`
	Seconds   float64 `json:"seconds"`
	Cancelled bool    `json:"cancelled"`
	DryRun    bool    `json:"dryRun"`
	// Index is the path of the index page that an export wrote, if any.
	Index string `json:"index,omitempty"`

	// format is the label of the export format; it is empty for an import.
	format string
}

// Item is one file that was read, or one record that was to be written.
type Item struct {
	// File is the path that was read or written.
	File    string  `json:"file,omitempty"`
	Outcome Outcome `json:"outcome"`
	// Reason says why the item failed or was skipped.
	Reason   string   `json:"reason,omitempty"`
	Records  []Entry  `json:"records,omitempty"`
	Warnings []string `json:"warnings,omitempty"`
	// Incomplete lists the records that were stored with faults.
	Incomplete []Entry `json:"incomplete,omitempty"`
	// ListAdditions are the values that were added to lookup lists.
	ListAdditions []ListAddition `json:"listAdditions,omitempty"`
	// Markup counts the elements that were kept as imported markup.
	Markup []ElementCount `json:"markup,omitempty"`

	listing *listing
}

// Entry names a record in a log.
type Entry struct {
	ID         record.ID   `json:"-"`
	Kind       record.Kind `json:"kind"`
	Title      string      `json:"title"`
	Identifier string      `json:"identifier,omitempty"`
	Components int         `json:"components,omitempty"`
	Faults     string      `json:"faults,omitempty"`
}

// ListAddition is a value that a lookup list did not have.
type ListAddition struct {
	List  string `json:"list"`
	Value string `json:"value"`
}

// ElementCount says how often an element was met.
type ElementCount struct {
	Element string `json:"element"`
	Count   int    `json:"count"`
}

func newEntry(r record.Record) Entry {
	e := Entry{ID: r.Control().ID, Kind: r.Control().Kind, Title: r.Label()}
	if o, ok := r.(*record.Object); ok {
		e.Identifier = o.Identifier.String()
	}
	return e
}

func (e Entry) String() string {
	s := "“" + e.Title + "”"
	if e.Identifier != "" && e.Identifier != e.Title {
		s += " (" + e.Identifier + ")"
	}
	if e.Components > 0 {
		s += ", " + record.KindComponent.Count(e.Components)
	}
	return s
}

func (item *Item) fail(err error) {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok && pathError.Error() == err.Error() {
		err = pathError.Err // the log gives the path already
	}
	*item = Item{File: item.File, Outcome: Failed, Reason: err.Error()}
}

// Count returns the number of items with an outcome.
func (l *Log) Count(outcome Outcome) int {
	n := 0
	for _, item := range l.Items {
		if item.Outcome == outcome {
			n++
		}
	}
	return n
}

// Summary gives the counts and the time taken, in a sentence or two.
func (l *Log) Summary() string {
	took := time.Duration(l.Seconds * float64(time.Second)).Round(10 * time.Millisecond)
	summary := fmt.Sprintf("Exported %s in %v.", record.Count(l.Count(Exported), l.format+" file"), took)
	if l.format == "" {
		verb := "Imported"
		if l.DryRun {
			verb = "Would import"
		}
		summary = fmt.Sprintf("%s %s from %s in %v.", verb, l.importedCounts(), record.Count(l.Count(Imported), "file"), took)
	}
	incomplete := 0
	for _, item := range l.Items {
		incomplete += len(item.Incomplete)
	}
	if incomplete > 0 {
		summary += " " + record.Count(incomplete, "incomplete record") + "."
	}
	for _, outcome := range []Outcome{Skipped, Failed} {
		if n := l.Count(outcome); n > 0 {
			summary += fmt.Sprintf(" %d %s.", n, outcome)
		}
	}
	if l.Cancelled {
		summary += " Cancelled before the end."
	}
	return summary
}

func (l *Log) importedCounts() string {
	counts := map[record.Kind]int{}
	for _, item := range l.Items {
		for _, e := range item.Records {
			if item.Outcome == Imported {
				counts[e.Kind]++
				counts[record.KindComponent] += e.Components
			}
		}
	}
	var parts []string
	for _, kind := range []record.Kind{record.KindResource, record.KindAccession, record.KindComponent, record.KindName, record.KindSubject} {
		if counts[kind] > 0 {
			parts = append(parts, kind.Count(counts[kind]))
		}
	}
	if len(parts) == 0 {
		return "nothing"
	}
	return strings.Join(parts, " and ")
}

// Line is one line of a log, as people read it.
type Line struct {
	Text string
	// Outcome is set on the line that begins an item; the lines after it are its details.
	Outcome Outcome
	// Record is the record that the line is about, if it can be opened.
	Record record.ID
}

// Lines writes the item out, with at most the given number of lines for each sort of detail.
func (item *Item) Lines(most int) []Line {
	head := Line{Text: filepath.Base(item.File), Outcome: item.Outcome}
	var records, warnings, incomplete, additions []Line
	for _, e := range item.Records {
		records = append(records, Line{Text: e.String(), Record: e.ID})
	}
	if item.File == "" && len(records) > 0 {
		head.Text, head.Record, records = records[0].Text, records[0].Record, records[1:]
	}
	head.Text += ": " + string(item.Outcome)
	switch {
	case item.Reason != "":
		head.Text += ": " + item.Reason
	case len(records) == 1:
		head.Text, head.Record, records = head.Text+" "+records[0].Text, records[0].Record, nil
	}
	for _, w := range item.Warnings {
		warnings = append(warnings, Line{Text: "Warning: " + w})
	}
	for _, e := range item.Incomplete {
		incomplete = append(incomplete, Line{Text: "Incomplete: " + e.String() + ": " + e.Faults, Record: e.ID})
	}
	for _, a := range item.ListAdditions {
		additions = append(additions, Line{Text: "Added to " + a.List + ": " + a.Value})
	}
	lines := []Line{head}
	for _, group := range [][]Line{records, warnings, additions, item.markupLines(), incomplete} {
		lines = append(lines, group[:min(most, len(group))]...)
		if len(group) > most {
			lines = append(lines, Line{Text: fmt.Sprintf("… and %d more like that", len(group)-most)})
		}
	}
	return lines
}

func (item *Item) markupLines() []Line {
	if len(item.Markup) == 0 {
		return nil
	}
	counts := make([]string, len(item.Markup))
	for i, c := range item.Markup {
		counts[i] = fmt.Sprintf("%d <%s>", c.Count, c.Element)
	}
	return []Line{{Text: "Kept as imported markup: " + strings.Join(counts, ", ")}}
}

// All asks Lines for every line.
const All = 1 << 30

// String indents a line of detail under its item.
func (l Line) String() string {
	if l.Outcome == "" {
		return "  " + l.Text
	}
	return l.Text
}

// Save writes the whole log to a text file.
func (l *Log) Save(path string) error {
	return safefile.Write(path, func(w io.Writer) error {
		_, err := fmt.Fprintf(w, "%s\n\n", l.Summary())
		for _, item := range l.Items {
			for _, line := range item.Lines(All) {
				_, failed := fmt.Fprintln(w, line)
				err = errors.Join(err, failed)
			}
		}
		return err
	})
}

// detach copies the item's words. Those from a file are slices of its whole text, which the log would otherwise keep in memory.
func (item *Item) detach() {
	for _, entries := range [][]Entry{item.Records, item.Incomplete} {
		for i := range entries {
			entries[i].Title, entries[i].Identifier = strings.Clone(entries[i].Title), strings.Clone(entries[i].Identifier)
		}
	}
	for i := range item.ListAdditions {
		item.ListAdditions[i].Value = strings.Clone(item.ListAdditions[i].Value)
	}
	for i := range item.Markup {
		item.Markup[i].Element = strings.Clone(item.Markup[i].Element)
	}
}
