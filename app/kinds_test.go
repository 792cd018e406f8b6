package app

import (
	"reflect"
	"slices"
	"testing"

	"fonds/app/internal/browse"
	"fonds/app/internal/templates"
	"fonds/internal/diff"
	"fonds/record"
)

// fill gives a value, and all that is in it, something other than its zero.
func fill(v reflect.Value) {
	switch v.Kind() {
	case reflect.String:
		v.SetString("1")
	case reflect.Bool:
		v.SetBool(true)
	case reflect.Int, reflect.Int64:
		v.SetInt(1)
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		fill(v.Index(0))
	case reflect.Array:
		fill(v.Index(0))
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() && field.Tag.Get("json") != "-" {
				fill(value)
			}
		}
	default:
	}
}

func filled(kind record.Kind) record.Record {
	r := record.New(kind)
	fill(reflect.ValueOf(r).Elem())
	return r
}

func TestEveryKindHasATemplateColumnsAndADiff(t *testing.T) {
	u := withNewArchive(t)
	d := u.w.workspace.desk
	for _, kind := range record.Kinds(nil) {
		draft := d.New(kind, 0)
		template := templates.New(d, d.Repository(0).ID, templates.Editing{
			Draft: func() record.Record { return draft }, Source: func() record.ID { return 0 }, Changed: func() {},
		})
		if template != nil {
			template.Bind(draft, nil)
		} else if kind != record.KindLookup {
			t.Errorf("%s has no template", kind)
		}

		if heading := kind.Traits().Heading; heading != "" {
			if !slices.ContainsFunc(allModules(), func(m module) bool { return m.title == heading }) {
				t.Errorf("%s is not in the sidebar", kind)
			}
			if columns := browse.NewTable(d, kind).List.Columns; len(columns) < 2 {
				t.Errorf("%s has the columns %v", kind, columns)
			}
		}

		if len(diff.Compare(record.New(kind), filled(kind))) == 0 {
			t.Errorf("%s has no diff", kind)
		}
	}
}

// A field that the diff does not know would be missing from History, and lost at check-in.
func TestTheDiffNoticesEveryStoredField(t *testing.T) {
	// These are set once, or only in a published copy.
	noticed := map[string]bool{"Lookup.List": true, "Container.Holds": true}
	for _, kind := range record.Kinds(nil) {
		structure := reflect.TypeOf(record.New(kind)).Elem()
		for field := range structure.Fields() {
			if field.Tag.Get("json") == "-" {
				continue
			}
			changed := record.New(kind)
			value := reflect.ValueOf(changed).Elem().FieldByIndex(field.Index)
			if value.Kind() == reflect.Pointer {
				value.Set(reflect.New(field.Type.Elem()))
				value = value.Elem()
			}
			fill(value)
			name := structure.Name() + "." + field.Name
			noticed[name] = noticed[name] || len(diff.Compare(record.New(kind), changed)) > 0
		}
	}
	for name, isNoticed := range noticed {
		if !isNoticed {
			t.Errorf("a change to %s makes no difference", name)
		}
	}
}

func TestEveryKindLinksAsItsTraitsSay(t *testing.T) {
	for _, kind := range record.Kinds(nil) {
		traits := kind.Traits()
		if traits.Noun == "" || traits.Owner == 0 || traits.Checkout == 0 {
			t.Errorf("%s lacks a noun, an owner or a checkout", kind)
		}
		r := filled(kind)
		var linkable []record.Kind
		for _, link := range r.Links() {
			linkable = append(linkable, link.Kinds...)
		}
		for _, target := range traits.LinksTo {
			if !slices.Contains(linkable, target) {
				t.Errorf("%s cannot link to %s", kind, target)
			}
		}
		// The kinds of archival object share one type, and each uses only some of its links.
		if _, isObject := r.(*record.Object); !isObject && len(linkable) != len(traits.LinksTo) {
			t.Errorf("%s links to %v, and declares %v", kind, linkable, traits.LinksTo)
		}
		if len(traits.LinksTo) == 0 {
			continue
		}
		record.Relink(r, 1, nil)
		if len(r.Links()) > 0 {
			t.Errorf("%s keeps its links to a deleted record", kind)
		}
		record.RestoreLinks(r, filled(kind), 1)
		if len(r.Links()) == 0 {
			t.Errorf("%s does not get its links back", kind)
		}
	}
}
