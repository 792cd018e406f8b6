package record

import "strconv"

// Accession holds the fields that only accessions have.
type Accession struct {
	Date            string      `json:"date,omitempty"`
	ResourceType    string      `json:"resourceType,omitempty"`
	AcquisitionType string      `json:"acquisitionType,omitempty"`
	RetentionRule   string      `json:"retentionRule,omitempty"`
	Content         string      `json:"content,omitempty"`
	Condition       string      `json:"condition,omitempty"`
	Provenance      string      `json:"provenance,omitempty"`
	Inventory       string      `json:"inventory,omitempty"`
	Disposition     string      `json:"disposition,omitempty"`
	User            UserDefined `json:"user,omitzero"`
}

// AccessionDetails returns the accession's own fields, which are empty on any other object.
func (o *Object) AccessionDetails() Accession {
	if o.Accession == nil {
		return Accession{}
	}
	return *o.Accession
}

// onAccession turns fields of Accession into fields of Object. Object.Accession is nil while all of them are empty.
func onAccession(fields Fields[Accession]) Fields[Object] {
	lifted := make(Fields[Object], len(fields))
	for i, f := range fields {
		lifted[i] = Field[Object]{
			Spec: f.Spec,
			Get: func(o *Object) string {
				if o.Accession == nil {
					return ""
				}
				return f.Get(o.Accession)
			},
			Set: func(o *Object, s string) {
				details := o.AccessionDetails()
				f.Set(&details, s)
				o.Accession = &details
				if details == (Accession{}) {
					o.Accession = nil
				}
			},
		}
	}
	return lifted
}

var accessionFields = onAccession(Fields[Accession]{
	day("accessionDate", "Accession Date", dayHelp, func(a *Accession) *string { return &a.Date }).required(),
	choice(ListAcquisitionType, "acquisitionType", "Acquisition Type", "How it came in.", func(a *Accession) *string { return &a.AcquisitionType }),
	choice(ListResourceType, "resourceType", "Resource Type", "The kind of material.", func(a *Accession) *string { return &a.ResourceType }),
	line("retentionRule", "Retention Rule", "The schedule that governs it.", func(a *Accession) *string { return &a.RetentionRule }),
	passage("content", "Content Description", "What the material is and is about.", func(a *Accession) *string { return &a.Content }),
	passage("condition", "Condition Description", "Its physical state on arrival.", func(a *Accession) *string { return &a.Condition }),
	passage("provenance", "Provenance", "Who held it before.", func(a *Accession) *string { return &a.Provenance }),
	passage("inventory", "Inventory", "A first list of the contents.", func(a *Accession) *string { return &a.Inventory }),
	passage("disposition", "Disposition Note", "What to do with unwanted material.", func(a *Accession) *string { return &a.Disposition }),
})

// AccessionUserFields declares the user-defined fields of an accession.
var AccessionUserFields = onAccession(within(userFields(), func(a *Accession) *UserDefined { return &a.User }))

// UserDefined holds the spare fields that a repository labels and uses as it likes.
type UserDefined struct {
	Booleans [2]bool   `json:"booleans,omitzero"`
	Integers [2]string `json:"integers,omitzero"`
	Reals    [2]string `json:"reals,omitzero"`
	Strings  [3]string `json:"strings,omitzero"`
	Texts    [4]string `json:"texts,omitzero"`
}

func userFields() Fields[UserDefined] {
	var fields Fields[UserDefined]
	for i := range len(UserDefined{}.Booleans) {
		n := strconv.Itoa(i + 1)
		fields = append(fields, flag("userBoolean"+n, "User Boolean "+n, "Yes or no.", func(u *UserDefined) *bool { return &u.Booleans[i] }))
	}
	add := func(kind FieldType, name, help string, at func(*UserDefined) []string) {
		for i := range at(&UserDefined{}) {
			n := strconv.Itoa(i + 1)
			fields = append(fields, typed(kind, "user"+name+n, "User "+name+" "+n, help, func(u *UserDefined) *string { return &at(u)[i] }))
		}
	}
	add(TypeInteger, "Integer", "A whole number.", func(u *UserDefined) []string { return u.Integers[:] })
	add(TypeDecimal, "Real", "Any number.", func(u *UserDefined) []string { return u.Reals[:] })
	add(TypeLine, "String", "One line of text.", func(u *UserDefined) []string { return u.Strings[:] })
	add(TypePassage, "Text", "Text of any length.", func(u *UserDefined) []string { return u.Texts[:] })
	return fields
}
