package driver

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/skim"
	"github.com/leda-lang/leda/types"
)

// Externals says where the bodies of external routines come from. Routines in a
// language that has no Linker are rejected.
type Externals struct {
	Foreign external.Linker // C and FORTRAN
	Go      external.Linker

	// Unlinked is for code that will not be run. No body is looked for.
	Unlinked bool
}

// linkage is what an Interpreter knows of the external routines that it has met.
type linkage struct {
	modes        map[*types.Routine][]external.Mode
	sessionScope *types.Session // of the newest Session
}

// link finds the body of each external routine in code.
func (in *Interpreter) link(code ast.Node) (problems diag.List) {
	ast.Inspect(code, func(n ast.Node) bool {
		if decl, ok := n.(*ast.RoutineDecl); ok && decl.External != nil {
			if problem := in.linkRoutine(in.checker.Info().Routines[decl]); problem != nil {
				problems = append(problems, problem)
			}
		}
		return !skim.Covers(in.checker.Info(), n)
	})
	return problems
}

// linkRoutine lets only the standard library be generic: other code converts its
// arguments by their declared types.
func (in *Interpreter) linkRoutine(r *types.Routine) *diag.Diagnostic {
	if load.InLibrary(r.Span.Source) {
		if body := in.library.Routine(r.Module.Name, r.Name); body != nil {
			in.program.Link(r, body)
			return nil
		}
	}
	if len(r.TypeParams) > 0 {
		return diag.Errorf(diag.CannotBeGeneric, r.Span, "an external routine cannot have type parameters").
			Notef("declare it once for each type that it is used with, under different names")
	}
	isRelation := r.Signature.Kind == ast.Relation
	if isRelation {
		in.noteModes(r, external.DeclaredModes(r))
	}
	linker, problem := in.linkerFor(r.Decl.External.Language)
	if linker == nil {
		return problem
	}
	d := external.Declaration{Routine: r, Info: in.checker.Info(), Program: in.program}
	d.Visible = func() map[string]types.Object { return in.visibleIn(r.Module) }
	if !isRelation {
		body, problem := linker.Func(d)
		in.program.Link(r, body)
		return problem
	}
	body, problem := linker.Oracles(d)
	if problem == nil {
		in.program.LinkRelation(r, body)
		in.noteModes(r, body.Modes())
	}
	return problem
}

func (in *Interpreter) noteModes(r *types.Routine, modes []external.Mode) {
	if in.modes == nil {
		in.modes = map[*types.Routine][]external.Mode{}
	}
	in.modes[r] = modes
}

// linkerFor gives neither a Linker nor a problem if nothing is to be linked.
func (in *Interpreter) linkerFor(language *ast.Name) (external.Linker, *diag.Diagnostic) {
	switch externals, isGo := in.config.Externals, language.Text == "Go"; {
	case in.config.Sandbox && !isGo:
		return nil, diag.Errorf(diag.Sandbox, language, "the sandbox does not allow routines from %s", language.Text)
	case externals.Unlinked:
		return nil, nil
	case isGo && externals.Go == nil:
		return nil, diag.Errorf(diag.NotRegistered, language, "nothing has registered this routine").
			Notef("a routine from Go exists only in a Go program that embeds LEDA")
	case isGo:
		return externals.Go, nil
	case externals.Foreign == nil:
		return nil, diag.Errorf(diag.NoBridge, language, "routines from %s cannot be called here", language.Text).
			Notef("only the command leda loads shared libraries")
	default:
		return externals.Foreign, nil
	}
}

func (in *Interpreter) visibleIn(module *types.Module) map[string]types.Object {
	scope := in.sessionScope
	if len(module.Files) > 0 {
		scope = in.checker.NewSession(module)
	}
	visible := map[string]types.Object{}
	for _, name := range scope.Names() {
		visible[name] = scope.Lookup(name)
	}
	return visible
}
