package review

import (
	"errors"

	"fonds/record"
	"fonds/store/internal/outline"
	"fonds/store/internal/period"
)

// checkMissing lists what one bulk change can supply to many records. Each is an incomplete record too.
func (h *hierarchyReview) checkMissing(n *outline.Node, o *record.Object) {
	if o.Level == "" && o.Kind.Child() == record.KindComponent {
		h.note(MissingLevel, n, "Level is required.")
	}
	if o.Language == "" && o.Kind == record.KindResource {
		h.note(MissingLanguage, n, "Language is required.")
	}
}

// checkEachDate finds the dates that run backwards, and those whose words could give them a begin and end.
func (h *hierarchyReview) checkEachDate(n *outline.Node, o *record.Object) {
	var unread []record.Date
	for _, d := range o.Dates {
		if record.IsDate(d.Begin) && record.IsDate(d.End) && !record.DatesInOrder(d.Begin, d.End) {
			h.note(BackwardDate, n, "A date begins in %s and ends in %s.", d.Begin, d.End)
			continue
		}
		// Reading words is slow, and those that are no more than the begin date say nothing new.
		if d.Expression.IsBlank() || string(d.Expression) == d.Begin || string(d.Expression) == d.Begin+"-"+d.End {
			continue
		}
		read, err := period.ReadWords(d, h.dayMonthOrder)
		switch {
		case errors.Is(err, record.ErrBackwardDate):
			h.note(BackwardDate, n, "The date “%s” ends before it begins.", d.Expression.Plain())
		case err == nil && read.Begin != "" && d.Begin == "" && d.End == "":
			unread = append(unread, d)
		}
	}
	if len(unread) > 0 {
		h.note(DateInWords, n, "The date “%s” has no begin or end.", unread[0].Expression.Plain())
	}
}
