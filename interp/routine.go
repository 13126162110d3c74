package interp

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A linker gives the routines "from Go" their bodies, from Config.Go.
type linker struct {
	program    *Program
	registered map[string]any
}

func (l linker) find(d external.Declaration) (any, *diag.Diagnostic) {
	name := external.Symbol(d.Routine)
	if body, ok := l.registered[name]; ok {
		return body, nil
	}
	problem := diag.Errorf(diag.NotRegistered, d.Span, "the Go program has not registered %q", name)
	problem.Suggest(name, slices.Sorted(maps.Keys(l.registered)))
	return nil, problem
}

// A goFunc is a registered Go function, whose context and error have been set aside.
type goFunc struct {
	program *Program
	name    string
	code    reflect.Value

	params, results          []reflect.Type
	takesContext, givesError bool
}

func (l linker) newGoFunc(name string, body any) (*goFunc, error) {
	f := &goFunc{program: l.program, name: name, code: reflect.ValueOf(body)}
	if f.code.Kind() != reflect.Func || f.code.IsNil() || f.code.Type().IsVariadic() {
		return nil, fmt.Errorf("it must be a function that is neither nil nor variadic")
	}
	f.params, f.results = slices.Collect(f.code.Type().Ins()), slices.Collect(f.code.Type().Outs())
	f.takesContext = len(f.params) > 0 && f.params[0] == reflect.TypeFor[context.Context]()
	if f.takesContext {
		f.params = f.params[1:]
	}
	if n := len(f.results); n > 0 && f.results[n-1] == reflect.TypeFor[error]() {
		f.givesError, f.results = true, f.results[:n-1]
	}
	return f, nil
}

// call gives the function's result, if it has one, or what to throw.
func (f *goFunc) call(args []reflect.Value) (result reflect.Value, err error) {
	defer func() {
		if reason := recover(); reason != nil {
			cause, _ := reason.(error)
			err = f.thrown(cause, fmt.Sprintf("%s panicked: %v", f.name, reason))
		}
	}()
	if f.takesContext {
		args = slices.Insert(args, 0, reflect.ValueOf(f.program.ctx))
	}
	results := f.code.Call(args)
	if last := len(results) - 1; f.givesError && !results[last].IsNil() {
		cause := results[last].Interface().(error)
		return result, f.thrown(cause, cause.Error())
	}
	if len(f.results) > 0 {
		result = results[0]
	}
	return result, nil
}

func (f *goFunc) thrown(cause error, message string) error {
	if cause == ErrFailed { // not one that wraps it, which is the error of some other run
		return native.ErrFail
	}
	if ended := context.Cause(f.program.ctx); ended != nil { // so that it cannot be caught
		return ended
	}
	return native.Caused{Fault: external.Errorf("%s", message), Origin: cause}
}

func (f *goFunc) inArgument(i int, err error) error {
	return external.Within(fmt.Sprintf("argument %d of %s", i+1, f.name), err)
}

func misfit(d external.Declaration, body any, why error) *diag.Diagnostic {
	return diag.Errorf(diag.NotRegistered, d.Span, "%q does not match what the Go program has registered: %v", d.Name, why).Notef("that has the type %T", body)
}

// checkTypes explains the first of some Go types that does not suit its parameter.
func checkTypes(what string, goTypes []reflect.Type, params []*types.Var) error {
	if len(goTypes) != len(params) {
		return fmt.Errorf("the number of %s is %d in LEDA, but %d in Go", what, len(params), len(goTypes))
	}
	for i, param := range params {
		if !suits(goTypes[i], param.Type) {
			return fmt.Errorf("%q is of type %v, which a Go %v cannot hold", param.Name, param.Type, goTypes[i])
		}
	}
	return nil
}

// Func gives the body of a function or procedure.
func (l linker) Func(d external.Declaration) (*native.Func, *diag.Diagnostic) {
	body, problem := l.find(d)
	if problem != nil {
		return nil, problem
	}
	f, err := l.newGoFunc(d.Name, body)
	if err == nil {
		err = f.checkHeading(d.Routine)
	}
	if err != nil {
		return nil, misfit(d, body, err)
	}
	run := func(_ native.Host, args []value.Value) (value.Value, error) { return f.run(d.Routine, args) }
	return &native.Func{Run: run, TakesUndefined: true, Backtracks: true}, nil
}

func (f *goFunc) checkHeading(r *types.Routine) error {
	if err := checkTypes("parameters", f.params, r.Params); err != nil {
		return err
	}
	for i, param := range r.Params {
		if g := f.params[i]; param.Passing == ast.ByReference && g.Kind() != reflect.Pointer {
			return fmt.Errorf("%q is a var parameter, so in Go it must be a *%v", param.Name, g)
		}
	}
	switch result := r.Signature.Result; {
	case result == nil && len(f.results) > 0:
		return fmt.Errorf("a procedure has no result")
	case result != nil && (len(f.results) != 1 || !suits(f.results[0], result)):
		return fmt.Errorf("it must have one result that can hold the type %v, and may have an error after that", result)
	}
	return nil
}

func (f *goFunc) run(r *types.Routine, args []value.Value) (result value.Value, err error) {
	c, passed := f.program.converter(), make([]reflect.Value, len(args), len(args)+1)
	for i, param := range r.Params {
		passed[i], err = c.argument(args[i], param, f.params[i])
		if err != nil {
			return result, f.inArgument(i, err)
		}
	}
	returned, err := f.call(slices.Clone(passed))
	if err != nil {
		return result, err
	}
	result, err = c.fromGo(returned, r.Signature.Result)
	if err != nil {
		return result, external.Within("the result of "+f.name, err)
	}
	for i, param := range r.Params {
		if param.Passing == ast.ByReference {
			v, err := c.fromGo(passed[i], param.Type)
			if err != nil {
				return result, f.inArgument(i, err)
			}
			args[i].Set(v)
		}
	}
	return result, nil
}

// argument points a var parameter at a copy of its variable, or at zero if that is
// undefined or a hole.
func (c *converter) argument(arg value.Value, param *types.Var, g reflect.Type) (reflect.Value, error) {
	if param.Passing == ast.ByReference {
		arg = arg.Target().Resolved()
		if !arg.Defined() || arg.IsHole() {
			return reflect.New(g.Elem()), nil
		}
	}
	return c.toGo(arg, param.Type, g)
}
