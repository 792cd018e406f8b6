package bulk

import (
	"slices"

	"fyne.io/fyne/v2"

	"fonds/app/internal/browse"
	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store"
)

const boxesUnread = "The boxes cannot be read"

// OfferForArrivedBoxes follows a change that has brought components into a resource.
// If any of their boxes has the number of another there, it offers to renumber or join them.
func OfferForArrivedBoxes(d *desk.Desk, top record.ID) {
	twins, err := d.Archive.Twins(top)
	if d.Failed(boxesUnread, err) {
		return
	}
	groups := slices.DeleteFunc(twins.Groups, func(group []*record.Container) bool {
		return !slices.Contains(twins.Arrived, group[len(group)-1].ID)
	})
	offerForTwins(d, top, groups, twins.Arrived, "the boxes that have just arrived", d.Remark)
}

// OfferForTwins offers to renumber or join all the boxes of a top-level record that have the number of an earlier one.
func OfferForTwins(d *desk.Desk, top record.ID) {
	twins, err := d.Archive.Twins(top)
	if d.Failed(boxesUnread, err) {
		return
	}
	if len(twins.Groups) == 0 {
		d.Changed("No two boxes there have one number now.")
		return
	}
	var later []record.ID
	for _, group := range twins.Groups {
		later = append(later, browse.IDs(group[1:])...)
	}
	offerForTwins(d, top, twins.Groups, later, "the boxes that were added later", "")
}

// offerForTwins stays open under each preview, so that Cancel there comes back to the choice. which describes the boxes.
// remark is repeated from the status line, which the dialog dims and renumbering overwrites.
func offerForTwins(d *desk.Desk, top record.ID, groups [][]*record.Container, boxes []record.ID, which, remark string) {
	if len(groups) == 0 {
		return
	}
	about := control.Paragraph("There is more than one " + twinLabels(groups) + ", so a label or a call slip could mean either.\n\n" +
		"Renumber gives " + which + " new numbers, following on from the highest. Each keeps its barcode and location.\n\n" +
		"Join puts what they hold in the earlier box of the same number, if you mean them to be one box on the shelf.")
	about.Text = wording.Join("\n\n", remark, about.Text)
	followOn := control.NewCheck("When joining, number the folders on from the last in the box", nil)
	followOn.Checked = true
	dialog := &host.Dialog{Title: "Boxes have the same number", Width: 560, Content: control.Column(control.Gap, about, followOn)}
	show := func(title string, bulk store.Bulk) {
		request{
			title: title, bulk: bulk, scope: store.Scope{IDs: []record.ID{top}, Below: true}, applied: dialog.Close,
			nothing:  "Those boxes no longer have the number of another.",
			unticked: "Boxes with different barcodes or locations are probably not one box. Their lines begin unticked, and say what joining would lose.",
		}.preview(d)
	}
	dialog.OnEnter = func() { show("Renumber Boxes", store.RenumberTwins(boxes)) }
	dialog.OnEscape = dialog.Close
	dialog.Buttons = []fyne.CanvasObject{
		control.NewButton("Leave Them", nil, dialog.Close),
		control.NewButton("Join…", nil, func() { show("Join Boxes", store.JoinTwins(boxes, followOn.Checked)) }),
		control.NewButton("Renumber…", nil, dialog.OnEnter).Primary(),
	}
	d.Show(dialog)
}

func twinLabels(groups [][]*record.Container) string {
	const most = 5
	labels := xslices.Map(groups[:min(len(groups), most)], func(group []*record.Container) string { return group[0].Label() })
	if len(groups) > most {
		return wording.Join(", ", labels...) + ", and so on for " + wording.Count(len(groups), "number")
	}
	return wording.Listed(labels...)
}
