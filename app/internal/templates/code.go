package templates

import (
	"fonds/app/internal/form"
	"fonds/record"
)

// referenceCode shows the code that a component's identifier gives it, in a repository that uses codes.
func (m maker) referenceCode() objectBlock {
	say := func(o *object) string {
		code, err := m.desk.Archive.ReferenceCode(o)
		if m.desk.Failed("The reference code cannot be read", err) || code == "" {
			return "None"
		}
		return code
	}
	usesCodes := func(o *object) bool {
		return o.Kind == record.KindComponent && m.desk.Repository(m.repository.ID).ReferenceCodes
	}
	return form.When(usesCodes, form.Fact("Reference Code", say))
}
