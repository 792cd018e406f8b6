package main

import (
	"strings"
	"testing"
	"time"

	"fonds/app"
)

func TestArguments(t *testing.T) {
	got, err := parse([]string{"public.fonds", "--kiosk", "--idle", "90s"})
	if want := (app.Options{Archive: "public.fonds", Kiosk: true, Idle: 90 * time.Second}); got != want || err != nil {
		t.Errorf("got %+v, %v", got, err)
	}
	for _, wrong := range []string{"--kiosk", "a b", "--idle 1m a", "--kiosk --idle 1s a", "--kiosk --idle soon a", "--other"} {
		if _, err := parse(strings.Fields(wrong)); err == nil {
			t.Errorf("%q was taken", wrong)
		}
	}
}
