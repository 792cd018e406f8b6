package editor

import (
	"fonds/app/internal/bulk"
	"fonds/app/internal/host"
	"fonds/app/internal/jobs"
	"fonds/record"
)

func (e *Editor) labelsCommand() host.Command {
	return host.Command{Label: "Labels for the Selection…", When: e.HasResource, Do: func() {
		e.WithSelection(func(s bulk.Selection) {
			jobs.Labels(e.desk, []record.ID{e.top}, s.IDs, s.Label, !s.Branches && s.IDs[0] != e.top)
		})
	}}
}
