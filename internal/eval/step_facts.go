package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A lookup is one use of a table of facts.
type lookup struct {
	*factIndex
	known, wanted []factArg // known ones are Given or Unknown
	allGiven      bool      // of those that are known
	isSimple      bool      // see fast_factindex.go
	state         offset    // the group, and the position in it
	site
}

type factArg struct {
	variable
	column int
}

func splitArgs(args []ir.FactArg) (known, wanted []factArg) {
	for column, arg := range args {
		if arg.Flow == ir.Wanted {
			wanted = append(wanted, factArg{variableOf(arg.Var), column})
		} else {
			known = append(known, factArg{variableOf(arg.Var), column})
		}
	}
	return known, wanted
}

func (c *compiler) lookup(s *ir.Facts) lookup {
	n := lookup{factIndex: c.m.factIndex(s.Table), allGiven: true, state: c.newSlot(), site: c.site(s)}
	n.known, n.wanted = splitArgs(s.Args)
	for _, arg := range s.Args {
		n.allGiven = n.allGiven && arg.Flow != ir.Unknown
	}
	n.isSimple = c.quick && n.prepareSimple()
	return n
}

// first gives the smallest group that a defined argument picks, and the position
// there of the first row that fits.
func (n *lookup) first(f *frame) (id int32, position int) {
	if n.isSimple {
		return n.firstSimple(f)
	}
	id = allRows
	for i := range n.known {
		arg := &n.known[i]
		if v := *arg.in(f); v.Defined() {
			if group := n.groupOf(v, arg.column); len(n.groups[group].rows) < len(n.groups[id].rows) {
				id = group
			}
		}
	}
	return id, n.find(f, &n.groups[id], 0)
}

// find gives the first position in group, from the given one, of a row that
// agrees with the defined arguments, or else the number of rows.
func (n *lookup) find(f *frame, group *factGroup, position int) int {
	if n.isSimple {
		return n.findSimple(f, group.rows, position)
	}
rows:
	for ; position < len(group.rows); position++ {
		for i := range n.known {
			arg := &n.known[i]
			if v := *arg.in(f); arg.column != group.settled && v.Defined() && !n.columns[arg.column].agrees(v, group.rows[position][arg.column]) {
				continue rows
			}
		}
		break
	}
	return position
}

// bindKnown reports whether the known arguments still unify with a row that find
// has given. Two of them may be one variable.
func (n *lookup) bindKnown(f *frame, row []value.Value) bool {
	for i := range n.known {
		arg := &n.known[i]
		if v := arg.in(f); !v.Defined() {
			n.m.assign(arg.ref(f), row[arg.column])
		} else if !n.columns[arg.column].agrees(*v, row[arg.column]) {
			return false
		}
	}
	return true
}

func (n *lookup) defineWanted(f *frame, row []value.Value) {
	for i := range n.wanted {
		*f.at(n.wanted[i].offset) = row[n.wanted[i].column]
	}
}

// uniqueFact is a lookup that at most one row can fit.
type uniqueFact struct{ lookup }

func (n *uniqueFact) eval(f *frame) value.Value {
	id, position := n.first(f)
	if rows := n.groups[id].rows; position < len(rows) && (n.allGiven || n.bindKnown(f, rows[position])) {
		n.defineWanted(f, rows[position])
		return value.Done()
	}
	return n.noteFailure(f)
}

// A factStep gives the first row that fits, and its factRetry the others.
type factStep struct{ *factRetry }

type factRetry struct {
	lookup
	next  step
	exits *exits
}

func (s *factStep) run(f *frame) (step, *frame) {
	id, position := s.first(f)
	return s.yield(f, id, position)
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
	if group := &s.groups[id]; position < len(group.rows) {
		row := group.rows[position]
		if later := s.find(f, group, position+1); later < len(group.rows) {
			f.at(s.state).Store(value.Int(int64(id)<<32 | int64(later)))
			s.m.makeChoicePoint(s, f)
		}
		if s.allGiven || s.bindKnown(f, row) {
			s.defineWanted(f, row)
			return s.next, f
		}
	}
	return s.failAt(f)
}
