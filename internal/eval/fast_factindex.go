package eval

import (
	"github.com/leda-lang/leda/internal/hashtable"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// With an index, a call goes through only the facts that agree with one of its
// arguments, however many there are. It is safe because a group keeps its rows in their
// written order, and the lookup still compares their other columns.

// A factIndex finds the rows of a table by the value in one column.
type factIndex struct {
	columns []factColumn
	groups  []factGroup
}

type factGroup struct {
	rows    [][]value.Value
	settled int // a column in which they all equal any value that leads to the group, or noColumn
}

const noColumn = -1

const (
	noRows = iota
	allRows
)

type factColumn struct {
	// simple is set if all the column holds is small integers, or booleans, or bare
	// constructors. A value is then equal to one of those only bit for bit.
	simple bool

	// One of these leads from a value to its group, once a call has defined the column.
	isIndexed bool
	byKey     keyTable[int32] // of a simple column
	byHash    hashtable.Table[int32]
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
		m.factIndexes[table] = &factIndex{columns, []factGroup{{nil, noColumn}, {table.Rows, noColumn}}}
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

// agrees reports whether v, which is defined, equals a value of the column.
func (c *factColumn) agrees(v, cell value.Value) bool {
	return v == cell || !c.simple && value.Equal(v, cell)
}

// groupOf gives the rows that may have v in column i.
func (x *factIndex) groupOf(v value.Value, i int) int32 {
	column := &x.columns[i]
	if !column.isIndexed {
		x.build(i)
	}
	if column.simple {
		return column.byKey.get(simpleKey(v))
	}
	isEqual := func(group int32) bool { return column.agrees(v, x.groups[group].rows[0][i]) }
	return column.byHash.Find(uint32(value.Hash(v)), isEqual).Item
}

func (x *factIndex) build(i int) {
	x.columns[i].isIndexed, x.columns[i].byHash = true, hashtable.New[int32](0)
	for _, row := range x.groups[allRows].rows {
		group := x.groupOf(row[i], i)
		if group == noRows {
			group = x.addGroup(row[i], i)
		}
		x.groups[group].rows = append(x.groups[group].rows, row)
	}
}

func (x *factIndex) addGroup(v value.Value, i int) int32 {
	column, group := &x.columns[i], int32(len(x.groups))
	if column.simple { // a big integer may have the same key
		column.byKey.set(simpleKey(v), group)
		x.groups = append(x.groups, factGroup{settled: noColumn})
	} else {
		column.byHash.Add(uint32(value.Hash(v)), group)
		x.groups = append(x.groups, factGroup{settled: i})
	}
	return group
}

// Most lookups have slots for their arguments, and simple columns with small keys. Those need no hashing
// and no call, which saves a third or more of their work.

// prepareSimple reports whether n is such a lookup, and if so builds its indexes.
func (n *lookup) prepareSimple() bool {
	const mostRows = 256 // or else an index is better built only if it is needed
	for _, arg := range n.known {
		column := &n.columns[arg.column]
		if arg.indirect || arg.address != nil || !column.simple || len(n.groups[allRows].rows) > mostRows {
			return false
		}
		if !column.isIndexed {
			n.build(arg.column)
		}
		if column.byKey.large != nil {
			return false
		}
	}
	return true
}

// firstSimple looks at no more columns once a group is short.
func (n *lookup) firstSimple(f *frame) (id int32, position int) {
	const short = 4
	id = allRows
	for i := 0; i < len(n.known) && len(n.groups[id].rows) > short; i++ {
		arg := &n.known[i]
		v, groups := *f.at(arg.offset), n.columns[arg.column].byKey.small
		switch key := simpleKey(v); {
		case !v.Defined():
		case key >= uint64(len(groups)):
			return noRows, 0
		case len(n.groups[groups[key]].rows) < len(n.groups[id].rows):
			id = groups[key]
		}
	}
	return id, n.findSimple(f, n.groups[id].rows, 0)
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
