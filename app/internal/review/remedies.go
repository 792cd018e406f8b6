package review

import (
	"fonds/app/internal/bulk"
	"fonds/app/internal/desk"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/internal/base/xslices"
	"fonds/record"
	"fonds/store"
)

// remedies are the commands that put findings of a concern right without opening their records.
func (s *Screen) remedies(concern store.Concern) []host.Command {
	may := func() bool { return s.current().Record != 0 && s.desk.May(record.Archivist, 0) }
	fillIn := func(fill func(*desk.Desk, []record.ID)) []host.Command {
		return []host.Command{{Label: "Fill In All Listed…", When: may, Do: func() { fill(s.desk, recordsOf(s.listed())) }}}
	}
	switch concern {
	case store.MissingLevel:
		return fillIn(bulk.FillLevelsOf)
	case store.MissingLanguage:
		return fillIn(bulk.FillLanguageOf)
	case store.DateInWords:
		return fillIn(bulk.FillDatesOf)
	case store.DuplicateName, store.DuplicateSubject:
		return []host.Command{{Label: "Merge…", Icon: look.Merge, When: may, Do: s.merge}}
	case store.TwinBoxes:
		return []host.Command{{Label: "Renumber or Join…", When: may, Do: s.fixTwinBoxes}}
	case store.RestrictionDue:
		return []host.Command{
			{Label: "Lift…", When: may, Do: func() { s.lift(s.current()) }},
			{Label: "Lift All Listed…", When: may, Do: func() { s.lift(s.listed()...) }},
		}
	default:
		return nil
	}
}

func (s *Screen) merge() {
	var headings []record.Record
	for _, id := range s.current().Alike {
		heading, err := s.desk.Archive.Get(id)
		if s.desk.Failed("Nothing was merged", err) {
			return
		}
		headings = append(headings, heading)
	}
	bulk.Merge(s.desk, headings)
}

func (s *Screen) fixTwinBoxes() {
	box, err := s.desk.Archive.Get(s.current().Record)
	if !s.desk.Failed("The box cannot be read", err) {
		bulk.OfferForTwins(s.desk, box.Control().RootID)
	}
}

func (s *Screen) lift(findings ...store.ReviewFinding) { bulk.LiftDue(s.desk, recordsOf(findings)) }

func recordsOf(findings []store.ReviewFinding) []record.ID {
	return xslices.Map(findings, func(f store.ReviewFinding) record.ID { return f.Record })
}
