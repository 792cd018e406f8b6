package templates

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2/theme"

	"fonds/app/internal/browse"
	"fonds/app/internal/desk"
	"fonds/app/internal/form"
	"fonds/app/internal/host"
	"fonds/app/internal/look"
	"fonds/app/internal/typed"
	"fonds/internal/base/collation"
	"fonds/record"
	"fonds/store"
)

type instance = record.Instance

func (m maker) instances() objectBlock {
	boxes := cached(m.desk, m.draft, func() []*record.Container {
		all, err := m.desk.Archive.Containers(m.draft().Control().Top())
		m.desk.Failed("The containers cannot be read", err)
		return all
	})
	isInBox := func(i *instance) bool { return !i.IsDigital() }
	openDigital := form.Action[instance]{Label: "Open the Digital Object", Icon: theme.NavigateNextIcon(), Reads: true, Do: m.openDigital,
		When: func(i *instance) bool { return i.DigitalObject.To != nil }}
	openBox := form.Action[instance]{Label: "Show the Box and Its Contents", Icon: look.Box, Reads: true,
		When: func(i *instance) bool { return i.Container.ID != 0 },
		Do:   func(i *instance, _ func()) { m.desk.Open(desk.Opening{ID: i.Container.ID}) }}
	return &form.Repeat[object, instance]{
		Key: record.SectionInstances, Title: "Instances", Noun: "Instance", New: nextInstance,
		Items: func(o *object) *[]instance { return &o.Instances },
		IsEmpty: func(i *instance) bool {
			return isInBox(i) && i.Within() == "" && (i.Container.To == nil || i.Container.To.Label() == "")
		},
		Layout: func(func() *object) form.Layout[instance] {
			digital := form.Row(form.Heading((*instance).String), form.Buttons(openDigital))
			return form.Layout[instance]{
				Line: form.Either(isInBox, form.Line(m.containerLine(boxes)), digital),
				Details: []form.Block[instance]{
					form.When(isInBox, append(containerInputs(boxes), form.Buttons(openBox))...),
					form.When((*instance).IsDigital, form.Of(record.InstanceFields, "publish")),
				},
			}
		},
		Adders: []form.Adder[object, instance]{
			{Label: record.InstanceDigital + "…", Do: m.spawnDigital},
			{Label: record.InstanceDigitalLink + "…", Do: m.linkDigital},
		},
		Actions: []form.Action[instance]{openBox, openDigital},
		Summary: func(i *instance) string { return record.ListInstanceType.Label(i.Type) },
		Remark:  func(i *instance) string { return shelfOf(i.Container.To) },
		Order:   (*instance).String,
		Check:   selfChecked[object, instance],
		Publish: publishOf(record.InstanceFields),
		Stamps:  func(i *instance) record.Stamps { return i.Stamps },
	}
}

// containerLine is all the containers of an instance in one field.
func (m maker) containerLine(boxes func() []*record.Container) *form.Input[instance] {
	line := form.In(record.Field[instance]{
		Spec: record.Spec{Key: "line", Label: "Container"},
		Get:  (*instance).String,
		Set: func(i *instance, words string) {
			levels := typed.Containers(words, m.env.Choices(record.ListContainerType))
			i.Child, i.Grandchild = levels[1], levels[2]
			i.Container = boxFor(levels[0], i.Container, boxes())
		},
	}).Like("Such as Box 3, Folder 7")
	byNumber := suggestBoxes(boxes, func(c *record.Container) string { return c.Indicator })
	line.Suggest = func(i *instance, words string) []form.Suggestion[instance] {
		if words == "" {
			return byNumber(i, "")
		}
		if i.Container.To == nil || i.Container.To.Indicator == "" || i.Within() != "" || strings.HasSuffix(words, ",") {
			return nil
		}
		// One offer is worth making only if it is not what has been typed.
		offered := byNumber(i, i.Container.To.Indicator)
		if len(offered) == 1 && i.Container.ID != 0 {
			return nil
		}
		return offered
	}
	return line
}

// boxFor is the box that a type and number mean: the one that is there already, or a stored one, or else a new one.
// A number that is a stored box's barcode means that box.
func boxFor(level record.Subcontainer, present record.Ref[record.Container], stored []*record.Container) record.Ref[record.Container] {
	if level == (record.Subcontainer{}) {
		return record.Ref[record.Container]{}
	}
	box := record.NewContainer(level.Type, level.Indicator, "")
	if present.To != nil && strings.EqualFold(present.To.Label(), box.Label()) {
		return present
	}
	at := slices.IndexFunc(stored, func(c *record.Container) bool { return c.Key() == box.Key() })
	if at < 0 && level.Indicator != "" {
		at = slices.IndexFunc(stored, func(c *record.Container) bool { return c.Barcode == level.Indicator })
	}
	if at >= 0 {
		box = stored[at]
	}
	return record.RefTo(box)
}

func shelfOf(box *record.Container) string {
	if box == nil || box.Location.To == nil {
		return ""
	}
	return box.Location.To.Label()
}

// nextInstance is of the same type as the last.
func nextInstance(o *object) instance {
	next := instance{Type: record.InstanceMixed}
	for _, i := range o.Instances {
		if !i.IsDigital() {
			next.Type = i.Type
		}
	}
	return next
}

func containerInputs(boxes func() []*record.Container) []form.Block[instance] {
	in := func(key string) *form.Input[instance] { return form.Of(record.InstanceFields, key) }
	indicator, barcode := boxInput("indicator1"), boxInput("barcode")
	indicator.Help = "Existing boxes are offered."
	indicator.Suggest = suggestBoxes(boxes, func(c *record.Container) string { return c.Indicator })
	barcode.Suggest = suggestBoxes(boxes, func(c *record.Container) string { return c.Barcode })
	usuallyFolder := func(i *instance) {
		if i.Child.Indicator != "" {
			i.Child.Type = cmp.Or(i.Child.Type, "folder")
		}
	}
	return []form.Block[instance]{
		form.Row(in("type"), in("publish"), nil),
		form.Row(boxInput("type1"), indicator, barcode),
		form.Row(in("type2"), in("indicator2").Then(usuallyFolder), nil),
		form.Row(in("type3"), in("indicator3"), nil),
		form.Note(func(i *instance) string {
			box := i.Container.To
			if box == nil || box.ID == 0 {
				return ""
			}
			return box.Label() + " is shared by all that is in it, and so is its barcode. Location: " + cmp.Or(shelfOf(box), "none yet") + "."
		}),
	}
}

// boxInput edits the primary container. A new barcode is an edit to the shared
// box; a new type or number means that the material is in a different one.
func boxInput(key string) *form.Input[instance] {
	field := record.ContainerFields.Only(key)[0]
	boxOf := func(i *instance) *record.Container { return cmp.Or(i.Container.To, record.NewContainer("", "", "")) }
	return form.In(record.Field[instance]{
		Spec: field.Spec,
		Get:  func(i *instance) string { return field.Get(boxOf(i)) },
		Set: func(i *instance, value string) {
			box := record.Clone(boxOf(i))
			if value == field.Get(box) {
				return
			}
			if key != "barcode" && box.ID != 0 {
				box = record.NewContainer(box.Type, box.Indicator, "")
			}
			if key == "indicator1" && box.Indicator == "" {
				box.Type = cmp.Or(box.Type, "box")
			}
			field.Set(box, value)
			i.Container = record.RefTo(box)
		},
	})
}

func suggestBoxes(boxes func() []*record.Container, by func(*record.Container) string) func(*instance, string) []form.Suggestion[instance] {
	return func(draft *instance, words string) (offered []form.Suggestion[instance]) {
		for _, box := range boxes() {
			if by(box) == "" || !strings.HasPrefix(collation.Fold(by(box)), collation.Fold(words)) {
				continue
			}
			offered = append(offered, form.Suggestion[instance]{
				Label: box.Label(), Detail: strings.TrimSpace(box.Barcode + "  " + shelfOf(box)),
				Likely: by(box) == words && (box.ID == draft.Container.ID || box.Barcode == words || draft.Container.ID == 0 && isLike(box, draft.Container.To)),
				Apply: func(i *instance, changed func()) {
					i.Container = record.RefTo(box)
					changed()
				},
			})
		}
		return offered
	}
}

func isLike(box, other *record.Container) bool { return other != nil && box.Key() == other.Key() }

// askDigital edits a digital object that is stored only when its owner is.
func (m maker) askDigital(draft *object, loan host.Loan, done func()) {
	inner := newMaker(m.desk, m.repository.ID, func() record.Record { return draft })
	form.Ask(inner.object(record.KindDigitalObject), form.Question{Title: "New Digital Object", Button: "OK", Width: 860, Noun: draft.Kind.Noun(), Loan: loan}, draft, done)
}

func (m maker) spawnDigital(owner *object, add func(...instance)) {
	digital := record.Clone(owner.SpawnDigitalObject(m.repository))
	m.desk.ProposeFor(owner, digital)
	fresh := instance{Type: record.InstanceDigital, DigitalObject: record.RefTo(digital)}
	m.askDigital(digital, host.Lend(&owner.Instances, func() []instance { return append(slices.Clone(owner.Instances), fresh) }), func() { add(fresh) })
}

func (m maker) linkDigital(owner *object, add func(...instance)) {
	free, err := m.desk.Archive.Unlinked(m.repository.ID, owner.Kind)
	if m.desk.Failed("The digital objects cannot be read", err) {
		return
	}
	free = slices.DeleteFunc(free, func(r record.Record) bool {
		return slices.ContainsFunc(owner.Instances, func(i instance) bool { return i.DigitalObject.ID == r.Control().ID })
	})
	picker := browse.Picker{Title: "Link Digital Objects", Button: "Link", Kind: record.KindDigitalObject, Records: free, Many: true,
		Empty: "No digital object is free to be linked. Each can belong to one resource or component, and one accession."}
	m.pickObjects(picker, func(digital *object) {
		add(instance{Type: record.InstanceDigitalLink, DigitalObject: record.RefTo(digital)})
	})
}

// pickObjects hands on each object that is picked, read whole.
func (m maker) pickObjects(picker browse.Picker, each func(*object)) {
	browse.Pick(m.desk, picker, func(picked []record.Record) {
		for _, r := range picked {
			o, err := store.Get[*object](m.desk.Archive, r.Control().ID)
			if m.desk.Failed("It cannot be linked", err) {
				return
			}
			each(o)
		}
	})
}

func (m maker) openDigital(i *instance, changed func()) {
	if id := i.DigitalObject.ID; id != 0 {
		m.desk.Open(desk.Opening{ID: id})
		return
	}
	edited := record.RefTo(record.Clone(i.DigitalObject.To))
	owner, _ := m.draft().(*object)
	loan := host.Lend(&owner.Instances, func() []instance {
		lent := slices.Clone(owner.Instances)
		for at := range lent {
			if lent[at].DigitalObject == i.DigitalObject {
				lent[at].DigitalObject = edited
			}
		}
		return lent
	})
	m.askDigital(edited.To, loan, func() {
		i.DigitalObject = edited
		changed()
	})
}
