package ead

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"fonds/record"
)

func titled(title string) string {
	return collection("<did><unittitle>" + title + "</unittitle></did>")
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		declared string
		actual   encoding.Encoding
		title    string
		warned   bool
	}{
		{"UTF-8", unicode.UTF8BOM, "Łódź", false},
		{"ISO-8859-1", unicode.UTF8BOM, "Łódź", false},
		{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "Łódź", false},
		{"UTF-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Łódź", false},
		{"UTF-16", unicode.UTF8, "Łódź", false},
		{"ISO-8859-2", charmap.ISO8859_2, "Łódź", false},
		{"Shift_JIS", japanese.ShiftJIS, "東京", false},
		{"UTF-8", charmap.Windows1252, "Lefèvre’s", true},
	} {
		source, err := c.actual.NewEncoder().String(`<?xml version="1.0" encoding="` + c.declared + `"?>` + titled(c.title))
		if err != nil {
			t.Fatal(err)
		}
		document := mustRead(t, source)
		expect(t, fmt.Sprint(c), fmt.Sprint(document.Resource.Title, len(document.Warnings) > 0), fmt.Sprint(c.title, "", c.warned))
	}
}

func TestPrefixesAreIgnored(t *testing.T) {
	o := mustRead(t, `<e:ead xmlns:e="urn:isbn:1-931666-22-9" xmlns:l="http://www.w3.org/1999/xlink"><e:archdesc><e:did>
		<e:unittitle><e:title l:type="simple" type="serial" l:href="a">T</e:title></e:unittitle></e:did></e:archdesc></e:ead>`).Resource
	expect(t, "title", o.Title, `<title type="serial" href="a">T</title>`)
}

func TestEntities(t *testing.T) {
	secret := filepath.Join(t.TempDir(), "secret.txt")
	if err := os.WriteFile(secret, []byte("hidden"), 0o600); err != nil {
		t.Fatal(err)
	}
	document := mustRead(t, `<!DOCTYPE ead SYSTEM "ead.dtd" [ <!-- it's ] here --> <!ENTITY % set SYSTEM "iso.ent"> %set;
<!ENTITY ship "<emph>Sea &amp; Sky</emph>"> <!ENTITY other SYSTEM "`+secret+`">]>
`+titled(`&ship; &eacute;&Ohgr;&#233;&#146;<![CDATA[<&>]]>&other;&notit;`))
	expect(t, "title", document.Resource.Title, "<emph>Sea & Sky</emph> éΩé’<&> &notit;")
	expect(t, "warnings", document.Warnings, []string{
		"Line 3: &other; stands for another file (" + secret + "), which was not read.",
		"Line 3: &notit; is not defined in the file, and was kept as written.",
	})
}

func TestErrorsNameLineAndCause(t *testing.T) {
	laughs := `<!DOCTYPE ead [<!ENTITY a0 "ha">`
	for i := 1; i < 12; i++ {
		laughs += fmt.Sprintf(`<!ENTITY a%d "%s">`, i, strings.Repeat(fmt.Sprintf("&a%d;", i-1), 10))
	}
	for source, want := range map[string]string{
		"<ead>\n<did>\r\n</c></ead>":                                    "line 3: found </c>, but <did> from line 2 is still open",
		"<ead>\n<did>\ncut off\n":                                       "line 3: the file ends before <did> from line 2 is closed",
		"<ead>\rSmith & Sons</ead>":                                     `line 2: an "&" does not start an entity`,
		"<ead>1 < 2</ead>":                                              `line 1: a "<" does not start a tag`,
		"<ead><c level=file/></ead>":                                    "line 1: the attribute level of <c> needs a value",
		"<ead/>\n<ead/>":                                                "line 2: <ead> comes after the end of <ead>",
		"<ead><!-- </ead>":                                              "line 1: a comment is never closed",
		`<?xml version="1.0" encoding="runes"?><ead/>`:                  `line 1: the encoding "runes" is not known`,
		"<ead>" + strings.Repeat("<c>", 2000):                           "line 1: elements are nested more than 256 levels deep",
		laughs + "]>\n<ead>&a11;</ead>":                                 "line 2: entities expand to more than 32 MB",
		laughs + "]>\n<ead id='&a11;'/>":                                "line 2: entities expand to more than 32 MB",
		strings.Replace(laughs, "ha", "<c/>", 1) + "]><ead>&a11;</ead>": "line 1: entities expand to more than 100,000 tags",
		`<!DOCTYPE ead [<!ENTITY a "&a;">]><ead>&a;</ead>`:              "line 1: &a; refers to itself",
		"<ead>" + strings.Repeat("<c/>", maxComponents+1):               "more than 1,000,000 components",
	} {
		kind := ErrMalformed
		if strings.Contains(want, "more than") || strings.Contains(want, "itself") {
			kind = ErrTooLarge
		}
		_, err := Read(strings.NewReader(source))
		if err == nil || !strings.Contains(err.Error(), want) || !errors.Is(err, kind) || errors.Is(err, ErrNotEAD) {
			t.Errorf("%.60q: got %v, want %s", source, err, want)
		}
	}
}

func TestOtherDocumentsAreNamed(t *testing.T) {
	for source, want := range map[string]string{
		"<?xml version='1.0'?>\n<marc:collection>": "line 2: the root element is <marc:collection>, so this is not an EAD finding aid",
		"Box,Folder\n": "line 1: no XML element starts the file, so this is not an EAD finding aid",
		"":             "the file is empty, so it is not an EAD finding aid",
	} {
		if _, err := Read(strings.NewReader(source)); !errors.Is(err, ErrNotEAD) || err.Error() != want {
			t.Errorf("%q: got %v", source, err)
		}
	}
}

func TestTooLargeAFileIsRefusedUnread(t *testing.T) {
	file, err := os.Create(filepath.Join(t.TempDir(), "huge.xml"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = file.Close() })
	if err := file.Truncate(maxFileSize + 1); err != nil {
		t.Fatal(err)
	}
	_, err = Read(file)
	position, _ := file.Seek(0, io.SeekCurrent)
	if !errors.Is(err, ErrTooLarge) || position != 0 {
		t.Errorf("got %v after reading %d bytes", err, position)
	}
}

// FuzzRead checks that whatever can be read can be written, and read again with the same components.
func FuzzRead(f *testing.F) {
	for _, source := range fixtures(f, "testdata/*.xml") {
		f.Add([]byte(source))
		for line := range strings.Lines(source) {
			f.Add([]byte("<ead>" + line + "</ead>"))
		}
	}
	f.Add([]byte(`<!DOCTYPE ead [<!ENTITY a "<p>&#38;#60;</p>"><!ENTITY b SYSTEM "b">]><ead><c id="&b;">&a;<![CDATA[x]]></c></ead>`))
	f.Fuzz(func(t *testing.T, data []byte) {
		document, err := Read(bytes.NewReader(data))
		if err != nil {
			return
		}
		resource := document.Resource
		checkMarkup(t, resource)
		for _, version := range []Version{EAD2002, EAD3} {
			again := mustRead(t, export(t, resource, record.Internal, version)).Resource
			expect(t, "outline", outline(again), outline(resource))
		}
	})
}

func outline(o *record.Object) string { return "(" + each(o.Children, outline) + ")" }
