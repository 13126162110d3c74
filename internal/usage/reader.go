package usage

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/skim"
	"github.com/leda-lang/leda/types"
)

// A reader walks the code of one routine, and tells Usage what it finds.
type reader struct {
	*Usage
	routine *types.Routine // nil outside all routines
	self    *types.Var
	inGoal  bool // of a rule, and not in a block or an assumption there
}

func (r *reader) read(code ast.Node) { ast.Inspect(code, r.visit) }

func (r *reader) visit(n ast.Node) bool {
	r.keepsHoles = r.keepsHoles || r.storesHoles(n)
	if literal := r.info.Literal(n); literal != nil {
		r.routineDecl(literal.Routine)
		r.routineValue(r.info.Routines[literal.Routine])
		return false
	}
	switch n := n.(type) {
	case *ast.RoutineDecl:
		r.routineDecl(n)
	case *ast.FormattedString:
		r.lookInside(n.Parts...)
		return true
	case *ast.Rule:
		if !skim.Covers(r.info, n) {
			r.rule(n)
		}
	case *ast.BlockGoal:
		r.outsideGoals(n.Block)
	case *ast.Call:
		r.call(n)
	case *ast.Name:
		r.name(n)
	case *ast.Inherited:
		r.name(n.Name)
	case *ast.Select:
		r.selection(n)
	case *ast.Index:
		if _, isGeneric := r.info.Object(n).(*types.Routine); !isGeneric {
			r.seeState(r.routine)
		}
		return true
	case *ast.NamedType:
		for _, typ := range boundedParts(r.info, n) {
			r.read(typ)
		}
	case *ast.File:
		r.modules[n.Source], _ = r.info.Objects[n.Name].(*types.Module)
		return true
	case *ast.ExtendDecl:
		r.extends.add(n)
		return true
	case *ast.Binary:
		if n.Op == ast.Implies {
			r.implications.add(n)
			r.outsideGoals(n.X)
			r.outsideGoals(n.Y)
			return false
		}
		r.operator(n.X)
		return true
	case *ast.Unary:
		r.operator(n.X)
		return true
	default:
		return true
	}
	return false
}

// boundedParts gives the array type that t is a name for, and t's type arguments, or
// nothing. Their bounds are evaluated where the name is used.
func boundedParts(info *types.Info, t *ast.NamedType) []ast.Type {
	named, isNamed := info.Objects[t.Name].(*types.TypeName)
	if _, isArray := info.Denoted[t].(*types.Array); isNamed && isArray && named.Alias != nil {
		return append([]ast.Type{named.Alias}, t.Args...)
	}
	return nil
}

// operator notes that an operator on an object calls a method.
func (r *reader) operator(operand ast.Expr) {
	if _, isObject := r.info.Types[operand].(*types.Class); isObject {
		r.seeState(r.routine)
	}
}

func (r *reader) routineDecl(decl *ast.RoutineDecl) {
	inner := &reader{Usage: r.Usage, routine: r.info.Routines[decl], self: r.self}
	if inner.routine.Self != nil {
		inner.self = inner.routine.Self
		r.mayCallDynamically(inner.routine)
	}
	if decl.Open {
		r.seeState(inner.routine) // it may gain any rule
		r.identify(inner.routine)
	}
	if IsTabled(inner.routine) {
		r.tabled.add(inner.routine)
	}
	for _, local := range decl.Decls {
		inner.read(local)
	}
	for _, clause := range decl.Clauses {
		inner.read(clause)
	}
	if decl.Body != nil {
		inner.read(decl.Body)
	}
	if decl.Rules != nil {
		inner.read(decl.Rules)
	}
}

func (r *reader) outsideGoals(code ast.Node) {
	inner := *r
	inner.inGoal = false
	inner.read(code)
}

func (r *reader) rule(rule *ast.Rule) {
	r = &reader{r.Usage, r.routine, r.self, true}
	r.instance(rule.Name)
	for i, arg := range rule.Args {
		if v := r.ruleVar(arg); v != nil && r.routine != nil {
			r.exposeWith(v, r.routine.Params[i])
		}
		r.read(arg)
	}
	if rule.Body != nil {
		r.read(rule.Body)
	}
}

// isUnified reports whether v is a variable for unification to set: a rule
// variable, or one that a relation declares.
func isUnified(v *types.Var) bool {
	return v.Kind == types.RuleVar || v.Kind == types.Variable && v.Owner != nil && v.Owner.Signature.Kind == ast.Relation
}

// ruleVar gives the variable that e is, if unification is to set it, or nil.
func (r *reader) ruleVar(e ast.Expr) *types.Var {
	if v, ok := r.info.Object(e).(*types.Var); ok && isUnified(v) {
		return v
	}
	return nil
}

func (r *reader) call(call *ast.Call) {
	callee := r.info.Object(call.Callee)
	routine, isDirect := callee.(*types.Routine)
	if isDirect && routine.Class == nil {
		r.use(r.routine, routine)
		r.instance(call.Callee)
	} else {
		isDirect = false
		r.read(call.Callee)
	}
	if IsConstrain(callee) {
		r.constraint(call.Args[0])
	}
	signature, _ := r.info.Types[call.Callee].(*types.Signature)
	if signature != nil && !isDirect {
		r.seeState(r.routine)
	}
	for i, arg := range call.Args {
		r.read(arg)
		if looksInside(callee) {
			r.lookInside(arg)
		}
		if signature != nil && signature.Params[i].Passing == ast.ByName {
			r.exposeAll(arg)
		}
		v := r.ruleVar(arg)
		switch {
		case v == nil:
		case signature == nil:
			if builtin, ok := callee.(*types.Builtin); ok && (builtin.Name == "readln" || builtin.Name == "assign" && i == 0) {
				r.expose(v)
			}
		case signature.Params[i].Passing != ast.ByReference:
		case isDirect && signature.Kind == ast.Relation:
			r.exposeWith(routine.Params[i], v)
		case signature.Kind == ast.Relation:
			r.exposeWith(r.dynamicParam(len(call.Args), i), v)
		default:
			r.expose(v)
		}
	}
}

// looksInside reports whether a callee is not written in LEDA, and so may read
// through an argument of any type, as writeln does.
func looksInside(callee types.Object) bool {
	switch callee := callee.(type) {
	case *types.Builtin:
		return callee.Name != "defined" && callee.Name != "length"
	case *types.Routine:
		return callee.Decl.External != nil
	}
	return false
}

// lookInside notes that whatever some values lead to may be read.
func (r *reader) lookInside(values ...ast.Expr) {
	for _, e := range values {
		if formatted, ok := e.(*ast.Formatted); ok {
			e = formatted.X
		}
		if mayLeadToVariables(r.info.Types[e]) {
			r.seeState(r.routine)
		}
	}
}

// exposeAll exposes the rule variables of an argument that is evaluated later.
func (r *reader) exposeAll(arg ast.Expr) {
	for _, v := range r.Uses(arg, nil) {
		if isUnified(v) {
			r.expose(v)
		}
	}
}

func (r *reader) selection(sel *ast.Select) {
	if _, qualified := r.info.Object(sel.X).(*types.Module); qualified {
		r.name(sel.Name)
		return
	}
	r.read(sel.X)
	if r.info.Objects[sel.Name] != nil {
		r.seeState(r.routine)
	}
}

func (r *reader) name(name *ast.Name) {
	switch object := r.info.Objects[name].(type) {
	case *types.Var:
		if object.Kind == types.Variable && isUnified(object) && name.Span != object.Span && (!r.inGoal || object.Owner != r.routine) {
			r.expose(object)
		}
		r.variable(object)
	case *types.Routine:
		if object.Class != nil {
			r.member()
		} else {
			r.routineValue(object)
			r.instance(name)
		}
	}
}

func (r *reader) variable(v *types.Var) {
	if v.Kind == types.Field {
		r.member()
		return
	}
	if v.Kind == types.Parameter && v.Owner.Signature.Kind == ast.Relation {
		r.expose(v) // rules do not name parameters, so this is a block
	}
	if !v.Global {
		r.capture(r.routine, v)
	} else {
		r.globals.add(v)
	}
	isOuter := (v.Global || v.Owner != r.routine) && v.Kind != types.Constant
	if isOuter || v.Passing == ast.ByName || HoldsVariables(v.Type) {
		r.seeState(r.routine)
	}
}

// member notes the use of a field or method of self.
func (r *reader) member() {
	if r.self != nil {
		r.capture(r.routine, r.self)
		r.seeState(r.routine)
	}
}

func (r *reader) routineValue(routine *types.Routine) {
	r.use(r.routine, routine)
	r.mayCallDynamically(routine)
	r.values = append(r.values, routine)
}

// mayLeadToVariables is HoldsVariables for all that a type parameter may stand for,
// and for the variables of a closure.
func mayLeadToVariables(t types.Type) bool {
	return hasPart(t, func(t types.Type) bool {
		param, isParam := t.(*types.TypeParam)
		_, isRoutine := t.(*types.Signature)
		return isContainer(t) || isRoutine || isParam && !param.Ordered
	})
}
