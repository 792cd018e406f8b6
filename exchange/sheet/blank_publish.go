package sheet

import (
	"slices"
	"strings"

	"fonds/internal/accesswords"
	"fonds/record"
)

// blankRule is what an empty cell of a Publish column means for a new record.
type blankRule struct {
	column int
	hides  bool
	remark string
}

// findBlankRules leaves out the columns in which an empty cell plainly says nothing.
// Among those are the columns of notes, which in ArchivesSpace too are as public as their row.
func (b *builder) findBlankRules() (rules []blankRule) {
	for i, c := range b.mapping.Columns {
		name := c.Target.name()
		if name != keyPublish && name != digitalPublish {
			continue
		}
		what := b.table.columnName(i) + " is empty, "
		outcome := "so it is unpublished"
		if name == digitalPublish {
			outcome = "so its digital object is unpublished"
		}
		ticks, yeses, others := b.countAnswers(i)
		switch {
		case b.table.isFromArchivesSpace():
			rules = append(rules, blankRule{i, true, what + outcome + ", as in ArchivesSpace."})
		case strings.HasSuffix(alphanumeric(b.table.Header[i]), "status") && strings.HasPrefix(alphanumeric(b.table.Header[i]), "publication"):
			rules = append(rules, blankRule{i, true, what + outcome + ", as a draft is in AtoM."})
		case ticks > 0 && others == 0:
			rules = append(rules, blankRule{i, true, what + "where other rows are ticked, " + outcome + "."})
		case yeses > 0 && others == 0 && name == keyPublish:
			rules = append(rules, blankRule{i, false, what + "which does not hide it. Write No to keep it from the public."})
		}
	}
	return rules
}

const digitalPublish = "digital.publish"

func (b *builder) countAnswers(column int) (ticks, yeses, others int) {
	for _, row := range b.table.Rows {
		cell := row.Cell(column)
		switch {
		case cell == "":
		case accesswords.IsTick(cell):
			ticks++
		case accesswords.Of(cell) == accesswords.Yes:
			yeses++
		default:
			others++
		}
	}
	return ticks, yeses, others
}

// isFromArchivesSpace knows its templates by headings that no other list has, since people delete rows and columns of them.
func (t *Table) isFromArchivesSpace() bool {
	return slices.ContainsFunc(t.Header, func(heading string) bool {
		switch strings.ToLower(heading) {
		case "res_uri", "ref_id", "unit_id", "restrictions_flag", "dates_label", "cont_instance_type", "indicator_1", "digital_object_publish",
			"accession_publish", "hierarchical relationship":
			return true
		}
		return strings.HasPrefix(alphanumeric(heading), archivesSpaceCodes) || heading == "hierarchy" && slices.Contains(t.Header, keyPublish)
	})
}

// applyBlanks hides what is new and has no answer. An empty cell never changes what is stored.
func (e *rowEdit) applyBlanks(row Row) {
	for _, rule := range e.blankRules {
		if row.Cell(rule.column) != "" {
			continue
		}
		subjects := []*record.Object{e.object}
		if e.mapping.Columns[rule.column].Target.name() == digitalPublish {
			subjects = newDigitalObjects(e.object)
		}
		for _, o := range subjects {
			if o.ID == 0 && !o.Unpublished {
				o.Unpublished = rule.hides
				e.remark(rule.remark)
			}
		}
	}
}

func newDigitalObjects(o *record.Object) (found []*record.Object) {
	for _, instance := range o.Instances {
		digital := instance.DigitalObject.To
		if digital != nil && digital.ID == 0 {
			found = append(found, digital)
		}
	}
	return found
}
