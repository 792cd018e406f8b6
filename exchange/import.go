package exchange

import (
	"context"
	"errors"
	"path/filepath"
	"time"

	"fonds/record"
	"fonds/store"
)

// ImportOptions says how to import.
type ImportOptions struct {
	// Repository receives the records; zero means the user's first.
	Repository  record.ID
	OnDuplicate store.OnDuplicate
	// Ask, if set, is asked about each identifier that is in use, in place of OnDuplicate.
	// It is given a sentence that says which.
	Ask func(problem string) store.OnDuplicate
	// DryRun does all the work, and keeps none of it.
	DryRun   bool
	Progress func(Progress)
}

// Import reads files, and the files in folders, into an archive. Each file is
// one transaction, and one that fails does not stop the rest. If ctx is
// cancelled, the files already imported stay. One Undo reverses them all.
func Import(ctx context.Context, archive *store.Archive, paths []string, options ImportOptions) *Log {
	started := time.Now()
	log := &Log{Items: []Item{}, DryRun: options.DryRun}
	sources := findSources(paths)
	batch := archive.NewBatch(options.DryRun)
	progress := func(done int) {
		if options.Progress != nil && done < len(sources) {
			options.Progress(Progress{Done: done, Total: len(sources), Current: filepath.Base(sources[done].path)})
		}
	}
	progress(0)
	for doc := range readAhead(ctx, sources, options) {
		item := doc.item
		if item.Outcome == Imported {
			item = storeDocument(ctx, batch, doc, options)
		}
		if ctx.Err() != nil && item.Outcome != Imported {
			break
		}
		log.Items = append(log.Items, item)
		progress(len(log.Items))
	}
	log.Cancelled = len(log.Items) < len(sources)
	log.Seconds = time.Since(started).Seconds()
	return log
}

// readAhead parses the next file on another core while one is stored, and holds no more than that.
func readAhead(ctx context.Context, sources []source, options ImportOptions) func(func(*document) bool) {
	documents := make(chan *document)
	go func() {
		defer close(documents)
		for _, s := range sources {
			select {
			case documents <- s.read(options):
			case <-ctx.Done():
				return
			}
		}
	}()
	return func(yield func(*document) bool) {
		for {
			select {
			case doc, more := <-documents:
				if !more || !yield(doc) {
					return
				}
			case <-ctx.Done():
				return
			}
		}
	}
}

// storeDocument asks its questions between attempts, so that the archive is not locked while someone decides.
func storeDocument(ctx context.Context, batch *store.Batch, doc *document, options ImportOptions) Item {
	choices := make([]store.OnDuplicate, len(doc.records))
	for i := range choices {
		if choices[i] = options.OnDuplicate; options.Ask != nil {
			choices[i] = store.Refuse
		}
	}
	for {
		item, at := doc.item, 0
		err := batch.Change(ctx, filepath.Base(item.File), func(tx *store.Tx) error {
			for at = range doc.records {
				r := doc.records[at]
				if at < len(doc.records)-1 && options.Ask != nil {
					r = spare(r)
				}
				if err := storeRecord(tx, r, choices[at], options, &item); err != nil {
					return err
				}
			}
			for _, a := range tx.ListAdditions() {
				item.ListAdditions = append(item.ListAdditions, ListAddition{a.List.Title(), a.Value})
			}
			return nil
		})
		if errors.Is(err, store.ErrDuplicate) && options.Ask != nil && choices[at] == store.Refuse {
			if choices[at] = options.Ask(err.Error()); choices[at] != store.Refuse {
				continue
			}
		}
		switch {
		case err != nil:
			item.fail(err)
		case len(item.Records) == 0 && len(item.Warnings) > 0:
			item = Item{File: item.File, Outcome: Skipped, Reason: item.Warnings[len(item.Warnings)-1]}
		}
		return item
	}
}

// spare returns a copy to store, so that the original can be stored again after a question.
func spare(r record.Record) record.Record {
	if o, ok := r.(*record.Object); ok {
		return o.CloneTree()
	}
	return r
}

func storeRecord(tx *store.Tx, r record.Record, onDuplicate store.OnDuplicate, options ImportOptions, item *Item) error {
	o, isObject := r.(*record.Object)
	if isObject {
		o.RepositoryID = options.Repository
	}
	result, err := tx.Import(r, onDuplicate)
	if err != nil {
		return err
	}
	entry := newEntry(result.Record)
	if result.Duplicate != "" {
		what := "so this one is now " + entry.Identifier
		switch onDuplicate {
		case store.Skip:
			what = "so this record was left out"
		case store.Replace:
			what = "and that record was replaced"
		}
		item.Warnings = append(item.Warnings, "The identifier "+result.Duplicate+" was already in use, "+what+".")
	}
	if result.Skipped {
		return nil
	}
	if isObject {
		if entry.Components, err = item.noteIncomplete(tx, o); err != nil {
			return err
		}
	}
	item.Records = append(item.Records, entry)
	return nil
}

// noteIncomplete logs the records of a stored hierarchy that have faults, and counts its components.
func (item *Item) noteIncomplete(tx *store.Tx, root *record.Object) (components int, err error) {
	for o := range root.All() {
		if o != root {
			components++
		}
		if !o.Incomplete {
			continue
		}
		faults := o.Validate()
		if o == root {
			if faults, err = tx.Faults(o); err != nil {
				return 0, err
			}
		}
		entry := newEntry(o)
		entry.Faults = faults.Error()
		item.Incomplete = append(item.Incomplete, entry)
	}
	return components, nil
}
