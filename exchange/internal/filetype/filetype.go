// Package filetype finds the signs by which kinds of file are told apart, and names those that cannot be imported.
package filetype

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"encoding/xml"
	"io"
	"slices"
	"strings"

	"fonds/internal/xmlcharset"
)

// StartLength is enough of a file to see past a licence or a harvester's heading.
const StartLength = 64 << 10

// Signs are what can be learnt of a file without reading it all.
type Signs struct {
	Start []byte
	IsXML bool
	// Root names the root element of XML, in lower case and without its prefix. It is "" if Start has none that is well formed.
	Root string
	// index holds the file's header and the names of its parts.
	index string
}

// Find is given the start of a file, and the whole, in which it looks only for a list of parts.
func Find(start []byte, whole io.ReaderAt, size int64) Signs {
	s := Signs{Start: start, index: string(start[:min(len(start), 128)])}
	// Byte-order marks, the zero bytes of UTF-16 and white space may come before XML.
	first := slices.IndexFunc(start, func(b byte) bool { return strings.IndexByte("\xef\xbb\xbf\xff\xfe\x00 \t\r\n", b) < 0 })
	s.IsXML = first >= 0 && start[first] == '<'
	switch {
	case s.IsXML:
		s.Root = rootOf(start)
	case s.startsWith(zipStart):
		s.index += zipParts(start, whole, size)
	case s.startsWith(officeStart) && len(start) > 52:
		s.index += officeParts(start, whole)
	}
	return s
}

func (s Signs) startsWith(mark string) bool { return strings.HasPrefix(s.index, mark) }

// ZipHas reports whether the file is a zip with some words, given in lower case, in the name of a part.
func (s Signs) ZipHas(words string) bool {
	return s.startsWith(zipStart) && strings.Contains(s.index, words)
}

func rootOf(start []byte) string {
	if from, _, _ := xmlcharset.Detect(start); from != nil {
		start, _ = from.NewDecoder().Bytes(start)
	}
	decoder := xml.NewDecoder(bytes.NewReader(bytes.ToValidUTF8(start, nil)))
	decoder.Strict = false
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		token, err := decoder.RawToken()
		if element, found := token.(xml.StartElement); found || err != nil {
			return strings.ToLower(element.Name.Local)
		}
	}
}

// zipParts makes do with the names in the start of a file that is cut short, or that comes from a pipe.
func zipParts(start []byte, whole io.ReaderAt, size int64) string {
	archive, _ := zip.NewReader(whole, size)
	if archive == nil {
		return string(start)
	}
	var names strings.Builder
	for _, part := range archive.File {
		names.WriteString(strings.ToLower(part.Name) + "\n")
	}
	return names.String()
}

// officeParts reads the first sector of the directory of a compound file, whose names are in UTF-16.
func officeParts(header []byte, whole io.ReaderAt) string {
	sector := make([]byte, 1<<min(header[30], 12))
	first := int64(binary.LittleEndian.Uint32(header[48:]))
	_, _ = whole.ReadAt(sector, (first+1)*int64(len(sector))) // without it, the file is only named less exactly
	return strings.ReplaceAll(string(sector), "\x00", "")
}
