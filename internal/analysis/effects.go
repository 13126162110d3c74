package analysis

import "github.com/leda-lang/leda/internal/ir"

// An Effect is a set of things that a piece of code may do.
type Effect uint8

// The effects.
const (
	// Leaves is leaving a choice point behind on completing.
	Leaves Effect = 1 << iota

	// Suspends is running a suspend statement of the code's own routine.
	Suspends

	// Searches is making a choice point, even one that is gone by the end. It
	// does not count what a callee that leaves none does inside.
	Searches

	// Calls is calling a routine.
	Calls

	// Trails is making a binding that backtracking undoes.
	Trails

	// Fails is failing.
	Fails
)

// Has reports whether e holds any of some effects.
func (e Effect) Has(some Effect) bool { return e&some != 0 }

// Effects knows what routines, and the nodes in them, may do.
type Effects struct {
	calls map[*ir.Routine]Effect // as a caller sees them
	cycle map[*ir.Routine]int    // the same for routines that call each other
	nodes map[ir.Node]Effect
}

// NewEffects makes an Effects that knows no routine yet.
func NewEffects() *Effects {
	return &Effects{calls: map[*ir.Routine]Effect{}, cycle: map[*ir.Routine]int{}, nodes: map[ir.Node]Effect{}}
}

// Add finds the effects of routines, whose callees are among them or have been
// added. It takes each group of routines that call each other, callees first,
// assumes that they do nothing, and adds effects until no more appear.
func (e *Effects) Add(routines []*ir.Routine) {
	for _, group := range cycles(routines, func(r *ir.Routine) bool { return e.cycle[r] != 0 }) {
		id := len(e.cycle) + 1
		for _, r := range group {
			e.cycle[r] = id
		}
		for changed := true; changed; {
			changed = false
			for _, r := range group {
				if found := asCall(e.afresh(r.Body)); found != e.calls[r] {
					e.calls[r], changed = found, true
				}
			}
		}
	}
}

// asCall gives the effect of calling a routine whose body has an effect.
func asCall(body Effect) Effect {
	call := Calls | body&(Trails|Fails)
	if body.Has(Leaves | Suspends) {
		call |= Leaves | Searches
	}
	return call
}

// OfCall gives the effect of calling r.
func (e *Effects) OfCall(r *ir.Routine) Effect { return e.calls[r] }

// Recursive reports whether callee, which caller calls, may call caller again.
func (e *Effects) Recursive(caller, callee *ir.Routine) bool {
	return e.cycle[caller] == e.cycle[callee]
}

// Of gives the effect of a node whose callees have been added.
func (e *Effects) Of(n ir.Node) Effect {
	switch n.(type) {
	case nil, *ir.Const, *ir.Var, *ir.Address:
		return 0
	}
	effect, known := e.nodes[n]
	if !known {
		effect = e.combine(n, e.Of)
		e.nodes[n] = effect
	}
	return effect
}

func (e *Effects) afresh(n ir.Node) Effect { return e.combine(n, e.afresh) }

// combine gives the effect of n from those of its children.
func (e *Effects) combine(n ir.Node, of func(ir.Node) Effect) Effect {
	if choose, ok := n.(*ir.Choose); ok {
		return ofChoose(choose, of)
	}
	var inner Effect
	ir.Children(n, func(child ir.Node) { inner |= of(child) })
	switch n := n.(type) {
	case *ir.Apply:
		return inner | e.ofOp(n.Op)
	case *ir.Solve:
		if n.Undo {
			inner &^= Trails
		}
		return inner &^ (Leaves | Fails)
	case *ir.Once:
		return inner &^ Leaves
	case *ir.Every:
		return inner&^(Leaves|Fails) | Searches
	case *ir.Test, *ir.Fail:
		return inner | Fails
	case *ir.Suspend:
		return inner | Suspends | Searches
	case *ir.Each:
		return inner | Leaves | Searches | Fails
	case *ir.Facts:
		return ofFacts(n)
	case *ir.Scan:
		return ofFacts(&ir.Facts{Args: n.Args})
	case *ir.Mark, *ir.Cut:
		return Leaves | Searches
	}
	return inner
}

func (e *Effects) ofOp(op ir.Op) Effect {
	var effect Effect
	switch op := op.(type) {
	case ir.Primitive:
		if op == ir.Bind {
			effect = Trails
		}
	case ir.Compare:
		if op.Domain == ir.Objects {
			effect = Trails | Fails
		}
	case ir.Native:
		if op.Func.Backtracks {
			effect = Trails | Fails
		}
	}
	for _, callee := range ir.Callees(op) {
		effect |= e.calls[callee]
	}
	return effect
}

func ofChoose(choose *ir.Choose, of func(ir.Node) Effect) Effect {
	effect := Fails
	for i, alt := range choose.Alts {
		guard := of(alt.Guard)
		switch {
		case alt.Commits:
			guard &^= Leaves
		case i < len(choose.Alts)-1:
			guard |= Leaves | Searches
		}
		effect |= guard | of(alt.Body)
	}
	return effect
}

func ofFacts(facts *ir.Facts) Effect {
	effect := Fails
	if !facts.Unique {
		effect |= Leaves | Searches
	}
	for _, arg := range facts.Args {
		if arg.Flow == ir.Unknown {
			effect |= Trails
		}
	}
	return effect
}
