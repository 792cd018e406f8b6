package shelving

import (
	"fonds/app/internal/browse"
	"fonds/app/internal/jobs"
	"fonds/internal/base/xslices"
	"fonds/record"
)

// label offers labels for the selected boxes, which may be those of several resources.
func (m *manager) label() {
	var resources []record.ID
	var boxes []*record.Container
	for _, box := range m.selected() {
		owner, err := m.desk.Archive.Get(box.RootID)
		if m.desk.Failed("The containers cannot be read", err) {
			return
		}
		if owner.Control().Kind == record.KindResource {
			resources, boxes = xslices.AppendNew(resources, box.RootID), append(boxes, box)
		}
	}
	if len(boxes) == 0 {
		m.desk.Tell("There is nothing to label", "Labels are made for the boxes of resources, and not for those of accessions.")
		return
	}
	jobs.Labels(m.desk, resources, browse.IDs(boxes), nameOf(boxes), false)
}

// nameOf is the label of one box, or the number of several.
func nameOf(boxes []*record.Container) string {
	if len(boxes) == 1 {
		return boxes[0].Label()
	}
	return record.KindContainer.Count(len(boxes))
}
