package datewords

import (
	"strings"
	"testing"
)

func TestDualDates(t *testing.T) {
	for typed, want := range map[string]string{
		"9 February 1688/9":                  "1689-02-09",
		"February 9, 1688/89":                "1689-02-09",
		"9th Feb. 1688/1689":                 "1689-02-09",
		"1688/9 February 9":                  "1689-02-09",
		"1688/89, Jan. 30":                   "1689-01-30",
		"19.2.1688/9":                        "1689-02-19",
		"9-Feb-1688/9":                       "1689-02-09",
		"January 1709/10":                    "1710-01",
		"24 March 1699/1700":                 "1700-03-24",
		"1 January 1699/00":                  "1700-01-01",
		"29 February 1727/8":                 "1728-02-29",
		"3-9 February 1688/9":                "1689-02-03 1689-02-09",
		"9 February 1688/9-3 March 1690/1":   "1689-02-09 1691-03-03",
		"9 February 1688/9-13 March 1690/1":  "1689-02-09 1691-03-13",
		"5 November 1688 - 9 January 1688/9": "1688-11-05 1689-01-09",

		// These had one year, or are not of two years running.
		"25 March 1688/9":              "1688-03-25 1689",
		"9 June 1688/9":                "1688-06-09 1689",
		"February 1961/2":              "1961-02 1962",
		"9 February 1688/92":           "1688-02-09 1692",
		"1688/89":                      "1688 1689",
		"1688-02-09/1689":              "1688-02-09 1689",
		"1 February 1688/9 March 1688": "1688-02-01 1688-03-09",
	} {
		read, err := Read(typed, Order{})
		if got := strings.TrimSpace(read.Begin + " " + read.End); got != want || err != nil {
			t.Errorf("%q gave %q, %v; want %q", typed, got, err, want)
		}
	}
}
