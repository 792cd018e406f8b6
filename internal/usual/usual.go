// Package usual works out what an archivist would most likely type: a level, a language, the next identifier.
// What it gives is only offered. Imports and the store never fill anything in with it unasked.
package usual

import (
	"cmp"
	"slices"

	"fonds/record"
)

// Level is a level, with its name if it is record.LevelOther.
type Level struct {
	Level record.Level
	Other string
}

// LevelOf is an object's level. It is zero if that is missing, or is another level with no name.
func LevelOf(o *record.Object) Level {
	switch {
	case o.Level != record.LevelOther:
		return Level{Level: o.Level}
	case o.OtherLevel != "":
		return Level{o.Level, o.OtherLevel}
	}
	return Level{}
}

// GiveTo sets an object's level.
func (l Level) GiveTo(o *record.Object) { o.Level, o.OtherLevel = l.Level, l.Other }

// CommonestLevel is the level that most items have, or zero.
func CommonestLevel[T any](items []T, levelOf func(T) Level) Level {
	level, _ := commonest(items, levelOf)
	return level
}

// ResourceLevel is the level that most resources have, or else a collection.
func ResourceLevel(resources []*record.Object) Level {
	return cmp.Or(CommonestLevel(resources, LevelOf), Level{Level: record.LevelCollection})
}

// LevelByPlace is the level of a component that is already in its hierarchy.
// top says that its parent is the resource, and group that it holds others and is more than one folder.
func LevelByPlace(parent record.Level, top, group bool) Level {
	switch {
	case parent == record.LevelItem, parent == record.LevelFile && !group:
		return Level{Level: record.LevelItem}
	case !group, parent == record.LevelFile:
		return Level{Level: record.LevelFile}
	case parent == record.LevelSeries, parent == subseries:
		return Level{Level: subseries}
	case top, slices.Contains(aboveSeries, parent):
		return Level{Level: record.LevelSeries}
	}
	return Level{Level: record.LevelFile}
}

// LevelUnder is the level of the first component of a parent.
func LevelUnder(parent *record.Object) Level {
	switch {
	case parent.Level == record.LevelFile, parent.Level == record.LevelItem:
		return Level{Level: record.LevelItem}
	case parent.Level == record.LevelSeries, parent.Level == subseries:
		return Level{Level: record.LevelFile}
	case parent.Kind == record.KindResource, slices.Contains(aboveSeries, parent.Level):
		return Level{Level: record.LevelSeries}
	}
	return Level{Level: record.LevelFile}
}

const subseries record.Level = "subseries"

var aboveSeries = []record.Level{record.LevelCollection, "fonds", "subfonds", "recordgrp", "subgrp", "class"}

// Language is the one that most objects are in, or "" if none says.
func Language(objects []*record.Object) string {
	const undetermined = "und"
	language, _ := commonest(objects, func(o *record.Object) string {
		if o.Language == undetermined {
			return ""
		}
		return o.Language
	})
	return language
}

// commonest finds the value, other than zero, that most items have. Of two that are as common, it takes the one seen later.
func commonest[T any, V comparable](items []T, valueOf func(T) V) (best V, most int) {
	var zero V
	counts := map[V]int{}
	for _, item := range items {
		value := valueOf(item)
		counts[value]++
		if value != zero && counts[value] >= most {
			best, most = value, counts[value]
		}
	}
	return best, most
}
