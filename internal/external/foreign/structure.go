//go:build (linux || darwin || windows) && !android && !ios && (amd64 || arm64) && !nobridge

package foreign

import (
	"maps"
	"slices"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// This file holds the operations on variants, lists, sets and rows.

// isPart reports whether v can be a part of a structure, and be compared.
func (c *call) isPart(v typed) bool {
	if !v.Defined() {
		c.misuse("a part is undefined")
	} else if isCompound(v.typ) {
		c.misuse("%s is not of an ordered type", v)
	}
	return c.err == nil
}

// elementType gives the one ordered type that all the items have.
func (c *call) elementType(items []typed) (t types.Type, ok bool) {
	for _, item := range items {
		if !c.isPart(item) || !c.expect(item, t) {
			return nil, false
		}
		t, _ = merge(item.typ, t)
	}
	return t, true
}

func untyped(items []typed) []value.Value {
	values := make([]value.Value, len(items))
	for i, item := range items {
		values[i] = item.Value
	}
	return values
}

// suggestion gives a hint to add to the message about an unknown name.
func suggestion[T any](name string, known map[string]T) string {
	if near, ok := diag.Nearest(name, slices.Sorted(maps.Keys(known))); ok && near != name {
		return `; did you mean "` + near + `"?`
	}
	return ""
}

func (c *call) variant(nameAddress, n, array word) word {
	name, _ := c.text(nameAddress)
	if name == "" {
		return c.tuple(n, array)
	}
	constructor := c.constructors[name]
	if constructor == nil {
		return c.misuse("there is no constructor %q%s", name, suggestion(name, c.constructors))
	}
	if n != word(len(constructor.Fields)) {
		return c.misuse("the number of fields of %q is %d, not %d", name, len(constructor.Fields), int64(n))
	}
	fields, ok := c.values(n, array)
	t := &types.Variant{Def: constructor.Variant, Args: make([]types.Type, len(constructor.Variant.TypeParams))}
	for i, field := range fields {
		ok = ok && c.isPart(field) && c.expect(field, external.FieldTypes(t, constructor)[i])
		if ok && !infer(t, constructor.Fields[i].Type, field.typ) {
			return c.misuse("%s does not suit field %d of %q", field, i, name)
		}
	}
	if !ok {
		return 0
	}
	return c.handle(c.host.Heap().NewVariant(c.Program.Constructors(t.Def)[constructor.Index], untyped(fields)...), t)
}

func (c *call) tuple(n, array word) word {
	if n < 2 {
		return c.misuse("a tuple has two or more parts, not %d", int64(n))
	}
	items, ok := c.values(n, array)
	parts := make([]types.Type, len(items))
	for i, item := range items {
		ok, parts[i] = ok && c.isPart(item), item.typ
	}
	if !ok {
		return 0
	}
	t := c.Info.TupleOf(parts)
	return c.handle(c.host.Heap().NewVariant(c.Program.Constructors(t.Def)[0], untyped(items)...), t)
}

func (c *call) constructor(handle word) word {
	if v, ok := c.value(handle, variantKind); ok {
		return c.lend(v.Constructor().Name)
	}
	return 0
}

func (c *call) list(n, array word) word {
	items, _ := c.values(n, array)
	if t, ok := c.elementType(items); ok {
		return c.handle(value.NewList(untyped(items)), &types.List{Elem: t})
	}
	return 0
}

func (c *call) set(n, array word) word {
	items, _ := c.values(n, array)
	if t, ok := c.elementType(items); ok {
		return c.handle(value.NewSet(untyped(items)), &types.Set{Elem: t})
	}
	return 0
}

func (c *call) cons(x, y word) word {
	head, _ := c.value(x)
	tail, _ := c.value(y, listKind)
	if c.err != nil || !c.isPart(head) || !c.expect(head, elementOf(tail.typ)) {
		return 0
	}
	t, _ := merge(head.typ, elementOf(tail.typ))
	return c.handle(value.ListAt(c.host.Heap().Cons(head.Value, tail.Cell())), &types.List{Elem: t})
}

func (c *call) structure(handle word) (typed, bool) {
	return c.value(handle, variantKind, listKind, setKind, rowKind)
}

func (c *call) length(handle word) word {
	if v, ok := c.structure(handle); ok {
		return word(v.length())
	}
	return 0
}

func (v typed) length() int {
	switch v.kind() {
	case variantKind:
		return len(v.Constructor().Fields)
	case listKind:
		return v.Cell().Len()
	case setKind:
		return v.SetLen()
	}
	return v.Array().Len()
}

func (c *call) item(handle, i word) word {
	v, ok := c.structure(handle)
	if !ok {
		return 0
	}
	if v.kind() == listKind {
		for cell, n := v.Cell(), word(0); !cell.Empty(); cell, n = cell.Tail, n+1 {
			if n == i {
				return c.handle(cell.Head, elementOf(v.typ))
			}
		}
	}
	if i >= word(v.length()) {
		return c.misuse("%s has no item %d; items count from 0", value.Show(v.Value), int64(i))
	}
	switch t := v.typ.(type) {
	case *types.Variant:
		return c.handle(*v.Field(int(i)), external.FieldTypes(t, t.Def.Constructors[v.Ordinal()])[i])
	case row:
		return c.handle(*v.Array().At(int(i)), t[i])
	}
	return c.handle(value.SetAt(v.Value, int(i)), elementOf(v.typ))
}

func (c *call) next(restAddress, itemAddress word) word {
	rest, _ := cArray[word](c, 1, restAddress)
	item, _ := cArray[word](c, 1, itemAddress)
	if c.err != nil {
		return 0
	}
	v, ok := c.value(rest[0], listKind, setKind)
	if v.kind() == setKind {
		v = typed{value.NewList(value.Parts(v.Value)), &types.List{Elem: elementOf(v.typ)}}
	}
	if !ok || v.Cell().Empty() {
		return 0
	}
	item[0], rest[0] = c.handle(v.Cell().Head, elementOf(v.typ)), c.handle(value.ListAt(v.Cell().Tail), v.typ)
	return 1
}

func setOperation(combine func(a, b value.Value) value.Value) performer {
	return func(c *call, x, y, _ word) word {
		if a, b, t, ok := c.pair(x, y, setKind); ok {
			return c.handle(combine(a, b), t)
		}
		return 0
	}
}

func (c *call) subset(x, y word) word {
	a, b, _, ok := c.pair(x, y, setKind)
	return truth(ok && value.Subset(a, b))
}

func (c *call) member(x, y word) word {
	item, _ := c.value(x)
	set, _ := c.value(y, setKind)
	return truth(c.err == nil && c.expect(item, elementOf(set.typ)) && value.SetHas(set.Value, item.Value))
}
