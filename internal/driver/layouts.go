package driver

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/library"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// doubtLayouts warns of each layout of a time that code spells out with a slip. The
// checker cannot, since it knows nothing of the library.
func (in *Interpreter) doubtLayouts(code ast.Node) (warnings diag.List) {
	if !in.library.Uses("time") {
		return nil
	}
	doubted := map[*ast.StringLit]bool{}
	ast.Inspect(code, func(n ast.Node) bool {
		layout := in.layoutIn(n)
		if layout == nil || doubted[layout] {
			return true
		}
		doubted[layout] = true
		if doubt, meant := library.DoubtLayout(layout.Value); doubt != "" {
			warnings = append(warnings, diag.Warningf(diag.DoubtfulLayout, layout, "%s", doubt).
				Notef("did you mean %s?", value.Show(value.Str(meant))).
				Notef(`"leda doc time" lists the codes; text in [brackets] is left as it is`))
		}
		return true
	})
	return warnings
}

// layoutIn gives the layout of a call that takes one, if that is a literal or a name
// that is declared with one. Otherwise it gives nil.
func (in *Interpreter) layoutIn(n ast.Node) *ast.StringLit {
	call, isCall := n.(*ast.Call)
	if !isCall || len(call.Args) != 2 {
		return nil
	}
	info := in.checker.Info()
	r, isRoutine := info.Object(call.Callee).(*types.Routine)
	if !isRoutine || !load.InLibrary(r.Span.Source) || r.Name != "formatTime" && r.Name != "parseTime" {
		return nil
	}
	layout := call.Args[1]
	if v, isNamed := info.Object(layout).(*types.Var); isNamed {
		switch decl := v.Decl.(type) {
		case *ast.ConstDecl:
			layout = decl.Value
		case *ast.VarDecl:
			layout = decl.Value
		}
	}
	literal, _ := ast.Unparen(layout).(*ast.StringLit)
	return literal
}
