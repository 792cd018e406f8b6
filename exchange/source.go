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
	"fonds/exchange/sheet"
	"fonds/internal/safefile"
	"fonds/marc"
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
	item         Item
	records      []record.Record
	sheet        *pendingSheet
	isFindingAid bool
	// failures are the records of a batch that could not be read.
	failures []error
}

// importEndings are those of files that someone surely meant to import.
var (
	xmlEndings    = []string{".xml", ".ead", ".marcxml"}
	importEndings = slices.Concat(xmlEndings, []string{".mrc", ".marc", ".csv", ".tsv", ".xlsx"})
)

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
			case err != nil || !hidden && isFile(path) && !safefile.IsHeld(path):
				sources = append(sources, source{path: path, inFolder: true, err: err})
			}
			return nil
		})
		if len(sources) == before {
			sources = append(sources, source{path: root, err: errors.New("the folder has no files in it to import")})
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

func (s source) parse(doc *document, options ImportOptions) error {
	file, err := safefile.Open(s.path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	content := bufio.NewReaderSize(file, sniffLength)
	start, _ := content.Peek(sniffLength) // a read error shows again when the file is read
	ending, isXML := strings.ToLower(filepath.Ext(s.path)), looksLikeXML(start)
	isMARC := marc.Detect(start)
	switch {
	case options.Into != 0 && (isMARC || isXML):
		return errors.New("only a container list, in CSV or XLSX, can be imported into a resource")
	case isMARC:
		return readMARC(sized{content, file}, doc, options.MARC)
	case isXML:
		return readEAD(sized{content, file}, doc)
	}
	return s.explain(readSheet(content, doc, options), doc, ending, start)
}

// sized lets a reader refuse a file that is too large without reading it.
type sized struct {
	io.Reader
	file *os.File
}

func (s sized) Stat() (fs.FileInfo, error) { return s.file.Stat() }

// explain decides what becomes of a file that has been tried as a spreadsheet, for want of anything better.
func (s source) explain(err error, doc *document, ending string, start []byte) error {
	meant := slices.Contains(importEndings, ending)
	switch {
	case err == nil:
	case slices.Contains(xmlEndings, ending) && errors.Is(err, sheet.ErrUnrecognised):
		return readEAD(bytes.NewReader(start), doc) // which says what is wrong with it as XML
	case (ending == ".mrc" || ending == ".marc") && errors.Is(err, sheet.ErrUnrecognised):
		return errors.New("it does not begin with the leader and directory of a MARC record")
	case s.inFolder && !meant:
		doc.item.Outcome, doc.item.Reason = Skipped, "it is not a kind of file that can be imported"
	case s.inFolder && errors.Is(err, sheet.ErrUnrecognised):
		doc.item.Outcome, doc.item.Reason = Skipped, err.Error()
	default:
		return err
	}
	return nil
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
	doc.isFindingAid = true
	doc.records, doc.item.Warnings = []record.Record{found.Resource}, found.Warnings
	for _, kept := range found.Kept {
		doc.item.Markup = append(doc.item.Markup, ElementCount(kept))
	}
	return nil
}

func readMARC(content io.Reader, doc *document, options marc.Options) error {
	found, err := marc.Read(content, options)
	if err == nil {
		doc.records, doc.item.Warnings, doc.failures = found.Records, found.Warnings, found.Failures
	}
	return err
}
