package assets

import (
	"os"
	"strings"
	"testing"
)

func TestTheVersionIsThatOfThePackages(t *testing.T) {
	if metadata, err := os.ReadFile("../FyneApp.toml"); !strings.Contains(string(metadata), `Version = "`+Version+`"`) {
		t.Errorf("FyneApp.toml does not have version %s: %v", Version, err)
	}
}
