package types

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
)

// Values do not carry their types. But a rule that a generic open relation has gained
// for one type must not be tried for another. So the type arguments at each use of a
// generic routine are kept, for the translation to pass on those that lead there.

// An Instance is a use of a generic routine.
type Instance struct {
	Routine *Routine
	Args    []Type

	// Arbitrary tells, for each of Args, whether it has a part that nothing has determined.
	Arbitrary []bool
}

// Instance describes a callee, a routine value or the name in the head of a gained
// rule. It gives nil unless that is generic.
func (info *Info) Instance(e ast.Expr) *Instance { return info.instances[nameIn(e)] }

// nameIn gives the name of what e denotes, or nil.
func nameIn(e ast.Expr) *ast.Name {
	switch e := ast.Unparen(e).(type) {
	case *ast.Name:
		return e
	case *ast.Select:
		return e.Name
	case *ast.Index:
		return nameIn(e.X)
	}
	return nil
}

func (c *checker) noteInstance(at ast.Expr, object Object, bindings substitution) {
	r, isRoutine := object.(*Routine)
	if !isRoutine || r.Class != nil {
		return
	}
	use := &Instance{Routine: r}
	for _, param := range r.TypeParams {
		use.Args = append(use.Args, bindings[param])
	}
	c.info.instances[nameIn(at)] = use
	if r.Decl.Open {
		c.unit.openUses = append(c.unit.openUses, use)
		c.wait(fromCommas, func() { c.followOtherUses(use) }, func() {})
	}
	c.wait(lastResort, func() {
		for _, arg := range use.Args {
			use.Arbitrary = append(use.Arbitrary, anyPart(arg, isUnknown))
		}
	}, func() {})
	c.afterwards(func() {
		for i, arg := range use.Args {
			use.Args[i] = resolved(arg)
		}
	})
}

// followOtherUses solves what is unknown in a use of an open relation as in its other
// uses in the unit, if those agree. So "p('a') => p(X)" makes X a string.
func (c *checker) followOtherUses(use *Instance) {
	for i, arg := range use.Args {
		if !anyPart(arg, isUnknown) {
			continue
		}
		var known []Type
		for _, other := range c.unit.openUses {
			if other.Routine == use.Routine && !anyPart(other.Args[i], isUnknown) {
				known = append(known, resolved(other.Args[i]))
			}
		}
		if known = slices.CompactFunc(known, identical); len(known) == 1 {
			c.unify(arg, known[0])
		}
	}
}

// headSignature gives what the arguments of a head must fit. A rule that a generic
// relation gains has type arguments, as a call does. Those that an extend rule leaves
// open are the relation's own type parameters, so the rule is for every type.
func (c *checker) headSignature(k call, relation *Routine) *Signature {
	isAssumed := len(c.goal.assumptions) > 0
	if len(relation.TypeParams) == 0 || !isAssumed && c.routine == relation {
		return relation.Signature
	}
	bindings := c.instantiate(k.callee, k.op)
	for _, param := range relation.TypeParams {
		if arg := bindings[param]; !isAssumed {
			c.wait(fromCommas, func() { c.force(arg, param) }, func() {}, arg)
		}
	}
	return bindings.apply(relation.Signature).(*Signature)
}

// A Syllable is a part of the spelling of a type: a text, or else a type parameter.
type Syllable struct {
	Text  string
	Param *TypeParam
}

// Spell gives a spelling of t. Once each type parameter is replaced by the spelling of
// its argument, types have the same spelling only if they are the same.
func (info *Info) Spell(t Type) []Syllable {
	if param, ok := t.(*TypeParam); ok {
		return []Syllable{{Param: param}}
	}
	spelling := []Syllable{{Text: info.spellShape(t) + "["}}
	for _, part := range partsOf(t) {
		spelling = append(spelling, info.Spell(part)...)
	}
	return append(spelling, Syllable{Text: "]"})
}

// spellShape numbers the shapes of types, because names need not differ.
func (info *Info) spellShape(t Type) string {
	number := slices.IndexFunc(info.shapes, func(other Type) bool { return sameShape(t, other) })
	if number < 0 {
		number, info.shapes = len(info.shapes), append(info.shapes, t)
	}
	return fmt.Sprint("type", number)
}
