package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// With an index, a call goes through only the facts that agree with one of its
// arguments, however many there are. It is safe because a group keeps its rows in their
// written order, and the lookup still compares each of them in full.

// A factIndex finds the rows of a table by the value in one column.
type factIndex struct {
	columns []factColumn
	groups  [][][]value.Value // of rows; group 0 is empty, and group 1 is all
}

const allRows = 1

type factColumn struct {
	// simple is set if all the column holds is small integers, or booleans, or bare
	// constructors. A value is then equal to one of those only bit for bit.
	simple bool

	// groups goes from a value's key to its group. It is made when a call first
	// defines the column.
	groups *keyTable[int32]
}

func (m *Machine) factIndex(table *ir.FactTable) *factIndex {
	if m.factIndexes[table] == nil {
		columns := make([]factColumn, len(table.Rows[0]))
		for i := range columns {
			columns[i].simple = true
			for _, row := range table.Rows {
				columns[i].simple = columns[i].simple && isSimple(row[i])
			}
		}
		m.factIndexes[table] = &factIndex{columns, [][][]value.Value{nil, table.Rows}}
	}
	return m.factIndexes[table]
}

func isSimple(v value.Value) bool {
	return v.IsSmall() || v.IsBoolean() || v.Kind() == value.Variant && len(v.Constructor().Fields) == 0
}

// simpleKey is the key of v in a simple column. It is small for an enumeration.
func simpleKey(v value.Value) uint64 {
	if v.IsSmall() || v.IsBoolean() {
		return v.Bits()
	}
	return uint64(v.Ordinal())
}

func (c *factColumn) key(v value.Value) uint64 {
	if c.simple {
		return simpleKey(v)
	}
	return value.Hash(v)
}

// agrees reports whether v, which is defined, equals a value of the column.
func (c *factColumn) agrees(v, cell value.Value) bool {
	return v == cell || !c.simple && value.Equal(v, cell)
}

func (x *factIndex) build(i int) {
	column := &x.columns[i]
	column.groups = &keyTable[int32]{}
	for _, row := range x.groups[allRows] {
		key := column.key(row[i])
		group := column.groups.get(key)
		if group == 0 {
			group, x.groups = int32(len(x.groups)), append(x.groups, nil)
			column.groups.set(key, group)
		}
		x.groups[group] = append(x.groups[group], row)
	}
}
