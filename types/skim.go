package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/skim"
)

// A file of data has millions of expressions, and entering each in the tables of Info takes many
// times as long as checking it. So where [skim.Allow] has been called, a long run of constant facts
// is skimmed: each argument is only compared with the type of its parameter. That reports nothing.
// A fact that it cannot vouch for ends the run, and is checked like any rule.
//
// Of the arguments, Info keeps just enough for their values to be worked out: the types of sets,
// ToReal, and what Object and Construction give. So a skimmed fact can become a row of data, but not code.

// skimRecord is a name under which Info can embed the record without exporting it.
type skimRecord = skim.Record

// constructorsByName stands in for the entries in Objects of one run, in which a name has one meaning.
type constructorsByName map[string]*Constructor

// A skimmed run becomes a table of its own. After a fact with variables, a short run is better
// off in one index with that fact.
const (
	shortestSkimmed   = 64
	shortestAfterFact = 256
)

// named is Objects, with the constructors in skimmed facts.
func (info *Info) named(name *ast.Name) Object {
	if run, found := skim.RunAround(info, name); found && info.skimmedNames[run][name.Text] != nil {
		return info.skimmedNames[run][name.Text]
	}
	return info.Objects[name]
}

// skim gives those of a relation's clauses that it has not skimmed, which are still to be checked.
func (c *checker) skim(clauses []ast.Clause, relation *Routine) (left []ast.Clause) {
	if !skim.IsAllowed(c.info) || relation == nil || len(relation.TypeParams) > 0 || len(clauses) < shortestSkimmed {
		return clauses
	}
	s := skimmer{c, relation, constructorsByName{}}
	for shortest := shortestSkimmed; ; {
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

// A skimmer looks at the facts of one relation.
type skimmer struct {
	*checker
	relation     *Routine
	constructors constructorsByName
}

func (s skimmer) record(facts []ast.Clause) {
	for _, fact := range facts {
		s.info.Objects[fact.(*ast.Rule).Name] = s.relation
	}
	skim.Add(s.info, facts[0].Extent().Through(facts[len(facts)-1].Extent()), len(s.info.skimmedNames))
	s.info.skimmedNames = append(s.info.skimmedNames, s.constructors)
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
	if s.constructors[name.Text] == nil {
		s.constructors[name.Text], _ = s.scope.lookup(name.Text).(*Constructor)
	}
	return s.constructors[name.Text]
}
