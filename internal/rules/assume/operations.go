package assume

import (
	"slices"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// onContext makes a routine whose first argument is a Context.
func onContext(name string, run func(c *Context, args []value.Value) value.Value) *native.Func {
	return &native.Func{Name: name, TakesUndefined: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		return run(Of(args[0]), args[1:]), nil
	}}
}

// RulesOf takes a Context, and gives the list of the closures that r has gained.
func RulesOf(r Relation) *native.Func {
	return onContext("rulesOf", func(c *Context, _ []value.Value) value.Value { return c.rulesOf(r) })
}

// AssumeRule takes a Context and a closure, and gives a Context in which r has
// gained that. Shared describes each value that the closure has captured, but
// for its Place. The rule shares those that are references or may have holes, and
// globals too.
func AssumeRule(r Relation, shared, globals []Variable) *native.Func {
	return onContext("assumeRule", func(c *Context, args []value.Value) value.Value {
		next := c.with(Rule{r, args[0]})
		next.assumption = next
		variables := slices.Clip(globals)
		for i, captured := range args[0].Closure().Captured {
			switch v := shared[i]; {
			case captured.Kind() == value.Reference:
				variables = append(variables, Variable{v.Name, captured.Target(), v.HasHoles})
			case v.HasHoles:
				variables = append(variables, Variable{v.Name, &args[0].Closure().Captured[i], true})
			}
		}
		if variables != nil {
			next.shared = &sharing{variables, c.shared}
		}
		return next.Value()
	})
}

// AssumeModules takes a Context, and gives one that assumes the modules' rules.
func AssumeModules(modules []*Module) *native.Func {
	return onContext("assumeModules", func(c *Context, _ []value.Value) value.Value { return c.Importing(modules).assuming().Value() })
}

// Import takes a Context, and gives one with the modules' rules in force. If they
// already are, it gives the undefined value.
func Import(modules []*Module) *native.Func {
	return onContext("import", func(c *Context, _ []value.Value) value.Value {
		if next := c.Importing(modules); next != c {
			return next.Value()
		}
		return value.Value{}
	})
}
