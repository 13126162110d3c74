package interp

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// Call calls a routine, as if under "once", and stores the result of a function
// through the pointer result. That is nil for a procedure or a relation, or to drop
// the result. The name may be that of a module, a ".", and one of its exports. A result
// of an unsuitable type is refused before the routine runs.
//
// A call that fails gives an error that wraps [ErrFailed]. To get what a routine
// leaves in its var parameters, or all the results of a generator, use
// [Program.Query].
func (p *Program) Call(ctx context.Context, result any, name string, args ...any) error {
	if !p.busy.CompareAndSwap(false, true) {
		return ErrBusy
	}
	defer p.busy.Store(false)
	goal, err := p.callAsGoal(name, len(args), result != nil)
	if err != nil {
		return err
	}
	q, err := p.prepare("<call>", goal, args)
	if err != nil {
		return err
	}
	if result != nil {
		if err := checkResult(result, q.Variables[0].Type); err != nil {
			return plain("the result of "+name, err)
		}
	}
	if err := p.start(ctx, q, args); err != nil {
		return err
	}
	if !q.Next(ctx) {
		defer q.Stop()
		if err := q.Err(); err != nil {
			return runError(err)
		}
		return newError(diag.Errorf(diag.NoChoicePoint, ast.Span{}, "the call of %s failed", name), ErrFailed)
	}
	defer q.Commit()
	if result == nil {
		return nil
	}
	return plain("the result of "+name, p.converter().scan(result, q.Values[0], q.Variables[0].Type))
}

// checkResult refuses a destination that the values of type t do not suit.
func checkResult(dest any, t types.Type) error {
	variable, err := destination(dest)
	switch {
	case err != nil || suits(variable.Type(), t):
		return err
	case isAny(variable.Type()):
		return mismatchf("a LEDA %v cannot cross to Go", t)
	}
	return mismatchf("a Go %v cannot hold a LEDA %v", variable.Type(), t)
}

func (p *Program) callAsGoal(name string, count int, wantsResult bool) (string, error) {
	signature, err := p.signatureOf(name)
	if err != nil {
		return "", err
	}
	if signature.Kind != ast.Relation && slices.ContainsFunc(signature.Params, func(p types.Param) bool { return p.Passing == ast.ByReference }) {
		return "", fmt.Errorf("interp: %s has a var parameter; to get its value, pass it a variable in a Query", name)
	}
	placeholders := make([]string, count)
	for i := range placeholders {
		placeholders[i] = placeholder(i)
	}
	call := name + "(" + strings.Join(placeholders, ", ") + ")"
	switch {
	case signature.Kind == ast.Function && types.LevelOf(signature.Result) != holes.None:
		return "Result" + dollar + " = " + call, nil
	case signature.Kind == ast.Function:
		return "assign(Result" + dollar + ", " + call + ")", nil // unlike "=", this allows nil
	case wantsResult:
		return "", errors.New("interp: " + name + " is not a function, so it has no result")
	}
	return call, nil
}

func (p *Program) signatureOf(name string) (*types.Signature, error) {
	scope := p.session.Scope()
	object := scope.Lookup(name)
	if qualifier, export, ok := strings.Cut(name, "."); ok && scope.Qualifier(qualifier) != nil {
		object = scope.Qualifier(qualifier).Exports[export]
	}
	switch object := object.(type) {
	case *types.Routine:
		return object.Signature, nil
	case *types.Var:
		if signature, ok := object.Type.(*types.Signature); ok {
			return signature, nil
		}
	}
	d := diag.Errorf(diag.UnknownRoutine, ast.Span{}, "the program has no routine %q", name)
	routines := slices.DeleteFunc(scope.Names(), func(name string) bool { return !is[*types.Routine](scope.Lookup(name)) })
	d.Suggest(name, routines)
	return nil, newError(d, ErrRejected)
}
