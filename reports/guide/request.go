package guide

import (
	"cmp"
	"slices"
	"strings"

	"fonds/internal/base/wording"
	"fonds/internal/base/xslices"
	"fonds/internal/refcode"
	"fonds/record"
)

// Request asks for one box.
type Request struct {
	Guide *Guide
	// Box is nil for material whose description gives none.
	Box *record.Container
	// Wanted is what the researcher would like to see in it.
	Wanted []*Unit
}

// Label names the box, with a few words to tell it from any other that has the same number.
func (r Request) Label() string {
	number, hint := r.LabelParts()
	return wording.Join(" ", number, hint)
}

// LabelParts is Label in two parts, such as "Box 1" and "(Letters)". The hint is "" if the box needs none.
func (r Request) LabelParts() (number, hint string) {
	if r.Box == nil {
		return "No box number", ""
	}
	return r.Box.Label(), wording.Bracketed(r.Guide.boxes.Hint(r.Box))
}

// Closure is the restriction on what is wanted and on all else in the box, which may not be described.
func (r Request) Closure() record.Closure {
	if r.Box == nil {
		return r.wantedClosure()
	}
	return r.wantedClosure().With(r.Guide.boxes.Restriction(r.Box))
}

func (r Request) wantedClosure() (closure record.Closure) {
	for _, u := range r.Wanted {
		closure = closure.With(u.Closure())
	}
	return closure
}

// Warning says what staff must know before they hand the box over, or returns "".
func (r Request) Warning() string {
	wanted := r.wantedClosure()
	var sentences []string
	if wanted.Restricted {
		applies := wording.Join(" until ", "Restrictions apply to this material", wanted.Until)
		sentences = append(sentences, applies+". Staff will say whether it can be seen.")
	}
	if r.Closure().Beyond(wanted).Restricted {
		sentences = append(sentences, "This box also holds restricted material, which staff may need to take out.")
	}
	return strings.Join(sentences, " ")
}

// Fields returns what a call slip prints about the request.
func (r Request) Fields() Pairs {
	var fields Pairs
	add := func(label string, body []Block) {
		if len(body) > 0 {
			fields = append(fields, Pair{Label: Plain(label), Body: body})
		}
	}
	var wanted, citations []Text
	var conditions []Condition
	var codes []string
	for _, u := range r.Wanted {
		if u != r.Guide.Root {
			wanted = append(wanted, Join(": ", Styled(u.within(r.Box), Bold), u.Title.LinkedTo(nil)))
		}
		codes = xslices.AppendNew(codes, r.Guide.code(u))
		citations = append(citations, r.Guide.Citation(u, r.Box))
		for _, c := range u.Conditions() {
			if !slices.ContainsFunc(conditions, func(known Condition) bool { return known.From == c.From && known.Label == c.Label }) {
				conditions = append(conditions, c)
			}
		}
	}
	add("Collection", Paragraphs(r.Guide.Root.Title))
	add("Identifier", Paragraphs(Styled(cmp.Or(strings.Join(codes, "; "), r.Guide.code(r.Guide.Root)), Bold)))
	add("To see", Paragraphs(wanted...))
	for _, c := range conditions {
		add(c.Label, append(slices.Clip(c.Blocks), Paragraphs(c.source())...))
	}
	add("Citation", Paragraphs(citations...))
	add("Preferred form", r.Guide.Root.notes(record.NoteCitation))
	return fields
}

// source says which part of the collection sets the condition. It is empty for the collection itself.
func (c Condition) source() Text {
	if c.From.Parent == nil {
		return nil
	}
	return Join(" ", Plain("Applies to"), c.From.Title.LinkedTo(nil)).With(Quiet)
}

// within names the folders that the unit has in a box.
func (u *Unit) within(box *record.Container) string {
	var folders []string
	for _, instance := range u.places() {
		if instance.Container.To == box && instance.Within() != "" {
			folders = append(folders, instance.Within())
		}
	}
	return strings.Join(folders, "; ")
}

// Citation cites a unit from the particular to the general: title and dates, box
// and folder, collection, repository. With a nil box it names all the unit's own.
func (g *Guide) Citation(u *Unit, box *record.Container) Text {
	var item, place, repository Text
	if u != g.Root {
		item = u.Title.LinkedTo(nil)
		if g.usesCodes() && len(item) > 2 && strings.TrimSuffix(item[0].Text, ".") == g.code(u) {
			item = item[2:] // the code and the space after it
		}
		for i := range item {
			item[i].Style &^= Quiet
		}
	}
	if box != nil {
		place = Join(", ", Plain(box.Label()), Plain(u.within(box)))
	} else if u != g.Root {
		for _, instance := range u.places() {
			place = Join("; ", place, Plain(instance.String()))
		}
	}
	if g.Repository != nil {
		repository = Join(", ", Plain(g.Repository.Name), Plain(g.Repository.Parent))
	}
	citation := Join(", ", withoutTrailingComma(item), place, withoutTrailingComma(g.Root.Title.LinkedTo(nil)), Plain(g.code(u)), repository)
	if !strings.HasSuffix(citation.String(), ".") {
		citation = append(citation, Span{Text: "."})
	}
	return citation
}

func (g *Guide) usesCodes() bool { return g.Repository != nil && g.Repository.ReferenceCodes }

// code is what a unit is cited and fetched by: its reference code, or else the identifier of the collection.
func (g *Guide) code(u *Unit) string {
	if !g.usesCodes() {
		u = g.Root
	}
	return refcode.Cited(xslices.Map(u.Lineage(), func(each *Unit) *record.Object { return each.Record }))
}

// withoutTrailingComma removes the comma or colon that catalogues often end a title with.
func withoutTrailingComma(text Text) Text {
	if last := len(text) - 1; last >= 0 {
		text[last].Text = strings.TrimRight(text[last].Text, ",;: ")
	}
	return text
}
