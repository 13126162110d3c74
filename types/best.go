package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// checkBest checks the marks min and max in the heading of a routine.
func (c *checker) checkBest(r *Routine) {
	decl := r.Decl
	var first *ast.Name
	for _, group := range decl.Params {
		switch {
		case group.Best == "":
		case !decl.Tabled && !decl.Recomputed || decl.External != nil:
			c.errorf(diag.BadModifier, group, "only a parameter of a tabled relation can be marked %q, and %s is not one", group.Best, r.title()).
				Notef(`the best answer is known only when all have been found, as they are for a "tabled relation"`)
		case group.Passing != ast.ByReference:
			c.errorf(diag.BadModifier, group, `a parameter that is marked %q is a result, so write "var %[1]s"`, group.Best)
		case first != nil:
			c.secondBest(first, group.Names[0])
		case len(group.Names) > 1:
			c.secondBest(group.Names[0], group.Names[1]).
				Notef("if %q is an ordinary parameter, give it a group of its own", group.Names[1].Text)
		default:
			first = group.Names[0]
		}
	}
}

func (c *checker) secondBest(first, second *ast.Name) *diag.Diagnostic {
	return c.errorf(diag.BadModifier, second, `only one parameter can be marked "min" or "max", and %q is already`, first.Text).
		Notef("to rank by one value and then by another, or to carry a witness, make them one tuple")
}
