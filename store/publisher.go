package store

import (
	"bytes"
	"image"
	_ "image/jpeg" // a logo may be one
	"image/png"

	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/query"
)

// publisher copies published description into a new archive, record by record, so
// that nothing comes along unasked. Every record gets a new ID and UUID there.
type publisher struct {
	source   *session
	target   *Tx
	progress func(done, total int, current string)
	// copies gives the ID in the target of each shared record, box and digital object that has been copied.
	copies map[record.ID]record.ID
	counts Publication
	news   []NewlyPublic
	// digests has the packed digest of each top-level record.
	digests map[record.ID][]byte
}

func (p *publisher) fill(tx *Tx) error {
	p.target, tx.permanent = tx, true
	if _, err := tx.sql.Tx.Exec(entriesTable); err != nil {
		return err
	}
	repositories, err := p.source.where(`kind = 'repository' AND root_id IS NULL`)
	if err != nil {
		return err
	}
	// A digital object that belongs to something goes out only with it.
	tops, err := query.Column[record.ID](p.source.sql, `SELECT id FROM records top WHERE root_id IS NULL AND repository_id IN `+query.InList+`
		AND (kind = 'resource' OR kind = 'digital-object' AND NOT EXISTS (
			SELECT 1 FROM links JOIN records holder ON holder.id = from_id WHERE to_id = top.id AND holder.kind != 'management'))
		ORDER BY id`, query.List(collect.IDs(p.source.visible(repositories))))
	if err != nil {
		return err
	}
	for i, id := range tops {
		if err := p.copyTop(id, i, len(tops)); err != nil {
			return err
		}
		clear(p.source.loaded)
		clear(tx.loaded)
	}
	if len(p.copies) == 0 { // the reading room still needs a name
		if _, err := p.repository(p.source.orHome(0)); err != nil {
			return err
		}
	}
	// Lists serve editing, and whether a description is complete concerns only staff.
	tx.lookups.grown = nil
	return tx.sql.Exec(`UPDATE records SET marks = marks & ~?1 WHERE marks & ?1`, int64(Incomplete))
}

func (p *publisher) copyTop(id record.ID, done, total int) error {
	original, err := p.source.loadObject(id)
	if err != nil {
		return err
	}
	if p.progress != nil {
		p.progress(done, total, original.Label())
	}
	if original.Unpublished {
		if original.Kind == record.KindResource {
			p.counts.Withheld++
		}
		return nil
	}
	if original, err = p.source.treeToExport(id); err != nil {
		return err
	}
	repository, err := p.repository(original.RepositoryID)
	if err != nil {
		return err
	}
	public := original.PublishedCopy()
	if err := p.findNews(public); err != nil {
		return err
	}
	if err := p.copyTree(public, repository); err != nil {
		return err
	}
	return p.enter(public, 0, years{}, true)
}

func (p *publisher) repository(id record.ID) (record.ID, error) {
	if copied, ok := p.copies[id]; ok {
		return copied, nil
	}
	r, err := p.source.load(id)
	original, ok := r.(*record.Repository)
	if !ok {
		return 0, err
	}
	public := original.PublishedCopy()
	public.Logo = redrawn(public.Logo)
	return p.copyShared(public, 0)
}

// redrawn returns a picture without the names, places and paths that its file may record.
func redrawn(file []byte) []byte {
	const mostPixels = 50_000_000
	if size, _, err := image.DecodeConfig(bytes.NewReader(file)); err != nil || size.Width*size.Height > mostPixels {
		return nil
	}
	var plain bytes.Buffer
	if picture, _, err := image.Decode(bytes.NewReader(file)); err != nil || png.Encode(&plain, picture) != nil {
		return nil
	}
	return plain.Bytes()
}

// copyShared stores a record that others link to, unless it has been already, and returns its new ID.
func (p *publisher) copyShared(r record.Record, root record.ID) (record.ID, error) {
	m := r.Control()
	original := m.ID
	if copied, ok := p.copies[original]; ok {
		return copied, nil
	}
	*m = record.Meta{Kind: m.Kind, RootID: root}
	err := p.target.insert(r, 0)
	p.copies[original] = m.ID
	return m.ID, err
}

// copyTree stores a top-level object with its components and all that they link to.
func (p *publisher) copyTree(top *record.Object, repository record.ID) error {
	original := top.ID
	top.Meta = record.Meta{Kind: top.Kind, RepositoryID: repository}
	p.target.identifyNew(top)
	p.copies[original] = top.ID
	for o := range top.All() {
		switch o.Kind {
		case record.KindResource:
			p.counts.Resources++
		case record.KindComponent:
			p.counts.Components++
		case record.KindDigitalObject:
			p.counts.DigitalObjects++
		}
		for _, link := range o.Links() {
			if err := p.copyLinked(link.Target, top); err != nil {
				return err
			}
		}
	}
	return p.target.insertTree(top, 0)
}

// copyLinked sees that a linked record is in the target, and gives r the ID that it has there.
func (p *publisher) copyLinked(r record.Record, top *record.Object) (err error) {
	m := r.Control()
	digital, isDigital := r.(*record.Object)
	if _, copied := p.copies[m.ID]; isDigital && !copied {
		return p.copyTree(digital, top.RepositoryID)
	}
	if m.Kind == record.KindContainer {
		m.RootID = top.ID
	}
	m.ID, err = p.copyShared(r, m.RootID)
	return err
}
