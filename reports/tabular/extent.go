package tabular

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	decimal "golang.org/x/text/number"

	"fonds/internal/base/collation"
	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/record"
)

// Amount is a quantity in one unit of extent.
type Amount struct {
	Quantity float64
	Unit     string
}

// String gives the quantity with its unit: "1,204.5 linear feet".
func (a Amount) String() string { return wording.Amount(number(a.Quantity), a.Unit) }

// decimals is the precision of totals. Rounding to it hides floating-point errors.
const decimals = 6

func number(n float64) string {
	return message.NewPrinter(language.English).Sprint(decimal.Decimal(n, decimal.MaxFractionDigits(decimals)))
}

// extentsToCount returns the extents that stand for all of something: those of the
// whole or, failing those, of its parts. Adding both would count material twice.
func extentsToCount(extents []record.Extent) []record.Extent {
	wholes := xslices.Filter(extents, func(e record.Extent) bool { return e.Portion == record.Whole })
	if len(wholes) == 0 {
		return extents
	}
	return wholes
}

func extentText(extents []record.Extent) string {
	texts := xslices.Map(extentsToCount(extents), record.Extent.String)
	return strings.Join(slices.DeleteFunc(texts, func(s string) bool { return s == "" }), "; ")
}

// spellings gives one form to the words of a unit that dropping a plural ending would not bring together.
var spellings = map[string]string{
	"foot": "feet", "ft": "feet", "lin": "linear", "cu": "cubic", "leaves": "leaf", "shelves": "shelf",
	"meter": "metre", "meters": "metre", "vol": "volume", "vols": "volume",
}

var unitPunctuation = strings.NewReplacer(".", " ", "_", " ", "(s)", "", "(es)", "")

// unitKey is the same for all the ways of writing one unit: "Linear Feet", "linear foot", "lin. ft.".
func unitKey(unit string) string {
	words := strings.Fields(unitPunctuation.Replace(collation.Fold(unit)))
	for i, word := range words {
		switch stem := strings.TrimSuffix(word, "es"); {
		case spellings[word] != "":
			words[i] = spellings[word]
		case len(word) > 4 && strings.HasSuffix(word, "ies"):
			words[i] = strings.TrimSuffix(word, "ies") + "y"
		case stem != word && (strings.HasSuffix(stem, "x") || strings.HasSuffix(stem, "nch")):
			words[i] = stem
		case len(word) > 2:
			words[i] = strings.TrimSuffix(word, "s")
		}
	}
	return strings.Join(words, " ")
}

// tally adds up extents, a unit at a time.
type tally struct {
	count, unmeasured int
	units             map[string]*sum
}

// sum is what has been counted in one unit.
type sum struct {
	quantity float64
	// records counts the records that added to it; last is the latest of them.
	records, last int
	// singular and plural count the ways in which the unit was written.
	singular, plural map[string]int
}

func (t *tally) add(extents []record.Extent) {
	t.count++
	measured := false
	for _, e := range extentsToCount(extents) {
		quantity, ok := e.Quantity()
		key := unitKey(e.Type)
		if !ok || key == "" {
			continue
		}
		if t.units == nil {
			t.units = map[string]*sum{}
		}
		s := t.units[key]
		if s == nil {
			s = &sum{singular: map[string]int{}, plural: map[string]int{}}
			t.units[key] = s
		}
		s.quantity += quantity
		if s.last != t.count {
			s.records, s.last = s.records+1, t.count
		}
		forms := s.plural
		if quantity == 1 {
			forms = s.singular
		}
		forms[strings.TrimSpace(e.Type)]++
		measured = true
	}
	if !measured {
		t.unmeasured++
	}
}

// amount spells the unit as most records do, in the singular if the total is one.
func (s *sum) amount() Amount {
	scale := math.Pow10(decimals)
	quantity, forms := math.Round(s.quantity*scale)/scale, s.plural
	if len(forms) == 0 || quantity == 1 && len(s.singular) > 0 {
		forms = s.singular
	}
	return Amount{quantity, slices.MaxFunc(slices.Collect(maps.Keys(forms)), func(a, b string) int {
		return cmp.Or(forms[a]-forms[b], strings.Compare(a, b))
	})}
}

// sums lists the units, the most used first.
func (t *tally) sums() []*sum {
	keys := slices.SortedFunc(maps.Keys(t.units), func(a, b string) int {
		return cmp.Or(t.units[b].records-t.units[a].records, strings.Compare(a, b))
	})
	return xslices.Map(keys, func(key string) *sum { return t.units[key] })
}

func (t *tally) total(label string) Total {
	total := Total{Label: label, Count: t.count, Unmeasured: t.unmeasured}
	for _, s := range t.sums() {
		total.Extent = append(total.Extent, s.amount())
	}
	return total
}

func tallyOf(objects []*record.Object) *tally {
	var t tally
	for _, o := range objects {
		t.add(o.Extents)
	}
	return &t
}

func totalOf(label string, objects []*record.Object) Total { return tallyOf(objects).total(label) }

// plural names the records of a kind: "Digital objects".
func plural(kind record.Kind) string { return wording.Capitalised(wording.Plural(kind.Noun())) }
