package plainxml

import (
	"strings"
	"testing"
)

func TestTextStaysTextAndEmptyElementsGo(t *testing.T) {
	root := New("a")
	root.Add("b", "").Add("c", " ", Attr{"d", "e"})
	root.Add("f", "<g> & \x01", Attr{"h", ""})
	var out strings.Builder
	if err := root.Write(&out); err != nil || !strings.HasSuffix(out.String(), "<a>\n  <f>&lt;g&gt; &amp; \uFFFD</f>\n</a>\n") {
		t.Errorf("got %q, %v", out.String(), err)
	}
}
