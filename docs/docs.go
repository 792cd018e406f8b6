// Package docs is the manual, built into the program so that Help works offline.
package docs

import "embed"

// Files holds the pages, in Markdown, and their images.
//
//go:embed *.md images
var Files embed.FS
