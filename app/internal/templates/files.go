package templates

import (
	"context"
	"image"

	"fonds/app/internal/files"
	"fonds/app/internal/form"
	"fonds/record"
)

func (m maker) files() objectBlock {
	type version = record.FileVersion
	in := func(key string) *form.Input[version] { return form.Of(record.FileVersionFields, key) }
	open := opener(m, func(f *version) string { return f.URI })
	list := plain(&form.Sublist[object, version]{
		Key: record.SectionFiles, Title: "File Versions", Noun: "File Version", Empty: "No files.", Width: 780,
		Items:   func(o *object) *[]version { return &o.FileVersions },
		Columns: columns(record.FileVersionFields.Only("uri", "use", "format"), 4, 1, 1.2),
		Actions: []form.Action[version]{open},
		Stamps:  func(f *version) record.Stamps { return f.Stamps },
	}, record.FileVersionFields)
	list.Form = func(*object) []form.Block[version] {
		uri := in("uri")
		uri.Help += " Researchers are never shown a path on your own computers."
		return []form.Block[version]{
			uri, form.Buttons(chooser(m, nil, m.describeFile), open),
			form.Row(in("caption").Wide(2), in("use"), in("publish")),
			form.Row(in("format"), in("size"), in("actuate"), in("show")),
			form.Row(in("checksum").Wide(3), in("checksumMethod")),
			thumbnail(m, func(f *version) string { return f.URI }),
		}
	}
	firstImage := func(o *object) string {
		for _, f := range o.FileVersions {
			if files.IsImage(f.URI) {
				return f.URI
			}
		}
		return ""
	}
	return form.Stack(list, thumbnail(m, firstImage))
}

func thumbnail[T any](m maker, location func(*T) string) form.Block[T] {
	return form.Picture(m.desk.Host, location, func(draft *T) func() image.Image {
		path := location(draft)
		return func() image.Image { return files.Thumbnail(path) }
	})
}

// describeFile fills in what can be told of a file by reading it.
func (m maker) describeFile(f *record.FileVersion, path string, changed func()) {
	var facts record.FileVersion
	m.desk.Try("Reading the file", "The file cannot be read", func(ctx context.Context) (err error) {
		facts, err = files.Describe(ctx, path)
		return err
	}, func() {
		f.URI, f.Size, f.Format, f.Checksum, f.ChecksumMethod = facts.URI, facts.Size, facts.Format, facts.Checksum, facts.ChecksumMethod
		changed()
	})
}
