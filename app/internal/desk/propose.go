package desk

import (
	"cmp"
	"context"
	"strings"
	"time"

	"fyne.io/fyne/v2/lang"

	"fonds/internal/base/xslices"
	"fonds/internal/usual"
	"fonds/record"
)

// Start is New for a record that the user is about to fill in, with what Propose offers.
func (d *Desk) Start(kind record.Kind, repository record.ID) record.Record {
	r := d.New(kind, repository)
	if o, isObject := r.(*record.Object); isObject {
		d.Propose(o)
	}
	return r
}

// StartAfter is Start for another record like one that has just been saved, whose identifier it follows.
func (d *Desk) StartAfter(saved record.Record) record.Record {
	r := d.Start(saved.Control().Kind, saved.Control().RepositoryID)
	if o, isObject := r.(*record.Object); isObject {
		model, _ := saved.(*record.Object)
		o.Identifier = cmp.Or(d.IdentifierAfter(model), o.Identifier)
	}
	return r
}

// Propose gives a new top-level object the next identifier and, if it is a resource, the usual level and language.
// It keeps what the object has from the repository's default values.
func (d *Desk) Propose(o *record.Object) { propose(o, d.others(o)) }

// ProposeFor is Propose for a digital object of a draft, which may have others that are not saved yet.
func (d *Desk) ProposeFor(owner, digital *record.Object) {
	others := d.others(digital)
	for _, instance := range owner.Instances {
		if link := instance.DigitalObject; link.ID == 0 && link.To != nil {
			others = append(others, link.To)
		}
	}
	propose(digital, others)
}

func propose(o *record.Object, others []*record.Object) {
	if o.Kind == record.KindResource {
		if o.Level == "" {
			usual.ResourceLevel(others).GiveTo(o)
		}
		o.Language = cmp.Or(o.Language, usual.Language(others), computersLanguage(), "eng")
	}
	// A default identifier, such as "MS", is how the next one begins.
	others = xslices.Filter(others, func(other *record.Object) bool { return strings.HasPrefix(other.Key(), o.Key()) })
	o.Identifier = cmp.Or(usual.NextIdentifier(others, time.Now()), o.Identifier)
}

// IdentifierAfter is the next free identifier in the pattern of a top-level object's, or zero.
func (d *Desk) IdentifierAfter(model *record.Object) record.Identifier {
	return usual.IdentifierAfter(model, d.others(model), time.Now())
}

// others are the stored objects of the same kind and repository, oldest first.
func (d *Desk) others(o *record.Object) (others []*record.Object) {
	// If the archive cannot be read there is nothing to offer, and saving will say why.
	records, _ := d.Archive.Survey(context.Background(), o.Kind)
	for _, r := range records {
		if other, isObject := r.(*record.Object); isObject && other.RepositoryID == o.RepositoryID {
			others = append(others, other)
		}
	}
	return others
}

func computersLanguage() string {
	code, _, _ := strings.Cut(lang.SystemLocale().String(), "-")
	if code == "und" {
		return ""
	}
	return record.LanguageCode(code)
}
