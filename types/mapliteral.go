package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// mapOf checks the entries of "[k: v, ...]" or "[k: v where G]", and gives the type of the map.
func (c *checker) mapOf(entries []*ast.Entry, hint Type) Type {
	if prune(hint) == invalid {
		for _, entry := range entries {
			c.skip(entry.Key, entry.Value)
		}
		return invalid
	}
	whole, isGiven := prune(hint).(*Map)
	keyRole, valueRole := called("a key here"), called("a value here")
	if !isGiven {
		whole = &Map{c.newUnknown(), c.newUnknown()}
		keyRole, valueRole = called("a key, like the others,"), called("a value, like the others,")
	}
	for _, entry := range entries {
		c.value(entry.Key, whole.Key, keyRole)
		c.value(entry.Value, whole.Elem, valueRole)
	}
	if len(entries) > 0 && !isGiven {
		c.afterwards(func() { c.requireOrdered(entries[0].Key, whole.Key, "the key of a map") })
	}
	return whole
}

// isMapLit reports whether e makes a new map.
func isMapLit(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.MapLit:
		return true
	case *ast.Where:
		_, hasKey := e.Elem.(*ast.Entry)
		return hasKey
	}
	return false
}

// warnOfNewMap warns of a comparison with a map that has just been made. Within a goal,
// "=" is left alone, since it may bind the other side.
func (c *checker) warnOfNewMap(e *ast.Binary) {
	if !isMapLit(e.X) && !isMapLit(e.Y) {
		return
	}
	around := c.goal
	c.afterwards(func() {
		if mayBind := e.Op == ast.Equal && around != nil && around.certain; !mayBind && !c.unit.failed {
			c.warnf(diag.NewMapCompared, e, "these brackets make a new map, and a map is equal only to itself").
				Notef("compare the keys and values; a map m is empty if length(m) = 0")
		}
	})
}
