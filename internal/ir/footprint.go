package ir

import "github.com/leda-lang/leda/internal/value"

// A Footprint is what a routine and all its callees can touch besides their arguments,
// leaving aside what routines written in Go do.
type Footprint struct {
	// Roots are references to the global variables that they name, and their constants
	// that may lead to a variable.
	Roots []value.Value

	// Assigns is set if they may change something that is outside their own frames, in
	// a way that backtracking does not undo.
	Assigns bool

	routines map[*Routine]bool
}

// Covers reports whether r is the routine or one of its callees.
func (f *Footprint) Covers(r *Routine) bool { return f.routines[r] }

// FootprintOf finds the Footprint of a routine.
func FootprintOf(root *Routine) Footprint {
	t := &tracker{Footprint: Footprint{routines: map[*Routine]bool{root: true}}, waiting: []*Routine{root}, roots: map[value.Value]bool{}}
	for len(t.waiting) > 0 {
		next := t.waiting[0]
		t.waiting = t.waiting[1:]
		Inspect(next.Body, t.visit)
	}
	return t.Footprint
}

type tracker struct {
	Footprint
	waiting []*Routine
	roots   map[value.Value]bool
}

func (t *tracker) visit(n Node) {
	switch n := n.(type) {
	case *Const:
		t.addRoot(n.Value)
	case *Var:
		t.read(n)
	case *Apply:
		t.apply(n.Op)
	case *Store:
		t.set(n.Var)
	case *For:
		for _, v := range n.Declared {
			t.set(v)
		}
	case *Choose:
		t.read(n.Subjects...)
	case *Facts:
		t.readArgs(n.Args)
	case *Scan:
		t.read(n.Table)
		t.readArgs(n.Args)
	}
}

func (t *tracker) apply(op Op) {
	switch op := op.(type) {
	case Primitive:
		t.Assigns = t.Assigns || op == Push || op == SetElement || op == SetEntry
	case Compare, Construct, New, Part, Field, FieldRef, Match, IsEmpty, MakeClosure, Captured:
	case Call, CallValue, Invoke, Native, Compose, Unify, Convert:
	default:
		t.Assigns = true
	}
	for _, callee := range Callees(op) {
		if !t.routines[callee] {
			t.routines[callee] = true
			t.waiting = append(t.waiting, callee)
		}
	}
}

func (t *tracker) set(v *Var) {
	t.read(v)
	t.Assigns = t.Assigns || !v.IsSlot()
}

func (t *tracker) readArgs(args []FactArg) {
	for _, arg := range args {
		t.read(arg.Var)
	}
}

func (t *tracker) read(vars ...*Var) {
	for _, v := range vars {
		if v != nil && v.Global != nil {
			t.addRoot(value.Ref(v.Global))
		}
	}
}

func (t *tracker) addRoot(v value.Value) {
	if v.Defined() && v.Kind() > value.Set && !t.roots[v] {
		t.roots[v] = true
		t.Roots = append(t.Roots, v)
	}
}
