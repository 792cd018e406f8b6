package record

import (
	"reflect"
	"time"
)

// Clone returns a copy of a record or sub-record that can be edited without
// changing the original. Pointers, such as those to linked records and to
// components, are shared.
func Clone[T any](v *T) *T {
	clone := *v
	copySlices(reflect.ValueOf(&clone).Elem())
	return &clone
}

var timeType = reflect.TypeFor[time.Time]()

// copySlices gives v its own copy of every slice in it.
func copySlices(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		if v.Type() == timeType {
			return
		}
		for i := range v.NumField() {
			copySlices(v.Field(i))
		}
	case reflect.Slice:
		if v.Len() == 0 {
			v.SetZero()
			return
		}
		own := reflect.MakeSlice(v.Type(), v.Len(), v.Len())
		reflect.Copy(own, v)
		v.Set(own)
		if v.Type().Elem().Kind() == reflect.Struct {
			for i := range v.Len() {
				copySlices(v.Index(i))
			}
		}
	default:
	}
}

// Same reports whether two records or sub-records have the same content.
func Same[T any](a, b *T) bool {
	return reflect.DeepEqual(a, b) || reflect.DeepEqual(Clone(a), Clone(b))
}

// Alike is Same for two values of the Record interface.
func Alike(a, b Record) bool { return reflect.DeepEqual(Copy(a), Copy(b)) }

// Copy is Clone for a value of the Record interface.
func Copy(r Record) Record {
	original := reflect.ValueOf(r).Elem()
	clone := reflect.New(original.Type())
	clone.Elem().Set(original)
	copySlices(clone.Elem())
	copied, _ := clone.Interface().(Record)
	return copied
}

// CloneTree is Clone for an object and all its components.
func (o *Object) CloneTree() *Object {
	clone := Clone(o)
	for i, child := range clone.Children {
		clone.Children[i] = child.CloneTree()
	}
	return clone
}
