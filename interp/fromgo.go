package interp

import (
	"math/big"
	"reflect"
	"slices"

	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// fromGo copies x to a value of type t. Nil, and the zero reflect.Value, are undefined.
func (c *converter) fromGo(x reflect.Value, t types.Type) (value.Value, error) {
	if logic, ok := t.(*types.Logic); ok { // Go cannot make a hole
		return c.part(x, logic.Of)
	}
	defer c.leave()
	if err := c.enter(); err != nil || !x.IsValid() {
		return value.Value{}, err
	}
	switch g := x.Type(); {
	case g.Kind() == reflect.Pointer || g.Kind() == reflect.Interface:
		return c.fromGo(x.Elem(), t)
	case t == types.Real && (isInteger(g) || isBig(g)):
		n, _ := scalarFromGo(x)
		return exactReal(n)
	case g.Kind() == reflect.String && is[*types.Variant](t) && !t.(*types.Variant).Def.IsTuple(): // a constructor without fields
	case !suitsOutside(g, t):
		return value.Value{}, mismatchf("a Go %v cannot be a LEDA %v", g, t)
	}
	switch t := t.(type) {
	case types.Basic:
		return scalarFromGo(x)
	case *types.Variant:
		return c.variantFromGo(x, t)
	case *types.Map:
		return c.mapFromGo(x, t)
	case *types.Array:
		return c.arrayFromGo(x, t)
	case *types.List:
		items, err := c.items(x, t.Elem, c.part)
		return value.NewList(items), err
	case *types.Set:
		items, err := c.items(x, t.Elem, c.part)
		return value.NewSet(items), err
	}
	return value.Value{}, mismatchf("a LEDA %v cannot come from Go", t)
}

func is[T any](x any) bool {
	_, ok := x.(T)
	return ok
}

// part is fromGo for a value that must be defined.
func (c *converter) part(x reflect.Value, t types.Type) (value.Value, error) {
	v, err := c.fromGo(x, t)
	if err == nil && !v.Defined() {
		err = mismatchf("there is a nil where a LEDA %v must be defined", t)
	}
	return v, err
}

func scalarFromGo(x reflect.Value) (value.Value, error) {
	switch {
	case x.Kind() == reflect.Bool:
		return value.Bool(x.Bool()), nil
	case x.Kind() == reflect.String:
		return external.String(x.String())
	case x.CanFloat():
		return external.Real(x.Float())
	case x.CanInt():
		return value.Int(x.Int()), nil
	case x.CanUint():
		return value.Big(new(big.Int).SetUint64(x.Uint())), nil
	}
	n := x.Interface().(big.Int)
	return value.Big(new(big.Int).Set(&n)), nil
}

// exactReal gives the real that equals an integer.
func exactReal(n value.Value) (value.Value, error) {
	real, accuracy := n.BigInt().Float64()
	if accuracy != big.Exact {
		return value.Value{}, mismatchf("no real is exactly %s", value.Show(n))
	}
	return value.Float(real), nil
}

func (c *converter) items(slice reflect.Value, t types.Type, copyItem func(reflect.Value, types.Type) (value.Value, error)) (items []value.Value, err error) {
	items = make([]value.Value, slice.Len())
	for i := range items {
		items[i], err = copyItem(slice.Index(i), t)
		if err != nil {
			return nil, err
		}
	}
	return items, nil
}

func (c *converter) arrayFromGo(x reflect.Value, t *types.Array) (value.Value, error) {
	items, err := c.items(x, t.Elem, c.fromGo)
	array := &value.ArrayData{Low: 1, Items: items}
	if index, ok := t.Index.(*types.Variant); ok {
		array.Low, array.Index = 0, c.program.Constructors(index.Def)
		if x.Len() != len(array.Index) {
			err = mismatchf("a LEDA %v has %d elements, not %d", t, len(array.Index), x.Len())
		}
	}
	return array.Value(), err
}

func (c *converter) variantFromGo(x reflect.Value, t *types.Variant) (v value.Value, err error) {
	name, count, field := t.Def.Constructors[0].Name, 0, x.Field
	switch {
	case x.Kind() == reflect.String:
		name = x.String()
	case isVariant(x.Type()):
		variant := x.Interface().(Variant)
		name, count, field = variant.Name, len(variant.Fields), reflect.ValueOf(variant.Fields).Index
	case isSequence(x.Type()):
		count, field = x.Len(), x.Index
		if count != len(t.Args) {
			return v, mismatchf("a LEDA %v has %d parts, not %d", t, len(t.Args), count)
		}
	default:
		count = x.NumField()
	}
	index := slices.IndexFunc(t.Def.Constructors, func(c *types.Constructor) bool { return c.Name == name })
	if index < 0 {
		return v, mismatchf("%v has no constructor %q", t, name)
	}
	fieldTypes := external.FieldTypes(t, t.Def.Constructors[index])
	if count != len(fieldTypes) {
		return v, mismatchf("the number of fields of %q is %d, not %d", name, len(fieldTypes), count)
	}
	fields := make([]value.Value, count)
	for i := range fields {
		fields[i], err = c.part(field(i), fieldTypes[i])
		if err != nil {
			return v, err
		}
	}
	return c.heap.NewVariant(c.program.Constructors(t.Def)[index], fields...), nil
}

// mapFromGo inserts the keys in ascending order, since Go gives them in no order.
func (c *converter) mapFromGo(x reflect.Value, t *types.Map) (value.Value, error) {
	type entry struct{ key, elem value.Value }
	var entries []entry
	for k, e := range x.Seq2() {
		key, err := c.part(k, t.Key)
		if err != nil {
			return key, err
		}
		elem, err := c.fromGo(e, t.Elem)
		if err != nil {
			return elem, err
		}
		entries = append(entries, entry{key, elem})
	}
	slices.SortFunc(entries, func(a, b entry) int { return value.Compare(a.key, b.key) })
	m := value.NewMap()
	for i, e := range entries {
		if i > 0 && value.Equal(e.key, entries[i-1].key) {
			return value.Value{}, mismatchf("two keys of the Go map are both %s", value.Show(e.key))
		}
		m.Set(e.key, e.elem)
	}
	return m.Value(), nil
}
