package reports

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/reports/internal/labels"
)

// LabelSheet is a kind of label stock.
type LabelSheet struct {
	// Name is what LabelOptions.Sheet takes.
	Name  string
	stock labels.Sheet
}

// LabelSheets lists the stock that labels can be printed on.
func LabelSheets() []LabelSheet {
	return xslices.Map(labels.Sheets, func(s labels.Sheet) LabelSheet { return LabelSheet{Name: s.Name, stock: s} })
}

// String describes the sheet for a menu: "Avery 5163 (2 × 4 in, 10 to a sheet)".
func (s LabelSheet) String() string {
	return fmt.Sprintf("%s (%s, %d to a sheet)", s.Name, s.stock.Size, s.stock.Count())
}

// LabelOptions are the choices for labels.
type LabelOptions struct {
	// Sheet is the name of a LabelSheet; "" picks one for the repository's paper.
	Sheet string
	// Folders asks for folder labels, not box labels.
	Folders bool
	// Start is the position of the first label, counting along the rows from 1; 0 is taken as 1.
	Start int
	// Font is the path of a font file to try before the system's fonts.
	Font string
	// Only, unless it is nil, keeps to some of the containers.
	Only *LabelSelection
}

// LabelSelection picks the containers to label.
type LabelSelection struct {
	// IDs are those of boxes, and of components. A component stands for its own containers and those of all in it.
	IDs []record.ID
}

// Labels writes sheets of labels as a PDF. The warnings name what could not be printed.
// If there is nothing to label, both the page and a warning say so.
func Labels(ctx context.Context, w io.Writer, view *record.Object, repository *record.Repository, options LabelOptions) (warnings []string, err error) {
	if view == nil {
		return nil, ErrUnpublished
	}
	paper, err := paperFor("", repository)
	if err != nil {
		return nil, err
	}
	sheet, err := labels.SheetNamed(cmp.Or(options.Sheet, labels.Usual(paper, options.Folders)))
	if err != nil {
		return nil, err
	}
	kind := "containers"
	if options.Folders {
		kind = "folders"
	}
	ifNone := fmt.Sprintf("“%s” has no %s to label.", view.Label(), kind)
	if options.Only != nil {
		ifNone = fmt.Sprintf("What was selected has no %s to label, or they are unpublished and were left out.", kind)
	}
	return labels.WritePDF(ctx, w, labelsFor(view, repository, options), labels.Job{
		Title: "Labels: " + view.Label(), Sheet: sheet, Start: cmp.Or(options.Start, 1), Font: options.Font,
		IfNone: ifNone,
	})
}

// LabelsCSV writes a row for each label, for a mail merge. Of the options, only Folders and Only count.
func LabelsCSV(w io.Writer, view *record.Object, repository *record.Repository, options LabelOptions) error {
	if view == nil {
		return ErrUnpublished
	}
	return labels.WriteCSV(w, labelsFor(view, repository, options), options.Folders)
}

func labelsFor(view *record.Object, repository *record.Repository, options LabelOptions) []labels.Label {
	var only []record.ID
	if options.Only != nil {
		only = append([]record.ID{}, options.Only.IDs...)
	}
	return labels.For(view, cmp.Or(repository, &record.Repository{}), options.Folders, only)
}
