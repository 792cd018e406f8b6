package store

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"path/filepath"
	"strings"

	"fonds/internal/base/xslices"
	"fonds/internal/safefile"
	"fonds/record"
	"fonds/store/internal/alike"
	"fonds/store/internal/collect"
	"fonds/store/internal/fieldcopy"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
	"fonds/store/internal/threeway"
)

// The fields of these types are explained where they are declared, under internal.
type (
	// Origin says which Archive a field copy came from, when it was Taken, and whom it was TakenBy.
	Origin fieldcopy.Origin
	// CheckInOptions gives the Winners of conflicts by their keys, the side to Prefer in the others, and whether it is a DryRun.
	CheckInOptions fieldcopy.CheckInOptions
	// FieldChange is what a check-in does to one record: the Action, and the Kind and Label of the record.
	FieldChange fieldcopy.FieldChange
	// Conflict is work in an archive and in its field copy that cannot both be kept.
	Conflict = threeway.Conflict
	// Side is one of the two places where work went on while a field copy was out.
	Side = threeway.Side
)

// The sides.
const (
	Undecided   = threeway.Undecided
	ArchiveSide = threeway.ArchiveSide
	FieldSide   = threeway.FieldSide
)

// CheckIn tells what a check-in did, or would do.
type CheckIn struct {
	Origin Origin
	// NothingNew says that the archive has had all of the copy's work already.
	NothingNew bool
	// Done says that the archive was changed. It is not while any conflict is unsettled.
	Done bool
	// Conflicts has settled ones too. Settling one can bring up another.
	Conflicts []Conflict
	// Changes counts an unsettled conflict as won by the archive.
	Changes []FieldChange
	// Remarks tell of what was settled without asking, and of what needs a look.
	Remarks []string
}

// Unsettled counts the conflicts that have no winner.
func (c *CheckIn) Unsettled() int { return fieldcopy.Unsettled(c.Conflicts) }

// Summary counts the changes: "2 records added, 1 record deleted".
func (c *CheckIn) Summary() string {
	return fieldcopy.Summary(xslices.Map(c.Changes, func(f FieldChange) fieldcopy.FieldChange { return fieldcopy.FieldChange(f) }))
}

// Origin returns nil unless the archive is a field copy. It needs no sign-in.
func (a *Archive) Origin() (*Origin, error) {
	return readUnchecked(context.Background(), a, func(s *session) (*Origin, error) { return (*Origin)(fieldcopy.ReadOrigin(s.sql)), nil })
}

// CheckOut writes a field copy: a new archive that holds some resources and accessions, and all that they need. It changes
// nothing in this archive. It fails with ErrDenied below level record.DataEntry, with fs.ErrExist rather than replace
// a file, and with ErrRule if the archive is itself a copy.
func (a *Archive) CheckOut(ctx context.Context, path string, ids []record.ID) error {
	if a.Published() {
		return refusal.Rule("%s is a published copy. Check out from the archive that it came from.", filepath.Base(a.path))
	}
	_, err := read(ctx, a, func(s *session) (none struct{}, err error) {
		return none, fieldcopy.CheckOut(reader{s}, path, safefile.AccessOfCopy(a.file), ids)
	})
	return err
}

// CheckIn merges the work in a field copy into the archive, as one change. The copy is left as it is, and can be worked on further.
// It fails with ErrDenied unless the user is an archivist wherever the work is, and with ErrNotFieldCopy for another archive's file.
func (a *Archive) CheckIn(ctx context.Context, path string, options CheckInOptions) (*CheckIn, error) {
	var report *fieldcopy.Report
	err := a.Change(ctx, changeName{"Check In", strings.TrimSuffix(filepath.Base(path), Extension)}.String(), func(tx *Tx) (err error) {
		report, err = fieldcopy.Merge(tx.writer(), path, fieldcopy.CheckInOptions(options))
		if err != nil {
			return cmp.Or(ctx.Err(), err) // a copy that was not read to the end is not damaged
		}
		if !report.Done {
			return errDryRun
		}
		return nil
	})
	if err != nil && !errors.Is(err, errDryRun) {
		return nil, err
	}
	changes := xslices.MapOrNil(report.Changes, func(f fieldcopy.FieldChange) FieldChange { return FieldChange(f) })
	return &CheckIn{Origin(report.Origin), report.NothingNew, report.Done, report.Conflicts, changes, append(report.Remarks, a.TakeRemarks()...)}, nil
}

func (s reader) Permit(r record.Record, level record.StaffLevel) error { return s.permit(r, level) }
func (w writer) Require(level record.StaffLevel, repository record.ID) error {
	return w.tx.require(level, repository)
}

func (s reader) Snapshot(condition string, args ...any) (threeway.Snapshot, error) {
	found, err := s.selectWhole(`records WHERE `+condition, args...)
	if err != nil || len(found) == 0 {
		return threeway.Snapshot{}, err
	}
	positions := query.Map[record.ID, int64](s.sql, `SELECT id, position FROM records WHERE `+condition, args...)
	records := make(threeway.Snapshot, len(found))
	for _, r := range found {
		records[r.Control().ID] = &threeway.Entry{Record: r, Position: positions[r.Control().ID]}
	}
	return records, nil
}

func (s reader) CreateCopy(file, name string, plan threeway.Plan, user *record.Staff, finish func(query.Writer) error) error {
	built := &Archive{path: name, file: file}
	if err := built.connect(); err != nil {
		return err
	}
	err := built.write(s.ctx, user, func(tx *Tx) error {
		tx.permanent = true
		for _, w := range plan.Writes {
			tx.lastID = max(tx.lastID, w.Control().ID)
		}
		if err := tx.writer().Apply(plan, nil); err != nil {
			return err
		}
		if err := errors.Join(tx.insert(user, 0), tx.saveLookups()); err != nil {
			return err
		}
		tx.lookups.changed = nil
		return finish(tx.sql)
	})
	if err == nil {
		// Closing would do this too, but would not say if the disk was too full for it.
		_, err = built.db.Exec(`PRAGMA wal_checkpoint(TRUNCATE)`)
	}
	return errors.Join(built.explain(err), built.Close())
}

// OpenCopy needs no sign-in: whoever checks a copy in answers to the archive's staff list, not to the copy's.
func (s reader) OpenCopy(path string, work func(fieldcopy.Reader) error) error {
	// Being read-only, it keeps its format, and can go back to a laptop that has an older Fonds.
	a := &Archive{path: path, readOnly: true}
	if err := a.open(); err != nil {
		return err
	}
	_, err := readUnchecked(s.ctx, a, func(s *session) (none struct{}, err error) { return none, work(reader{s}) })
	return errors.Join(err, a.Close())
}

func (w writer) Apply(plan threeway.Plan, main threeway.Snapshot) error {
	for _, write := range plan.Writes {
		if err := w.tx.writeMerged(write, main[write.Control().ID]); err != nil {
			return err
		}
	}
	maps.Copy(w.tx.lastAnchor, plan.Counters)
	w.tx.erase(plan.Deletes)
	return nil
}

func (tx *Tx) writeMerged(w threeway.Write, stored *threeway.Entry) error {
	m := w.Control()
	switch {
	case !w.Rewritten:
		tx.setPositions(m.ParentID, []record.ID{m.ID}, []int64{w.Position})
		return nil
	case w.New:
	case !w.Edited:
		tx.stamp(w.Record)
	case m.Modified.Before(stored.Control().Modified):
		m.Modified = tx.now // it holds the archive's later work too
	}
	if err := tx.put(w.Record, w.Position, w.New); err != nil {
		return err
	}
	if !w.New && alike.IsHeading(w.Record) && w.Label() != stored.Label() {
		return tx.reindexLinking(m.ID)
	}
	return nil
}

func (w writer) Rewrite(o *record.Object, restamp bool) error {
	if restamp {
		w.tx.stamp(o)
	}
	return w.tx.put(o, 0, false)
}

// put stores a record whose links are stored already, with the stamps that it has.
func (tx *Tx) put(r record.Record, position int64, isNew bool) error {
	m := r.Control()
	if !isNew {
		if _, err := tx.load(m.ID); err != nil {
			return err
		}
		tx.keepForUndo(m.ID)
		tx.unindex(m.ID)
	}
	if err := tx.attachLinks([]record.Record{r}); err != nil {
		return err
	}
	m.Version = tx.change
	return tx.writeRow(r, position)
}

func (w writer) MarkArrivals(writes []threeway.Write) {
	var restored []record.ID
	for _, write := range writes {
		id := write.Control().ID
		w.tx.closing.arrivals = append(w.tx.closing.arrivals, id)
		if write.New && id < w.tx.firstID {
			restored = append(restored, id)
		}
	}
	w.tx.markAbsent(restored)
}

func (w writer) KeepReceipt(key string, sealed []byte) {
	w.tx.touched = true
	w.Exec(`INSERT INTO checkins (change_id, copy, state) VALUES (?, ?, ?)`, w.tx.change, key, sealed)
}

// KeepClosed tells keepClosed what the two sides of a merge have decided. Each record stays as closed as it is
// on either side, unless the other side has opened that very record: nobody publishes what they have not seen.
func (w writer) KeepClosed(in threeway.Input, takenBy string) (opened []*record.Object, err error) {
	base, main, field := closuresOf(in.Base), closuresOf(in.Main), closuresOf(in.Field)
	w.tx.closing.origin = field
	trusted, err := w.mayOpenInField(in, takenBy)
	if err != nil {
		return nil, err
	}
	for _, id := range in.Field.IDs() {
		now, _ := in.Field[id].Record.(*record.Object)
		if now == nil {
			continue
		}
		w.tx.closing.require(id, closedOn(field, main, base, id))
		if in.Base[id] == nil || in.Main[id] == nil || !trusted[in.Field[now.Top()].Control().RepositoryID] {
			continue
		}
		if was, _ := in.Base[id].Record.(*record.Object); opens(w.withLinks(now, in.Field), w.withLinks(was, in.Base)) {
			w.tx.closing.open(id)
			opened = append(opened, now)
		}
	}
	for id := range in.Main {
		w.tx.closing.require(id, closedOn(main, field, base, id))
	}
	return opened, nil
}

// closedOn returns a record's closure on one side, less what the other side has opened.
func closedOn(side, other, base *closures, id record.ID) record.Closure {
	closure := side.of(id)
	if other.rows[id].kind == "" {
		return closure
	}
	was := base.of(id)
	theirs := other.of(id)
	opened := was.Beyond(theirs)
	closure.Unpublished = closure.Unpublished && !opened.Unpublished
	if opened.Restricted && !closure.Beyond(was).Restricted {
		closure.Restricted = theirs.Restricted
		closure.Until = theirs.Until
	}
	return closure
}

// mayOpenInField gives the repositories in which whoever took the copy is an archivist.
// The copy's own staff list is no proof, since an earlier version of Fonds let any level publish.
func (s *session) mayOpenInField(in threeway.Input, takenBy string) (map[record.ID]bool, error) {
	staff, err := s.where(`kind = 'staff' AND root_id IS NULL AND label = ?`, takenBy)
	trusted := map[record.ID]bool{}
	for _, member := range collect.Only[*record.Staff](staff) {
		for _, e := range in.Field {
			repository := e.Control().RepositoryID
			trusted[repository] = member.LevelIn(repository) >= record.Archivist
		}
	}
	return trusted, err
}

// withLinks returns an object with the records that it links to, as the archive or else a snapshot has them.
func (s *session) withLinks(o *record.Object, others threeway.Snapshot) *record.Object {
	if len(o.Links()) == 0 {
		return o
	}
	o = record.Clone(o)
	for _, link := range o.Links() {
		if target, err := s.find(*link.ID); err == nil && target != nil {
			link.Attach(target)
		} else if e := others[*link.ID]; e != nil {
			link.Attach(e.Record)
		}
	}
	return o
}

// closuresOf is closures for records that are in memory.
func closuresOf(records threeway.Snapshot) *closures {
	c := &closures{
		rows: map[record.ID]closureRow{}, objects: map[record.ID]*record.Object{},
		pastLinks: map[record.ID][]digitalLink{}, pastAnchors: map[anchor]record.ID{},
	}
	for _, id := range records.IDs() {
		o, isObject := records[id].Record.(*record.Object)
		if !isObject {
			continue
		}
		c.rows[id] = closureRow{o.Kind, o.ParentID, o.Closure()}
		c.objects[id] = o
		for _, name := range o.PersistentIDs() {
			c.pastAnchors[anchor{o.Top(), *name}] = id
		}
		for _, instance := range o.Instances {
			if digital := instance.DigitalObject.ID; digital != 0 {
				c.pastLinks[digital] = append(c.pastLinks[digital], digitalLink{id, instance.Unpublished})
			}
		}
	}
	return c
}
