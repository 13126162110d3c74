package ir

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

	// Builds is making a cell of a list, or a variant.
	Builds
)

// Has reports whether e holds any of some effects.
func (e Effect) Has(some Effect) bool { return e&some != 0 }

// Effects knows what routines, and the nodes in them, may do.
type Effects struct {
	added []*Routine
	calls map[*Routine]Effect // as a caller sees them
	cycle map[*Routine]int    // the same for routines that call each other
	nodes map[Node]Effect
}

// NewEffects makes an Effects that knows no routine yet.
func NewEffects() *Effects {
	return &Effects{calls: map[*Routine]Effect{}, cycle: map[*Routine]int{}, nodes: map[Node]Effect{}}
}

// Add finds the effects of routines, whose callees are among them or have been
// added. It takes each group of routines that call each other, callees first,
// assumes that they do nothing, and adds effects until no more appear.
func (e *Effects) Add(routines []*Routine) {
	e.added = append(e.added, routines...)
	for _, group := range cycles(routines, func(r *Routine) bool { return e.cycle[r] != 0 }) {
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

// AddCopy adds a routine that does no more than one which has been added.
func (e *Effects) AddCopy(twin, original *Routine) {
	e.added = append(e.added, twin)
	e.calls[twin], e.cycle[twin] = e.calls[original], e.cycle[original]
}

// Routines lists the routines in the order in which they were added.
func (e *Effects) Routines() []*Routine { return e.added }

// asCall gives the effect of calling a routine whose body has an effect.
func asCall(body Effect) Effect {
	call := Calls | body&(Trails|Fails|Builds)
	if body.Has(Leaves | Suspends) {
		call |= Leaves | Searches
	}
	return call
}

// OfCall gives the effect of calling r.
func (e *Effects) OfCall(r *Routine) Effect { return e.calls[r] }

// Recursive reports whether callee, which caller calls, may call caller again.
func (e *Effects) Recursive(caller, callee *Routine) bool {
	return e.cycle[caller] == e.cycle[callee]
}

// Of gives the effect of a node whose callees have been added.
func (e *Effects) Of(n Node) Effect {
	switch n.(type) {
	case nil, *Const, *Var, *Address:
		return 0
	}
	effect, known := e.nodes[n]
	if !known {
		effect = e.combine(n, e.Of)
		e.nodes[n] = effect
	}
	return effect
}

func (e *Effects) afresh(n Node) Effect { return e.combine(n, e.afresh) }

// combine gives the effect of n from those of its children.
func (e *Effects) combine(n Node, of func(Node) Effect) Effect {
	if choose, ok := n.(*Choose); ok {
		return ofChoose(choose, of)
	}
	var inner Effect
	Children(n, func(child Node) { inner |= of(child) })
	switch n := n.(type) {
	case *Apply:
		return inner | e.ofOp(n.Op)
	case *Solve:
		if n.Undo {
			inner &^= Trails
		}
		return inner &^ (Leaves | Fails)
	case *Once:
		return inner &^ Leaves
	case *Every:
		return inner&^(Leaves|Fails) | Searches
	case *Inlined:
		return inner | Calls
	case *Test, *Fail:
		return inner | Fails
	case *Suspend:
		return inner | Suspends | Searches
	case *Each:
		return inner | Leaves | Searches | Fails
	case *Facts:
		return ofFacts(n)
	case *Scan:
		return ofFacts(&Facts{Args: n.Args})
	case *Mark, *Cut:
		return Leaves | Searches
	case *Const, *Var, *Address, *Hole, *Logic, *Conditional, *Do, *Hoisted, *Attempt:
		return inner
	case *Seq, *Eval, *Store, *If, *Loop, *For, *Break, *Continue, *Return, *Try, *Outside:
		return inner
	}
	panic(Unexpected(n))
}

func (e *Effects) ofOp(op Op) Effect {
	var effect Effect
	switch op := op.(type) {
	case Primitive:
		if op == Bind {
			effect = Trails
		} else if op == Cons || op == Prefix {
			effect = Builds
		}
	case Construct, Compose:
		effect = Builds
	case Compare:
		if op.Domain == Objects {
			effect = Trails | Fails
		}
	case Native:
		if op.Func.Backtracks {
			effect = Trails | Fails
		}
	case Unify:
		effect = Trails
		if op.Objects {
			effect |= Fails
		}
	case Call, CallValue, Invoke, Convert:
	case New, Part, Field, FieldRef, SetField, Modify, Match, IsEmpty, MakeClosure, Captured:
	default:
		panic(Unexpected(op))
	}
	for _, callee := range Callees(op) {
		effect |= e.calls[callee]
	}
	return effect
}

func ofChoose(choose *Choose, of func(Node) Effect) Effect {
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

func ofFacts(facts *Facts) Effect {
	effect := Fails
	if !facts.Unique {
		effect |= Leaves | Searches
	}
	for _, arg := range facts.Args {
		if arg.Flow == Unknown {
			effect |= Trails
		}
	}
	return effect
}
