package host

import "slices"

// Loan puts what has been typed in a dialog where OK would put it, until takeBack is called.
type Loan func() (takeBack func())

// Lend returns a Loan that sets a variable.
func Lend[V any](at *V, value func() V) Loan {
	return func() func() {
		was := *at
		*at = value()
		return func() { *at = was }
	}
}

// DialogEdited follows each edit in a dialog that has a Loan.
func (h *Host) DialogEdited() {
	if h.OnDialogEdit != nil {
		h.OnDialogEdit()
	}
}

// AsIfAccepted calls look while the drafts under the open dialogs hold what has been typed in them.
func (h *Host) AsIfAccepted(look func()) {
	for _, d := range slices.Backward(h.dialogs) {
		if d.Loan != nil {
			defer d.Loan()()
		}
	}
	look()
}
