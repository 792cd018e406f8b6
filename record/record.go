// Package record is the vocabulary of Fonds: the kinds of record, their fields
// and the rules they obey. It does no input or output.
package record

// ID identifies a record within one archive. Zero means that it has not been saved.
type ID int64

// Meta is what every record has besides its content.
type Meta struct {
	ID   ID
	UUID string
	Kind Kind
	// Version changes with each save, so that a stale copy can be told from a fresh one.
	Version int64
	// RepositoryID is zero for components and containers, which follow their
	// root, and for records that all repositories share.
	RepositoryID ID
	// RootID is the top-level record that a component or container belongs to.
	RootID   ID
	ParentID ID
	// Incomplete says that the record had faults when it was last stored.
	Incomplete bool
	Stamps
}

// Control returns the record's Meta. The name is from "control data", the cataloger's term for data about a record.
func (m *Meta) Control() *Meta { return m }

// Top is the top-level record of the hierarchy: the root, or the record itself.
func (m *Meta) Top() ID {
	if m.RootID != 0 {
		return m.RootID
	}
	return m.ID
}

// Record is anything that an archive holds.
type Record interface {
	// Control returns the record's ID, kind, place and stamps.
	Control() *Meta
	// Label names the record in lists and messages.
	Label() string
	// Key is what makes the record the same as another of its kind, or "" if nothing does.
	Key() string
	// Validate lists what keeps the record from being complete and correct.
	Validate() Faults
	// Links lists the other records that this one points at.
	Links() []Link
	// Values visits every declared field of the record and of its sub-records.
	Values(visit func(Value))
}
