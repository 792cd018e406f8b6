package store

import (
	"context"
	"slices"
	"strings"

	"fonds/internal/refcode"
	"fonds/record"
	"fonds/store/internal/query"
)

// identifierColumn is record.Identifier.String in SQL.
const identifierColumn = `concat_ws('.', nullif(trim(body ->> '$.identifier[0]'), ''), nullif(trim(body ->> '$.identifier[1]'), ''),
	nullif(trim(body ->> '$.identifier[2]'), ''), nullif(trim(body ->> '$.identifier[3]'), ''))`

// codedResource is the condition on a resource whose repository uses reference codes.
const codedResource = `kind = 'resource' AND root_id IS NULL AND repository_id IN
	(SELECT id FROM records WHERE kind = 'repository' AND root_id IS NULL AND body ->> '$.referenceCodes')`

// hasCodes reports whether the components of a top-level record have codes to work out. In a published copy they are written out already.
func (s *session) hasCodes(top record.ID) bool {
	return !s.archive.Published() && query.Scalar[bool](s.sql, `SELECT 1 FROM records WHERE id = ? AND `+codedResource, top)
}

// Code is the reference code of a component, such as MS 12/3/7, or "" if it has none or its repository uses none.
func (n *Node) Code() string {
	code, _ := n.codeAndChain()
	return code
}

func (n *Node) codeAndChain() (string, refcode.Chain) {
	if n.Parent == nil {
		return "", refcode.Of(n.identifier)
	}
	_, above := n.Parent.codeAndChain()
	return above.Next(n.identifier)
}

// ReferenceCode is Node.Code for a component that need not have been saved. It is for staff, and includes hidden identifiers.
func (a *Archive) ReferenceCode(o *record.Object) (string, error) {
	return read(context.Background(), a, func(s *session) (string, error) { return s.code(o), nil })
}

func (s *session) code(o *record.Object) string {
	if o.Kind != record.KindComponent || o.Identifier.String() == "" {
		return ""
	}
	type ancestor struct {
		id         record.ID
		identifier string
	}
	above := query.Rows(s.sql, func(a *ancestor) []any { return []any{&a.id, &a.identifier} },
		`WITH RECURSIVE above (id, height) AS (SELECT ?, 0 UNION ALL SELECT parent_id, height + 1 FROM above JOIN records USING (id))
		SELECT id, `+identifierColumn+` FROM above JOIN records USING (id) ORDER BY height DESC`, o.ParentID)
	if len(above) == 0 || !s.hasCodes(above[0].id) {
		return ""
	}
	chain := refcode.Of(above[0].identifier)
	for _, a := range above[1:] {
		_, chain = chain.Next(a.identifier)
	}
	code, _ := chain.Next(o.Identifier.String())
	return code
}

// Codes gives the code of each record in a hierarchy that has one, the resource too. It is nil if the repository uses none.
func (s reader) Codes(top record.ID) (map[record.ID]string, error) {
	if !s.hasCodes(top) {
		return nil, nil
	}
	root, err := s.outline(top)
	if err != nil {
		return nil, err
	}
	codes := map[record.ID]string{top: root.identifier}
	var add func(*Node, refcode.Chain)
	add = func(parent *Node, above refcode.Chain) {
		for _, n := range parent.Children {
			code, chain := above.Next(n.identifier)
			codes[n.ID] = code
			add(n, chain)
		}
	}
	add(root, refcode.Of(root.identifier))
	return codes, nil
}

// withCode finds the components, in some repositories, whose reference code has been typed.
func (s *session) withCode(typed, repositories string) (found []record.ID, err error) {
	if !strings.Contains(typed, "/") || s.archive.Published() {
		return nil, nil
	}
	for top, identifier := range query.Map[record.ID, string](s.sql,
		`SELECT id, key FROM records WHERE `+codedResource+` AND repository_id IN `+query.InList, repositories) {
		if !refcode.IsUnder(strings.ToLower(strings.TrimSpace(typed)), identifier) {
			continue
		}
		codes, err := reader{s}.Codes(top)
		if err != nil {
			return nil, err
		}
		for id, code := range codes {
			if id != top && code != "" && refcode.Same(code, typed) {
				found = append(found, id)
			}
		}
	}
	slices.Sort(found)
	return found, nil
}
