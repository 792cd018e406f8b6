package store

import (
	"context"
	"testing"

	"fonds/record"
)

func TestSavedRecordsComeBackWithTheirControlData(t *testing.T) {
	f := newFixture(t)
	o := named(boxed(resource(`It's "50%" <big> & ; DROP TABLE records`), "1", ""), "Ash")
	o.Notes = []record.Note{record.TextNote(record.NoteScope, "Words.")}
	got := f.object(f.save(o))
	if got.Title != o.Title || got.Names[0].String() != "Ash" || got.Instances[0].String() != "Box 1" || got.Notes[0].PersistentID != "ref1" {
		t.Errorf("Res-12.1: got %+v", got)
	}
	if got.UUID == "" || got.CreatedBy != "Ann" || got.ModifiedBy != "Ann" || got.Created.IsZero() || got.Modified.IsZero() || got.RepositoryID == 0 {
		t.Errorf("Aobj-4: control data %+v", got.Meta)
	}
	if o.ID != 0 || o.Names[0].Name.To.ID != 0 {
		t.Error("Save changed its argument")
	}
}

func TestNewRecordsMustBeCompleteButImportedOnesCanBeEdited(t *testing.T) {
	f := newFixture(t)
	o := resource("R")
	o.Extents = nil
	_, err := f.Save(o)
	f.wantFault(err, "extents")

	id := f.imported(o)["R"]
	f.must(f.edit(id, func(o *record.Object) { o.Title = "Better" }))
	f.wantFault(f.edit(id, func(o *record.Object) { o.Language = "" }), "language")
	if !f.object(id).Incomplete {
		t.Error("the record is not flagged")
	}
	f.must(f.edit(id, func(o *record.Object) { o.Extents = resource("").Extents }))
	if f.object(id).Incomplete {
		t.Error("the record is still flagged")
	}
}

func TestIdentifiersAreUnique(t *testing.T) { // Res-12.2
	f := newFixture(t)
	first := resource("R")
	first.FindingAid.EADID = "r.xml"
	f.save(first)
	second := resource("r")
	_, err := f.Save(second)
	f.wantFault(err, "identifier")
	second.Identifier[1], second.FindingAid.EADID = "b", "r.xml"
	_, err = f.Save(second)
	f.wantFault(err, "eadID")
	second.RepositoryID = f.save(record.NewRepository("Other Place"))
	f.save(second)
}

func TestAnItemHasNoComponents(t *testing.T) { // Res-12.4 and 12.5
	f := newFixture(t)
	item := resource("Item")
	item.Level = record.LevelItem
	_, err := f.Save(under(f.save(item), component("A")))
	f.wantError(err, ErrRule)

	aggregation := f.save(resource("R"))
	leaf := component("A")
	leaf.Level = record.LevelItem
	f.save(under(f.save(under(aggregation, leaf)), component("B")))
	f.wantFault(f.edit(aggregation, func(o *record.Object) { o.Level = record.LevelItem }), "level")

	item.Identifier[0] = "imported"
	if !f.object(f.imported(item, component("A"))["Item"]).Incomplete {
		t.Error("an imported item with components is not flagged")
	}
}

func TestAComponentNeedsAParentOfItsOwnKind(t *testing.T) { // Res-12.9, Aobj-3
	f := newFixture(t)
	for _, parent := range []record.ID{0, f.save(digitalObject("D")), f.save(accession("1"))} {
		_, err := f.Save(under(parent, component("A")))
		f.wantError(err, ErrRule)
	}
}

func TestHierarchiesHaveNoDepthLimit(t *testing.T) { // Res-12.6 and 12.21
	f := newFixture(t)
	deep := component("leaf")
	for range 300 {
		deep = component("c", deep)
	}
	node, err := f.Outline(f.ctx, f.imported(resource("R"), deep)["R"])
	f.must(err)
	depth := 0
	for ; len(node.Children) > 0; node = node.Children[0] {
		depth++
	}
	if depth != 301 || node.Label != "leaf" {
		t.Errorf("reached %q at depth %d", node.Label, depth)
	}
}

func TestAnExtentBelongsToOneRecordAndTheWholeComesFirst(t *testing.T) { // Ex5.4, Ex3
	f := newFixture(t)
	a, b := resource("A"), resource("B")
	a.Extents = append([]record.Extent{{Portion: record.Part, Number: "4", Type: "reels"}}, a.Extents...)
	b.Extents = a.Extents
	first, second := f.save(a), f.save(b)
	f.must(f.edit(first, func(o *record.Object) { o.Extents[0].Number = "9" }))
	if got := f.object(second).Extents[0].String(); got != "2 linear feet" {
		t.Errorf("got %q", got)
	}
}

func TestAStaleSaveIsRefused(t *testing.T) {
	f := newFixture(t)
	id := f.save(resource("R"))
	stale := f.object(id)
	f.must(f.edit(id, func(o *record.Object) { o.Title = "Theirs" }))
	_, err := f.Save(stale)
	f.wantError(err, ErrStale)
	_, err = f.Save(f.list(record.KindResource)[0])
	f.wantError(err, ErrStale)
}

func TestBoxesAreSharedUnlessTheirBarcodesDiffer(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"),
		boxed(component("A"), "10", ""), boxed(component("B"), "10", "111"), boxed(component("C"), "10", "222"),
		boxed(component("D"), "2a", ""), boxed(component("E"), "2", ""))
	labels := func() (all string) {
		boxes, err := f.Containers(ids["R"])
		f.must(err)
		for _, box := range boxes {
			all += box.Label() + "[" + box.Barcode + "]"
		}
		return all
	}
	if got := labels(); got != "Box 2[]Box 2a[]Box 10[111]Box 10[222]" {
		t.Errorf("got %s", got)
	}
	f.must(f.edit(ids["A"], func(o *record.Object) { o.Instances[0].Container.To.Barcode = "333" }))
	f.must(f.edit(ids["E"], func(o *record.Object) { o.Instances = nil }))
	if got := labels(); got != "Box 2a[]Box 10[333]Box 10[222]" {
		t.Errorf("got %s", got)
	}
}

func TestLocationsAreReachedThroughContainers(t *testing.T) { // Res-12.15
	f := newFixture(t)
	ids := f.imported(resource("R"), boxed(component("A"), "1", "39"), boxed(component("B"), "1", ""))
	shelf := f.save(&record.Location{Meta: record.Meta{Kind: record.KindLocation}, Building: "Annex", Classification: "A1"})
	boxes, err := f.ContainersByBarcode("39")
	f.must(err)
	f.must(f.Shelve(shelf, boxes[0].ID))
	if got := f.object(ids["B"]).Instances[0].Container.To.Location.To.Label(); got != "Annex, A1" {
		t.Errorf("got %q", got)
	}
	f.must(f.Delete(f.ctx, shelf))
	if !f.object(ids["B"]).Instances[0].Container.To.Location.IsZero() {
		t.Error("the box is still on a shelf that is gone")
	}
}

func TestADigitalObjectHasOneResourceAndOneAccession(t *testing.T) { // Aobj-3
	f := newFixture(t)
	scan := f.save(digitalObject("Scan"))
	link := func(o *record.Object) (record.ID, error) {
		o.Instances = []record.Instance{{Type: record.InstanceDigitalLink, DigitalObject: record.Ref[record.Object]{ID: scan}}}
		return f.Save(o)
	}
	holder, err := link(resource("A"))
	f.must(err)
	_, err = link(accession("1"))
	f.must(err)
	_, err = link(resource("B"))
	f.wantFault(err, "instances")
	_, err = link(accession("2"))
	f.wantFault(err, "instances")

	f.must(f.edit(holder, func(o *record.Object) { o.Instances = nil }))
	_, err = link(resource("B"))
	f.must(err)
}

func TestLinksOnlyGoWhereTheyMay(t *testing.T) { // Res-6, CollMgmt-5.4 to 5.6
	f := newFixture(t)
	ids := f.imported(resource("R"), component("A"))
	_, err := f.Save(accession("1", ids["A"]))
	f.wantError(err, ErrRule)
	_, err = f.Save(managing(ids["A"]))
	f.wantFault(err, "units")
	_, err = f.Save(managing(ids["R"], f.save(digitalObject("D"))))
	f.wantFault(err, "units")
	_, err = f.Save(accession("1", f.save(managing(ids["R"]))))
	f.wantError(err, ErrRule)
}

func TestRenamingAPersistentIDRepairsReferences(t *testing.T) {
	f := newFixture(t)
	other := component(`See <ref target="nets">nets</ref>`)
	ids := f.imported(indexed(resource("R"), "nets"), withID(component("A"), "nets"), withID(other, "other"))
	f.wantFault(f.edit(ids["A"], func(o *record.Object) { o.PersistentID = "other" }), "persistentID")
	f.must(f.edit(ids["A"], func(o *record.Object) { o.PersistentID = "seines" }))
	root := f.tree(ids["R"])
	if root.Notes[0].Entries[0].Target != "seines" || root.Children[1].Title != `See <ref target="seines">nets</ref>` {
		t.Errorf("got %+v and %q", root.Notes, root.Children[1].Title)
	}
	f.must(f.AssignPersistentIDs(f.ctx, ids["R"]))
	root = f.tree(ids["R"])
	if root.Notes[0].PersistentID != "ref1" || root.Children[0].PersistentID != "ref2" || root.Notes[0].Entries[0].Target != "ref2" {
		t.Errorf("after renumbering: %+v", root)
	}
}

func TestAPersistentIDIsNeverHandedOutTwice(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), withID(component("A"), "ref2"), withID(component("B"), "ref2"))
	f.must(f.Delete(f.ctx, ids["B"]))
	if got := f.object(f.save(under(ids["R"], component("C")))).PersistentID; got != "ref3" {
		t.Errorf("got %s", got)
	}
}

func TestImportChoicesForAnIdentifierInUse(t *testing.T) {
	f := newFixture(t)
	old := resource("R")
	old.ProcessingNote = "Ours"
	id := f.imported(old, boxed(component("A"), "1", ""))["R"]
	gift := f.save(accession("1", id))
	again := func(choice OnDuplicate) (Imported, error) {
		o := resource("R")
		o.Children = []*record.Object{boxed(component("New"), "1", "")}
		return f.importing(o, choice)
	}
	_, err := again(Refuse)
	f.wantError(err, ErrDuplicate)
	if result, _ := again(Skip); !result.Skipped || f.shape(id) != "R(A)" {
		t.Errorf("skip: %+v", result)
	}
	if result, _ := again(KeepBoth); f.object(result.Record.Control().ID).Identifier.String() != "MS R (2)" {
		t.Errorf("keep both: %+v", result)
	}
	_, err = again(Replace)
	f.must(err)
	f.wantShape(id, "R(New)")
	if f.object(gift).Resources[0].To.ProcessingNote != "Ours" {
		t.Error("replacing lost the accession's link or the processing note")
	}
	f.undo()
	f.wantShape(id, "R(A)")
}

func TestACancelledOrDryImportLeavesNothing(t *testing.T) {
	f := newFixture(t)
	ctx, cancel := context.WithCancel(f.ctx)
	store := func(tx *Tx) error {
		_, err := tx.Import(named(resource("R"), "Ash"), KeepBoth)
		cancel()
		return err
	}
	f.wantError(f.NewBatch(false).Change(ctx, "a.xml", store), context.Canceled)
	f.must(f.NewBatch(true).Change(f.ctx, "a.xml", store))
	if steps, _ := f.Steps(); len(f.list(record.KindResource))+len(f.list(record.KindName)) > 0 || steps != (Steps{}) {
		t.Errorf("something was kept: %v", steps)
	}
}
