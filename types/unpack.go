package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// This file checks the tuples that stand after "var" and "for", and before ":=".

// Targets lists what e sets where it stands after "var" or "for", or before ":=". That
// is e itself, unless it is a tuple, whose parts count in order and without any "_".
func (info *Info) Targets(e ast.Expr) []ast.Expr { return targetsIn(e) }

func targetsIn(e ast.Expr) []ast.Expr {
	if !isCommaList(e) {
		return []ast.Expr{e}
	}
	var targets []ast.Expr
	for _, part := range commaParts(e) {
		if !isBlank(part) {
			targets = append(targets, targetsIn(part)...)
		}
	}
	return targets
}

// targetsType gives the type of a target, or of a tuple of them from that of each.
func (c *checker) targetsType(e ast.Expr, typeOf func(ast.Expr) Type) Type {
	if !isCommaList(e) {
		return typeOf(e)
	}
	t := c.newTuple(e, nil)
	for i, part := range commaParts(e) {
		if !isBlank(part) {
			t.Args[i] = c.targetsType(part, typeOf)
		}
	}
	return c.record(e, t)
}

// namesType is targetsType for new names, whose types are unknowns that it adds to types.
func (c *checker) namesType(e ast.Expr, types map[*ast.Name]Type) Type {
	return c.targetsType(e, func(name ast.Expr) Type {
		t := c.newUnknown()
		types[name.(*ast.Name)] = t
		return t
	})
}

// eachShare pairs the parts of a tuple of targets with those of a value, as far as
// that is written as a tuple too.
func (c *checker) eachShare(targets, e ast.Expr, visit func(targets, e ast.Expr)) {
	_, places := c.info.Construction(targets)
	_, parts := c.info.Construction(e)
	if places == nil || len(parts) != len(places) {
		visit(targets, e)
		return
	}
	for i, place := range places {
		c.eachShare(place, parts[i], visit)
	}
}

func (c *checker) assignStmt(s *ast.Assign) {
	c.infer(func() {
		shape := c.targetsType(s.Target, func(target ast.Expr) Type { return c.target(target, false) })
		c.value(s.Value, shape, valueFor(s.Target))
		c.eachShare(s.Target, s.Value, func(target, value ast.Expr) {
			if isCommaList(target) || isBlank(target) {
				c.notes().noteKept(value)
			} else {
				c.notes().noteAssignment(target, value)
			}
		})
	})
	for _, target := range c.info.Targets(s.Target) {
		c.noteAssignment(c.variableOf(target), s.Value)
	}
}

// varTuple checks "var (a, b) := e", which may have a type too.
func (c *checker) varTuple(decl *ast.VarDecl) {
	declared := c.optionalType(decl.Type)
	types := map[*ast.Name]Type{}
	c.infer(func() { c.initialiseTuple(decl, declared, types) })
	c.eachShare(decl.Tuple, decl.Value, func(names, value ast.Expr) {
		_, level := c.info.Holes(value)
		if declared != nil {
			level = LevelOf(declared)
		}
		for _, name := range targetsIn(names) {
			if name := name.(*ast.Name); name.Text != "_" {
				c.declareVar(name, Variable, withHoles(resolved(types[name]), level), decl, decl.Doc)
			}
		}
	})
}

// initialiseTuple checks the value for a tuple of names, and adds their types to types.
// Declared may be nil.
func (c *checker) initialiseTuple(decl *ast.VarDecl, declared Type, types map[*ast.Name]Type) {
	shape := c.namesType(decl.Tuple, types)
	if declared != nil && !c.unify(shape, withoutHoles(declared)) {
		c.wrongShape(decl.Tuple, "but its type is given as %s", declared)
		c.abandon(shape)
	} else if declared != nil {
		shape = declared
	}
	c.value(decl.Value, shape, valueFor(decl.Tuple))
	if declared == nil {
		c.eachShare(decl.Tuple, decl.Value, func(_, value ast.Expr) { c.notes().noteKept(value) })
	}
	c.solve()
	for _, name := range decl.Names {
		if anyPart(types[name], isUnknown) && !c.unit.hasErrors(c) {
			c.errorf(diag.CannotInfer, decl.Value, "cannot tell the type of %q from %s", name.Text, quote(decl.Value)).
				Notef("write the type of the whole tuple after the names and a colon")
		}
	}
}

// forTuple checks "for (a, b) in e".
func (c *checker) forTuple(s *ast.ForIn) {
	var names []*ast.Name
	for _, name := range targetsIn(s.Tuple) {
		names = append(names, name.(*ast.Name))
	}
	types := map[*ast.Name]Type{}
	c.infer(func() {
		shape := c.namesType(s.Tuple, types)
		if t := c.elements(s.Collection, nil); !c.unify(shape, t) {
			d := c.wrongShape(s.Tuple, "but the loop gives it values of type %s", t)
			if is[*Map](c.typeOfExpr(s.Collection)) {
				d.Notef(`a loop over a map takes its keys; entries(m), which comes with "import maps;", gives them with their values`)
			} else {
				noteNoTuple(d, t)
			}
			c.abandon(shape)
		}
		c.notes().noteWalked(s.Collection)
		for _, name := range names {
			c.checkCounter(name, types[name])
		}
	})
	c.openScope()
	for _, name := range names {
		c.declareCounter(name, withHoles(resolved(types[name]), c.info.MemberHoles(s.Collection)))
	}
	c.scoped(s.Body)
}

// wrongShape reports a tuple of names that does not fit the type t.
func (c *checker) wrongShape(names ast.Expr, but string, t Type) *diag.Diagnostic {
	return c.typeErrorf(diag.TypeMismatch, names, "%s stands for %s, "+but, quote(names), describeShape(c.typeOfExpr(names)), t)
}

// noteNoTuple says how to take apart a value of type t, which has been taken for a tuple.
func noteNoTuple(d *diag.Diagnostic, t Type) {
	switch t := prune(t).(type) {
	case *List:
		d.Notef("a list may have any length, so a pattern takes it apart, as in: if items is [a, b] then ...")
	case *Variant:
		if t.Def.Constructors[0].Name == "paired" {
			d.Notef(`zip gives values of the variant "pair"; zipped, of the same module, gives tuples`)
		}
	}
}

// describeShape says what a tuple type whose parts may be unknown stands for.
func describeShape(t Type) string {
	parts := asTuple(t).Args
	for _, part := range parts {
		if !isUnknown(prune(part)) {
			return "a " + resolved(t).String()
		}
	}
	return "a tuple of " + count(len(parts), "part")
}
