package types

import (
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/released"
)

// noteOption explains an error in which an Option of the library stands where its value
// must have been meant. Named are the arguments of the message.
func (c *checker) noteOption(d *diag.Diagnostic, at ast.Node, named []any) {
	namesOption := func(arg any) bool {
		t, ok := arg.(Type)
		return ok && isOption(t)
	}
	e, isExpr := at.(ast.Expr)
	switch first := slices.IndexFunc(named, namesOption); {
	case first < 0, slices.ContainsFunc(named[first+1:], namesOption):
	case isExpr && isOption(c.typeOfExpr(e)):
		d.Notef("what the command line says is in %s.value", e.Extent().Snippet())
	case d.Code == diag.BadOperands, d.Code == diag.NotIndexable, d.Code == diag.PatternMismatch:
		d.Notef(`what the command line says is in the option's field "value"`)
	}
}

func isOption(t Type) bool {
	class, ok := prune(t).(*Class)
	return ok && class.Def.Name == "Option" && class.Def.Decl.Extent().Source.Name == filepath.Join(released.LibraryFolder, "options.leda")
}
