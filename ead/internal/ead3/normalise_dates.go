package ead3

import (
	"cmp"
	"slices"
	"strings"
)

// standardDate returns the standard form of a date, or the given bound if it has none.
func standardDate(n node, bound string) string {
	date, _, _ := strings.Cut(cmp.Or(n.Attr("standarddate"), n.Attr(bound)), "T")
	return date
}

func span(begin, end string) string {
	if begin == "" || end == "" || begin == end {
		return begin
	}
	return begin + "/" + end
}

func fromDate(n node) node {
	return renamed(n, "date").With("normal", span(standardDate(n, "notbefore"), standardDate(n, "notafter")))
}

func fromDateRange(n node) node {
	from, to := n.Child("fromdate"), n.Child("todate")
	begin, end := standardDate(from, "notbefore"), standardDate(to, "notafter")
	stray := childrenExcept(n, "fromdate", "todate")
	ends := childrenNamed(element("", n.Children...), "fromdate", "todate")
	n.Children = nil
	if begin == "" || end == "" || !element("", ends...).IsEmpty() {
		for i, e := range ends {
			if e.IsEmpty() {
				ends[i] = text(e.Attr("standarddate"))
			}
		}
		n.Children = joinWithLinks(text("-"), ends...)
		switch {
		case len(n.Children) == 0:
		case from.IsEmpty() && begin == "":
			n.Children = slices.Insert(n.Children, 0, text("-"))
		case to.IsEmpty() && end == "":
			n.Children = append(n.Children, text("-"))
		}
	}
	n.Children = append(n.Children, stray...)
	return renamed(n, "date").With("normal", span(begin, end))
}

// datesIn returns the dates among the children of n, whether or not they are in a set.
func datesIn(n node) (dates, rest []node) {
	for _, c := range childrenExcept(n) {
		switch c.Name {
		case "date":
			dates = append(dates, c)
		case "dateset":
			inner, stray := datesIn(element("", c.Content()...))
			dates, rest = append(dates, inner...), append(rest, stray...)
		default:
			rest = append(rest, c)
		}
	}
	return dates, rest
}

func fromStructuredDate(n node) node {
	dates, rest := datesIn(n)
	for i, d := range dates {
		dates[i] = node{Name: "unitdate", Attrs: n.Attrs, Children: d.Children}.With("normal", d.Attr("normal")).InternalIf(d.IsInternal())
	}
	return element("descgrp", append(dates, rest...)...).InternalIf(n.IsInternal())
}

// withDateText gives a date that has only a standard form that form as its words.
func withDateText(date node) node {
	if plain(date) == "" {
		date.Children = append(date.Children, text(strings.ReplaceAll(date.Attr("normal"), "/", " – ")))
	}
	return date
}

func fromChronologyItem(n node) node {
	dates, rest := datesIn(n)
	if len(dates) == 1 && plain(dates[0]) != "" && len(childrenNamed(n, "geogname", "chronitemset", "dateset")) == 0 {
		return n
	}
	for i := range dates {
		dates[i] = withDateText(dates[i])
	}
	n.Children = []node{element("date", joinWithLinks(text(", "), dates...)...), element("eventgrp", eventsWithPlaces(rest)...)}
	if len(n.Children[1].Children) == 0 {
		n.Children[1] = element("event")
	}
	return n
}

// eventsWithPlaces puts each place at the start of the event that follows it.
func eventsWithPlaces(nodes []node) []node {
	var events, places []node
	for _, c := range nodes {
		switch {
		case c.Name == "chronitemset" || c.Name == "eventgrp":
			events = append(events, eventsWithPlaces(c.Content())...)
		case c.Name == "geogname":
			places = append(places, c, text(", "))
		case c.Name == "event" && len(places) > 0:
			c.Children = slices.Concat(places[:len(places)-1], []node{text(": ")}, c.Children)
			events, places = append(events, c), nil
		case !c.IsSpace():
			events = append(events, c)
		}
	}
	return append(events, places...)
}

func fromListHead(n node) node {
	if n.Child("head03").Name != "" {
		n.Children = append(childrenExcept(n, "head02", "head03"), element("head02", joinWithLinks(text(", "), childrenNamed(n, "head02", "head03")...)...))
	}
	return n
}
