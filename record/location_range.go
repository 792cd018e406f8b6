package record

import (
	"fmt"
	"regexp"
	"strconv"

	"fonds/internal/base/wording"
)

// mostLocations stops a mistyped range from making a million shelves.
const mostLocations = 10_000

var (
	numberRange = regexp.MustCompile(`^(\d{1,9})\s*[-–]\s*(\d{1,9})$`)
	letterRange = regexp.MustCompile(`^(?:([A-Z])\s*[-–]\s*([A-Z])|([a-z])\s*[-–]\s*([a-z]))$`)
)

// Range returns the locations that this one stands for when its indicators are
// ranges such as "1-10" or "A-F": one for each combination.
func (l *Location) Range() ([]*Location, Faults) {
	all := []*Location{Clone(l)}
	for i, coordinate := range l.Coordinates {
		field := "indicator" + strconv.Itoa(i+1)
		indicators := indicatorsIn(coordinate.Indicator)
		switch {
		case len(indicators) == 0:
			return nil, Faults{{Field: field, Message: "A range must run upwards, as 1-10 or A-F do."}}
		case len(all)*len(indicators) > mostLocations:
			return nil, Faults{{Field: field, Message: "That would make more than " + wording.Count(mostLocations, "location") + "."}}
		}
		var longer []*Location
		for _, partial := range all {
			for _, indicator := range indicators {
				longer = append(longer, Clone(partial))
				longer[len(longer)-1].Coordinates[i].Indicator = indicator
			}
		}
		all = longer
	}
	return all, all[0].Validate()
}

func indicatorsIn(text string) (indicators []string) {
	if m := numberRange.FindStringSubmatch(text); m != nil {
		from, _ := strconv.Atoi(m[1])
		to, _ := strconv.Atoi(m[2])
		for n := from; n <= min(to, from+mostLocations); n++ {
			indicators = append(indicators, fmt.Sprintf("%0*d", len(m[1]), n))
		}
		return indicators
	}
	if m := letterRange.FindStringSubmatch(text); m != nil {
		for letter := (m[1] + m[3])[0]; letter <= (m[2] + m[4])[0]; letter++ {
			indicators = append(indicators, string(letter))
		}
		return indicators
	}
	return []string{text}
}
