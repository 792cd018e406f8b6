// Package settings keeps one person's preferences on one computer, apart from any archive.
package settings

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"

	"fonds/app/internal/look"
	"fonds/internal/safefile"
	"fonds/record"
)

// Settings is what the window remembers between runs.
type Settings struct {
	Recent     []string        `json:"recent,omitempty"`
	UserName   string          `json:"userName,omitempty"`
	Appearance look.Appearance `json:"appearance,omitempty"`
	// TextSteps is how much larger than usual the text is.
	TextSteps int `json:"textSteps,omitempty"`
	// Preview says that the finding aid is shown beside a record that is being edited.
	Preview bool `json:"preview,omitempty"`
	// Window is the width and height of the window.
	Window [2]float32 `json:"window,omitzero"`
	// Places says where work stopped in each recent archive, by its path.
	Places map[string]Place `json:"places,omitempty"`
	// Backups has the folder that has been chosen for an archive's backups, by the archive's path.
	Backups map[string]string `json:"backups,omitempty"`
	// Format and Font are those of the last export.
	Format  string                 `json:"format,omitempty"`
	Font    string                 `json:"font,omitempty"`
	Folders map[Purpose]string     `json:"folders,omitempty"`
	Lists   map[record.Kind]Layout `json:"lists,omitempty"`
	// Grids holds the columns of Rapid Data Entry, by the UUID of the repository.
	Grids map[string]Grids `json:"grids,omitempty"`

	path string
}

// Place is the module that a user was in, and the record that was open, if one was.
type Place struct {
	User   record.ID `json:"user"`
	Module string    `json:"module"`
	Record record.ID `json:"record,omitempty"`
}

// Purpose says what a folder was last used for.
type Purpose string

// The purposes.
const (
	Archives Purpose = "archives"
	Backups  Purpose = "backups"
	Imports  Purpose = "imports"
	Exports  Purpose = "exports"
	Files    Purpose = "files"
)

// Layout is how a browse list has been arranged.
type Layout struct {
	Columns []Column `json:"columns"`
	// Sort has the primary order, then the secondary.
	Sort []Order `json:"sort,omitempty"`
}

// Column is one column of a browse list.
type Column struct {
	Key    string  `json:"key"`
	Weight float32 `json:"weight"`
}

// Order is a column to sort by.
type Order struct {
	Key        string `json:"key"`
	Descending bool   `json:"descending,omitempty"`
}

// Grids are the columns that Rapid Data Entry last had, and the templates that have been saved.
type Grids struct {
	Current Grid   `json:"current"`
	Saved   []Grid `json:"saved,omitempty"`
}

// Grid is a template for Rapid Data Entry.
type Grid struct {
	Name    string       `json:"name,omitempty"`
	Columns []GridColumn `json:"columns"`
}

// GridColumn is one column of a Grid.
type GridColumn struct {
	Key   string  `json:"key"`
	Carry string  `json:"carry,omitempty"`
	Width float32 `json:"width,omitempty"`
}

// Load reads the settings in a folder. Missing or unreadable ones start afresh, since nothing of an archive is in them.
func Load(folder string) *Settings {
	s := &Settings{}
	path := filepath.Join(folder, "settings.json")
	if content, err := os.ReadFile(path); err != nil || json.Unmarshal(content, s) != nil {
		s = &Settings{}
	}
	s.path = path
	if s.Folders == nil {
		s.Folders = map[Purpose]string{}
	}
	if s.Lists == nil {
		s.Lists = map[record.Kind]Layout{}
	}
	if s.Grids == nil {
		s.Grids = map[string]Grids{}
	}
	return s
}

// Folder is where the settings are kept.
func (s *Settings) Folder() string { return filepath.Dir(s.path) }

// Save writes the settings, if it can. Work goes on without them.
func (s *Settings) Save() {
	if os.MkdirAll(s.Folder(), 0o700) != nil {
		return
	}
	_ = safefile.Write(s.path, func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(s)
	})
}

// Remember puts an archive at the head of the recent ones.
func (s *Settings) Remember(path string) {
	const most = 8
	s.Recent = append([]string{path}, slices.DeleteFunc(s.Recent, func(p string) bool { return p == path })...)
	s.Recent = s.Recent[:min(len(s.Recent), most)]
	s.Save()
}
