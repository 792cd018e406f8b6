// Package assets holds the files that are built into the programs.
package assets

import _ "embed" // for go:embed

// Icon is the program's icon, as a PNG. It is rendered from icon.svg.
//
//go:embed icon.png
var Icon []byte

// SampleFindingAid is the EAD of the invented collection in the sample archive.
//
//go:embed sample.xml
var SampleFindingAid []byte

// Licences holds the licence of each library and font in the programs. Each
// begins with a line of its own that starts "== ". scripts/licences writes it.
//
//go:embed licences.txt
var Licences string

// Version is the version of Fonds. FyneApp.toml has it too.
const Version = "1.0.0"
