package diff

import "fonds/record"

// Divergence is a field or sub-record in which two edited copies of a record differ.
type Divergence struct {
	Label, Mine, Theirs string
	// ByMe and ByThem say who changed it. Both are set for a conflict.
	ByMe, ByThem bool
}

// versions are a record, or a part of one, before and after two separate edits.
type versions[T any] struct{ base, mine, theirs T }

// Reconcile merges two edited copies of a record, field by field and sub-record by sub-record.
// keepMine chooses for each Divergence; the same three records always give them in the same order.
// To lose neither side's work, it should return ByMe unless there is a conflict.
// The result has the control data of theirs.
func Reconcile(base, mine, theirs record.Record, keepMine func(Divergence) bool) record.Record {
	merged := record.Copy(theirs)
	for _, f := range facetsOf(theirs) {
		f.reconcile(merged, versions[record.Record]{base, mine, theirs}, keepMine)
	}
	if repository := mine.Control().RepositoryID; repository != base.Control().RepositoryID {
		merged.Control().RepositoryID = repository
	}
	return record.Copy(merged)
}

// settle reports whether my version of something is to be kept.
func settle(label string, prints versions[string], mine, theirs []string, keepMine func(Divergence) bool) bool {
	if prints.mine == prints.theirs {
		return false
	}
	texts := contrast(theirs, mine)
	return keepMine(Divergence{Label: label, Mine: texts[1], Theirs: texts[0], ByMe: prints.mine != prints.base, ByThem: prints.theirs != prints.base})
}
