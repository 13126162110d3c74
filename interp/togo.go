package interp

import (
	"math"
	"math/big"
	"reflect"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// toGo copies v, of type t, to a new Go value of type g.
func (c *converter) toGo(v value.Value, t types.Type, g reflect.Type) (reflect.Value, error) {
	dest := reflect.New(g).Elem()
	return dest, c.store(dest, v, t)
}

// store copies v to dest, which is zero.
func (c *converter) store(dest reflect.Value, v value.Value, t types.Type) error {
	defer c.leave()
	if err := c.enter(); err != nil {
		return err
	}
	v, t = v.Resolved(), withoutLogic(t)
	switch g := dest.Type(); {
	case (!v.Defined() || v.IsHole()) && (isAny(g) || g.Kind() == reflect.Pointer):
		return nil
	case v.IsHole():
		return mismatchf("there is a hole, which a Go %v cannot hold, though a pointer to one can", g)
	case !v.Defined():
		return mismatchf("the value is undefined, which a Go %v cannot hold, though a pointer to one can", g)
	case isAny(g):
		return c.storeAny(dest, v, t)
	case g.Kind() == reflect.Pointer:
		dest.Set(reflect.New(g.Elem()))
		return c.store(dest.Elem(), v, t)
	case !suitsOutside(g, t):
		return mismatchf("a Go %v cannot hold a LEDA %v", g, t)
	}
	switch t := t.(type) {
	case types.Basic:
		return storeScalar(dest, v)
	case *types.Variant:
		return c.storeVariant(dest, v, t)
	case *types.Map:
		return c.storeMap(dest, v.Map(), t)
	case *types.Table:
		return c.storeTable(dest, table.Of(v), t)
	}
	items, err := itemsOf(v)
	if err != nil {
		return err
	}
	return c.storeParts(dest, items, func(int) types.Type { return elementOf(t) })
}

// itemsOf gives the elements of a collection. A list may be Open, but its end must be known.
func itemsOf(collection value.Value) (items []value.Value, err error) {
	rest := collection
	for rest.IsLogic() {
		if rest.IsHole() {
			return nil, mismatchf("the list %s ends in a hole, so it cannot cross to Go", value.Show(collection))
		}
		items, rest = append(items, *rest.Field(0)), rest.Field(1).Resolved()
	}
	if items == nil {
		return value.Parts(rest), nil
	}
	return append(items, value.Parts(rest)...), nil
}

func (c *converter) storeAny(dest reflect.Value, v value.Value, t types.Type) error {
	g := defaultType(t)
	if g == nil {
		return mismatchf("a LEDA %v cannot cross to Go", t)
	} else if v.Kind() == value.BigInteger {
		g = reflect.TypeFor[*big.Int]()
	}
	copied, err := c.toGo(v, t, g)
	dest.Set(copied)
	return err
}

func storeScalar(dest reflect.Value, v value.Value) error {
	switch {
	case dest.Kind() == reflect.Bool:
		dest.SetBool(v.Bool())
	case dest.Kind() == reflect.String:
		dest.SetString(v.Text())
	case isBig(dest.Type()):
		dest.Addr().Interface().(*big.Int).Set(v.BigInt())
	case dest.CanFloat() && (dest.Kind() == reflect.Float64 || math.Abs(v.Float()) <= math.MaxFloat32):
		dest.SetFloat(v.Float())
	case dest.CanInt() && v.IsSmall() && !dest.OverflowInt(v.Int()):
		dest.SetInt(v.Int())
	case dest.CanUint() && v.BigInt().IsUint64() && !dest.OverflowUint(v.BigInt().Uint64()):
		dest.SetUint(v.BigInt().Uint64())
	default:
		return mismatchf("%s does not fit in a Go %v", value.Show(v), dest.Type())
	}
	return nil
}

// storeParts fills a slice, an array, or the fields of a struct.
func (c *converter) storeParts(dest reflect.Value, parts []value.Value, typeOf func(int) types.Type) error {
	place := dest.Field
	if dest.Kind() == reflect.Slice {
		dest.Set(reflect.MakeSlice(dest.Type(), len(parts), len(parts)))
	}
	if isSequence(dest.Type()) {
		place = dest.Index
	}
	for i, part := range parts {
		if err := c.store(place(i), part, typeOf(i)); err != nil {
			return err
		}
	}
	return nil
}

func (c *converter) storeVariant(dest reflect.Value, v value.Value, t *types.Variant) error {
	constructor := v.Constructor()
	switch {
	case constructor.IsFresh():
		return mismatchf("the fresh constant %s cannot cross to Go", constructor.Name)
	case dest.Kind() == reflect.String:
		dest.SetString(constructor.Name)
		return nil
	case isVariant(dest.Type()):
		dest.Set(reflect.ValueOf(Variant{Name: constructor.Name}))
		dest = dest.FieldByName("Fields")
	}
	fieldTypes := external.FieldTypes(t, t.Def.Constructors[constructor.Index])
	if len(fieldTypes) == 0 {
		return nil
	}
	fields := make([]value.Value, len(fieldTypes))
	for i := range fields {
		fields[i] = *v.Field(i)
	}
	return c.storeParts(dest, fields, func(i int) types.Type { return fieldTypes[i] })
}

func (c *converter) storeMap(dest reflect.Value, m *value.MapData, t *types.Map) error {
	dest.Set(reflect.MakeMap(dest.Type()))
	for i, k := range m.Keys() {
		key, err := c.toGo(k, t.Key, dest.Type().Key())
		if err != nil {
			return err
		}
		if !key.Comparable() {
			return mismatchf("%s cannot be the key of a Go %v", value.Show(k), dest.Type())
		}
		elem, err := c.toGo(m.Get(k), t.Elem, dest.Type().Elem())
		if err != nil {
			return err
		}
		dest.SetMapIndex(key, elem)
		if dest.Len() <= i {
			return mismatchf("%s is the same as another key in a Go %v", value.Show(k), dest.Type())
		}
	}
	return nil
}

func (c *converter) storeTable(dest reflect.Value, rows *table.Table, t *types.Table) error {
	rowType := dest.Type().Elem()
	if isAny(rowType) {
		rowType = reflect.TypeFor[[]any]()
	}
	dest.Set(reflect.MakeSlice(dest.Type(), 0, 0))
	return rows.Each(nil, func(row table.Row) error {
		copied := reflect.New(rowType).Elem()
		err := c.storeParts(copied, row, func(i int) types.Type { return t.Columns[i] })
		dest.Set(reflect.Append(dest, copied))
		return err
	})
}
