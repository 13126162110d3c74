package types

import (
	"cmp"
	"slices"

	"github.com/leda-lang/leda/ast"
)

// A file of data has millions of expressions, and entering each in the tables of Info takes many
// times as long as checking it. So a long run of facts may be skimmed: each argument is only compared
// with the type of its parameter. That reports nothing. A fact that it cannot vouch for ends
// the run, and is checked like any rule.

// shortestSkimmed is the length of a run that is worth skimming, and worth a table of its own.
const shortestSkimmed = 256

// SkimFacts lets c leave the arguments of long runs of constant facts out of the Types and Objects
// of its Info, but for the types of sets. [Info.Object] and [Info.Construction] still know them.
func (c *Checker) SkimFacts() { c.skims = true }

// Skimmed reports whether n is a fact that [Checker.SkimFacts] has applied to, or a part of one.
func (info *Info) Skimmed(n ast.Node) bool { return info.runAround(n) != nil }

// A factRun is consecutive facts of one relation, which hold only literals and constructors.
type factRun struct {
	ast.Span
	constructors map[string]*Constructor // by the names that the facts use
}

func compareStart(run *factRun, offset int) int { return cmp.Compare(run.Start, offset) }

// runAround gives the skimmed run that n lies in, or nil.
func (info *Info) runAround(n ast.Node) *factRun {
	if len(info.skimmed) == 0 {
		return nil
	}
	at := n.Extent()
	runs := info.skimmed[at.Source]
	after, _ := slices.BinarySearchFunc(runs, at.Start+1, compareStart)
	if after == 0 || at.End > runs[after-1].End {
		return nil
	}
	return runs[after-1]
}

// named is Objects, with the constructors in skimmed facts.
func (info *Info) named(name *ast.Name) Object {
	if run := info.runAround(name); run != nil && run.constructors[name.Text] != nil {
		return run.constructors[name.Text]
	}
	return info.Objects[name]
}

// skim counts the constant facts that clauses start with, and reports whether they need no further check.
func (c *checker) skim(clauses []ast.Clause, relation *Routine) (count int, isDone bool) {
	if !c.skims || relation == nil || len(relation.TypeParams) > 0 || len(clauses) < shortestSkimmed {
		return 0, false
	}
	s := skimmer{c, &factRun{constructors: map[string]*Constructor{}}}
	for count < len(clauses) && s.isFact(clauses[count], relation) {
		count++
	}
	if count < shortestSkimmed {
		return count, false
	}
	for _, clause := range clauses[:count] {
		c.info.Objects[clause.(*ast.Rule).Name] = relation
	}
	s.run.Span = clauses[0].Extent().Through(clauses[count-1].Extent())
	runs := c.info.skimmed[s.run.Source]
	place, _ := slices.BinarySearchFunc(runs, s.run.Start, compareStart)
	c.info.skimmed[s.run.Source] = slices.Insert(runs, place, s.run)
	return count, true
}

// A skimmer looks at the facts of one run.
type skimmer struct {
	*checker
	run *factRun
}

func (s skimmer) isFact(clause ast.Clause, relation *Routine) bool {
	rule, isRule := clause.(*ast.Rule)
	return isRule && rule.Body == nil && rule.Name.Text == relation.Name && s.scope.lookup(relation.Name) == relation &&
		slices.EqualFunc(rule.Args, relation.Signature.Params, func(arg ast.Expr, param Param) bool { return s.isConstant(arg, param.Type) })
}

// isConstant reports whether e is plainly a constant of type t.
func (s skimmer) isConstant(e ast.Expr, t Type) bool {
	switch t := withoutHoles(t).(type) {
	case Basic:
		return s.isLiteral(e, t)
	case *List:
		return s.isCollection(e, t.Elem)
	case *Set:
		if s.isCollection(e, t.Elem) {
			s.info.Types[e] = t
			return true
		}
	case *Variant:
		if t.Def.IsTuple() {
			return isCommaList(e) && slices.EqualFunc(commaParts(e), t.Args, s.isConstant)
		}
		return s.isVariant(e, t)
	}
	return false
}

func (s skimmer) isLiteral(e ast.Expr, t Type) bool {
	const exactBits = 53 // of an integer that a real can hold
	literal := e
	if signed, ok := e.(*ast.Unary); ok && signed.Op == ast.Minus && isNumber(t) {
		literal = signed.X
	}
	if integer, ok := literal.(*ast.IntegerLit); ok && t == Real && integer.Value.BitLen() <= exactBits {
		s.info.ToReal[e] = true
		return true
	}
	return t != Nil && literalType(literal) == t
}

func (s skimmer) isCollection(e ast.Expr, elem Type) bool {
	list, isList := e.(*ast.ListLit)
	return isList && list.Tail == nil && !slices.ContainsFunc(list.Elems, func(item ast.Expr) bool { return !s.isConstant(item, elem) })
}

func (s skimmer) isVariant(e ast.Expr, t *Variant) bool {
	callee, args := splitCall(e)
	constructor := s.constructor(callee)
	if constructor == nil || constructor.Variant != t.Def || len(args) == 0 && callee != e || isOversized(t) {
		return false
	}
	bindings := bindAll(t.Def.TypeParams, t.Args)
	return slices.EqualFunc(args, constructor.Fields, func(arg ast.Expr, field *Var) bool { return s.isConstant(arg, bindings.apply(field.Type)) })
}

// constructor gives the one that e names, or nil.
func (s skimmer) constructor(e ast.Expr) *Constructor {
	name, isName := e.(*ast.Name)
	if !isName {
		return nil
	}
	if s.run.constructors[name.Text] == nil {
		s.run.constructors[name.Text], _ = s.scope.lookup(name.Text).(*Constructor)
	}
	return s.run.constructors[name.Text]
}
