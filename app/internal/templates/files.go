package templates

import (
	"context"
	"image"
	"strings"

	"fonds/app/internal/files"
	"fonds/app/internal/form"
	"fonds/record"
)

func (m maker) files() objectBlock {
	type version = record.FileVersion
	open := opener(m, func(f *version) string { return f.URI })
	choose := chooser(m, nil, m.describeFile)
	list := plain(&form.Repeat[object, version]{
		Key: record.SectionFiles, Title: "File Versions", Noun: "File Version",
		Items:   func(o *object) *[]version { return &o.FileVersions },
		Actions: []form.Action[version]{choose, open},
		Summary: func(f *version) string { return f.Format },
		Remark: func(f *version) string {
			if strings.Contains(f.URI, "://") && !strings.HasPrefix(f.URI, "file:") {
				return ""
			}
			return "Researchers are never shown a path on your own computers."
		},
		Stamps: func(f *version) record.Stamps { return f.Stamps },
	}, record.FileVersionFields, record.FileVersionFields.Only("uri", "use"),
		func() form.Block[version] { return form.Buttons(choose, open) },
		func() form.Block[version] { return thumbnail(m, func(f *version) string { return f.URI }) })
	add := form.Action[object]{Label: "Add a File…", Icon: choose.Icon, Do: func(*object, func()) {
		added := &version{}
		choose.Do(added, func() { list.Add(*added) })
	}}
	firstImage := func(o *object) string {
		for _, f := range o.FileVersions {
			if files.IsImage(f.URI) {
				return f.URI
			}
		}
		return ""
	}
	return form.Stack(list, form.Buttons(add), thumbnail(m, firstImage))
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
