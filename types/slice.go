package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// slice checks a range that is the last index of e, and is applied to a t. Where t is
// still being inferred, the slice has that type too, which is string by default.
func (c *checker) slice(e *ast.Index, t Type, index ast.Expr) Type {
	key, whole := Type(Integer), t
	if array, ok := t.(*Array); ok {
		key, whole = array.Index, &Array{Index: Integer, Elem: array.Elem}
	}
	bounds := asRange(index)
	c.sliceBound(bounds.X, key, "the start of a slice")
	c.sliceBound(bounds.Y, key, "the end of a slice")
	c.record(index, key)
	checked := c.given(e.X, t, String, func(t Type) Type {
		array, isArray := t.(*Array)
		if t == String || is[*List](t) || isArray && array.Index == key {
			return whole
		}
		c.typeErrorf(diag.NotIndexable, index, "a range of integers can index a string, a list or an array, but %s has type %s", quote(e.X), t)
		return invalid
	})
	if checked == invalid {
		return invalid
	}
	return whole
}

func (c *checker) sliceBound(bound ast.Expr, key Type, what string) {
	if _, isOpen := bound.(*ast.OpenEnd); isOpen {
		c.record(bound, key)
	} else {
		c.value(bound, key, called(what))
	}
}

// isSlice reports whether the last index of e is a range.
func isSlice(e *ast.Index) bool { return asRange(e.Indexes[len(e.Indexes)-1]) != nil }
