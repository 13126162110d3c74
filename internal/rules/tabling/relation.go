package tabling

import (
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/rules/assume"
	"github.com/leda-lang/leda/internal/value"
)

// A Relation is a tabled or recomputed relation, with what it remembers.
type Relation struct {
	Engine     *Engine
	Name       string
	Params     int
	Recomputed bool
	Best       *Best // may be nil

	// Exact is set where equal arguments can still lead to different answers: 0.0
	// and -0.0 can, and so can values of two types in a generic relation.
	Exact bool

	// Naive makes every pass take all answers. It is for a recursion that goes
	// through code which gathers solutions, where the way of a pass is lost.
	Naive bool

	memos  []*memo
	echoes []value.Value // see echoOf
}

// echoOf gives what stands in the key of a subgoal for an undefined variable that
// has already been passed as argument i. No program can make that value.
func (r *Relation) echoOf(i int) value.Value {
	if r.echoes == nil {
		places := make([]value.Value, r.Params)
		for i := range places {
			r.echoes = append(r.echoes, value.Ref(&places[i]))
		}
	}
	return r.echoes[i]
}

// A memo holds the subgoals of a relation for one Context, and for one set of
// values of the outer variables that a nested relation uses.
type memo struct {
	relation *Relation
	context  *assume.Context
	outer    []value.Value

	keys       rowSet // the arguments of each subgoal
	subgoals   []*subgoal
	unfinished int

	reads  *table.Reads
	shared []assume.Variable // that must stay undefined
	holes  []assume.Hole     // that must stay empty, and apart
}

// memoFor gives the memo for a call. It drops one that is out of date.
func (r *Relation) memoFor(context *assume.Context, outer []value.Value) (*memo, error) {
	for i, m := range slices.Backward(r.memos) {
		if m.context != context {
			if context.Assumption() != nil && m.context.Assumption() != context.Assumption() {
				break // assumptions nest, so no older memo can be for this one
			}
			continue
		}
		fits := m.keys.same(m.outer, outer)
		if m.unfinished > 0 {
			if fits {
				return m, nil
			}
			continue
		}
		changed, err := m.reads.Changed()
		if err != nil || fits && !changed {
			return m, err
		}
		r.memos = slices.Delete(r.memos, i, i+1)
	}
	m := &memo{
		relation: r, context: context, outer: slices.Clone(outer),
		keys:  rowSet{width: r.Params, exact: r.Exact},
		reads: r.Engine.tables.NewReads(), shared: context.Undefined(), holes: context.Holes(),
	}
	r.memos = append(r.memos, m)
	return m, nil
}

// finishOne notes that a subgoal is no longer unfinished. Under an assumption,
// every relation is recomputed.
func (m *memo) finishOne() {
	m.unfinished--
	if m.unfinished == 0 && (m.relation.Recomputed || m.context.Assumption() != nil) {
		m.forget()
	}
}

func (m *memo) forget() {
	r := m.relation
	for i, other := range slices.Backward(r.memos) {
		if other == m {
			r.memos = slices.Delete(r.memos, i, i+1)
			return
		}
	}
}

// checkShared gives an error if an assumed rule has bound one of its shared
// variables. An answer could not carry that binding.
func (m *memo) checkShared() error {
	for _, v := range m.shared {
		if v.Place.Defined() {
			return native.Faultf(value.UndefinedError,
				"%q is undefined and shared with an assumption, so the tabled relation %q cannot bind it", v.Name, m.relation.Name)
		}
	}
	if m.holes != nil {
		return m.checkHoles()
	}
	return nil
}

// checkHoles lets a shared hole be linked only with one that the relation has made.
func (m *memo) checkHoles() error {
	linked := map[value.Value]value.Value{}
	for _, h := range m.holes {
		end := h.Hole.Resolved()
		if other, isTaken := linked[end]; !end.IsHole() || isTaken && other != h.Hole {
			return native.Faultf(value.UndefinedError,
				"%q has a hole and is shared with an assumption, so the tabled relation %q cannot fill it", h.Variable, m.relation.Name)
		}
		if end.Constraints() != h.Constraints {
			return native.Faultf(value.UndefinedError,
				"%q has a hole and is shared with an assumption, so the tabled relation %q cannot constrain it", h.Variable, m.relation.Name)
		}
		linked[end] = h.Hole
	}
	return nil
}
