package bulk

import (
	"context"
	"fmt"
	"slices"

	"fonds/app/internal/browse"
	"fonds/app/internal/desk"
	"fonds/internal/base/wording"
	"fonds/record"
)

const nothingTransferred = "Nothing was transferred"

// Transfer asks for another resource, and moves all its components to the end of the target's.
func Transfer(d *desk.Desk, target *record.Object) {
	resources, err := d.Archive.List(context.Background(), record.KindResource)
	if d.Failed(nothingTransferred, err) {
		return
	}
	picker := browse.Picker{Title: "Transfer Components", Button: "Transfer", Kind: record.KindResource,
		About:   "Choose the resource whose components are to move to the end of “" + target.Label() + "”.",
		Empty:   "There is no other resource to transfer from.",
		Records: slices.DeleteFunc(resources, func(r record.Record) bool { return r.Control().ID == target.ID })}
	browse.Pick(d, picker, func(picked []record.Record) {
		source, _ := picked[0].(*record.Object)
		confirmTransfer(d, target, source)
	})
}

func confirmTransfer(d *desk.Desk, target, source *record.Object) {
	reach, err := d.Archive.Reach(source.ID)
	if d.Failed(nothingTransferred, err) {
		return
	}
	if reach.Components == 0 {
		d.Tell("Nothing to transfer", "“"+source.Label()+"” has no components.")
		return
	}
	count := record.KindComponent.Count(reach.Components)
	moved := fmt.Sprintf("They will move from “%s” to the end of “%s”. “%[1]s” stays, with no components. ", source.Label(), target.Label())
	transfer := func(ctx context.Context) error { return d.Archive.Transfer(ctx, target.ID, source.ID) }
	d.Confirm("Transfer "+count+"?", browse.Undoable(moved+browse.LinksLeftBehind, closureEffect(target, source)), "Transfer", func() {
		d.Try("Transferring", nothingTransferred, transfer, func() {
			d.Changed("Transferred " + count + ".")
			OfferForArrivedBoxes(d, target.ID)
		})
	})
}

// closureEffect says how closed the components of sources will be in target. It is "" if they are all closed alike.
func closureEffect(target *record.Object, sources ...*record.Object) string {
	var (
		sentences []string
		gained    record.Closure
	)
	for _, source := range sources {
		carried := source.Closure().Beyond(target.Closure())
		if carried != (record.Closure{}) {
			sentences = append(sentences, fmt.Sprintf("“%s” is %s, and its components will stay so.", source.Label(), closedAs(carried)))
		}
		gained = gained.With(target.Closure().Beyond(source.Closure()))
	}
	if gained != (record.Closure{}) {
		sentences = append(sentences, fmt.Sprintf("“%s” is %s, and so is all that goes into it.", target.Label(), closedAs(gained)))
	}
	return wording.Join(" ", sentences...)
}

// closedAs words a closure to follow "is".
func closedAs(c record.Closure) string {
	var states []string
	if c.Unpublished {
		states = append(states, "unpublished")
	}
	if c.Restricted {
		states = append(states, wording.Join(" until ", "restricted", c.Until))
	}
	return wording.Listed(states...)
}
