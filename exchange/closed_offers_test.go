package exchange_test

import (
	"fonds/internal/usual"
	"fonds/store"
)

func (w *world) duplicate(a *store.Archive) error {
	return w.withAny(a, anything, func(p placed) error {
		inheritance, err := a.Inherited(p.Object)
		w.must(err)
		o := usual.Duplicate(p.Object, inheritance.Closure)
		if !o.Kind.IsComponent() {
			o.Identifier[0] = w.word("MS")
		}
		return failure(a.Save(o))
	})
}

func (w *world) fillInMissing(a *store.Archive) error {
	return w.withAny(a, isDescribed, func(p placed) error {
		p.Level, p.Language = "", ""
		if err := a.Change(w.Context(), "Import", func(tx *store.Tx) error { return tx.SaveImported(p.Object) }); err != nil {
			return err
		}
		return w.apply(a, p.top.ID, store.FillLevels(), store.FillLanguage("eng"))
	})
}
