package sheet

import (
	"testing"

	"fonds/record"
)

func TestATypedProblemGoesToItsOwnColumn(t *testing.T) {
	column := func(name string) Column { return Column{Target: catalogueOf(ContainerList).byName[name]} }
	begin, end := column("date.begin"), column("date.end")
	// The words that are refused are the label of the other column.
	problems := Edit(record.NewObject(record.KindComponent), map[Column]string{begin: "1920", end: begin.Label()}, "")
	if len(problems) != 1 || problems[end] == "" {
		t.Errorf("the problems are %v", problems)
	}
}
