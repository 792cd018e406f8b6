package record

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fonds/record/markup"
)

func TestParseDate(t *testing.T) {
	// Each value is begin, end, type and certainty.
	for typed, want := range map[string]string{
		"1961":                          "1961  single",
		"1939-45":                       "1939 1945 inclusive",
		"1901–05":                       "1901 1905 inclusive",
		"1999/00":                       "1999 2000 inclusive",
		"1961-07":                       "1961-07  single",
		"1901-02/1903-04":               "1901-02 1903-04 inclusive",
		"1961-07-00":                    "1961-07  single",
		"7/1961":                        "1961-07  single",
		"21.6.1947":                     "1947-06-21  single",
		"5/5/1947":                      "1947-05-05  single",
		"4-Mar-1930":                    "1930-03-04  single",
		"August 23-30, 1823":            "1823-08-23 1823-08-30 inclusive",
		"23-30 August 1823":             "1823-08-23 1823-08-30 inclusive",
		"3 May 1950-12 June 1951":       "1950-05-03 1951-06-12 inclusive",
		"1950 March-April 1951":         "1950-03 1951-04 inclusive",
		"1950, March 1951":              "1950 1951-03 inclusive",
		"1950 May 3, 9, June 2":         "1950-05-03 1950-06-02 inclusive",
		"the 2nd of June 1953":          "1953-06-02  single",
		"14 juillet 1789":               "1789-07-14  single",
		"Fall 1961-Spring 1962":         "1961 1962 inclusive",
		"[ca. 1850]":                    "1850  single approximate",
		"[1921?]":                       "1921  single questionable",
		"[18--]":                        "1800 1899 inclusive inferred",
		"mid-1950s":                     "1950 1959 inclusive approximate",
		"1950s-60s":                     "1950 1969 inclusive",
		"1900s-1930s":                   "1900 1939 inclusive",
		"18th-19th centuries":           "1700 1899 inclusive",
		"between 1910 and 1915":         "1910 1915 inclusive",
		"1984, 1978, n.d.":              "1978 1984 inclusive",
		"1990-present":                  "1990  inclusive",
		"1900-1950 (bulk 1920-1930)":    "1900 1950 inclusive",
		"1920-1930 (bulk)":              "1920 1930 bulk",
		"<emph>29 February</emph> 2000": "2000-02-29  single",
		"1819-1857 -":                   "1819 1857 inclusive",
		"1956, Oct. 13--1957, Feb. 20":  "1956-10-13 1957-02-20 inclusive",
		"no date":                       "single",
		"Easter":                        "single",
	} {
		d, warning := ParseDate(markup.Text(typed), "")
		got := strings.TrimSpace(strings.Join([]string{d.Begin, d.End, string(d.Type), d.Certainty}, " "))
		if got != want || warning != "" || string(d.Expression) != typed {
			t.Errorf("%q gave %q %s, want %q", typed, got, warning, want)
		}
	}
}

func TestParseDateNeverGuesses(t *testing.T) {
	for typed, want := range map[string]string{
		"05/06/1961":        "5 June or May 6",
		"1901-05":           "May 1901 or 1901 to 1905",
		"1800s":             "decade or a century",
		"12/25/61":          "two figures",
		"1950, March, 1951": "which year",
		"29 February 1900":  "no such day",
		"1961-13-01":        "no such month",
		"Dec-Jan 1988":      "ends before",
		"before 1950":       "not in a form",
		"-1950":             "not in a form",
		"1950 B.C.":         "not in a form",
		"Box 1234":          "not in a form",
	} {
		if d, warning := ParseDate(markup.Text(typed), ""); d.Begin+d.End != "" || !strings.Contains(warning, want) {
			t.Errorf("%q gave %q to %q and %q, want a warning with %q", typed, d.Begin, d.End, warning, want)
		}
	}
}

func TestParseDateFollowsTheDayMonthOrder(t *testing.T) {
	for _, c := range [][3]string{{"05/06/1961", DayFirst, "1961-06-05"}, {"05/06/1961", MonthFirst, "1961-05-06"}, {"12/25/1961", DayFirst, "1961-12-25"}} {
		if d, _ := ParseDate(markup.Text(c[0]), c[1]); d.Begin != c[2] {
			t.Errorf("%s, %s, gave %q", c[0], c[1], d.Begin)
		}
	}
}

func TestParseDateOnSharedExamples(t *testing.T) {
	shared := os.Getenv("FONDS_SHARED")
	if shared == "" {
		t.Skip("FONDS_SHARED is not set")
	}
	table, err := os.ReadFile(filepath.Join(shared, "corpus", "typed", "dates.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimRight(string(table), "\n"), "\n")[1:] {
		cells := append(strings.Split(row, "\t"), "", "", "")
		d, warning := ParseDate(markup.Text(cells[0]), "")
		note, certainty := cells[3], ""
		if ListCertainty.has(note) {
			certainty = note
		}
		warns := strings.Contains(note, "warning") || strings.Contains(note, "ambiguous")
		if d.Begin != cells[1] || d.End != cells[2] || d.Certainty != certainty ||
			warns != (warning != "") || strings.Contains(note, "bulk") != (d.Type == DateBulk) {
			t.Errorf("%q gave %+v %s", row, d, warning)
		}
	}
}

func FuzzParseDate(f *testing.F) {
	for _, seed := range []string{"ca. 1915, Feb. 26-Mar. 29", "[192-?]", "3/4/1961-19th century", "1914-18, n.d."} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, typed string) {
		d, _ := ParseDate(markup.Text(typed), DayFirst)
		if d.Begin != "" && (!IsDate(d.Begin) || d.End != "" && (!IsDate(d.End) || !DatesInOrder(d.Begin, d.End))) {
			t.Errorf("%q gave %q to %q", typed, d.Begin, d.End)
		}
	})
}
