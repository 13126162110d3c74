package eval

import (
	"math/bits"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// Most keys are constructors or small numbers, which a selector looks up in an array. Where
// heads with holes have the same constructor, as plus(zero, N) and plus(s(M), N) do, it goes
// on to a part in which they differ. That spares a head that would fail, and a choice point.
// It is safe because such a head could only have filled holes, which failure would empty.

// An ordinalTable gives the alternatives that fit a subject, or one of its parts.
type ordinalTable struct {
	subject offset
	part    int
	kind    value.Kind    // of the keys
	rows    []ordinalRow  // by ir.KeyOf; the last is for all higher keys
	next    *ordinalTable // for the next subject; a table for a part has that of its whole
}

type ordinalRow struct {
	fitting uint64
	inner   *ordinalTable // may be nil
}

// candidates gives the alternatives that fit, or else one that may not.
func (s *selector) candidates(f *frame) uint64 {
	fitting := s.all
	for table := s.tables; table != nil; table = table.next {
		for v := *f.at(table.subject); ; v = terms.Part(v, table.part) {
			v = v.Resolved()
			key, hasKey := table.keyOf(v)
			if !hasKey {
				break
			}
			row := &table.rows[min(key, uint64(len(table.rows)-1))]
			fitting &= row.fitting
			if fitting&(fitting-1) == 0 {
				return fitting
			} else if row.inner == nil {
				break
			}
			table = row.inner
		}
	}
	if s.indexes != nil {
		return s.narrowByIndexes(f, fitting)
	}
	return fitting
}

func (t *ordinalTable) keyOf(v value.Value) (key uint64, hasKey bool) {
	switch kind := value.Kind(v.Bits()); {
	case t.kind == value.SmallInteger:
		return v.Bits(), v.IsSmall()
	case kind == value.List:
		return uint64(truthOf(v != value.EmptyList())), true
	default:
		return uint64(v.Ordinal()), kind == value.Open || kind == value.Variant
	}
}

// A keyed is what an alternative demands of a subject or a part. The zero keyed demands nothing.
type keyed struct {
	key   value.Value
	shape *ir.Shape // if it is known
}

// ordinalTable gives the table for a subject of s, or nil if its keys do not suit one.
func (c *compiler) ordinalTable(s *ir.Choose, column int, next *ordinalTable) *ordinalTable {
	subject := s.Subjects[column]
	if !c.quick || !subject.IsSlot() {
		return nil
	}
	demands := make([]keyed, len(s.Alts))
	for i, alt := range s.Alts {
		if alt.Keys != nil && alt.Keys[column].Defined() {
			demands[i] = keyed{alt.Keys[column], shapeMeeting(subject, alt.Guard)}
		}
	}
	table := newOrdinalTable(demands, 1<<len(demands)-1, next, deepestKey)
	if table != nil {
		table.subject = offsetOf(subject.Slot)
	}
	return table
}

// deepestKey is how far into a subject the tables may look.
const deepestKey = 3

// shapeMeeting gives the shape that a head unifies with a subject, or nil unless nothing but
// other unifications and comparisons comes before that.
func shapeMeeting(subject *ir.Var, head ir.Stmt) *ir.Shape {
	for _, s := range ir.Statements(head) {
		test, isTest := s.(*ir.Test)
		if !isTest {
			break
		}
		apply, op := unificationIn(test)
		if apply == nil && comparesWithConstant(test.Cond) {
			continue
		} else if apply == nil || op.Objects {
			break
		}
		if x, isVariable := apply.Args[0].(*ir.Var); !isVariable {
			break
		} else if x.IsSlot() && x.Slot == subject.Slot {
			return op.Shape
		}
	}
	return nil
}

func comparesWithConstant(e ir.Expr) bool {
	apply, ok := e.(*ir.Apply)
	if !ok {
		return false
	}
	compare, ok := apply.Op.(ir.Compare)
	if !ok || compare.Domain == ir.Objects {
		return false
	}
	_, isVariable := apply.Args[0].(*ir.Var)
	_, isConstant := apply.Args[1].(*ir.Const)
	return isVariable && isConstant
}

// newOrdinalTable makes the table for a set of alternatives, or gives nil.
func newOrdinalTable(demands []keyed, among uint64, next *ordinalTable, depth int) *ordinalTable {
	table, keyless := &ordinalTable{next: next}, among
	for i, demand := range demands {
		if among&(1<<i) == 0 || !demand.key.Defined() {
			continue
		}
		kind, key := demand.key.Kind(), ir.KeyOf(demand.key)
		if key >= smallKeys || kind != value.SmallInteger && kind != value.Variant && kind != value.List {
			return nil
		}
		table.kind, keyless = kind, keyless&^(1<<i)
		table.rows = append(table.rows, make([]ordinalRow, max(0, int(key)+2-len(table.rows)))...)
		table.rows[key].fitting |= 1 << i
	}
	if table.rows == nil {
		return nil
	}
	for i := range table.rows {
		row := &table.rows[i]
		if depth > 0 && bits.OnesCount64(row.fitting) > 1 {
			row.inner = innerTable(demands, row.fitting|keyless, row.fitting, next, depth-1)
		}
		row.fitting |= keyless
	}
	return table
}

// innerTable gives the table for the first part in which two alike alternatives differ, or nil.
func innerTable(demands []keyed, among, alike uint64, next *ordinalTable, depth int) *ordinalTable {
	for part, hasPart := 0, true; hasPart; part++ {
		inner, keys := make([]keyed, len(demands)), map[uint64]bool{}
		hasPart = false
		for i, demand := range demands {
			if shape := partOfShape(demand.shape, part); shape != nil && alike&(1<<i) != 0 {
				inner[i], hasPart = keyed{keyOfShape(shape), shape}, true
			}
			if inner[i].key.Defined() {
				keys[ir.KeyOf(inner[i].key)] = true
			}
		}
		if len(keys) < 2 {
			continue
		}
		if table := newOrdinalTable(inner, among, next, depth); table != nil {
			table.part = part
			return table
		}
	}
	return nil
}

// partOfShape gives nil where there is no such part.
func partOfShape(s *ir.Shape, i int) *ir.Shape {
	switch {
	case s == nil:
	case i < len(s.Parts):
		return s.Parts[i]
	case s.Constant.Kind() == value.Variant && i < len(s.Constant.Constructor().Fields),
		s.Constant.Kind() == value.List && i < 2 && s.Constant != value.EmptyList():
		return &ir.Shape{Constant: terms.Part(s.Constant, i)}
	}
	return nil
}

func keyOfShape(s *ir.Shape) value.Value {
	if s.Constructor != nil {
		return s.Constructor.Constant()
	}
	return s.Constant
}

// looksInside reports whether any table goes on to a part.
func (s *selector) looksInside() bool {
	for table := s.tables; table != nil; table = table.next {
		for _, row := range table.rows {
			if row.inner != nil {
				return true
			}
		}
	}
	return false
}
