// Package usage learns from checked syntax trees what the translation needs to know
// beyond types.
//
// One walk over the code, in reader.go, notes how each variable is used: which
// routines capture it, whether anything but unification can set it, and which
// routines can see variables that are not their own. Each of these spreads along
// calls, from a routine to those that name it, as soon as it is found. So code can
// be added at any time, as a session does, and what is known only ever grows.
//
// Questions about all that a routine may lead to, such as whether a tabled relation
// reads a variable, are answered from a call graph, which is built on demand.
package usage

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// Usage knows how the code that it has been given uses its variables.
type Usage struct {
	info *types.Info

	captures map[*types.Routine][]*types.Var
	users    map[*types.Routine][]*types.Routine // the routines that name it
	values   []*types.Routine                    // named other than as a callee
	onHeap   map[*types.Var]bool

	exposed map[*types.Var]bool
	exposes map[*types.Var][]*types.Var // exposing the key exposes these

	// dynamic has a stand-in for each parameter of a relation that is called
	// through a value or as a method, by the count of parameters and its position.
	dynamic map[[2]int]*types.Var

	seesState  map[*types.Routine]bool
	keepsHoles bool
	constrains bool
	identities

	modules      map[*ast.Source]*types.Module
	globals      orderedSet[*types.Var]
	extends      orderedSet[*ast.ExtendDecl]
	implications orderedSet[*ast.Binary]
	tabled       orderedSet[*types.Routine]
	barriers     orderedSet[ast.Node]
	retired      map[*types.Routine]bool
	rejected     orderedSet[ast.Span] // by CheckTabling and TypeArgumentErrors
}

// An orderedSet lists its items in the order in which they were first added.
type orderedSet[T comparable] struct {
	items []T
	has   map[T]bool
}

// add reports whether item is new.
func (s *orderedSet[T]) add(item T) bool {
	if s.has[item] {
		return false
	}
	if s.has == nil {
		s.has = map[T]bool{}
	}
	s.has[item], s.items = true, append(s.items, item)
	return true
}

// NewUsage makes a Usage that has been given no code yet.
func NewUsage(info *types.Info) *Usage {
	return &Usage{
		info:       info,
		captures:   map[*types.Routine][]*types.Var{},
		users:      map[*types.Routine][]*types.Routine{},
		onHeap:     map[*types.Var]bool{},
		exposed:    map[*types.Var]bool{},
		exposes:    map[*types.Var][]*types.Var{},
		dynamic:    map[[2]int]*types.Var{},
		seesState:  map[*types.Routine]bool{},
		modules:    map[*ast.Source]*types.Module{},
		identities: newIdentities(),
		retired:    map[*types.Routine]bool{},
	}
}

// Add reads checked code that stands outside all routines.
func (u *Usage) Add(code ast.Node) {
	(&reader{Usage: u}).read(code)
	for _, r := range u.values {
		for _, v := range u.captures[r] {
			u.onHeap[v] = u.onHeap[v] || !Copied(v)
			u.keepsHoles = u.keepsHoles || hasHoles(v)
		}
	}
	u.values = nil
}

// ModuleAt gives the named module that some code is written in, or nil.
func (u *Usage) ModuleAt(code ast.Span) *types.Module { return u.modules[code.Source] }

// Globals lists the global variables that the code uses.
func (u *Usage) Globals() []*types.Var { return u.globals.items }

// Assumes reports whether the code has an "=>" or an extend declaration.
func (u *Usage) Assumes() bool { return len(u.extends.items)+len(u.implications.items) > 0 }

// Replace notes that nothing will call old again, and that r may be called.
func (u *Usage) Replace(old, r *types.Routine) {
	u.retired[old], u.retired[r] = true, false
	u.mayCallDynamically(r) // a closure of old now leads to it
}

// Captures lists the variables of the code around r that r uses, itself or
// through the routines that it names. Global ones are left out. Its
// TypeVariables come last.
func (u *Usage) Captures(r *types.Routine) []*types.Var {
	return append(slices.Clip(u.captures[r]), u.TypeVariables(r)...)
}

// Copied reports whether a routine that captures v takes its value, and not a
// reference to it.
func Copied(v *types.Var) bool {
	switch v.Kind {
	case types.Self, types.ForVar, types.PatternVar, types.RuleVar:
		return true
	}
	return v.Passing == ast.ByName
}

// OnHeap reports whether v may outlive its frame, in a closure.
func (u *Usage) OnHeap(v *types.Var) bool { return u.onHeap[v] }

// Exposed reports whether anything but unification may get at a rule variable,
// or a relation's parameter or local variable. It then has to be a real variable at all times.
func (u *Usage) Exposed(v *types.Var) bool { return u.exposed[v] }

// ExposedDynamically is Exposed for parameter i of whichever relation, with count
// parameters, a dynamic call reaches.
func (u *Usage) ExposedDynamically(count, i int) bool { return u.exposed[u.dynamicParam(count, i)] }

func (u *Usage) dynamicParam(count, i int) *types.Var {
	key := [2]int{count, i}
	if u.dynamic[key] == nil {
		u.dynamic[key] = &types.Var{}
	}
	return u.dynamic[key]
}

// mayCallDynamically notes that a dynamic call may reach r.
func (u *Usage) mayCallDynamically(r *types.Routine) {
	for i, param := range r.Params {
		if r.Signature.Kind == ast.Relation {
			u.exposeWith(param, u.dynamicParam(len(r.Params), i))
		}
	}
}

// SeesState reports whether r, or anything that it calls, may read a variable
// that is not its own, or holds an array, a map or an object. If not, it cannot tell when its
// arguments are bound.
func (u *Usage) SeesState(r *types.Routine) bool { return u.seesState[r] }

// Uses lists the variables that an expression needs, with those that the
// routines which it names capture. Self is the self in scope there, if any.
func (u *Usage) Uses(e ast.Expr, self *types.Var) []*types.Var {
	var used []*types.Var
	seen := map[*types.Var]bool{nil: true}
	note := func(vars ...*types.Var) {
		for _, v := range vars {
			if !seen[v] {
				seen[v], used = true, append(used, v)
			}
		}
	}
	note(self)
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.NamedType:
			for _, typ := range boundedParts(u.info, n) {
				ast.Inspect(typ, visit)
			}
		case *ast.RoutineLit:
			note(u.captures[u.info.Routines[n.Routine]]...)
			return false
		case *ast.Call:
			for _, arg := range u.info.Args(n) {
				if name, ok := arg.(*ast.Name); ok && name.Text == "_" {
					visit(name) // it is not in the tree if it stands for a column that is left out
				}
			}
		case *ast.Name:
			switch object := u.info.Objects[n].(type) {
			case *types.Var:
				note(object)
			case *types.Routine:
				note(u.captures[object]...)
				note(u.typeVariablesIn(n)...)
			}
		}
		return true
	}
	ast.Inspect(e, visit)
	return used
}

func (u *Usage) capture(r *types.Routine, v *types.Var) {
	if r == nil || v.Owner == r || v == r.Self || slices.Contains(u.captures[r], v) {
		return
	}
	u.captures[r] = append(u.captures[r], v)
	for _, user := range u.users[r] {
		u.capture(user, v)
	}
}

// use notes that user names r.
func (u *Usage) use(user, r *types.Routine) {
	if known := u.users[r]; user == nil || len(known) > 0 && known[len(known)-1] == user {
		return
	}
	u.users[r] = append(u.users[r], user)
	for _, v := range u.captures[r] {
		u.capture(user, v)
	}
	if u.seesState[r] {
		u.seeState(user)
	}
}

func (u *Usage) seeState(r *types.Routine) {
	if r == nil || u.seesState[r] {
		return
	}
	u.seesState[r] = true
	for _, user := range u.users[r] {
		u.seeState(user)
	}
}

func (u *Usage) expose(v *types.Var) {
	if u.exposed[v] {
		return
	}
	u.exposed[v] = true
	for _, next := range u.exposes[v] {
		u.expose(next)
	}
}

// exposeWith notes that v is exposed if cause is.
func (u *Usage) exposeWith(cause, v *types.Var) {
	u.exposes[cause] = append(u.exposes[cause], v)
	if u.exposed[cause] {
		u.expose(v)
	}
}
