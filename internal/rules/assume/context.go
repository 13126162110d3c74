// Package assume keeps the rules that open relations have gained, as in
// Nadathur and Tong's "Realizing Modularity in Lambda Prolog".
//
// All that is in force at one moment is a Context, which never changes. The
// running program holds the current one in a variable that it sets only on the
// trail. So assumptions come back with a choice point, and go away with an
// exception, like any other binding.
package assume

import (
	"slices"

	"github.com/leda-lang/leda/internal/value"
)

// A Relation is the number of an open relation.
type Relation int

// A Rule is a closure that tries some rules of an open relation.
type Rule struct {
	Relation Relation
	Closure  value.Value
}

// A Module holds the extend rules of one module, in the order written.
type Module struct{ Rules []Rule }

// A Variable is one that an assumed rule shares with the code around it.
type Variable struct {
	Name     string
	Place    *value.Value
	HasHoles bool // its type allows some
}

// A Hole is an empty one that can be reached from a Variable.
type Hole struct {
	Variable string
	Hole     value.Value

	Constraints value.Value // its Hole.Constraints when it was found
}

// A Context is the rules in force. The zero Context has none.
type Context struct {
	rules   []value.Value // for each Relation a list, newest first, or undefined
	modules []*Module
	shared  *sharing

	assumption *Context // see Assumption

	// imports holds the contexts that importing has led to. Coming back to the
	// same one lets tabled relations find their answers again.
	imports map[*Module]*Context
}

// A sharing lists the variables of one assumed rule, and of the older ones.
type sharing struct {
	variables []Variable
	older     *sharing
}

// Of gives the Context that v is.
func Of(v value.Value) *Context { return value.Handled[Context](v) }

// Value gives c as a value.
func (c *Context) Value() value.Value { return value.Handle(c) }

// Assumption gives the Context that the innermost "=>" made, to which c adds only
// imports. It is nil outside all assumptions.
func (c *Context) Assumption() *Context { return c.assumption }

// Undefined lists the variables that c's rules share and could still bind.
func (c *Context) Undefined() []Variable {
	return slices.DeleteFunc(c.sharedVariables(), func(v Variable) bool { return v.Place.Defined() })
}

// Holes lists those that c's rules share and could still fill.
func (c *Context) Holes() (found []Hole) {
	for _, v := range c.sharedVariables() {
		if !v.HasHoles {
			continue
		}
		for _, hole := range value.EmptyHolesIn(*v.Place) {
			found = append(found, Hole{v.Name, hole, hole.Constraints()})
		}
	}
	return found
}

func (c *Context) sharedVariables() []Variable {
	var found []Variable
	for s := c.shared; s != nil; s = s.older {
		found = append(found, s.variables...)
	}
	return found
}

func (c *Context) rulesOf(r Relation) value.Value {
	if int(r) < len(c.rules) && c.rules[r].Defined() {
		return c.rules[r]
	}
	return value.EmptyList()
}

// with gives c and more rules, of which the first is to be tried first.
func (c *Context) with(rules ...Rule) *Context {
	next := &Context{rules: slices.Clone(c.rules), modules: c.modules, assumption: c.assumption, shared: c.shared}
	for _, rule := range slices.Backward(rules) {
		for len(next.rules) <= int(rule.Relation) {
			next.rules = append(next.rules, value.Value{})
		}
		next.rules[rule.Relation] = value.ListAt(&value.Cell{Head: rule.Closure, Tail: next.rulesOf(rule.Relation).Cell()})
	}
	return next
}

// Importing gives c with the rules of those modules that are not in force yet.
// The last module is the newest.
func (c *Context) Importing(modules []*Module) *Context {
	for _, m := range modules {
		if slices.Contains(c.modules, m) {
			continue
		}
		if c.imports[m] == nil {
			if c.imports == nil {
				c.imports = map[*Module]*Context{}
			}
			c.imports[m] = c.with(m.Rules...)
			c.imports[m].modules = append(slices.Clip(c.modules), m)
		}
		c = c.imports[m]
	}
	return c
}

// assuming gives c as an assumption.
func (c *Context) assuming() *Context {
	if c.assumption != nil {
		return c
	}
	next := c.with()
	next.assumption = next
	return next
}
