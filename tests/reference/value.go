package reference

import (
	"math/big"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// A value is one of the types below. The undefined value is nil.
type value interface{ isValue() }

// These values never change.
type (
	integer struct{ *big.Int }
	float   float64
	boolean bool
	text    string
	list    []value
	set     []value // ascending

	// A variant is what a constructor makes.
	variant struct {
		constructor *types.Constructor
		fields      []value
	}

	// A fresh is a constant that "fresh" has made.
	fresh struct {
		name string
		made int
	}

	// A closure is a routine with the variables around it. That of a method has
	// its object as self.
	closure struct {
		routine *types.Routine
		lexical
	}

	// A span is a range, or the name of an enumeration. No variable can hold one.
	span struct{ from, to value }
)

// These values are references.
type (
	array struct {
		low         int
		enumeration *types.VariantDef // that indexes it, or nil
		cells       []*cell
		made        int

		// An index keeps its cell through pop and push, since a var parameter or the
		// trail may name it. The last of these is for the next index.
		popped []*cell
	}

	// A dictionary is a map. It keeps the cell of a key that is absent, since a
	// var parameter or the trail may yet define it.
	dictionary struct {
		entries []entry // by ascending key
		made    int
	}

	object struct {
		class  *types.ClassDef
		fields []*cell
	}

	// A table gets a new slice of rows at each change, so whoever holds the old
	// one goes on seeing the rows as they were.
	table struct {
		rows    []row
		changes int // how many there have been
	}
)

type entry struct {
	key  value
	cell *cell

	// byOtherZero is when the entry was last asked for by the other zero; or 0.
	byOtherZero int
}

// A row has a value, or nil, for each column.
type row []value

func (integer) isValue()     {}
func (float) isValue()       {}
func (boolean) isValue()     {}
func (text) isValue()        {}
func (list) isValue()        {}
func (set) isValue()         {}
func (*variant) isValue()    {}
func (*fresh) isValue()      {}
func (*closure) isValue()    {}
func (span) isValue()        {}
func (*array) isValue()      {}
func (*dictionary) isValue() {}
func (*object) isValue()     {}
func (*table) isValue()      {}

// need throws an UndefinedError unless all the values are defined. They come from
// the code at a node.
func (c *context) need(at ast.Node, values ...value) {
	for _, v := range values {
		if v == nil {
			c.raise(undefinedError, "%s uses an undefined value", at.Extent().Snippet())
		}
	}
}

func (m *machine) newCells(values []value) []*cell {
	m.spend(workPerStep * len(values))
	cells := make([]*cell, len(values))
	for i, v := range values {
		cells[i] = m.newCell(v)
	}
	return cells
}

func contents(cells []*cell) []value {
	values := make([]value, len(cells))
	for i, place := range cells {
		values[i] = place.value
	}
	return values
}

// partsOf gives the values that v holds directly, which may be undefined.
func partsOf(v value) []value {
	switch v := v.(type) {
	case list:
		return v
	case set:
		return v
	case *variant:
		return v.fields
	case *link:
		return []value{v.head, v.tail}
	case *hole:
		return []value{v.filling.value}
	case *array:
		return contents(v.cells)
	case *object:
		return contents(v.fields)
	case *dictionary:
		var parts []value
		for _, e := range v.present() {
			parts = append(parts, e.key, e.cell.value)
		}
		return parts
	}
	return nil
}
