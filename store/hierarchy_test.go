package store

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"golang.org/x/sync/errgroup"
	"pgregory.net/rapid"

	"fonds/record"
	"fonds/store/internal/collect"
)

func TestMoves(t *testing.T) {
	for name, c := range map[string]struct{ move, parent, before, want string }{
		"Res-12.23a reorder":         {"D", "R", "A", "R(D(E) A(B C) F)"},
		"Res-12.23b promote":         {"B", "R", "D", "R(A(C) B D(E) F)"},
		"Res-12.23c demote":          {"F", "E", "", "R(A(B C) D(E(F)))"},
		"Res-12.23d carries its own": {"A", "D", "E", "R(D(A(B C) E) F)"},
		"several, one inside other":  {"A C F", "D", "", "R(D(E A(B C) F))"},
		"before one of themselves":   {"A F", "R", "F", "R(D(E) A(B C) F)"},
		"into its own subtree":       {"A", "B", "", ""},
		"into itself":                {"A", "A", "", ""},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			ids := f.imported(resource("R"), component("A", component("B"), component("C")), component("D", component("E")), component("F"))
			before := f.shape(ids["R"])
			var moving []record.ID
			for title := range strings.FieldsSeq(c.move) {
				moving = append(moving, ids[title])
			}
			if err := f.Move(f.ctx, moving, ids[c.parent], ids[c.before]); c.want == "" {
				f.wantError(err, ErrRule)
			} else {
				f.must(err)
				f.wantShape(ids["R"], c.want)
				f.undo()
			}
			f.wantShape(ids["R"], before)
		})
	}
}

func TestRepeatedMovesToOnePlaceKeepTheirOrder(t *testing.T) {
	f := newFixture(t)
	var children []*record.Object
	var want []string
	for i := range 30 {
		children, want = append(children, component(fmt.Sprint(i))), append(want, fmt.Sprint(i))
	}
	ids := f.imported(resource("R"), append([]*record.Object{component("end")}, children...)...)
	for _, title := range want {
		f.must(f.Move(f.ctx, []record.ID{ids[title]}, ids["R"], ids["end"]))
	}
	f.wantShape(ids["R"], "R("+strings.Join(want, " ")+" end)")
}

func TestDeleting(t *testing.T) { // Res-12.16 to 12.18
	f := newFixture(t)
	ids := f.imported(named(resource("R"), "Ash"), component("A", boxed(component("B"), "1", "")), component("C"))
	other := f.save(resource("S"))
	gift := f.save(accession("1", ids["R"]))
	f.save(managing(ids["R"]))
	if reach, _ := f.Reach(ids["R"]); reach != (Reach{Components: 3, Users: 2}) {
		t.Errorf("reach %+v", reach)
	}
	f.must(f.Delete(f.ctx, ids["A"]))
	f.wantShape(ids["R"], "R(C)")
	_, err := f.Get(ids["B"])
	f.wantError(err, ErrNotFound)

	f.must(f.Delete(f.ctx, ids["R"], other))
	if len(f.list(record.KindResource))+len(f.list(record.KindManagement))+len(f.object(gift).Resources) > 0 || len(f.list(record.KindName)) != 1 {
		t.Error("the resources and their links should go, and the name stay")
	}
	if steps, _ := f.Steps(); steps.Undo != "Delete 2 resources" {
		t.Errorf("Undo is called %q", steps.Undo)
	}
	f.undo()
	f.undo()
	f.wantShape(ids["R"], "R(A(B) C)")
	if f.object(gift).Resources[0].ID != ids["R"] || f.object(ids["B"]).Instances[0].String() != "Box 1" {
		t.Error("Undo did not bring back the link or the box")
	}
}

// indexTargets returns the titles of the components that a resource's indexes point at.
func (f fixture) indexTargets(id record.ID) string {
	root := f.tree(id)
	titles := map[string]string{}
	for o := range root.All() {
		titles[o.PersistentID] = o.Label()
	}
	var found []string
	for _, note := range root.Notes {
		for _, entry := range note.Entries {
			found = append(found, titles[entry.Target])
		}
	}
	return strings.Join(found, " ")
}

func TestMergingResources(t *testing.T) { // Res-12.19
	f := newFixture(t)
	target := f.imported(indexed(resource("T"), "x"), boxed(withID(component("A"), "x"), "1", ""))["T"]
	from := indexed(resource("S"), "x")
	from.Deaccessions = []record.Deaccession{{Scope: record.Part, Description: "Copies", Date: "1999"}}
	source := f.imported(from, component("B", boxed(withID(component("C"), "x"), "1", "")))["S"]
	gift, tracking := f.save(accession("1", source, target)), f.save(managing(source))

	f.must(f.Merge(f.ctx, target, source))
	f.wantShape(target, "T(A B(C))")
	_, err := f.Get(source)
	f.wantError(err, ErrNotFound)
	if got := f.indexTargets(target); got != "A C" {
		t.Errorf("the indexes point at %q", got)
	}
	management, _ := Get[*record.Management](f, tracking)
	if links := f.object(gift).Resources; len(links) != 1 || management.Units[0].ID != target || len(f.object(target).Deaccessions) != 1 {
		t.Error("the accession, management record and deaccession should follow")
	}
	if boxes, _ := f.Containers(target); len(boxes) != 2 {
		t.Errorf("two boxes numbered 1 became %d", len(boxes))
	}
	f.undo()
	f.wantShape(source, "S(B(C))")
	if f.indexTargets(source) != "C" {
		t.Error("Undo did not bring back the source's index")
	}
}

func TestTransfer(t *testing.T) { // Res-12.20
	f := newFixture(t)
	target := f.imported(resource("T"), withID(component("A"), "x"))["T"]
	source := f.imported(indexed(resource("S"), "x"), withID(component("B"), "x"), component(`<ref target="x">C</ref>`))["S"]
	f.must(f.Transfer(f.ctx, target, source))
	f.wantShape(target, "T(A B C)")
	f.wantShape(source, "S")
	moved := f.tree(target).Children
	if f.indexTargets(target) != "B" || !strings.Contains(string(moved[2].Title), `"`+moved[1].PersistentID+`"`) {
		t.Errorf("references were not repaired: %q", moved[2].Title)
	}
}

// model is what the hierarchy should be: each record's children, in order. Resources are the children of zero.
type model map[record.ID][]record.ID

func (m model) clone() model {
	c := model{}
	for id, children := range m {
		c[id] = slices.Clone(children)
	}
	return c
}

func (m model) below(id record.ID) []record.ID {
	all := []record.ID{id}
	for _, child := range m[id] {
		all = append(all, m.below(child)...)
	}
	return all
}

func (m model) detach(id record.ID) {
	for parent := range m {
		m[parent] = slices.DeleteFunc(m[parent], func(child record.ID) bool { return child == id })
	}
}

func (f fixture) model() model {
	m := model{0: collect.IDs(f.list(record.KindResource))}
	for _, id := range m[0] {
		for o := range f.tree(id).All() {
			m[o.ID] = collect.IDs(o.Children)
		}
	}
	return m
}

func (m model) String() string {
	var b strings.Builder
	for _, id := range m.below(0) {
		fmt.Fprint(&b, id, m[id], " ")
	}
	return b.String()
}

func TestRandomChangesNeverLoseDoubleOrOrphanAComponent(t *testing.T) {
	base := newFixture(t)
	for _, name := range []string{"R", "S", "T"} {
		base.imported(indexed(resource(name), "x"),
			boxed(component("A", withID(component("B"), "x"), boxed(component("C"), "2", name)), "1", ""), named(component("D"), "Ash"))
	}
	start := base.model()
	rapid.Check(t, func(t *rapid.T) {
		f := fixture{base.Archive, t, base.ctx}
		now := start.clone()
		outlines := map[record.ID]*Node{}
		var undos, redos []model
		defer func() {
			for range undos {
				f.undo()
			}
		}()
		for range 8 {
			resources, all := now[0], now.below(0)[1:]
			components := slices.DeleteFunc(slices.Clone(all), func(id record.ID) bool { return slices.Contains(resources, id) })
			next := now.clone()
			switch action := rapid.SampledFrom(strings.Fields("move move move merge transfer delete undo undo redo")).Draw(t, "action"); {
			case action == "undo" && len(undos) > 0:
				f.undo()
				now, undos, redos = undos[len(undos)-1], undos[:len(undos)-1], append(redos, now)
				next = now
			case action == "redo" && len(redos) > 0:
				_, err := f.Redo(f.ctx, nil)
				f.must(err)
				now, redos, undos = redos[len(redos)-1], redos[:len(redos)-1], append(undos, now)
				next = now
			case action == "move" && len(components) > 0:
				randomMove(t, f, next, rapid.SampledFrom(components).Draw(t, "component"), rapid.SampledFrom(all).Draw(t, "parent"))
			case action == "delete" && len(all) > 0:
				id := rapid.SampledFrom(all).Draw(t, "doomed")
				f.must(f.Delete(f.ctx, id))
				next.detach(id)
			case (action == "merge" || action == "transfer") && len(resources) > 1:
				pair := rapid.Permutation(resources).Draw(t, "target and source")
				next[pair[0]], next[pair[1]] = append(next[pair[0]], next[pair[1]]...), nil
				if action == "transfer" {
					f.must(f.Transfer(f.ctx, pair[0], pair[1]))
					break
				}
				f.must(f.Merge(f.ctx, pair[0], pair[1]))
				next.detach(pair[1])
			}
			if next.String() != now.String() {
				now, undos, redos = next, append(undos, now), nil
			}
			if got := f.model(); got.String() != now.String() {
				t.Fatalf("the archive has %v, want %v", got, now)
			}
			if rapid.Bool().Draw(t, "look") {
				f.catchUp(outlines, now[0])
			}
		}
		f.sound()
	})
	if got := base.model(); !maps.EqualFunc(got, start, slices.Equal) {
		t.Errorf("after undoing everything the archive has %v, want %v", got, start)
	}
}

func randomMove(t *rapid.T, f fixture, m model, id, parent record.ID) {
	siblings := slices.DeleteFunc(slices.Clone(m[parent]), func(other record.ID) bool { return other == id })
	at := rapid.IntRange(0, len(siblings)).Draw(t, "place")
	err := f.Move(f.ctx, []record.ID{id}, parent, append(slices.Clone(siblings), 0)[at])
	if slices.Contains(m.below(id), parent) {
		f.wantError(err, ErrRule)
		return
	}
	f.must(err)
	m.detach(id)
	m[parent] = slices.Insert(siblings, at, id)
}

// catchUp brings outlines up to date, and wants each to be just what a fresh one is.
func (f fixture) catchUp(outlines map[record.ID]*Node, resources []record.ID) {
	var write func(*Node) string
	write = func(n *Node) string {
		s := fmt.Sprint(n.ID, n.Label, n.Dates, n.Containers, n.Marks, "(")
		for _, child := range n.Children {
			s += fmt.Sprint(child.Parent == n, write(child))
		}
		return s + ")"
	}
	for _, id := range resources {
		fresh, err := f.Outline(f.ctx, id)
		f.must(err)
		if outlines[id] == nil {
			outlines[id] = fresh
			continue
		}
		patch, err := f.CatchUp(f.ctx, outlines[id])
		f.must(err)
		outlines[id] = patch()
		if write(outlines[id]) != write(fresh) {
			f.t.Fatalf("the outline is\n%s\nand should be\n%s", write(outlines[id]), write(fresh))
		}
		last, err := read(f.ctx, f.Archive, func(s *session) (int64, error) { return s.counter(0), nil })
		f.must(err)
		for each := range record.ID(last + 1) {
			if (outlines[id].Find(each) == nil) != (fresh.Find(each) == nil) {
				f.t.Fatalf("only one of the outlines finds record %d", each)
			}
		}
	}
}

// An outline is read in two halves, by persistent ID. Here a component keeps crossing from one to the other.
func TestAnOutlineIsWholeWhileAnotherWrites(t *testing.T) {
	f := newFixture(t)
	ids := f.imported(resource("R"), component("A"), component("B"), component("C"), component("D"))
	var writer errgroup.Group
	var finished atomic.Bool
	writer.Go(func() error {
		defer finished.Store(true)
		for i := range 200 {
			o, err := Get[*record.Object](f, ids["B"])
			if err != nil {
				return err
			}
			o.PersistentID = []string{"a", "z"}[i%2]
			if _, err := f.Save(o); err != nil {
				return err
			}
		}
		return nil
	})
	for !finished.Load() && !t.Failed() {
		if top, err := f.Outline(t.Context(), ids["R"]); err != nil {
			t.Error(err)
		} else if len(top.Children) != 4 {
			t.Errorf("the outline has %d of 4 components", len(top.Children))
		}
	}
	f.must(writer.Wait())
}
