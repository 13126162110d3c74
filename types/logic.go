package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
)

// This file has logic types as they are declared. Inference does not see them: an
// expression has its type without "logic", and level.go then adds what is lost.

// A Logic is "logic Of". Of has no holes of its own.
type Logic struct{ Of Type }

func (t *Logic) String() string { return notation(t) }

// LevelOf says where the values of t may have holes.
func LevelOf(t Type) holes.Level {
	switch t := prune(t).(type) {
	case *Logic:
		return holes.Anywhere
	case *List:
		return LevelOf(t.Elem).List()
	}
	return holes.None
}

// withoutHoles gives the ordinary type that t converts to.
func withoutHoles(t Type) Type {
	if LevelOf(t) == holes.None {
		return t
	}
	if logic, ok := prune(t).(*Logic); ok {
		return logic.Of
	}
	return &List{withoutHoles(prune(t).(*List).Elem)}
}

// withHoles undoes withoutHoles.
func withHoles(t Type, level holes.Level) Type {
	if list, ok := t.(*List); ok && level > holes.Anywhere {
		return &List{withHoles(list.Elem, level.Elem())}
	}
	if level == holes.Anywhere && t != invalid {
		return &Logic{t}
	}
	return t
}

func (c *checker) logicType(written *ast.LogicType) Type {
	c.hasLogic = true
	return withHoles(withoutHoles(c.typeOf(written.Type)), holes.Anywhere)
}

// checkHolesInArgument rejects a type with holes as the argument of a type parameter.
// Generic code would take its values to be complete.
func (c *checker) checkHolesInArgument(at ast.Node, generic Object, param *TypeParam, arg Type) {
	level, name := LevelOf(arg), generic.Declared().Name
	switch {
	case level == holes.None || param.Ordered || generic == c.universe.names["list"]:
	case c.isTupleName(generic), name == "": // only the constructor of a tuple has no name
		c.typeErrorf(diag.MisplacedLogic, at, "the part of a tuple cannot have the type %s", arg).
			Notef(`put "logic" before the whole type, as in: logic tuple[integer, string]; any of its parts may then be a hole`)
	case generic != c.universe.names["map"]:
		c.typeErrorf(diag.MisplacedLogic, at, "%q would need %s for %s, but a type parameter cannot stand for a type with holes", name, arg, param).
			Notef(`for holes anywhere in a value, put "logic" before its whole type, as in: logic tree[integer]`).
			Notef(`generic code that takes holes says so itself, as in: logic %s`, param)
	case level == holes.Anywhere:
		c.typeErrorf(diag.MisplacedLogic, at, "the entries of a map cannot have the type %s, because one that is absent is not a hole", arg).
			Notef("a list, an array or the field of a class can hold holes")
	}
}

func (c *checker) checkHolesInFields(groups []*ast.ParamGroup) {
	for _, group := range groups {
		if t := c.info.Denoted[group.Type]; LevelOf(t) != holes.None {
			c.typeErrorf(diag.MisplacedLogic, group.Type, "the field of a variant cannot have the type %s", t).
				Notef(`declare it as %s; where the variant's own type has "logic" before it, any of its fields may be a hole`, withoutHoles(t))
		}
	}
}

// checkHolesByReference checks a place that is given for a var parameter with holes. A
// relation binds one without holes when it has a solution, but a procedure could not.
func (c *checker) checkHolesByReference(arg ast.Expr, want Type, r role) {
	c.unit.levelled = append(c.unit.levelled, func() {
		if has, _ := c.info.Holes(arg); !has.Admits(LevelOf(want)) {
			c.typeErrorf(diag.InexactType, arg, "%s must have exactly the type %s, but %s has type %s", r(), want, quote(arg), c.typeWithHoles(arg)).
				Notef(`the call may store holes in it; to have only its own holes filled, the parameter needs no "var"`)
		}
	})
}

// WholeType gives the type of e with any "logic" in it, which Types leaves out.
func (info *Info) WholeType(e ast.Expr) Type {
	has, _ := info.Holes(e)
	return withHoles(info.Types[e], has)
}

// typeWithHoles gives the whole type of an expression whose unit has ended.
func (c *checker) typeWithHoles(e ast.Expr) Type {
	has, _ := c.info.Holes(e)
	return withHoles(resolved(c.typeOfExpr(e)), has)
}
