package desk

import "fonds/internal/wording"

// Say puts a message in the status line. What a change has just done unasked comes first, where it is not cut off.
func (d *Desk) Say(message string) {
	d.Remark = wording.Join(" ", d.Archive.TakeRemarks()...)
	d.Host.Say(wording.Join(" ", d.Remark, message))
}
