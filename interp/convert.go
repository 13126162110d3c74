package interp

import (
	"context"
	"math/big"
	"reflect"
	"slices"

	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A Variant is a value of a variant type.
type Variant struct {
	Name   string // of its constructor
	Fields []any
}

// A converter copies values between LEDA and Go. Its errors are value.Faults,
// unless the context has ended.
type converter struct {
	program      external.Program
	ctx          context.Context
	heap         value.Heap
	depth, count int
}

func (p *Program) converter() *converter { return &converter{program: p.in.Program(), ctx: p.ctx} }

// deepestValue stops the copying of a value that holds itself.
const deepestValue = 100_000

// enter must come before each part of a value is copied, and leave after it. Parts
// may be shared, so that even a small value can take too long.
func (c *converter) enter() error {
	c.depth, c.count = c.depth+1, c.count+1
	if c.depth > deepestValue {
		return mismatchf("the value holds itself, or is nested more than %d deep", deepestValue)
	}
	if c.count%4096 == 0 {
		return context.Cause(c.ctx)
	}
	return nil
}

func (c *converter) leave() { c.depth-- }

func mismatchf(format string, args ...any) error { return external.Errorf(format, args...) }

func isInteger(t reflect.Type) bool { return reflect.Int <= t.Kind() && t.Kind() <= reflect.Uint64 }

func isFloat(t reflect.Type) bool { return t.Kind() == reflect.Float32 || t.Kind() == reflect.Float64 }

func isAny(t reflect.Type) bool { return t.Kind() == reflect.Interface && t.NumMethod() == 0 }

func isBig(t reflect.Type) bool { return t == reflect.TypeFor[big.Int]() }

func isVariant(t reflect.Type) bool { return t == reflect.TypeFor[Variant]() }

func isSequence(t reflect.Type) bool { return t.Kind() == reflect.Slice || t.Kind() == reflect.Array }

func isEnumeration(t *types.Variant) bool {
	return !slices.ContainsFunc(t.Def.Constructors, func(c *types.Constructor) bool { return len(c.Fields) > 0 })
}

// isRecord reports whether g is a struct of n fields, all of them exported.
func isRecord(g reflect.Type, n int) bool {
	if g.Kind() != reflect.Struct || g.NumField() != n || isVariant(g) {
		return false
	}
	for field := range g.Fields() {
		if !field.IsExported() {
			return false
		}
	}
	return true
}

// withoutLogic gives the T of "logic T", and any other type as it is.
func withoutLogic(t types.Type) types.Type {
	if logic, ok := t.(*types.Logic); ok {
		return logic.Of
	}
	return t
}

// elementOf gives the type of the elements of a list, a set or an array, or nil.
func elementOf(t types.Type) types.Type {
	switch t := t.(type) {
	case *types.List:
		return t.Elem
	case *types.Set:
		return t.Elem
	case *types.Array:
		return t.Elem
	}
	return nil
}

// suitsOutside reports whether g, which is neither a pointer nor any, can hold the
// outermost part of a value of type t.
func suitsOutside(g reflect.Type, t types.Type) bool {
	switch t := t.(type) {
	case *types.Variant:
		constructors := t.Def.Constructors
		if t.Def.IsTuple() {
			return isRecord(g, len(t.Args)) || g.Kind() == reflect.Slice || g.Kind() == reflect.Array && g.Len() == len(t.Args)
		}
		return isVariant(g) || g.Kind() == reflect.String && isEnumeration(t) || len(constructors) == 1 && isRecord(g, len(constructors[0].Fields))
	case *types.Map:
		return g.Kind() == reflect.Map
	case *types.Table:
		return g.Kind() == reflect.Slice && (g.Elem() == reflect.TypeFor[[]any]() || isAny(g.Elem()) || isRecord(g.Elem(), len(t.Columns)))
	case types.Basic:
		return t == types.Integer && (isInteger(g) || isBig(g)) || t == types.Real && isFloat(g) ||
			t == types.Boolean && g.Kind() == reflect.Bool || t == types.String && g.Kind() == reflect.String
	}
	return elementOf(t) != nil && g.Kind() == reflect.Slice
}

// defaultType gives the Go type that a value of type t has in an any, or nil.
func defaultType(t types.Type) reflect.Type {
	switch t := t.(type) {
	case types.Basic:
		return [...]reflect.Type{
			types.Integer: reflect.TypeFor[int64](), types.Real: reflect.TypeFor[float64](),
			types.Boolean: reflect.TypeFor[bool](), types.String: reflect.TypeFor[string](), types.Nil: nil,
		}[t]
	case *types.Variant:
		if isEnumeration(t) {
			return reflect.TypeFor[string]()
		}
		if t.Def.IsTuple() {
			return reflect.TypeFor[[]any]()
		}
		return reflect.TypeFor[Variant]()
	case *types.Map:
		return reflect.TypeFor[map[any]any]()
	case *types.List, *types.Set, *types.Array, *types.Table:
		return reflect.TypeFor[[]any]()
	}
	return nil
}

// suits reports whether the types g and t can stand for each other. What an any or
// a Variant holds is checked only as it crosses.
func suits(g reflect.Type, t types.Type) bool { return suitsWithin(g, t, nil) }

// suitsWithin takes the Go types around g to suit, which ends a recursive one.
func suitsWithin(g reflect.Type, t types.Type, outer []reflect.Type) bool {
	if slices.Contains(outer, g) {
		return true
	}
	t = withoutLogic(t)
	suits := func(part reflect.Type, t types.Type) bool { return suitsWithin(part, t, append(outer, g)) }
	switch {
	case isAny(g):
		return defaultType(t) != nil
	case g.Kind() == reflect.Pointer:
		return suits(g.Elem(), t)
	case !suitsOutside(g, t):
		return false
	}
	var fields []types.Type
	switch t := t.(type) {
	case *types.Map:
		return suits(g.Key(), t.Key) && suits(g.Elem(), t.Elem)
	case *types.List, *types.Set, *types.Array:
		return suits(g.Elem(), elementOf(t))
	case *types.Variant:
		fields = external.FieldTypes(t, t.Def.Constructors[0])
		if isSequence(g) {
			return !slices.ContainsFunc(fields, func(part types.Type) bool { return !suits(g.Elem(), part) })
		}
	case *types.Table:
		g, fields = g.Elem(), t.Columns
	}
	for i := 0; i < len(fields) && isRecord(g, len(fields)); i++ {
		if !suits(g.Field(i).Type, fields[i]) {
			return false
		}
	}
	return true
}
