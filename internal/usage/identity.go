package usage

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// One declaration of an open relation can stand for many relations: one for each call of
// the routine around it, and one for each choice of its type arguments. Hidden variables
// tell them apart. They are captured like any others, except that a generic routine gets
// those of its own type parameters from the code that names it.

// identities holds the hidden variables.
type identities struct {
	ofCall map[*types.Routine]*types.Var   // by the open relation
	ofType map[*types.TypeParam]*types.Var // only for the parameters that lead to one

	// waiting has the type arguments for each parameter that has no variable yet.
	waiting map[*types.TypeParam][]typeArgument
	unknown diag.List // the errors that TypeArgumentErrors has yet to give
}

// A typeArgument is the one at some position in a use of a generic routine.
type typeArgument struct {
	*types.Instance
	position int
	at       ast.Expr
	user     *types.Routine
}

func newIdentities() identities {
	return identities{
		ofCall: map[*types.Routine]*types.Var{}, ofType: map[*types.TypeParam]*types.Var{},
		waiting: map[*types.TypeParam][]typeArgument{},
	}
}

func hiddenVariable(owner *types.Routine, at ast.Span) *types.Var {
	return &types.Var{Declaration: types.Declaration{Span: at}, Kind: types.PatternVar, Type: types.String, Owner: owner}
}

// CallVariable gives the variable that differs for each call of the routine around an
// open relation. It gives nil for any other routine.
func (u *Usage) CallVariable(open *types.Routine) *types.Var { return u.ofCall[open] }

// TypeVariable gives the variable that holds the spelling of a type parameter's
// argument, or nil if nothing needs that.
func (u *Usage) TypeVariable(param *types.TypeParam) *types.Var { return u.ofType[param] }

// TypeVariables lists those of r's own type parameters.
func (u *Usage) TypeVariables(r *types.Routine) (vars []*types.Var) {
	for _, param := range r.TypeParams {
		if v := u.ofType[param]; v != nil {
			vars = append(vars, v)
		}
	}
	return vars
}

// TypeArgumentErrors gives the places, found since the last time, at which an open
// relation needs a type that cannot be known.
func (u *Usage) TypeArgumentErrors() diag.List {
	found := u.unknown
	u.unknown = nil
	return found
}

// identify gives an open relation its hidden variables.
func (u *Usage) identify(open *types.Routine) {
	if open.Outer != nil && u.ofCall[open] == nil {
		u.ofCall[open] = hiddenVariable(open.Outer, open.Span)
		u.capture(open, u.ofCall[open])
	}
	for _, param := range open.TypeParams {
		u.needType(open, param)
	}
}

// instance notes the type arguments of a name, if it has any.
func (r *reader) instance(name ast.Expr) {
	use := r.info.Instance(name)
	if use == nil {
		return
	}
	if use.Routine.Decl.Open {
		r.identify(use.Routine)
	}
	for i, param := range use.Routine.TypeParams {
		arg := typeArgument{use, i, name, r.routine}
		if r.ofType[param] != nil {
			r.needArgument(arg)
		} else {
			r.waiting[param] = append(r.waiting[param], arg)
		}
	}
}

func (u *Usage) needType(owner *types.Routine, param *types.TypeParam) {
	if u.ofType[param] != nil {
		return
	}
	u.ofType[param] = hiddenVariable(owner, owner.Span)
	for _, arg := range u.waiting[param] {
		u.needArgument(arg)
	}
	delete(u.waiting, param)
}

func (u *Usage) needArgument(arg typeArgument) {
	if arg.Arbitrary[arg.position] {
		u.refuse(arg, "nothing here says which").Notef("write the type after the name, as in %s[string]", arg.Routine.Name)
		return
	}
	for _, syllable := range u.info.Spell(arg.Args[arg.position]) {
		param := syllable.Param
		if param == nil {
			continue
		}
		owner := arg.user
		for owner != nil && !slices.Contains(owner.TypeParams, param) {
			owner = owner.Outer
		}
		if owner != nil && owner.Class == nil {
			u.needType(owner, param)
		}
		if u.ofType[param] == nil {
			u.refuse(arg, "a class or a method does not keep its "+param.Name).Notef("a generic routine outside the class does")
			return
		}
		u.capture(arg.user, u.ofType[param])
	}
}

func (u *Usage) refuse(arg typeArgument, why string) *diag.Diagnostic {
	d := diag.Errorf(diag.CannotInfer, arg.at, "%q needs to know the type for %s, and %s", arg.Routine.Name, arg.Routine.TypeParams[arg.position].Name, why)
	if u.rejected.add(d.Span) {
		u.unknown = append(u.unknown, d)
	}
	return d.Notef("a rule that a generic open relation gains is tried only for its own types")
}

// typeVariablesIn lists the variables that the type arguments of a name are spelt from.
func (u *Usage) typeVariablesIn(name *ast.Name) (vars []*types.Var) {
	use := u.info.Instance(name)
	if use == nil {
		return nil
	}
	for i, param := range use.Routine.TypeParams {
		if u.ofType[param] == nil {
			continue
		}
		for _, syllable := range u.info.Spell(use.Args[i]) {
			if syllable.Param != nil {
				vars = append(vars, u.ofType[syllable.Param])
			}
		}
	}
	return vars
}
