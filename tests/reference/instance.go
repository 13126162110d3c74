package reference

import (
	"maps"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// A rule that a generic open relation has gained is tried only for its own types. So in
// a program with such a relation, a generic routine is named with its type arguments.

type instanceKey struct {
	generic *closure
	args    string
}

// instantiated gives what a name's value is with the type arguments that it has here.
func (c *context) instantiated(name ast.Expr, v value) value {
	use := c.info.Instance(name)
	if use == nil || !c.hasGenericOpenRelation() {
		return v
	}
	generic, args := v.(*closure), c.spellAll(use.Args)
	key := instanceKey{generic, strings.Join(args, " ")}
	if c.instances[key] == nil {
		f := *generic
		f.typeArgs = map[*types.TypeParam]string{}
		maps.Copy(f.typeArgs, generic.typeArgs)
		for i, param := range use.Routine.TypeParams {
			f.typeArgs[param] = args[i]
		}
		c.instances[key] = &f
	}
	return c.instances[key]
}

func (m *machine) hasGenericOpenRelation() bool {
	if m.instances == nil {
		m.instances = map[instanceKey]*closure{}
		for _, r := range m.info.Routines {
			m.keepsTypes = m.keepsTypes || r.Decl.Open && len(r.TypeParams) > 0
		}
	}
	return m.keepsTypes
}

func (c *context) spellAll(args []types.Type) (spelt []string) {
	for _, arg := range args {
		text := ""
		for _, syllable := range c.info.Spell(arg) {
			text += syllable.Text + c.typeArgs[syllable.Param]
		}
		spelt = append(spelt, text)
	}
	return spelt
}

// forThisCall gives a gained rule as the call that c is in would try it, and reports
// whether it is for that call's types. An extend rule takes its own from the call.
func (c *context) forThisCall(r rule, isAssumed bool) (rule, bool) {
	use := c.info.Instance(r.name)
	if use == nil {
		return r, true
	}
	if !isAssumed {
		r.typeArgs = c.typeArgs
	}
	for i, arg := range (&context{c.machine, r.lexical, c.dynamic}).spellAll(use.Args) {
		if arg != c.typeArgs[use.Routine.TypeParams[i]] {
			return r, false
		}
	}
	return r, true
}
