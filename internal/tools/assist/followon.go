package assist

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// What the parser had to skip, the checker misses, and it may then blame code that is
// right. A beginner would obey. So while there are syntax errors, the checker is heard only
// if they all lie inside bodies, where they can hide no declaration from other code. Even
// then it is not heard about those bodies, nor about what depends on how they behave.

// withoutFollowOns leaves out the diagnostics that may only follow from a syntax error.
func (a *analysis) withoutFollowOns() diag.List {
	var syntax diag.List
	var damaged []ast.Span
	isContained := true
	for _, draft := range a.drafts {
		for _, d := range draft.errors {
			if !slices.Contains(a.diagnostics, d) { // its file was passed over
				continue
			}
			body, found := bodyAround(draft.tree, d)
			syntax, damaged, isContained = append(syntax, d), append(damaged, body), isContained && found
		}
	}
	if len(syntax) == 0 {
		return a.diagnostics
	}
	return slices.DeleteFunc(slices.Clone(a.diagnostics), func(d *diag.Diagnostic) bool {
		isInside := func(body ast.Span) bool { return body.Source == d.Span.Source && holds(body, d.Span.Start) }
		isHeard := isContained && d.Severity == diag.Error && d.Code != diag.MissingResult && !slices.ContainsFunc(damaged, isInside)
		return !isHeard && !slices.Contains(syntax, d)
	})
}

// bodyAround gives the main block, or the outermost routine, whose body holds a syntax
// error. It finds none for an error which leaves in doubt where that body ends.
func bodyAround(tree *ast.File, d *diag.Diagnostic) (whole ast.Span, found bool) {
	switch d.Code {
	case diag.UnclosedBlock, diag.UnopenedBlock, diag.UnclosedComment, diag.MissingBody, diag.MisplacedDeclaration, diag.TooManyErrors:
		return whole, false
	}
	isIn := func(body ast.Span) bool { return body.Start < d.Span.Start && d.Span.End < body.End }
	ast.Inspect(tree, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.File, *ast.ClassDecl:
			return true
		case *ast.Block:
			if isIn(n.Span) {
				whole, found = n.Span, true
			}
		case *ast.RoutineDecl:
			if n.External == nil && isIn(ast.Span{Start: n.Heading.End + len(";"), End: n.End}) {
				whole, found = n.Span, true
			}
		}
		return false
	})
	return whole, found
}
