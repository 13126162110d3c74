package load

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// A submission that lacks one routine should lose only the tests that need it. So where
// the errors in a file of tests all lie in its routines, it is checked again without those.

// A LeftOut is a top-level routine of the tests that LoadAgainst has taken out of its file.
type LeftOut struct {
	Decl  *ast.RoutineDecl
	Cause *diag.Diagnostic // an error in it, or in another that it names
}

// LeftOut gives the routines that LoadAgainst has left out.
func (l *Loader) LeftOut() []LeftOut {
	if l.submission == nil {
		return nil
	}
	return l.submission.leftOut
}

// checkLeavingOut checks the unit u, which was read from tests.
func (l *Loader) checkLeavingOut(u *unit, tests File) *types.Module {
	before := len(l.diagnostics)
	module := l.check(u)
	if module != nil || u.broken || u.pending.HasErrors() {
		return module
	}
	faulty := faultyRoutines(u.files, l.diagnostics[before:])
	if faulty == nil {
		return nil
	}
	l.submission.leftOut = append(l.submission.leftOut, faulty...)

	rest := l.readUnit(tests.Name, tests.Data) // a tree can be checked only once
	rest.against = u.against
	for _, file := range rest.files {
		file.Decls = slices.DeleteFunc(file.Decls, func(decl ast.Decl) bool {
			r, isRoutine := decl.(*ast.RoutineDecl)
			return isRoutine && causeFor(r.Name, l.submission.leftOut) != nil
		})
	}
	return l.checkLeavingOut(rest, tests)
}

// faultyRoutines gives the routines that have errors, and all that name those: such a name
// would otherwise come to mean something of the submission's. It gives nil if anything but
// a routine would have to go.
func faultyRoutines(files []*ast.File, diagnostics diag.List) (faulty []LeftOut) {
	var routines []*ast.RoutineDecl
	var others []ast.Node
	for _, file := range files {
		ast.Inspect(file, func(n ast.Node) bool {
			if r, ok := n.(*ast.RoutineDecl); ok {
				routines = append(routines, r)
			} else if n != ast.Node(file) {
				others = append(others, n)
			}
			return n == ast.Node(file)
		})
	}
	for _, d := range diagnostics {
		if d.Severity != diag.Error {
			continue
		}
		i := slices.IndexFunc(routines, func(r *ast.RoutineDecl) bool {
			return r.Source == d.Span.Source && r.Start <= d.Span.Start && d.Span.Start < r.End
		})
		if i < 0 {
			return nil
		}
		if causeFor(routines[i].Name, faulty) == nil {
			faulty = append(faulty, LeftOut{routines[i], d})
		}
	}
	faulty = withUsers(faulty, routines)
	if slices.ContainsFunc(others, func(n ast.Node) bool { return causeFor(n, faulty) != nil }) {
		return nil
	}
	return faulty
}

// withUsers adds those of routines that name a faulty one, directly or not.
func withUsers(faulty []LeftOut, routines []*ast.RoutineDecl) []LeftOut {
	for known := 0; known < len(faulty); {
		known = len(faulty)
		for _, r := range routines {
			if cause := causeFor(r, faulty); cause != nil && causeFor(r.Name, faulty) == nil {
				faulty = append(faulty, LeftOut{r, cause})
			}
		}
	}
	return faulty
}

// causeFor gives the cause of the first routine of faulty whose name occurs in a node, or nil.
func causeFor(node ast.Node, faulty []LeftOut) (cause *diag.Diagnostic) {
	ast.Inspect(node, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok && cause == nil {
			if i := slices.IndexFunc(faulty, func(f LeftOut) bool { return f.Decl.Name.Text == name.Text }); i >= 0 {
				cause = faulty[i].Cause
			}
		}
		return cause == nil
	})
	return cause
}
