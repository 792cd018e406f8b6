package exchange

import (
	"context"
	"io"
	"slices"
	"strings"

	"fonds/ead"
	"fonds/exchange/internal/dc"
	"fonds/exchange/internal/mods"
	"fonds/exchange/sheet"
	"fonds/record"
	"fonds/reports"
)

// Format is something that records can be exported as.
type Format struct {
	// Name is the format's name on the command line.
	Name  string
	Label string
	// ending follows the record's own part of a file name.
	ending string
	kinds  []record.Kind
	write  writer
}

// job is one record to be written.
type job struct {
	view       *record.Object
	repository *record.Repository
	options    ExportOptions
}

type writer func(ctx context.Context, w io.Writer, j job) (warnings []string, err error)

var (
	resources           = []record.Kind{record.KindResource}
	resourcesAndDigital = []record.Kind{record.KindResource, record.KindDigitalObject}
)

var formats = []Format{
	{"ead", "EAD 2002", ".xml", resources, eadWriter(ead.EAD2002)},
	{"ead3", "EAD3", ".ead3.xml", resources, eadWriter(ead.EAD3)},
	{"marcxml", "MARCXML", ".marc.xml", resources, marcWriter},
	{"mods", "MODS", ".mods.xml", resourcesAndDigital, metadataWriter(mods.Write)},
	{"dc", "Dublin Core", ".dc.xml", resourcesAndDigital, metadataWriter(dc.Write)},
	{"csv", "CSV container list", ".csv", resources, sheetWriter(sheet.WriteCSV)},
	{"xlsx", "Excel container list", ".xlsx", resources, sheetWriter(sheet.WriteXLSX)},
	{"pdf", "PDF finding aid", ".pdf", resources, findingAidWriter(reports.PDF)},
	{"html", "HTML finding aid", ".html", resources, findingAidWriter(reports.HTML)},
	{"labels", "PDF label sheet", ".labels.pdf", resources, writeLabels},
	{"labels-csv", "CSV label list", ".labels.csv", resources, writeLabelList},
}

// ending is that of the format, but keeps the labels of folders apart from those of boxes.
func (o ExportOptions) ending() string {
	if o.Labels.Folders {
		return strings.Replace(o.Format.ending, ".labels.", ".folder-labels.", 1)
	}
	return o.Format.ending
}

// Formats lists the formats that a kind of record can be exported as.
func Formats(kind record.Kind) []Format {
	return slices.DeleteFunc(slices.Clone(formats), func(f Format) bool { return !slices.Contains(f.kinds, kind) })
}
