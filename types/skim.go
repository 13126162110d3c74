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

// A skimmed run becomes a table of its own. After a fact with variables, a short run is better
// off in one index with that fact.
const (
	shortestSkimmed   = 64
	shortestAfterFact = 256
)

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

// skim gives those of a relation's clauses that it has not skimmed, which are still to be checked.
func (c *checker) skim(clauses []ast.Clause, relation *Routine) (left []ast.Clause) {
	if !c.skims || relation == nil || len(relation.TypeParams) > 0 || len(clauses) < shortestSkimmed {
		return clauses
	}
	for shortest := shortestSkimmed; ; {
		s := skimmer{c, relation, &factRun{constructors: map[string]*Constructor{}}}
		count := 0
		for count < len(clauses) && s.isFact(clauses[count]) {
			count++
		}
		if count >= shortest {
			s.record(clauses[:count])
		} else {
			left = append(left, clauses[:count]...)
		}
		if count == len(clauses) {
			return left
		}
		shortest = shortestAfter(clauses[count])
		left, clauses = append(left, clauses[count]), clauses[count+1:]
	}
}

func shortestAfter(clause ast.Clause) int {
	if rule, ok := clause.(*ast.Rule); ok && rule.Body == nil {
		return shortestAfterFact
	}
	return shortestSkimmed
}

// A skimmer looks at the facts of one run.
type skimmer struct {
	*checker
	relation *Routine
	run      *factRun
}

func (s skimmer) record(facts []ast.Clause) {
	for _, fact := range facts {
		s.info.Objects[fact.(*ast.Rule).Name] = s.relation
	}
	s.run.Span = facts[0].Extent().Through(facts[len(facts)-1].Extent())
	runs := s.info.skimmed[s.run.Source]
	place, _ := slices.BinarySearchFunc(runs, s.run.Start, compareStart)
	s.info.skimmed[s.run.Source] = slices.Insert(runs, place, s.run)
}

func (s skimmer) isFact(clause ast.Clause) bool {
	rule, isRule := clause.(*ast.Rule)
	return isRule && rule.Body == nil && rule.Grammar == nil && s.scope.lookup(rule.Name.Text) == s.relation &&
		slices.EqualFunc(rule.Args, s.relation.Signature.Params, func(arg ast.Expr, param Param) bool { return s.isConstant(arg, param.Type) })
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
