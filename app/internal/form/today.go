package form

import (
	"strings"
	"time"
)

// SpellOutToday turns the word "today" into the date, and gives any other words back.
func SpellOutToday(words string) string {
	if strings.EqualFold(strings.TrimSpace(words), "today") {
		return time.Now().Format("2 January 2006")
	}
	return words
}
