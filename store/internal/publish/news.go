package publish

import (
	"hash/fnv"
	"slices"
	"strings"
	"time"

	"fonds/record"
	"fonds/store/internal/fulltext"
	"fonds/store/internal/query"
)

// NewlyPublic is a record of which researchers will see more than they did in the last published copy.
type NewlyPublic struct {
	// Label names the record, and Within the top-level record that it is in, if it is not one itself.
	Label, Within string
	// What says what is new, as in "New, with 12 components".
	What string

	weight newsWeight
}

// newsWeight puts first what it would do most harm to miss.
type newsWeight int

const (
	newsOfRestriction newsWeight = iota
	newsOfRecord
	newsOfWords
)

// digest is what a hierarchy showed when it was published, by the IDs that its records have in the archive.
type digest map[record.ID]shown

// shown is what one record showed.
type shown struct {
	Restriction record.Closure `json:"r,omitzero"`
	// Passages has a hash of each title, note, heading and other field.
	Passages []uint32 `json:"p"`
}

// newsFinder compares the public form of one hierarchy with its last digest, and makes the next.
type newsFinder struct {
	top           *record.Object
	earlier, next digest
	found         []NewlyPublic
}

// findNews must be given the public form of a hierarchy while that has the IDs of the archive.
func (p *publisher) findNews(public *record.Object) error {
	f := &newsFinder{top: public, next: digest{}}
	packed, err := query.Scalar[[]byte](p.source, `SELECT digest FROM publications WHERE record_id = ?`, public.ID)
	if err != nil {
		return err
	}
	// A digest that cannot be read only makes everything count as new.
	f.earlier, _ = query.Unpack[digest](packed)
	f.visit(public, record.Closure{}, told{})
	p.News = append(p.News, f.found...)
	p.digests[public.ID], err = query.Pack(f.next)
	return err
}

// told says what has been said of a record above, and so need not be of each one in it.
type told struct{ isNew, isEased bool }

func (f *newsFinder) visit(o *record.Object, above record.Closure, said told) {
	now := shown{Restriction: above.With(o.Closure())}
	was, existed := f.earlier[o.ID]
	var fields []string
	note := func(field, words string) {
		hash := fnv.New32a()
		_, _ = hash.Write([]byte(words)) // a hash never fails
		now.Passages = append(now.Passages, hash.Sum32())
		if existed && !slices.Contains(was.Passages, hash.Sum32()) && !slices.Contains(fields, field) {
			fields = append(fields, field)
		}
	}
	note("Title", o.Label())
	fulltext.Passages(o, note)
	f.next[o.ID] = now

	isEased := was.Restriction.Beyond(now.Restriction).Restricted
	if isEased && !said.isEased {
		f.add(o, newsOfRestriction, easing(was.Restriction, now.Restriction))
	}
	if !existed && !said.isNew {
		f.add(o, newsOfRecord, newWith(o))
	}
	if len(fields) > 0 {
		f.add(o, newsOfWords, "New words in "+strings.Join(fields, ", "))
	}
	said = told{isNew: !existed, isEased: isEased}
	for _, instance := range o.Instances {
		if digital := instance.DigitalObject.To; digital != nil {
			f.visit(digital, now.Restriction, said)
		}
	}
	for _, child := range o.Children {
		f.visit(child, now.Restriction, said)
	}
}

func easing(was, now record.Closure) string {
	if !now.Restricted {
		return "No longer restricted"
	}
	return now.Notice() + ", and was " + strings.ToLower(was.Notice())
}

func newWith(o *record.Object) string {
	inside := -1
	for range o.All() {
		inside++
	}
	if inside == 0 {
		return "New " + o.Kind.Noun()
	}
	return "New, with " + record.KindComponent.Count(inside)
}

func (f *newsFinder) add(o *record.Object, weight newsWeight, what string) {
	news := NewlyPublic{Label: o.Label(), What: what, weight: weight}
	if o != f.top {
		news.Within = f.top.Label()
	}
	f.found = append(f.found, news)
}

// saveDigests keeps the digests for next time, in place of all those of the user's repositories.
func (c *PreparedCopy) saveDigests(archive query.Writer, repositories []record.ID) {
	archive.Exec(`DELETE FROM publications WHERE record_id NOT IN (SELECT id FROM records WHERE repository_id NOT IN `+query.InList+`)`, query.List(repositories))
	for id, packed := range c.digests {
		archive.Exec(`INSERT OR REPLACE INTO publications VALUES (?, ?, ?)`, id, time.Now().Unix(), packed)
	}
}
