package record

// Ref points at another record. A Ref read from an archive has both parts.
// When both are set To counts, and a To that has no ID yet is matched with a
// stored record, or stored, when its owner is saved.
type Ref[T any] struct {
	ID ID `json:"id"`
	To *T `json:"-"`
}

// RefTo returns a Ref to r.
func RefTo[T any, P interface {
	*T
	Record
}](r P) Ref[T] {
	return Ref[T]{ID: r.Control().ID, To: r}
}

// IsZero reports whether the Ref points at nothing.
func (r Ref[T]) IsZero() bool { return r.ID == 0 && r.To == nil }

// Link is a Ref of any type, with the kinds of record that it may point at.
type Link struct {
	ID     *ID
	Target Record // nil if it has not been read
	Kinds  []Kind
	// Attach points the Ref at a record.
	Attach func(Record)
}

func addLink[T any, P interface {
	*T
	Record
}](links []Link, ref *Ref[T], kinds ...Kind) []Link {
	if ref.IsZero() {
		return links
	}
	link := Link{ID: &ref.ID, Kinds: kinds, Attach: func(r Record) {
		if target, ok := r.(P); ok {
			*ref = RefTo[T](target)
		}
	}}
	if ref.To != nil {
		link.Target = P(ref.To)
	}
	return append(links, link)
}
