// Package help is the Help menu: the manual, and About.
package help

import (
	"bytes"
	_ "embed" // for go:embed
	"errors"
	"html/template"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"

	"fonds/docs"
)

//go:embed page.html
var pageSource string

// pageLink finds the links between pages, which are to .md files in the source.
var pageLink = regexp.MustCompile(`(href="[\w-]+)\.md([#"])`)

// WriteManual writes the manual into a folder as web pages, which browsers can show with their tables and pictures.
func WriteManual(folder string) error {
	page := template.Must(template.New("page").Parse(pageSource))
	markdown := goldmark.New(goldmark.WithExtensions(extension.Table), goldmark.WithParserOptions(parser.WithAutoHeadingID()))
	return fs.WalkDir(docs.Files, ".", func(path string, entry fs.DirEntry, err error) error {
		target := filepath.Join(folder, filepath.FromSlash(path))
		if err != nil || entry.IsDir() {
			return errors.Join(err, os.MkdirAll(target, 0o700))
		}
		content, err := docs.Files.ReadFile(path)
		stem, isPage := strings.CutSuffix(target, ".md")
		if err != nil || !isPage {
			return errors.Join(err, os.WriteFile(target, content, 0o600))
		}
		var body, whole bytes.Buffer
		title, _, _ := strings.Cut(strings.TrimPrefix(string(content), "# "), "\n")
		err = markdown.Convert(content, &body)
		err = errors.Join(err, page.Execute(&whole, struct {
			Title string
			Body  template.HTML
		}{title, template.HTML(pageLink.ReplaceAll(body.Bytes(), []byte("$1.html$2")))}))
		return errors.Join(err, os.WriteFile(stem+".html", whole.Bytes(), 0o600))
	})
}
