// Package recovery keeps unsaved typing on disk, and offers it back after a crash.
//
// A screen registers one Kind, as a package-level variable. It calls Keep after
// every edit, and Drop once the work has been saved or given up.
package recovery

import (
	"encoding/json"
	"time"

	"fonds/app/internal/desk"
	"fonds/internal/safefile"
)

// Kind is one sort of unsaved work, which a T holds. T must encode as JSON;
// a record in it goes as a Snapshot.
type Kind[T any] struct{ name string }

// envelope is what a kept file holds.
type envelope struct {
	Kind    string          `json:"kind"`
	Title   string          `json:"title"`
	Typed   time.Time       `json:"typed"`
	Content json.RawMessage `json:"content"`
}

var reopeners = map[string]func(*desk.Desk, json.RawMessage) error{}

// Register names a kind of work. The name is written in the kept files, so it must never change.
func Register[T any](name string) Kind[T] { return Kind[T]{name} }

// ReopenWith says how kept work is put back on screen; call it from an init function.
// reopen runs on the UI thread. Its screen must Keep the work again, since the
// old copy is removed then. If it returns an error, the old copy stays.
func (k Kind[T]) ReopenWith(reopen func(d *desk.Desk, work *T) error) {
	reopeners[k.name] = func(d *desk.Desk, content json.RawMessage) error {
		var work T
		if err := json.Unmarshal(content, &work); err != nil {
			return err
		}
		return reopen(d, &work)
	}
}

// Keep replaces what is kept under a key. The title tells the user what it is, as in
// “New accession”. The work is encoded at once, and written a moment later in the background.
func (k Kind[T]) Keep(d *desk.Desk, key, title string, work *T) {
	if d.Keeper != nil {
		k.Encode(d, key, title, work)()
	}
}

// Encode is the slow half of Keep, for any goroutine. What it returns does the rest, on the UI thread.
func (k Kind[T]) Encode(d *desk.Desk, key, title string, work *T) (keep func()) {
	content, err := json.Marshal(work)
	if err == nil {
		content, err = json.Marshal(envelope{k.name, title, time.Now(), content})
	}
	return func() {
		if err != nil {
			d.Say(unprotected(err))
		} else if d.Keeper != nil {
			d.Keeper.Keep(k.name+"/"+key, content)
		}
	}
}

// Drop forgets what is kept under a key. It costs nothing if there is none.
func (k Kind[T]) Drop(d *desk.Desk, key string) {
	if d.Keeper != nil {
		d.Keeper.Drop(k.name + "/" + key)
	}
}

func unprotected(err error) string {
	return "Unsaved typing cannot be kept against a crash (" + safefile.Cause(err).Error() + "). Save often."
}
