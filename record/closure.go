package record

import (
	"strings"
	"time"
)

// Closure says how far material is kept from researchers. What is inside an
// object, or is a digital copy of it, is at least as closed as that object.
type Closure struct {
	// Unpublished description is not shown at all.
	Unpublished bool `json:"unpublished,omitempty"`
	// Restricted material is described, but is not to be handed over.
	Restricted bool `json:"restricted,omitempty"`
	// Until is the last day, month or year of the restriction, or "" if it has no end.
	Until string `json:"until,omitempty"`
}

// Closure is what the object itself says, apart from what it inherits.
func (o *Object) Closure() Closure {
	own := Closure{Unpublished: o.Unpublished, Restricted: o.Restricted}
	if o.Restricted && IsDate(o.RestrictedUntil) {
		own.Until = o.RestrictedUntil
	}
	return own
}

// Close makes the object at least as unpublished and restricted as c. It never opens anything.
func (o *Object) Close(c Closure) {
	own := o.Closure()
	both := own.With(c)
	o.Unpublished = both.Unpublished
	o.Restricted = both.Restricted
	if both.Until != own.Until {
		o.RestrictedUntil = both.Until
	}
}

// With returns the closure of material that both apply to. The restriction that ends later counts.
func (c Closure) With(other Closure) Closure {
	c.Unpublished = c.Unpublished || other.Unpublished
	if other.endsAfter(c) {
		c.Restricted = true
		c.Until = other.Until
	}
	return c
}

// Beyond returns the ways in which c is more closed than other. It is zero if other is at least as closed.
func (c Closure) Beyond(other Closure) Closure {
	extra := Closure{Unpublished: c.Unpublished && !other.Unpublished}
	if c.endsAfter(other) {
		extra.Restricted = true
		extra.Until = c.Until
	}
	return extra
}

func (c Closure) endsAfter(other Closure) bool {
	switch {
	case !c.Restricted || !other.Restricted:
		return c.Restricted
	case c.Until == "" || other.Until == "":
		return other.Until != ""
	}
	return lastDay(c.Until) > lastDay(other.Until)
}

// lastDay fills out a year or month so that it sorts after every day in it.
func lastDay(date string) string {
	const latest = "9999-12-31"
	if strings.HasPrefix(date, "-") {
		return ""
	}
	return date + latest[min(len(date), len(latest)):]
}

// IsDue reports whether the restriction has an end that has passed. It still applies until someone lifts it.
func (c Closure) IsDue(today time.Time) bool {
	return c.Restricted && c.Until != "" && lastDay(c.Until) < today.Format(time.DateOnly)
}

// Notice words the restriction for readers, as "Restricted" or "Restricted until 2060". It is "" if there is none.
func (c Closure) Notice() string {
	switch {
	case !c.Restricted:
		return ""
	case c.Until == "":
		return "Restricted"
	}
	return "Restricted until " + c.Until
}

// restrictionFields keep the two fields in step: an end implies a restriction, and lifting one drops its end.
func restrictionFields() Fields[Object] {
	applies := flag("restricted", "Restrictions Apply", "Access or use is limited.", func(o *Object) *bool { return &o.Restricted })
	applies.Set = func(o *Object, value string) {
		o.Restricted = value != ""
		if !o.Restricted {
			o.RestrictedUntil = ""
		}
	}
	until := day("restrictedUntil", "Restricted Until", "Its last day or year. Nothing opens by itself.", func(o *Object) *string { return &o.RestrictedUntil })
	until.Set = func(o *Object, value string) {
		o.RestrictedUntil = standardDate(value)
		o.Restricted = o.Restricted || !blank(value)
	}
	return Fields[Object]{applies, until}
}
