package types

import (
	"maps"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// submissionQualifier is the name by which tests reach all that a submission declares.
const submissionQualifier = "submission"

// CheckAgainst is Check for tests, which also see the top-level names of a submission
// that has been checked without errors. Those must not change what the tests mean. So
// they give way to every other name, the predeclared ones too, and to new variables of
// rules, patterns and loops. The submission is no import: its extend rules are not in force.
func (c *Checker) CheckAgainst(files []*ast.File, submission *Module) (*Module, diag.List) {
	declared := submission.scope.names
	for _, object := range declared {
		if v, ok := object.(*Var); ok {
			v.submitted = true
		}
	}
	whole := &Module{Declaration: Declaration{Name: submissionQualifier}, Files: submission.Files, Exports: declared, offers: declared}
	outer := &scope{outer: c.universe, imported: true, names: maps.Clone(declared), qualifiers: map[string]*Module{submissionQualifier: whole}}
	maps.DeleteFunc(outer.names, func(name string, _ Object) bool { return c.universe.names[name] != nil })

	pass := c.checkFiles(files, outer)
	for _, d := range pass.diags {
		if d.Code == diag.UnknownName || d.Code == diag.UnknownType {
			d.Notef("%s does not declare it at its top level either", submission.Files[0].Source.Name)
		}
	}
	pass.warnOfHiddenNames(declared)
	return pass.module, pass.finish()
}

// isSubmittedVariable reports whether object is a top-level variable or constant of a submission.
func isSubmittedVariable(object Object) bool {
	v, ok := object.(*Var)
	return ok && v.submitted
}

// warnOfHiddenNames warns, once for each name, where the tests may mean something of the
// submission's and get something else. They would then pass without trying it.
func (c *checker) warnOfHiddenNames(submitted map[string]Object) {
	unwarned := maps.Clone(submitted)
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Import:
			return false
		case *ast.Select:
			ast.Inspect(n.X, visit)
			return false
		case *ast.NamedType:
			return n.Module == nil
		case *ast.Name:
			if object := c.info.Objects[n]; mayBeMistakenFor(unwarned[n.Text], object, n) {
				delete(unwarned, n.Text)
				c.warnf(diag.AmbiguousName, n, "the submission declares %q too, but here that is %s", n.Text, describeOrigin(object)).
					Notef("to test the submission's, write %s.%s", submissionQualifier, n.Text)
			}
		}
		return true
	}
	for _, file := range c.module.Files {
		ast.Inspect(file, visit)
	}
}

// mayBeMistakenFor reports whether a name that denotes object looks like a use of submitted.
func mayBeMistakenFor(submitted, object Object, name *ast.Name) bool {
	if submitted == nil || submitted == object {
		return false
	}
	variable, isVariable := submitted.(*Var)
	switch object := object.(type) {
	case *Var:
		return isVariable && (object.Kind == RuleVar || object.Kind == PatternVar && variable.Kind == Constant)
	case *Routine, *Builtin, *TypeName, *Constructor:
		return !isVariable && object.Declared().Span != name.Span
	}
	return false
}

func describeOrigin(object Object) string {
	if _, isVariable := object.(*Var); isVariable {
		return describe(object)
	}
	if place := object.Declared().Span.Place(); place != "" {
		return "the one at " + place
	}
	return "the predeclared one"
}
