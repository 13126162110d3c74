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
	groups  [][][]value.Value // of rows
}

const (
	noRows = iota
	allRows
)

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

// Most lookups have slots for their arguments, and simple columns with small keys. Those need no hashing
// and no call, which saves a third or more of their work.

// prepareSimple reports whether n is such a lookup, and if so builds its indexes.
func (n *lookup) prepareSimple() bool {
	const mostRows = 256 // or else an index is better built only if it is needed
	for _, arg := range n.known {
		column := &n.columns[arg.column]
		if arg.indirect || arg.address != nil || !column.simple || len(n.groups[allRows]) > mostRows {
			return false
		}
		if column.groups == nil {
			n.build(arg.column)
		}
		if column.groups.large != nil {
			return false
		}
	}
	return true
}

// firstSimple looks at no more columns once a group is short.
func (n *lookup) firstSimple(f *frame) (id int32, position int) {
	const short = 4
	id = allRows
	for i := 0; i < len(n.known) && len(n.groups[id]) > short; i++ {
		arg := &n.known[i]
		v, groups := *f.at(arg.offset), n.columns[arg.column].groups.small
		switch key := simpleKey(v); {
		case !v.Defined():
		case key >= uint64(len(groups)):
			return noRows, 0
		case len(n.groups[groups[key]]) < len(n.groups[id]):
			id = groups[key]
		}
	}
	return id, n.findSimple(f, n.groups[id], 0)
}

func (n *lookup) findSimple(f *frame, group [][]value.Value, position int) int {
	for position < len(group) && !n.fitsSimple(f, group[position]) {
		position++
	}
	return position
}

func (n *lookup) fitsSimple(f *frame, row []value.Value) bool {
	for _, arg := range n.known {
		if v := *f.at(arg.offset); v != row[arg.column] && v.Defined() {
			return false
		}
	}
	return true
}
