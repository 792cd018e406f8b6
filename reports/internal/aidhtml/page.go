// Package aidhtml writes a finding aid, and an index of finding aids, as web pages.
package aidhtml

import (
	"bytes"
	_ "embed"
	"encoding/base64"
	"image/png"

	"fonds/reports/internal/outline"
	"fonds/reports/internal/rich"
	"fonds/reports/internal/web"
)

var (
	//go:embed page.css
	style string
	//go:embed page.js
	script string
)

// logo embeds the repository's logo. It has no alt text, since the name stands beside it.
func logo(w *web.Writer, repository outline.Repository) {
	var file bytes.Buffer
	if repository.Logo != nil && png.Encode(&file, repository.Logo) == nil {
		w.Markup(`<img class="logo" alt="" src="data:image/png;base64,`, base64.StdEncoding.EncodeToString(file.Bytes()), "\">\n")
	}
}

func issuer(repository outline.Repository) rich.Text {
	return rich.Join(" · ", rich.Plain(repository.Name), rich.Plain(repository.Parent))
}

// searchBox stays hidden unless the script runs.
func searchBox(w *web.Writer, label string) {
	w.Markup(`<div class="search scripted" role="search" hidden><label for="aid:search">`, label,
		`</label><input id="aid:search" type="search" autocomplete="off">`,
		`<p><span id="aid:status" role="status"></span><button id="aid:next" type="button" hidden>Next match</button></p></div>`, "\n")
}

func footer(w *web.Writer, repository outline.Repository, class string) {
	if len(issuer(repository))+len(repository.Contact) == 0 {
		return
	}
	w.Markup("<footer")
	w.Attribute("class", class)
	w.Markup(">")
	w.Element("p", "", issuer(repository).With(rich.Bold))
	w.Element("p", "", rich.Join("\n", repository.Contact...))
	w.Markup("</footer>\n")
}
