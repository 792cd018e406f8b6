package desk

import "fonds/internal/wording"

// Say puts a message in the status line. What a change has just done unasked comes first, where it is not cut off.
func (d *Desk) Say(message string) {
	d.Host.Say(wording.Join(" ", append(d.Archive.TakeRemarks(), message)...))
}
