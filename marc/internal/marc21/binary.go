package marc21

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	recordEnd    = "\x1D"
	fieldEnd     = "\x1E"
	subfieldMark = "\x1F"

	leaderSize = 24
	entrySize  = 12

	// padding is what editors and transfers leave between records.
	padding = "\xEF\xBB\xBF\r\n\x00\x1A"
)

var binaryStart = regexp.MustCompile(`^[\d ]{5}[ -~]{19}[0-9A-Za-z]{3}\d{9}`)

func trimPadding(data []byte) []byte {
	for len(data) > 0 && strings.IndexByte(padding, data[0]) >= 0 {
		data = data[1:]
	}
	return data
}

// IsBinary reports whether a file starts like an ISO 2709 record, or has the marks of one further on.
func IsBinary(start []byte) bool {
	if binaryStart.Match(trimPadding(start)) {
		return true
	}
	_, next, found := bytes.Cut(start, []byte(fieldEnd+recordEnd))
	return found && binaryStart.Match(trimPadding(next))
}

// ReadBinary yields the records of an ISO 2709 file.
func ReadBinary(data []byte) iter.Seq[*Record] {
	return func(yield func(*Record) bool) {
		for len(bytes.TrimSpace(trimPadding(data))) > 0 {
			raw, rest, ended := bytes.Cut(trimPadding(data), []byte(recordEnd))
			r := &Record{}
			r.Err = r.parse(raw)
			if !ended && (r.Err != nil || !bytes.HasSuffix(raw, []byte(fieldEnd))) {
				r.Err = errors.New("the file ends in the middle of it")
			}
			data = rest
			if !yield(r) {
				return
			}
		}
	}
}

func (r *Record) parse(raw []byte) error {
	head, body, _ := bytes.Cut(raw, []byte(fieldEnd))
	if len(head) <= leaderSize || (len(head)-leaderSize)%entrySize != 0 {
		return errors.New("its leader or directory is damaged")
	}
	r.Leader = strings.ToValidUTF8(string(head[:leaderSize]), " ")
	directory := head[leaderSize:]
	contents, ok := byDirectory(directory, body)
	if !ok {
		// Programs that count characters and not bytes get the lengths wrong, but keep the order.
		contents = bytes.Split(bytes.TrimSuffix(body, []byte(fieldEnd)), []byte(fieldEnd))
	}
	unicode := r.isUnicode(body)
	for i, content := range contents[:min(len(contents), len(directory)/entrySize)] {
		r.addField(strings.ToValidUTF8(string(directory[i*entrySize:][:3]), "?"), content, unicode)
	}
	if len(contents) != len(directory)/entrySize {
		return errors.New("its directory does not match its fields")
	}
	return nil
}

// byDirectory cuts out the fields, if each ends where the directory says and together they are the whole body.
func byDirectory(directory, body []byte) (contents [][]byte, ok bool) {
	total := 0
	for ; len(directory) > 0; directory = directory[entrySize:] {
		length, _ := strconv.Atoi(string(directory[3:7]))
		start, err := strconv.Atoi(string(directory[7:entrySize]))
		total += length
		if err != nil || length < 1 || start < 0 || max(total, start+length) > len(body) || body[start+length-1] != fieldEnd[0] {
			return nil, false
		}
		contents = append(contents, body[start:start+length-1])
	}
	return contents, total == len(body)
}

// isUnicode trusts the bytes over the leader, which is often wrong: accented MARC-8 is hardly ever valid UTF-8.
func (r *Record) isUnicode(body []byte) bool {
	declared, valid := At(r.Leader, 9, 10) == "a", utf8.Valid(body)
	someUTF8 := strings.ContainsFunc(string(body), func(c rune) bool { return c >= utf8.RuneSelf && c != utf8.RuneError })
	switch {
	case valid:
		return someUTF8 || declared && !bytes.ContainsRune(body, escape)
	case declared && someUTF8:
		r.Warnings = append(r.Warnings, "some of its bytes are not UTF-8, and are shown as �")
		return true
	case declared:
		r.Warnings = append(r.Warnings, "it says that it is in UTF-8 but is not, and was read as MARC-8")
	}
	return false
}

func (r *Record) addField(tag string, content []byte, unicode bool) {
	decoder := newMARC8()
	text := func(b []byte) string {
		if unicode {
			return clean(strings.ToValidUTF8(string(b), "\uFFFD"))
		}
		return clean(decoder.decode(b))
	}
	f := &Field{Tag: clean(tag), Ind1: ' ', Ind2: ' '}
	parts := bytes.Split(content, []byte(subfieldMark))
	if len(parts) == 1 && strings.HasPrefix(tag, "00") {
		f.Value = text(content)
	} else {
		if lead := parts[0]; len(lead) >= 2 {
			f.Ind1, f.Ind2 = indicator(string(lead[:1])), indicator(string(lead[1:2]))
			f.Add('a', text(lead[2:]))
		}
		for _, part := range parts[1:] {
			if len(part) > 0 {
				f.Add(part[0], text(part[1:]))
			}
		}
	}
	r.Fields = append(r.Fields, f)
	if decoder.unreadScript != "" {
		r.Warnings = append(r.Warnings, fmt.Sprintf("field %s has %s characters in MARC-8, which are shown as �; "+
			"save the file as UTF-8 and import it again to keep them", f.Tag, decoder.unreadScript))
	}
}
