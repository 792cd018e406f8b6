package filetype

import (
	"bytes"
	"strings"
	"testing"
)

func FuzzFind(f *testing.F) {
	for _, seed := range []string{"", "<a:B>", "\xff\xfe<\x00a\x00>\x00", zipStart + "xl/", officeStart + strings.Repeat("\xff", 60)} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		s := Find(file, bytes.NewReader(file), int64(len(file)))
		if s.Root != "" && !s.IsXML || s.IsXML && s.MayBeText() {
			t.Errorf("%q gives %+v", file, s)
		}
	})
}
