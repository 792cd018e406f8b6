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
	"fonds/internal/collation"
	"fonds/record"
	"fonds/store"
)

type instance = record.Instance

func (m maker) instances(most int) objectBlock {
	return &form.Sublist[object, instance]{
		Key: record.SectionInstances, Title: "Instances", Noun: "Instance", Empty: "No containers or digital objects.", Most: most, Sortable: true,
		Items: func(o *object) *[]instance { return &o.Instances },
		Columns: []form.Column[instance]{
			{Title: "Type", Weight: 1.3, Text: func(i *instance) string { return record.ListInstanceType.Label(i.Type) }},
			{Title: "Container or Digital Object", Weight: 2.6, Text: (*instance).String},
			{Title: "Location", Weight: 2, Text: func(i *instance) string { return shelfOf(i.Container.To) }},
		},
		Adders: func(*object) []form.Adder[object, instance] {
			return []form.Adder[object, instance]{
				{Label: "Container…", New: nextInstance},
				{Label: record.InstanceDigital + "…", Pick: m.spawnDigital},
				{Label: record.InstanceDigitalLink + "…", Pick: m.linkDigital},
			}
		},
		Form: func(*object) []form.Block[instance] {
			return []form.Block[instance]{
				form.When(func(i *instance) bool { return !i.IsDigital() }, m.containerInputs()...),
				form.When((*instance).IsDigital, form.Fact("Digital Object", (*instance).String), form.Of(record.InstanceFields, "publish")),
			}
		},
		Start: func(*instance) string { return "indicator1" },
		Open:  m.openDigital,
		Actions: []form.Action[instance]{
			{Label: "Show the Box and Its Contents", Icon: look.Box, Reads: true,
				When: func(i *instance) bool { return i.Container.ID != 0 },
				Do:   func(i *instance, _ func()) { m.desk.Open(desk.Opening{ID: i.Container.ID}) }},
			{Label: "Publish or Unpublish", Icon: theme.VisibilityIcon(), Do: func(i *instance, changed func()) {
				i.Unpublished = !i.Unpublished
				changed()
			}},
		},
		Check:  selfChecked[object, instance],
		Hidden: func(i *instance) bool { return i.Unpublished },
		Stamps: func(i *instance) record.Stamps { return i.Stamps },
	}
}

func shelfOf(box *record.Container) string {
	if box == nil || box.Location.To == nil {
		return ""
	}
	return box.Location.To.Label()
}

func nextInstance(o *object) instance {
	next := instance{Type: record.InstanceMixed, Container: record.RefTo(record.NewContainer("box", "", ""))}
	for _, i := range o.Instances {
		if box := i.Container.To; box != nil {
			next.Type, next.Container.To.Type = i.Type, box.Type
		}
	}
	return next
}

func (m maker) containerInputs() []form.Block[instance] {
	boxes, err := m.desk.Archive.Containers(m.draft().Control().Top())
	m.desk.Failed("The containers cannot be read", err)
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
			field.Set(box, value)
			i.Container = record.RefTo(box)
		},
	})
}

func suggestBoxes(boxes []*record.Container, by func(*record.Container) string) func(*instance, string) []form.Suggestion[instance] {
	return func(draft *instance, typed string) (offered []form.Suggestion[instance]) {
		for _, box := range boxes {
			if by(box) == "" || !strings.HasPrefix(collation.Fold(by(box)), collation.Fold(typed)) {
				continue
			}
			offered = append(offered, form.Suggestion[instance]{
				Label: box.Label(), Detail: strings.TrimSpace(box.Barcode + "  " + shelfOf(box)),
				Likely: by(box) == typed && (box.Key() == draft.Container.To.Key() || box.Barcode == typed),
				Apply: func(i *instance, changed func()) {
					i.Container = record.RefTo(box)
					changed()
				},
			})
		}
		return offered
	}
}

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

func (m maker) openDigital(i *instance, changed func()) bool {
	switch digital := i.DigitalObject.To; {
	case digital == nil:
		return false
	case digital.ID != 0:
		m.desk.Open(desk.Opening{ID: digital.ID})
	default:
		edited := record.RefTo(record.Clone(digital))
		m.askDigital(edited.To, host.Lend(&i.DigitalObject, func() record.Ref[object] { return edited }), func() {
			i.DigitalObject = edited
			changed()
		})
	}
	return true
}
