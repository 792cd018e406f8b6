package exchange

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fonds/ead"
	"fonds/record"
)

// source is a file to import.
type source struct {
	path string
	// inFolder files were not chosen one by one, so those of other kinds are passed over and do not fail.
	inFolder bool
	err      error
}

// document is a file that has been read, and not yet stored.
type document struct {
	item    Item
	records []record.Record
}

// importEndings are those of files that someone surely meant to import.
var importEndings = []string{".xml", ".ead"}

// ImportEndings lists the usual endings of the files that can be imported.
// Formats are told apart by content, whatever the ending.
func ImportEndings() []string { return slices.Clone(importEndings) }

func findSources(paths []string) []source {
	var sources []source
	for _, root := range paths {
		if info, err := os.Stat(root); err != nil || !info.IsDir() {
			sources = append(sources, source{path: root, err: err})
			continue
		}
		before := len(sources)
		// The separator makes the walk follow a root that is a link.
		start := root + string(filepath.Separator)
		_ = filepath.WalkDir(start, func(path string, entry fs.DirEntry, err error) error {
			hidden := path != start && strings.HasPrefix(filepath.Base(path), ".")
			switch {
			case hidden && entry.IsDir():
				return filepath.SkipDir
			case err != nil || !hidden && isFile(path):
				sources = append(sources, source{path: path, inFolder: true, err: err})
			}
			return nil
		})
		if len(sources) == before {
			sources = append(sources, source{path: root, err: errors.New("the folder has no files in it")})
		}
	}
	return sources
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func (s source) read(options ImportOptions) *document {
	doc := &document{item: Item{File: s.path, Outcome: Imported}}
	err := s.err
	if err == nil {
		err = s.parse(doc, options)
	}
	if err != nil {
		doc.item.fail(err)
	}
	return doc
}

func (s source) parse(doc *document, _ ImportOptions) error {
	file, err := os.Open(s.path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	content := bufio.NewReader(file)
	start, _ := content.Peek(1024) // a read error shows again when the file is read
	if s.inFolder && !looksLikeXML(start) && !slices.Contains(importEndings, strings.ToLower(filepath.Ext(s.path))) {
		doc.item.Outcome, doc.item.Reason = Skipped, "it is not a kind of file that can be imported"
		return nil
	}
	return readEAD(content, doc)
}

// looksLikeXML sees past byte-order marks, UTF-16's zero bytes and white space.
func looksLikeXML(start []byte) bool {
	for _, b := range start {
		if bytes.IndexByte([]byte("\xef\xbb\xbf\xff\xfe\x00 \t\r\n"), b) < 0 {
			return b == '<'
		}
	}
	return false
}

func readEAD(content io.Reader, doc *document) error {
	found, err := ead.Read(content)
	if err != nil {
		return err
	}
	doc.records, doc.item.Warnings = []record.Record{found.Resource}, found.Warnings
	for _, kept := range found.Kept {
		doc.item.Markup = append(doc.item.Markup, ElementCount(kept))
	}
	return nil
}
