package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// A context is all that a piece of code sees. It never changes: an inner
// construct gets a changed copy, and the code after it goes on with the original.
// That is why a try guards, and an assumption holds, just while control is inside.
type context struct {
	*machine
	lexical
	dynamic
}

// The lexical part of a context depends on where the code is written.
type lexical struct {
	module   *types.Module
	names    *binding
	self     *object
	exits    *exits
	typeArgs map[*types.TypeParam]string // see instantiated
	rule     *attempt                    // what a cut acts on
	early    map[ast.Expr]value          // what a part of a head read before it was put off

	awaitsFillings bool // in a head, where an empty hole counts as undefined
	isLastTry      bool // of what a head has put off, which ends that
}

// The dynamic part of a context is handed from caller to callee.
type dynamic struct {
	handler handler
	assumed *assumption
	subgoal *subgoal // the innermost tabled call that is finding its answers

	// needsComplete is set inside a "not", a "where" or the condition of a conditional,
	// in that call's rules or in what they call.
	needsComplete bool

	// skippable is set in the head of a rule that the call need not try.
	skippable bool

	// isBeforeTest is set in the head of a rule that its first comparisons may rule out.
	isBeforeTest bool
}

// exits are the continuations of the statements that jump.
type exits struct {
	onReturn, onSuspend then
	onBreak             step
	onContinue          func(at *context) step
}

// A binding gives a variable or a routine its cell, or a byName parameter its
// expression. It leads on to the bindings around it.
type binding struct {
	object types.Object
	cell   *cell
	byName *deferred
	outer  *binding
}

// A deferred is an expression that is to be evaluated later.
type deferred struct {
	expr ast.Expr
	lexical
}

func (b *binding) find(object types.Object) *binding {
	for b != nil && b.object != object {
		b = b.outer
	}
	return b
}

func (c *context) copy() *context {
	copied := *c
	return &copied
}

// with gives a context in which object stands for a cell.
func (c *context) with(object types.Object, place *cell) *context {
	inner := c.copy()
	inner.names = &binding{object: object, cell: place, outer: c.names}
	return inner
}

// withRuleVars makes the rule variables of a node, undefined or with new holes. Each "_" is
// made only when it is reached.
func (c *context) withRuleVars(node ast.Node) *context {
	for _, v := range c.info.RuleVars[node] {
		if v.Name != "_" {
			c = c.with(v, c.newCell(c.unset(types.LevelOf(v.Type))))
		}
	}
	return c
}

func (c *context) withExits(changed exits) *context {
	inner := c.copy()
	inner.exits = &changed
	return inner
}

// needingComplete gives the context for a goal that has no meaning with only some of
// the answers of a tabled call.
func (c *context) needingComplete() *context {
	inner := c.copy()
	inner.needsComplete = true
	return inner
}

// leaving gives c, with the names that an inner context has declared.
func (c *context) leaving(inner *context) *context {
	return &context{c.machine, inner.lexical, c.dynamic}
}

// enter gives the context for code that is written elsewhere and run from here.
func (c *context) enter(written lexical) *context {
	return (&context{c.machine, written, c.dynamic}).withImportedRules()
}

// cellOf gives the cell that a name denotes here, or nil if it has none.
func (c *context) cellOf(object types.Object) *cell {
	if v, ok := object.(*types.Var); ok && v.Kind == types.Field {
		if c.self == nil || !slices.Contains(c.self.class.Fields, v) {
			return nil
		}
		return c.self.fields[v.Index]
	}
	if b := c.names.find(object); b != nil {
		return b.cell
	}
	return c.globals[object]
}

// objectsIn lists what the names in a node denote, each once.
func (m *machine) objectsIn(node ast.Node) []types.Object {
	objects, known := m.mentions[node]
	if known {
		return objects
	}
	ast.Inspect(node, func(part ast.Node) bool {
		name, _ := part.(*ast.Name)
		if object := m.info.Objects[name]; object != nil && !slices.Contains(objects, object) {
			objects = append(objects, object)
		}
		return true
	})
	m.mentions[node] = objects
	return objects
}

func isRuleVar(object types.Object) bool {
	v, ok := object.(*types.Var)
	return ok && v.Kind == types.RuleVar
}

func is[T any](x any) bool {
	_, ok := x.(T)
	return ok
}
