package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A factIndex finds the rows of a table by the value in one column. It makes
// the index of a column when a call first defines that column.
type factIndex struct {
	rows    [][]value.Value
	columns []*keyTable[int32] // from a value's hash to its group
	groups  [][]int32          // of row numbers; group 0 is empty and group 1 is all
}

const allRows = 1

func (m *Machine) factIndex(table *ir.FactTable) *factIndex {
	if m.factIndexes[table] == nil {
		all := make([]int32, len(table.Rows))
		for i := range all {
			all[i] = int32(i)
		}
		m.factIndexes[table] = &factIndex{table.Rows, make([]*keyTable[int32], len(table.Rows[0])), [][]int32{nil, all}}
	}
	return m.factIndexes[table]
}

func hashOf(v value.Value) uint64 {
	switch {
	case v.IsSmall():
		return v.Bits()
	case v.Kind() == value.Variant && len(v.Constructor().Fields) == 0:
		return uint64(v.Ordinal())
	}
	return value.Hash(v)
}

func (x *factIndex) build(column int) {
	groups := &keyTable[int32]{}
	for i, row := range x.rows {
		hash := hashOf(row[column])
		group := groups.get(hash)
		if group == 0 {
			group, x.groups = int32(len(x.groups)), append(x.groups, nil)
			groups.set(hash, group)
		}
		x.groups[group] = append(x.groups[group], int32(i))
	}
	x.columns[column] = groups
}

// A lookup is one use of a table.
type lookup struct {
	*factIndex
	known, wanted []factArg // known ones are Given or Unknown
	state         offset    // the group, and the position in it
	site
}

type factArg struct {
	variable
	column int
}

func (c *compiler) lookup(s *ir.Facts) lookup {
	n := lookup{factIndex: c.m.factIndex(s.Table), state: c.newSlot(), site: c.site(s)}
	for column, arg := range s.Args {
		if arg.Flow == ir.Wanted {
			n.wanted = append(n.wanted, factArg{variableOf(arg.Var), column})
		} else {
			n.known = append(n.known, factArg{variableOf(arg.Var), column})
		}
	}
	return n
}

// narrowest gives the smallest group that a defined argument picks.
func (n *lookup) narrowest(f *frame) int32 {
	best := int32(allRows)
	for i := range n.known {
		arg := &n.known[i]
		if v := *arg.in(f); v.Defined() {
			if n.columns[arg.column] == nil {
				n.build(arg.column)
			}
			if group := n.columns[arg.column].get(hashOf(v)); len(n.groups[group]) < len(n.groups[best]) {
				best = group
			}
		}
	}
	return best
}

// find gives the first position in group, from the given one, of a row that
// agrees with the defined arguments, or else the group's length.
func (n *lookup) find(f *frame, group []int32, position int) int {
rows:
	for ; position < len(group); position++ {
		row := n.rows[group[position]]
		for i := range n.known {
			arg := &n.known[i]
			if v := *arg.in(f); v != row[arg.column] && v.Defined() && !value.Equal(v, row[arg.column]) {
				continue rows
			}
		}
		break
	}
	return position
}

// unify reports whether the arguments unify with a row.
func (n *lookup) unify(f *frame, row []value.Value) bool {
	for i := range n.known {
		arg := &n.known[i]
		if v := arg.in(f); !v.Defined() {
			n.m.choices.Assign(v, row[arg.column])
		} else if *v != row[arg.column] && !value.Equal(*v, row[arg.column]) {
			return false
		}
	}
	for i := range n.wanted {
		*f.at(n.wanted[i].offset) = row[n.wanted[i].column]
	}
	return true
}

// uniqueFact is a lookup that at most one row can fit.
type uniqueFact struct{ lookup }

func (n *uniqueFact) eval(f *frame) value.Value {
	id := n.narrowest(f)
	group := n.groups[id]
	if position := n.find(f, group, 0); position < len(group) && n.unify(f, n.rows[group[position]]) {
		return value.Done()
	}
	return n.fail(f)
}

// A factStep gives the first row that fits, and its factRetry the others.
type factStep struct{ *factRetry }

type factRetry struct {
	lookup
	next  step
	exits *exits
}

func (s *factStep) run(f *frame) (step, *frame) {
	id := s.narrowest(f)
	return s.yield(f, id, s.find(f, s.groups[id], 0))
}

func (s *factRetry) run(f *frame) (step, *frame) {
	if s.m.stopping() {
		return s.exits.take(f, s.stopLoop(f))
	}
	state := f.at(s.state).Int()
	return s.yield(f, int32(state>>32), int(int32(state)))
}

// yield leaves a choice point only if a later row fits too.
func (s *factRetry) yield(f *frame, id int32, position int) (step, *frame) {
	if group := s.groups[id]; position < len(group) {
		if later := s.find(f, group, position+1); later < len(group) {
			f.at(s.state).Store(value.Int(int64(id)<<32 | int64(later)))
			s.m.pushChoice(s, f)
		}
		if s.unify(f, s.rows[group[position]]) {
			return s.next, f
		}
	}
	s.fail(f)
	return s.m.fail()
}
