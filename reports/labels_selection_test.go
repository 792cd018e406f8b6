package reports_test

import (
	"slices"
	"strings"
	"testing"

	"fonds/record"
	"fonds/record/markup"
	"fonds/reports"
)

func TestLabelsForASelection(t *testing.T) {
	one, two := record.NewContainer("box", "1", ""), record.NewContainer("box", "2", "")
	one.ID, two.ID = 101, 102
	part := func(id record.ID, title markup.Text, box *record.Container, folder string, children ...*record.Object) *record.Object {
		o := &record.Object{Meta: record.Meta{ID: id, Kind: record.KindComponent}, Title: title, Children: children}
		if box != nil {
			o.Instances = []record.Instance{{Container: record.RefTo(box), Child: record.Subcontainer{Type: "folder", Indicator: folder}}}
		}
		return o
	}
	closed := part(7, "Wills", two, "2")
	closed.Restricted = true
	root := part(1, "Papers", nil, "",
		part(2, "Letters", nil, "", part(3, "Ada", one, "1", part(4, "Card", nil, "")), part(5, "Bea", two, "1")), part(6, "Deeds", nil, "", closed))
	root.Kind = record.KindResource
	for _, c := range []struct {
		ids     []record.ID
		folders bool
		want    []string
	}{
		{[]record.ID{2}, true, []string{"Ada", "Bea"}},
		{[]record.ID{4}, true, []string{"Ada"}},
		{[]record.ID{102}, true, []string{"Bea", "Wills"}},
		{[]record.ID{101}, false, []string{"box,1,"}},
		{[]record.ID{5}, false, []string{"Letters; Deeds,box,2,,,Yes"}},
		{nil, false, nil},
	} {
		var file strings.Builder
		options := reports.LabelOptions{Folders: c.folders, Only: &reports.LabelSelection{IDs: c.ids}}
		err := reports.LabelsCSV(&file, root.View(record.Public), nil, options)
		rows := strings.Split(strings.TrimSpace(file.String()), "\n")[1:]
		if err != nil || !slices.EqualFunc(rows, c.want, strings.Contains) {
			t.Errorf("the labels for %v are %q, %v; want %q", c.ids, rows, err, c.want)
		}
	}
}
