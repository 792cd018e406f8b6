package outline

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"fonds/internal/base/collation"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/reports/internal/rich"
)

// chooseColumns heads the container columns with the commonest types of container.
func (b *builder) chooseColumns() {
	outer, inner, formats := map[string]int{}, map[string]int{}, map[string]bool{}
	for _, top := range b.view.Children {
		for o := range top.All() {
			for i := range o.Instances {
				instance := &o.Instances[i]
				if box := instance.Container.To; box != nil {
					outer[wording.Capitalised(box.Type)]++
					formats[strings.ToLower(instance.Type)] = true
				}
				if instance.Child != (record.Subcontainer{}) || instance.Grandchild != (record.Subcontainer{}) {
					inner[wording.Capitalised(instance.Child.Type)]++
				}
			}
		}
	}
	commonest := func(counts map[string]int, otherwise string) string {
		types := append(slices.Sorted(maps.Keys(counts)), "")
		best := slices.MaxFunc(types, func(a, b string) int { return counts[a] - counts[b] })
		return cmp.Or(strings.TrimSpace(best), otherwise)
	}
	switch {
	case len(inner) > 0:
		b.columns = []string{commonest(outer, "Container"), commonest(inner, "Part")}
	case len(outer) > 0:
		b.columns = []string{commonest(outer, "Container")}
	}
	delete(formats, "")
	b.mixedFormats = len(formats) > 1
}

// places fills the container columns, naming a container's type only where it is not the column's.
func (b *builder) places(o *record.Object) [][2]Container {
	var places [][2]Container
	for i := range o.Instances {
		instance := &o.Instances[i]
		var place [2]Container
		if box := instance.Container.To; box != nil {
			place[0] = b.cell(0, box.Type, box.Label())
		}
		if within := instance.Within(); within != "" {
			place[1] = b.cell(1, instance.Child.Type, within)
		}
		if len(place[0].Name)+len(place[1].Name) == 0 {
			continue
		}
		if instance.Unpublished {
			place[0].Name = rich.Join(" ", place[0].Name, unpublishedBadge)
		}
		places = append(places, place)
	}
	return places
}

func (b *builder) cell(column int, kind, label string) Container {
	heading := b.columns[column]
	if strings.EqualFold(kind, heading) && len(label) > len(heading)+1 && label[len(heading)] == ' ' {
		return Container{Type: heading, Name: rich.Plain(label[len(heading)+1:])}
	}
	return Container{Name: rich.Plain(label)}
}

// formats names the types of a component's instances, where they tell it from others.
func (b *builder) formats(o *record.Object) string {
	var formats []string
	for i := range o.Instances {
		instance := &o.Instances[i]
		box, format := instance.Container.To, wording.Capitalised(instance.Type)
		if !b.mixedFormats || box == nil || instance.Unpublished || format == "" || slices.Contains(formats, format) {
			continue
		}
		if !strings.EqualFold(format, record.InstanceMixed) && !strings.EqualFold(format, box.Type) {
			formats = append(formats, format)
		}
	}
	return strings.Join(formats, "; ")
}

// Containers lists each primary container of a resource once, by type and then in natural order.
func Containers(view *record.Object) []*record.Container {
	keys := map[*record.Container]string{}
	seen := map[boxKey]bool{}
	var all []*record.Container
	for o := range view.All() {
		for _, instance := range o.Instances {
			if box := instance.Container.To; box != nil && !seen[keyOf(box)] {
				seen[keyOf(box)] = true
				keys[box] = collation.Fold(box.Type) + "\x00" + collation.SortKey(box.Indicator) + "\x00" + box.Barcode
				all = append(all, box)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b *record.Container) int { return strings.Compare(keys[a], keys[b]) })
	return all
}

// shelfList is a table of where each container stands.
func shelfList(view *record.Object) []rich.Block {
	row := func(words ...string) []rich.Cell {
		return xslices.Map(words, func(w string) rich.Cell { return rich.Cell{Blocks: rich.Paragraphs(rich.Plain(w))} })
	}
	table := rich.Table{HeadRows: 1, Rows: [][]rich.Cell{row("Container", "Barcode", "Location")}}
	inventory := NewInventory(view)
	for _, box := range Containers(view) {
		location := "Not recorded"
		if box.Location.To != nil {
			location = box.Location.To.Label()
		}
		cells := row("", box.Barcode, location)
		cells[0].Blocks = rich.Paragraphs(rich.Join(" ", rich.Plain(inventory.Name(box)), restrictedBadge(inventory.Restriction(box))))
		table.Rows = append(table.Rows, cells)
	}
	if len(table.Rows) == 1 {
		return nil
	}
	return []rich.Block{table}
}
