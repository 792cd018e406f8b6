package bulk

import (
	"slices"
	"strings"

	"fonds/app/internal/browse"
	"fonds/app/internal/desk"
	"fonds/app/internal/form"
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
	if s.Desk.Failed("The boxes cannot be read", err) {
		return
	}
	var types []string
	counts := map[string]int{}
	for _, box := range boxes {
		kind := strings.ToLower(box.Type)
		if counts[kind]++; counts[kind] == 1 && kind != "" {
			types = append(types, kind)
		}
	}
	slices.SortStableFunc(types, func(a, b string) int { return counts[b] - counts[a] })
	then(boxes, append(types, "box")[:max(1, len(types))])
}

// ShiftBoxes asks how far to move the numbers of the boxes that the selection is in.
func (s Selection) ShiftBoxes() {
	s.withBoxes(func(_ []*record.Container, types []string) {
		choices := make([]record.Choice, len(types))
		for i, kind := range types {
			choices[i] = record.Choice{Value: kind, Label: desk.Title(kind)}
		}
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

// MergeBoxes asks which boxes of the open record are to become one.
func (s Selection) MergeBoxes() {
	s.withBoxes(func(boxes []*record.Container, _ []string) {
		picker := browse.Picker{Title: "Merge Boxes", Button: "Choose", Kind: record.KindContainer, Many: true,
			About: "Select two or more boxes: hold Ctrl and click each. You then choose the one that stays.", Empty: "There are no such boxes."}
		for _, box := range boxes {
			picker.Records = append(picker.Records, box)
		}
		browse.Pick(s.Desk, picker, func(picked []record.Record) {
			if len(picked) < 2 {
				s.MergeBoxes()
				s.Desk.Tell("Select more than one box", "Hold Ctrl and click each of the boxes that are to become one.")
				return
			}
			s.askMerge(picked)
		})
	})
}

func (s Selection) askMerge(picked []record.Record) {
	var choices []record.Choice
	byValue := map[string]*record.Container{}
	for _, r := range picked {
		box, _ := r.(*record.Container)
		choice := record.Choice{Value: form.IDValue(box.ID), Label: box.Label()}
		if box.Barcode != "" && box.Indicator != "" {
			choice.Label += " (" + box.Barcode + ")"
		}
		choices, byValue[choice.Value] = append(choices, choice), box
	}
	s.ask(question{
		title: "Merge Boxes", start: answers{choice: choices[0].Value, flags: [2]bool{true}},
		about: emptiedBoxes, nothing: "The other boxes are empty.",
		fields: []block{oneOf("The Box That Stays", mainChoice, choices...), followOn()},
		scope:  func(*answers) store.Scope { return store.Scope{IDs: []record.ID{s.Top.ID}, Below: true} },
		bulk: func(a *answers) store.Bulk {
			return store.MergeBoxes(byValue[a.choice], browse.IDs(picked), a.flags[0])
		},
	})
}
