package jobs

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"fyne.io/fyne/v2"

	"fonds/app/internal/control"
	"fonds/app/internal/desk"
	"fonds/app/internal/files"
	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/app/internal/settings"
	"fonds/exchange"
	"fonds/internal/base/xslices"
	"fonds/internal/option"
	"fonds/record"
)

// CanExport reports whether there is any format for a kind of record.
func CanExport(kind record.Kind) bool { return len(exchange.Formats(kind)) > 0 }

// exportDraft is what the Export dialog edits.
type exportDraft struct {
	exchange.ExportOptions
	// format is what has been typed. Format is the zero value until that is the name of one.
	format   string
	internal bool
}

// Export asks how and where, and exports records of one kind.
func Export(d *desk.Desk, kind record.Kind, ids []record.ID) {
	formats := exchange.Formats(kind)
	draft := newExportDraft(d, formats)
	draft.Index = len(ids) > 1
	askExport(d, "Export "+kind.Count(len(ids)), formats, draft, ids)
}

// newExportDraft starts from the choices of the last export.
func newExportDraft(d *desk.Desk, formats []exchange.Format) *exportDraft {
	draft := &exportDraft{}
	draft.Format = formats[max(0, slices.IndexFunc(formats, func(f exchange.Format) bool { return f.Name == d.Settings.Format }))]
	for _, o := range option.All(formats) {
		o.Reset(&draft.ExportOptions)
	}
	draft.format, draft.Folder = draft.Format.Name, cmp.Or(d.Settings.Folders[settings.Exports], files.Home())
	draft.FindingAid.Font = d.Settings.Font
	return draft
}

func askExport(d *desk.Desk, title string, formats []exchange.Format, draft *exportDraft, ids []record.ID) {
	sheet := form.Simple(d.Env(0), exportBlocks(d.Host, formats, len(ids))...)
	sheet.Check = func(c *exportDraft) record.Faults {
		switch {
		case c.Format.Name == "":
			return record.Faults{{Field: "format", Message: "Choose a format from the list."}}
		case !filepath.IsAbs(c.Folder):
			return record.Faults{{Field: "folder", Message: "Give the whole path of a folder."}}
		}
		return optionFaults(c.Format.Options(), &c.ExportOptions)
	}
	form.Ask(sheet, form.Question{Title: title, Button: "Export", Width: 620}, draft, func() {
		options := draft.ExportOptions
		d.Settings.Format, d.Settings.Font, d.Settings.Folders[settings.Exports] = draft.format, options.FindingAid.Font, options.Folder
		d.Settings.Save()
		// What was chosen for another format is out of sight, and must not count.
		for _, o := range option.All(formats) {
			if !slices.Contains(options.Format.Options(), o) {
				o.Reset(&options)
			}
		}
		if draft.internal {
			options.Audience = record.Internal
		}
		runExport(d, ids, options)
	})
}

func exportBlocks(h *host.Host, formats []exchange.Format, count int) []form.Block[exportDraft] {
	names := xslices.Map(formats, func(f exchange.Format) record.Choice { return record.Choice{Value: f.Name, Label: f.Label} })
	choose := func(c *exportDraft) {
		c.Format = xslices.Find(formats, func(f exchange.Format) bool { return f.Name == c.format })
	}
	isHidden := func(o *option.Option[exchange.ExportOptions]) bool { return o.ForSeveral && count == 1 }
	return []form.Block[exportDraft]{
		form.Text(record.Spec{Key: "format", Label: "Format"}, func(c *exportDraft) *string { return &c.format }).
			Among(func(*exportDraft) []record.Choice { return names }).Then(choose),
		pathInput(h, record.Spec{Key: "folder", Label: "Folder", Help: "Each file is named after its record's identifier, and replaces an earlier export of it."},
			files.Request{Title: "Choose a Folder", Button: "Choose Folder", Mode: files.Folder, Purpose: settings.Exports},
			func(c *exportDraft) *string { return &c.Folder }),
		form.Flag("Include Unpublished Material", "For staff. EAD and finding aids mark it; the repository processing note is never exported.",
			func(c *exportDraft) *bool { return &c.internal }),
		form.Switch(func(c *exportDraft) string { return c.Format.Name }, func(c *exportDraft) (blocks []form.Block[exportDraft]) {
			for _, block := range optionBlocks(h, slices.DeleteFunc(slices.Clone(c.Format.Options()), isHidden)) {
				blocks = append(blocks, form.Part(func(c *exportDraft) *exchange.ExportOptions { return &c.ExportOptions }, block))
			}
			return blocks
		}),
	}
}

func runExport(d *desk.Desk, ids []record.ID, options exchange.ExportOptions) {
	var log *exchange.Log
	d.Run("Exporting", func(ctx context.Context, report host.Report) (err error) {
		options.Progress = progressTo(report)
		log, err = exchange.Export(ctx, d.Archive, ids, options)
		return err
	}, func(err error) {
		if d.Failed("Nothing was exported", err) {
			return
		}
		d.Say(log.Summary())
		showAndKeepLog(d, "Export Log", log, options.Folder)
		d.UpdateMenus()
	})
}

// Opener returns a button that opens a file or folder in the system's own program for it.
func Opener(h *host.Host, label, path string) fyne.CanvasObject {
	return control.NewButton(label, nil, func() { show(h, path) })
}

func show(h *host.Host, path string) { h.Failed("It cannot be opened", files.Show(path)) }
