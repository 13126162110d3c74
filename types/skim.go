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

// constructorsByName stands in for Objects in the facts of one relation, where a bare name has one meaning.
type constructorsByName map[string]*Constructor

// named is Objects, with the constructors in skimmed facts.
func (info *Info) named(name *ast.Name) Object {
	if object := info.Objects[name]; object != nil {
		return object
	}
	if run, found := skim.RunAround(info, name); found && info.skimmedNames[run][name.Text] != nil {
		return info.skimmedNames[run][name.Text]
	}
	return nil
}

// skim gives those of a relation's clauses that it has not skimmed, which are still to be checked.
func (c *checker) skim(clauses []ast.Clause, relation *Routine) (left []ast.Clause) {
	if !skim.IsAllowed(c.info) || relation == nil || len(relation.TypeParams) > 0 || len(clauses) < skim.ShortestRun {
		return clauses
	}
	s := skimmer{c, relation, constructorsByName{}}
	for {
		count := 0
		for count < len(clauses) && s.isFact(clauses[count]) {
			count++
		}
		if count >= skim.ShortestRun {
			s.record(clauses[:count])
		} else {
			left = append(left, clauses[:count]...)
		}
		if count == len(clauses) {
			return left
		}
		left, clauses = append(left, clauses[count]), clauses[count+1:]
	}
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
	skim.Add(&s.info.skimRecord, facts[0].Extent().Through(facts[len(facts)-1].Extent()), len(s.info.skimmedNames))
	s.info.skimmedNames = append(s.info.skimmedNames, s.constructors)
}

func (s skimmer) isFact(clause ast.Clause) bool {
	rule, isRule := clause.(*ast.Rule)
	if !isRule || rule.Body != nil || rule.Grammar != nil || s.scope.lookup(rule.Name.Text) != s.relation {
		return false
	}
	return slices.EqualFunc(rule.Args, s.relation.Signature.Params, func(arg ast.Expr, param Param) bool { return s.isConstant(arg, param.Type) })
}

// isConstant reports whether e is plainly a constant of type t. What it records on the way
// is true even if the fact is then checked like any rule.
func (s skimmer) isConstant(e ast.Expr, t Type) bool {
	switch t := withoutHoles(t).(type) {
	case Basic:
		return s.isScalar(e, t)
	case *List:
		return s.isCollection(e, t.Elem)
	case *Set:
		return s.isSet(e, t)
	case *Variant:
		if t.Def.IsTuple() {
			return isCommaList(e) && slices.EqualFunc(commaParts(e), t.Args, s.isConstant)
		}
		return s.isVariant(e, t)
	}
	return false
}

// isScalar takes a literal or a constant that names one. A number may have a sign.
func (s skimmer) isScalar(e ast.Expr, t Basic) bool {
	const exactBits = 53 // of an integer that a real can hold
	literal := withoutSign(e, t)
	if value := s.valueOfConstant(literal); value != nil {
		literal = value
	}
	if integer, ok := literal.(*ast.IntegerLit); ok && t == Real && integer.Value.BitLen() <= exactBits {
		s.info.ToReal[e] = true
		return true
	}
	return t != Nil && literalType(literal) == t
}

// withoutSign gives e without any "-" before it, if t is a type of numbers.
func withoutSign(e ast.Expr, t Type) ast.Expr {
	if signed, ok := e.(*ast.Unary); ok && signed.Op == ast.Minus && isNumber(t) {
		return signed.X
	}
	return e
}

// valueOfConstant gives the literal, without its sign, if e names a global constant
// that is just that and has its type. Otherwise it gives nil.
func (s skimmer) valueOfConstant(e ast.Expr) ast.Expr {
	name, object := s.lookup(e)
	constant, ok := object.(*Var)
	if !ok || !constant.Global {
		return nil
	}
	decl, ok := constant.Decl.(*ast.ConstDecl)
	if !ok {
		return nil
	}
	literal := withoutSign(decl.Value, constant.Type)
	if literalType(literal) != constant.Type {
		return nil
	}
	s.info.Objects[name] = constant
	return literal
}

func (s skimmer) isSet(e ast.Expr, t *Set) bool {
	if !s.isCollection(e, t.Elem) {
		return false
	}
	s.info.Types[e] = t
	return true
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
	if bare, ok := e.(*ast.Name); ok && s.constructors[bare.Text] != nil {
		return s.constructors[bare.Text]
	}
	name, object := s.lookup(e)
	constructor, ok := object.(*Constructor)
	switch {
	case !ok:
	case name == e:
		s.constructors[name.Text] = constructor
	default:
		s.info.Objects[name] = constructor
	}
	return constructor
}

// lookup gives what e denotes if it is a name, perhaps after that of a module, and the name itself.
func (s skimmer) lookup(e ast.Expr) (*ast.Name, Object) {
	switch e := e.(type) {
	case *ast.Name:
		return e, s.scope.lookup(e.Text)
	case *ast.Select:
		if module, _ := s.qualifier(e.X); module != nil {
			return e.Name, module.offers[e.Name.Text]
		}
	}
	return nil, nil
}
