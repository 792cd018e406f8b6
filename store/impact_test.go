package store

import (
	"maps"
	"reflect"
	"slices"
	"testing"

	"fonds/record"
)

// withEveryLink fills an archive with records of every kind that can be deleted, linked in every way.
func withEveryLink(f fixture) map[string]record.ID {
	withScan := func(o *record.Object, id record.ID) *record.Object {
		o.Instances = append(o.Instances, record.Instance{Type: record.InstanceDigitalLink, DigitalObject: record.Ref[record.Object]{ID: id}})
		return o
	}
	scan, other := f.save(digitalObject("Scan")), f.save(digitalObject("Other scan"))
	page := under(scan, record.NewObject(record.KindDigitalComponent))
	page.Title = "Page"
	letters := withID(withScan(named(boxed(component("Letters"), "1", ""), "Quill, Ada"), scan), "letters")
	ids := f.imported(indexed(boxed(named(resource("R"), "Quill, Ada"), "9", ""), "letters"),
		component("Series", letters, boxed(component("Maps"), "2", "")), boxed(component("Bills"), "2", ""))
	ids["scan"], ids["other scan"], ids["page"] = scan, other, f.save(page)
	ids["accession"] = f.save(withScan(boxed(accession("2020.1", ids["R"]), "1", ""), scan))
	ids["management"] = f.save(managing(ids["accession"]))
	f.save(managing(ids["R"]))
	f.save(managing(scan))
	f.save(managing(scan, other))
	ids["name"] = f.object(ids["R"]).Names[0].Name.ID
	ids["shelf"] = f.shelf()
	ids["box"] = f.object(ids["Letters"]).Instances[0].Container.ID
	f.must(f.Shelve(ids["shelf"], ids["box"], f.object(ids["R"]).Instances[0].Container.ID))

	annex := &record.Repository{Meta: record.Meta{Kind: record.KindRepository}, Name: "Annex", ShortName: "AX"}
	ids["repository"] = f.save(annex)
	home, err := f.Repository(0)
	f.must(err)
	bo := member("Bo", home.ID, record.Reference)
	bo.Memberships = append(bo.Memberships, record.Membership{Repository: record.Ref[record.Repository]{ID: ids["repository"]}, Level: record.Reference})
	ids["staff"] = f.save(bo)
	return ids
}

func (f fixture) recordsByID() map[record.ID]record.Record {
	all, err := read(f.ctx, f.Archive, func(s *session) ([]record.Record, error) { return s.where(`1`) })
	f.must(err)
	byID := map[record.ID]record.Record{}
	for _, r := range all {
		byID[r.Control().ID] = r
	}
	return byID
}

func (f fixture) brokenReferences() (count int) {
	findings, err := f.Review(f.ctx, 0)
	f.must(err)
	for _, finding := range findings {
		if finding.Concern == BrokenReference {
			count++
		}
	}
	return count
}

// observeDelete deletes records, and finds the impact by comparing the whole archive before and after.
func (f fixture) observeDelete(ids []record.ID) Impact {
	before := f.recordsByID()
	f.must(f.Delete(f.ctx, ids...))
	after := f.recordsByID()
	seen := Impact{Deleted: map[record.Kind]int{}, Unlinked: map[record.Kind]int{}, Kept: map[record.Kind]int{}, Referrers: f.brokenReferences()}
	kept := map[record.ID]bool{}
	for id, r := range before {
		kind, chosen := r.Control().Kind, slices.Contains(ids, id)
		if after[id] != nil {
			if len(after[id].Links()) < len(r.Links()) {
				seen.Unlinked[kind]++
			}
			continue
		}
		if !chosen {
			seen.Deleted[kind]++
		}
		if kind == record.KindContainer && !chosen {
			seen.Shelved += len(r.Links())
		}
		for _, link := range r.Links() {
			if (chosen || kind.IsComponent()) && after[*link.ID] != nil {
				kept[*link.ID] = true
			}
		}
	}
	for id := range kept {
		seen.Kept[after[id].Control().Kind]++
	}
	return seen
}

func TestDeleteImpactIsWhatDeleteDoes(t *testing.T) {
	f := newFixture(t)
	ids := withEveryLink(f)
	choices := [][]string{{"scan", "other scan"}, {"Maps", "Bills"}, {"Series", "Letters"}}
	for _, name := range slices.Sorted(maps.Keys(ids)) {
		choices = append(choices, []string{name})
	}
	for _, names := range choices {
		var chosen []record.ID
		for _, name := range names {
			chosen = append(chosen, ids[name])
		}
		said, err := f.DeleteImpact(f.ctx, chosen...)
		f.must(err)
		if done := f.observeDelete(chosen); !reflect.DeepEqual(said, done) {
			t.Errorf("deleting %q was said to do\n%+v\nand did\n%+v", names, said, done)
		}
		f.undo()
	}
}

func TestDeleteImpactRefusesAsDeleteWouldAndLeavesRedo(t *testing.T) {
	f := newFixture(t)
	id := f.save(resource("R"))
	_, err := f.DeleteImpact(f.ctx, f.object(id).RepositoryID)
	f.wantError(err, ErrRule)

	f.save(resource("S"))
	f.undo()
	_, err = f.DeleteImpact(f.ctx, id)
	f.must(err)
	_, err = f.Redo(f.ctx, nil)
	f.must(err)
}

func TestMergeLossIsWhatMergeLoses(t *testing.T) {
	f := newFixture(t)
	ids := withEveryLink(f)
	f.must(f.edit(ids["R"], func(o *record.Object) { withScopeNote(o, "Letters.") }))
	target := f.save(resource("T"))
	said, err := f.MergeLoss(ids["R"])
	f.must(err)
	wantEqual(t, said, MergeLoss{Notes: 1, Boxes: 1, Shelved: 1})

	notes, boxes := len(f.object(ids["R"]).Notes), len(f.boxesIn(ids["R"]))
	f.must(f.Merge(f.ctx, target, ids["R"]))
	wantEqual(t, len(f.object(target).Notes), notes-said.Notes)
	wantEqual(t, len(f.boxesIn(target)), boxes-said.Boxes)
}
