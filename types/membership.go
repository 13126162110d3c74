package types

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// This file explains the uses of "in" that look like loops and are not.

// generatorCall gives e if it is a call of what is plainly a generator, or else nil.
func (c *checker) generatorCall(e ast.Expr) *ast.Call {
	if call, ok := ast.Unparen(e).(*ast.Call); ok && c.isGenerator(call.Callee) {
		return call
	}
	return nil
}

// warnOfCharacters warns where e, a string that follows "in", comes from a generator.
func (c *checker) warnOfCharacters(e ast.Expr) {
	if call := c.generatorCall(e); call != nil {
		d := c.warnf(diag.InGenerator, e, `%s is a generator, and "in" looks inside one of its strings, not among its results`, quote(call.Callee))
		noteResults(d, call)
		d.Notef("if you do mean the characters, put the string in a variable first")
	}
}

func noteResults(d *diag.Diagnostic, generator *ast.Call) {
	d.Notef("to go through the generator's results, write: every X = %s do ...", abridged(generator)).
		Notef("to have them as a list, write: all(%s)", abridged(generator))
}

// leadingName gives the name that a goal starts with, if op follows it, or else nil.
func leadingName(goal ast.Expr, op ast.Operator) *ast.Name {
	for {
		e, ok := ast.Unparen(goal).(*ast.Binary)
		switch {
		case !ok:
			return nil
		case e.Op == op:
			name, _ := e.X.(*ast.Name)
			return name
		case e.Op != ast.Comma && e.Op != ast.And:
			return nil
		}
		goal = e.X
	}
}

// loopGoal checks the goal of a "where" or an "every". If it starts with
// "x in", then x is likely to be meant as a rule variable.
func (c *checker) loopGoal(goal ast.Expr) {
	if name := leadingName(goal, ast.In); name != nil && startsInLowerCase(name.Text) {
		switch object := c.scope.lookup(name.Text).(type) {
		case nil:
			c.unknownElement(name)
		case *Var:
			if object.Kind == Variable {
				c.sought = append(c.sought, name)
			}
		}
	}
	c.goalExpr(goal)
}

func startsInLowerCase(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsLower(first)
}

// unknownElement reports, once for its whole goal, the undeclared x of "x in".
func (c *checker) unknownElement(name *ast.Name) {
	reported := len(c.diags)
	c.unknownName(diag.UnknownName, name, mayBeValue)
	for _, d := range c.diags[reported:] {
		if d.Code == diag.UnknownName {
			d.Code, d.Notes = diag.NeedsCapital, nil
			noteCapital(d, name)
		}
	}
	c.goal.scope.insert(name.Text, &brokenName{})
}

func noteCapital(d *diag.Diagnostic, name *ast.Name) {
	d.Notef("to take each value in turn, %q needs a capital, which makes it a rule variable", name.Text)
}

// noteAssignment remembers that a statement gives v, which may be nil, a value.
func (c *checker) noteAssignment(v *Var, value ast.Expr) {
	if v != nil && literalType(value) != Nil {
		c.hasValue[v] = true
	}
}

// warnOfTests warns of each loop goal that starts with "x in" for an x that is
// given a value elsewhere. It comes last, since that may be further on.
func (c *checker) warnOfTests() {
	for _, name := range c.sought {
		if v := c.variableOf(name); v != nil && (c.hasValue[v] || isInitialised(v)) {
			d := c.warnf(diag.InOnlyTests, name, `%q is a variable that is assigned elsewhere, and once it has a value "in" only tests that value`, name.Text)
			noteCapital(d, name)
		}
	}
}

func isInitialised(v *Var) bool {
	decl, ok := v.Decl.(*ast.VarDecl)
	return ok && decl.Value != nil && literalType(decl.Value) != Nil
}

// suggestQuery adds a note to the error about X, where an input of a Session is
// "X in ..." or "X = ..." and so is not a goal.
func suggestQuery(e ast.Expr, diags diag.List) {
	name := leadingName(e, ast.In)
	isMembership := name != nil
	if !isMembership {
		name = leadingName(e, ast.Equal)
	}
	if name == nil || !looksLikeRuleVar(name.Text) {
		return
	}
	for _, d := range diags {
		if d.Span == name.Span && d.Code == diag.UnknownName && (isMembership || len(d.Notes) == 0) {
			d.Notes = slices.Insert(d.Notes, 0, `to ask for the values of a rule variable, start the line with "?-"`)
		}
	}
}

// testedRange checks the range in "x in a..b" if it is of strings or reals, which can be
// tested but not counted through. It gives their type, or else nil. Where the type of x
// is still being inferred, a literal bound tells, unless x is a new rule variable.
func (c *checker) testedRange(e *ast.Binary, t Type) Type {
	bounds := asRange(e.Y)
	if bounds == nil {
		return nil
	}
	if isUnknown(t) && !c.introduces(e.X) {
		t = literalType(bounds.X)
	}
	if t != String && t != Real {
		return nil
	}
	c.value(bounds.X, t, called("the start of the range"))
	c.value(bounds.Y, t, called("the end of the range"))
	c.record(e.Y, t)
	return t
}
