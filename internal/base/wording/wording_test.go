package wording

import "testing"

func TestPhrases(t *testing.T) {
	for _, c := range [][2]string{
		{Count(1, "box"), "1 box"},
		{Count(1200, "box"), "1,200 boxes"},
		{Count(0, "repository"), "0 repositories"},
		{Join(", ", " a ", "", " ", "b"), "a, b"},
		{Capitalised("émile"), "Émile"},
		{Capitalised(""), ""},
		{Amount("1", "volumes"), "1 volume"},
		{Amount("1", "Linear Feet"), "1 Linear Foot"},
		{Amount("1", "boxes of slides"), "1 box of slides"},
		{Amount("1", "reels (35 mm)"), "1 reel (35 mm)"},
		{Amount("1", "diaries"), "1 diary"},
		{Amount("1", "CDs"), "1 CD"},
		{Amount("1", "VHS"), "1 VHS"},
		{Amount("1", "ms"), "1 ms"},
		{Amount("1", "atlas"), "1 atlas"},
		{Amount("1", "series"), "1 series"},
		{Amount("1", "lin. ft."), "1 lin. ft."},
		{Amount("1", ""), "1"},
		{Amount("1.0", "linear feet"), "1.0 linear feet"},
		{Amount("21", "volumes"), "21 volumes"},
		{Bracketed(" "), ""},
		{Bracketed(" née Lee "), "(née Lee)"},
		{Shortened("Łódź", 4), "Łódź"},
		{Shortened("Łódź papers", 4), "Łód…"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
