package record

import (
	"slices"
	"strconv"
	"strings"

	"fonds/internal/base/collation"
)

// StaffLevel says what a member of staff may do. Each level includes those below it.
type StaffLevel int

// The staff levels.
const (
	NoAccess      StaffLevel = iota
	Reference                // read, search, run reports
	DataEntry                // create and edit
	Archivist                // delete, merge, transfer, import, change many records at once
	Manager                  // edit the repository, its lists and its staff
	Administrator            // everything, in every repository
)

// String gives the number and name of the level.
func (l StaffLevel) String() string { return ListStaffLevel.Label(strconv.Itoa(int(l))) }

// Staff is someone who works in the archive.
type Staff struct {
	Meta         `json:"-"`
	Name         string       `json:"name,omitempty"`
	PasswordHash string       `json:"passwordHash,omitempty"`
	Memberships  []Membership `json:"memberships,omitempty"`
}

// Membership is the level that someone holds in one repository.
type Membership struct {
	Repository Ref[Repository] `json:"repository"`
	Level      StaffLevel      `json:"level"`
}

// StaffFields declares the fields of Staff.
var StaffFields = Fields[Staff]{
	line("name", "Name", "Used to sign in, and stamped on each change.", func(s *Staff) *string { return &s.Name }).required(),
}

// IsAdministrator reports whether they may do everything, everywhere.
func (s *Staff) IsAdministrator() bool {
	return slices.ContainsFunc(s.Memberships, func(m Membership) bool { return m.Level == Administrator })
}

// LevelIn is their level in a repository. For the records that all
// repositories share, pass zero: it gives the highest level that they hold.
func (s *Staff) LevelIn(repository ID) StaffLevel {
	level := NoAccess
	for _, m := range s.Memberships {
		if repository == 0 || m.Repository.ID == repository || m.Level == Administrator {
			level = max(level, m.Level)
		}
	}
	return level
}

// Label is their name.
func (s *Staff) Label() string { return s.Name }

// Key is their name, which no two members of staff share.
func (s *Staff) Key() string { return collation.Fold(strings.TrimSpace(s.Name)) }

// Links lists their repositories.
func (s *Staff) Links() []Link {
	var links []Link
	for i := range s.Memberships {
		links = addLink(links, &s.Memberships[i].Repository, KindRepository)
	}
	return links
}

func (s *Staff) tidyLinks(to Record) {
	s.Memberships = tidy(s.Memberships, to, func(m Membership) (ID, string) { return m.Repository.ID, "" })
}

func (s *Staff) restoreLinks(earlier Record, target ID) {
	was, _ := earlier.(*Staff)
	s.Memberships = restored(s.Memberships, was.Memberships, func(m Membership) bool { return m.Repository.ID == target })
}

// Values visits their name.
func (s *Staff) Values(visit func(Value)) { StaffFields.visit(s, visit) }

// Validate checks for a name and a level in at least one repository.
func (s *Staff) Validate() Faults {
	faults := StaffFields.Check(s)
	if len(s.Memberships) == 0 {
		faults.add("memberships", "Give a level in at least one repository.")
	}
	checkEach(&faults, "memberships", s.Memberships)
	return faults
}

// Validate checks for a repository and one of the five levels.
func (m *Membership) Validate() Faults {
	var faults Faults
	if m.Repository.IsZero() {
		faults.add("repository", "Choose a repository.")
	}
	if m.Level < Reference || m.Level > Administrator {
		faults.add("level", "Choose a level.")
	}
	return faults
}
