package jobs

import (
	"strings"

	"fonds/app/internal/desk"
	"fonds/exchange"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/reports"
)

// Labels is Export for the labels of only some boxes or components of some resources.
// what names those, and folders says which labels are the likelier to be wanted.
func Labels(d *desk.Desk, resources, chosen []record.ID, what string, folders bool) {
	formats := xslices.Filter(exchange.Formats(record.KindResource), func(f exchange.Format) bool { return strings.HasPrefix(f.Name, "labels") })
	draft := newExportDraft(d, formats)
	draft.Labels.Folders, draft.Labels.Only = folders, &reports.LabelSelection{IDs: chosen}
	askExport(d, "Labels for "+what, formats, draft, resources)
}
