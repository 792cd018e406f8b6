package review

import (
	"slices"

	"fonds/record"
	"fonds/store"
)

// withoutRepeats does not also list as incomplete the records whose only fault has a list of its own.
func withoutRepeats(findings []store.ReviewFinding) []store.ReviewFinding {
	type fault struct {
		record  record.ID
		message string
	}
	listed := map[fault]bool{}
	for _, f := range findings {
		if f.Concern == store.MissingLevel || f.Concern == store.MissingLanguage {
			listed[fault{f.Record, f.Message}] = true
		}
	}
	return slices.DeleteFunc(findings, func(f store.ReviewFinding) bool {
		return f.Concern == store.IncompleteRecord && listed[fault{f.Record, f.Message}]
	})
}
