package store

import (
	"context"
	"errors"
	"slices"

	"fonds/internal/wording"
	"fonds/record"
	"fonds/store/internal/collect"
	"fonds/store/internal/query"
	"fonds/store/internal/refusal"
)

// Delete removes records, as one change.
func (a *Archive) Delete(ctx context.Context, ids ...record.ID) error {
	return a.changeAll(ctx, "Delete", ids, func(tx *Tx) error { return tx.Delete(ids...) })
}

// Delete removes records with their components and containers, and every link
// to them. Digital objects, names and subjects that they linked to are kept.
func (tx *Tx) Delete(ids ...record.ID) error {
	if err := forEach(ids, tx.permitDelete); err != nil {
		return err
	}
	doomed, err := tx.subtree(ids)
	if err != nil {
		return err
	}
	owned, err := query.Column[record.ID](tx.sql, `SELECT id FROM records WHERE root_id IN `+query.InList+` AND kind = 'container'
		UNION ALL SELECT id FROM records WHERE repository_id IN `+query.InList, query.List(ids), query.List(ids))
	if err != nil {
		return err
	}
	if err := forEach(ids, func(id record.ID) error { return tx.relinkUsers(id, nil) }); err != nil {
		return err
	}
	return tx.erase(slices.Concat(doomed, owned))
}

func (tx *Tx) permitDelete(id record.ID) error {
	r, err := tx.load(id)
	if err != nil {
		return err
	}
	switch r := r.(type) {
	case *record.Repository:
		held, err := query.Scalar[int](tx.sql, `SELECT count(*) FROM records WHERE repository_id = ? AND kind != 'lookup'`, r.ID)
		if err == nil && held > 0 {
			err = refusal.Rule("“%s” still holds %s. Move or delete them first.", r.Label(), wording.Count(held, "record"))
		}
		return errors.Join(err, tx.require(record.Administrator, r.ID), tx.permitLeaving(r))
	case *record.Staff:
		if r.ID == tx.user.ID {
			return refusal.Rule("You cannot remove yourself. Another administrator can, once there is one.")
		}
		return tx.permitStaffEdit(&record.Staff{Meta: r.Meta}, r)
	case *record.Lookup:
		return tx.require(record.Manager, r.RepositoryID)
	}
	return tx.requireFor(r, record.Archivist)
}

// permitLeaving refuses to delete a repository that is all that keeps someone on the staff, or an administrator.
func (tx *Tx) permitLeaving(repository *record.Repository) error {
	users, err := tx.linkingTo(repository.ID)
	for _, member := range collect.Only[*record.Staff](users) {
		without := record.Clone(member)
		record.Relink(without, repository.ID, nil)
		if len(without.Memberships) == 0 || member.IsAdministrator() && !without.IsAdministrator() {
			return refusal.Rule("%s holds a level only in “%s”. Give them one in another repository first.", member.Name, repository.Label())
		}
	}
	return err
}

// relinkUsers points every link to a record at another or, if to is nil, removes it.
// A management record that is left with nothing to manage is removed too.
func (tx *Tx) relinkUsers(from record.ID, to record.Record) error {
	users, err := tx.linkingTo(from)
	if err != nil {
		return err
	}
	return forEach(users, func(user record.Record) error {
		user = record.Copy(user)
		record.Relink(user, from, to)
		management, isManagement := user.(*record.Management)
		if isManagement && to != nil {
			management.RepositoryID = to.Control().RepositoryID
		}
		if isManagement && len(management.Units) == 0 {
			return tx.erase([]record.ID{management.ID})
		}
		return tx.update(user)
	})
}
