package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
)

// Imperative code passes variables of which nothing is known. Where the rules
// take such an argument apart or build it, it pays to look at it once and then
// call the instance for a Given or a Wanted one. The variable is then bound only
// when that call succeeds, so the rules must have no other way to see it. Where they may
// have one, there is only the instance for a Given argument, and only if the heads alone read that.

// mostDispatched bounds the arguments looked at, since each doubles the code.
const mostDispatched = 3

// worthDispatching lists the arguments to look at.
func (r *relation) worthDispatching() []int {
	if r.options.General || isGeneric(r.routine) && r.anyClassHasEquals() { // unification may then call a method
		return nil
	}
	var open []int
	for i := range r.routine.Params {
		if r.isUnknownVariable(i) && r.meetsPattern(i) && (!r.maySeeArguments() || r.onlyHeadsRead(i)) {
			open = append(open, i)
		}
	}
	if len(open) > mostDispatched {
		return nil
	}
	return open
}

// isUnknownVariable reports whether argument i is an ordinary variable that may or may not be
// defined, and that only unification gets at.
func (r *relation) isUnknownVariable(i int) bool {
	param := r.routine.Params[i]
	isOrdinary := param.Passing == ast.ByReference && r.params[i].level == holes.None
	return isOrdinary && r.instance.flows[i] == ir.Unknown && !r.usage.Exposed(param)
}

// maySeeArguments reports whether the rules may reach the caller's variables by another way.
func (r *relation) maySeeArguments() bool {
	return r.usage.SeesState(r.routine) || r.routine.Self != nil
}

// onlyHeadsRead reports whether every rule takes argument i apart before it runs any other code.
func (r *relation) onlyHeadsRead(i int) bool {
	decl := r.routine.Decl
	return r.routine.Self == nil && !decl.Open && len(decl.Decls) == 0 && !slices.ContainsFunc(decl.Clauses, func(clause ast.Clause) bool {
		rule, ok := clause.(*ast.Rule)
		return !ok || !r.isPlainHead(rule) || !r.keyOf(rule.Args[i]).Defined()
	})
}

// meetsPattern reports whether some head has a pattern with variables at i.
func (r *relation) meetsPattern(i int) bool {
	return slices.ContainsFunc(r.routine.Decl.Clauses, func(clause ast.Clause) bool {
		rule, ok := clause.(*ast.Rule)
		return ok && !r.fold(rule.Args[i]).Defined() && r.keyOf(rule.Args[i]).Defined()
	})
}

// dispatch leaves a call to the rules themselves if the order in which its arguments
// are bound could show.
func (r *relation) dispatch(open []int) {
	if r.maySeeArguments() {
		r.dispatchGiven(open)
		return
	}
	var refs []ir.Expr
	for _, param := range r.params {
		if param.place.Indirect {
			refs = append(refs, param.at(r.routine.Span).Ref())
		}
	}
	specialised := r.tentatively(func() { r.split(open, r.arguments()) })
	if len(refs) == 1 {
		r.emit(specialised)
		return
	}
	r.emit(&ir.If{Cond: ir.CallGo(r.routine.Span, operator.Unrelated(), refs...), Then: specialised, Else: r.block(r.clauses)})
}

// dispatchGiven calls another instance only if all the open arguments are defined.
func (r *relation) dispatchGiven(open []int) {
	var defined []ir.Expr
	for _, i := range open {
		defined = append(defined, ir.IsDefined(r.params[i].at(r.routine.Span)))
	}
	specialised := r.tentatively(func() {
		variables := r.arguments()
		for _, i := range open {
			variables[i] = asGiven(r.params[i])
		}
		r.callSpecialised(variables)
	})
	r.emit(&ir.If{Cond: ir.And(r.routine.Span, defined...), Then: specialised, Else: r.block(r.clauses)})
}

func asGiven(param *variable) *variable {
	return &variable{name: param.name, place: param.place, state: ir.Given}
}

// split emits a call for each way in which the open arguments can be defined.
func (r *relation) split(open []int, variables []*variable) {
	if len(open) == 0 {
		r.callSpecialised(variables)
		return
	}
	i := open[0]
	param := r.params[i]
	with := func(v func() *variable) ir.Stmt {
		return r.tentatively(func() {
			changed := slices.Clone(variables)
			changed[i] = v()
			r.split(open[1:], changed)
		})
	}
	r.emit(&ir.If{
		Cond: ir.IsDefined(param.at(r.routine.Span)),
		Then: with(func() *variable { return asGiven(param) }),
		Else: with(func() *variable { return r.newVariable(param.name) }),
	})
}

func (r *relation) callSpecialised(variables []*variable) {
	args := r.passOn(variables)
	flows := flowsOf(args)
	// The call has no place of its own, so lists of calls do not show it.
	target := callee{leading: r.captured(ast.Span{}, r.usage.Captures(r.routine)), isFinal: true}
	r.callRelation(ast.Span{}, target, r.builder.instance(r.routine, flows), args)
	for i, v := range variables {
		param := r.routine.Params[i]
		if flows[i] == ir.Wanted && r.instance.flows[i] == ir.Unknown {
			result := v.at(param.Span)
			r.emit(ir.When(ir.IsDefined(result), r.block(func() {
				r.match(&term{Span: param.Span, typ: param.Type, variable: r.params[i]}, result)
			})))
		}
	}
	r.deliver(r.routine.Span, variables)
}
