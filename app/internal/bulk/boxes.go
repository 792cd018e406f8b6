package bulk

import (
	"slices"
	"strings"

	"fonds/app/internal/desk"
	"fonds/app/internal/form"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store"
)

// RenumberFolders asks how to number the folders of the selection and of all inside it.
func (s Selection) RenumberFolders() {
	s.ask(question{
		title: "Renumber Folders", start: answers{first: "1", below: true},
		about:   "Folders in the selection, and all inside it, are numbered from top to bottom. Items stay with their folder.",
		nothing: "Those components have no folders, or they are numbered that way already.",
		fields: []block{
			numberField("First Folder Number", "Each later box begins again at 1.", func(a *answers) *string { return &a.first }),
			flag(0, "Count on from box to box", ""),
			flag(1, "Keep together components that share a folder", ""),
		},
		bulk: func(a *answers) store.Bulk {
			return store.RenumberFolders(store.Renumbering{First: number(a.first), Continuous: a.flags[0], KeepShared: a.flags[1]})
		},
	})
}

// withBoxes goes on with the containers of the open record, and their types with the commonest first.
func (s Selection) withBoxes(then func(boxes []*record.Container, types []string)) {
	boxes, err := s.Desk.Archive.Containers(s.Top.ID)
	if s.Desk.Failed(boxesUnread, err) {
		return
	}
	var types []string
	counts := map[string]int{}
	for _, box := range boxes {
		kind := strings.ToLower(box.Type)
		counts[kind]++
		if counts[kind] == 1 && kind != "" {
			types = append(types, kind)
		}
	}
	slices.SortStableFunc(types, func(a, b string) int { return counts[b] - counts[a] })
	then(boxes, append(types, "box")[:max(1, len(types))])
}

// ShiftBoxes asks how far to move the numbers of the boxes that the selection is in.
func (s Selection) ShiftBoxes() {
	s.withBoxes(func(_ []*record.Container, types []string) {
		choices := xslices.Map(types, func(kind string) record.Choice { return record.Choice{Value: kind, Label: desk.Title(kind)} })
		s.ask(question{
			title: "Shift Box Numbers", start: answers{first: "1", by: "1", choice: types[0], below: true},
			about:   "The boxes that the selection is in get new numbers. Each keeps its barcode, its location and all that it holds.",
			nothing: "The selection is in no container of that type with that number or a higher one.",
			fields: []block{
				numberField("Shift By", "1 makes Box 4 into Box 5, and -1 into Box 3.", func(a *answers) *string { return &a.by }),
				numberField("From Number", "Boxes with lower numbers are left alone.", func(a *answers) *string { return &a.first }),
				oneOf("Container Type", mainChoice, choices...),
			},
			bulk: func(a *answers) store.Bulk { return store.ShiftBoxes(a.choice, number(a.first), number(a.by)) },
		})
	})
}

const emptiedBoxes = "A box that is left empty is removed, with its barcode and location."

func followOn() *input {
	return flag(0, "Number the folders on from the last in that box", "Otherwise they keep the numbers that they have.")
}

// MoveToBox asks for the box that the selection, and all inside it, is to go in.
func (s Selection) MoveToBox() {
	s.withBoxes(func(_ []*record.Container, types []string) {
		fields := record.ContainerFields.Only("indicator1", "type1", "barcode")
		fields[0].Label, fields[0].Help = "Box Number", "A new one is made if need be."
		fields[1].Label, fields[1].Help = "Container Type", ""
		fields[2].Help = "Optional."
		var inputs []block
		for _, field := range fields {
			inputs = append(inputs, form.In(record.Field[answers]{Spec: field.Spec,
				Get: func(a *answers) string { return field.Get(&a.box) }, Set: func(a *answers, value string) { field.Set(&a.box, value) }}))
		}
		s.ask(question{
			title: "Move to Another Box", start: answers{box: record.Container{Type: types[0]}, below: true, flags: [2]bool{true}},
			about: "All inside the selection moves with it. " + emptiedBoxes, nothing: "They are in that box already, or hold nothing that is in a box.",
			fields: []block{form.Row(inputs...), followOn()},
			check: func(a *answers) record.Faults {
				if len(a.box.Validate()) > 0 {
					return record.Faults{{Field: "indicator1", Message: "Give a number and a type, or a barcode."}}
				}
				return nil
			},
			bulk: func(a *answers) store.Bulk { return store.MoveToBox(&a.box, a.flags[0]) },
		})
	})
}
