package assist

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// A Diagnostic is an error or a warning in a file.
type Diagnostic struct {
	Range
	Code     diag.Code
	Severity diag.Severity
	Message  string
	Notes    []string
	Fixes    []Fix

	// Cause is set where the error is in a file that this one imports. It is that place.
	Cause *Location
}

// A Fix is a cure for a diagnostic.
type Fix struct {
	Title string
	Edits []Edit
}

// Diagnostics gives the errors and warnings of a file, and the first error of each
// file that it imports or includes.
func (w *Workspace) Diagnostics(file string) []Diagnostic {
	a := w.analysis(file)
	var found []Diagnostic
	blamed := map[*ast.Source]bool{}
	for _, d := range a.withoutFollowOns() {
		switch source := d.Span.Source; {
		case source == nil || source == a.source:
			found = append(found, a.diagnostic(d))
		case d.Severity == diag.Error && !a.owns(source) && !blamed[source]:
			blamed[source] = true
			found = append(found, a.importedError(d))
		}
	}
	return found
}

func (a *analysis) diagnostic(d *diag.Diagnostic) Diagnostic {
	shown := Diagnostic{Code: d.Code, Severity: d.Severity, Message: d.Message, Notes: d.Notes}
	if d.Span.Source != nil {
		shown.Range = a.files.locate(d.Span).Range
	}
	for _, fix := range d.Fixes {
		shown.Fixes = append(shown.Fixes, Fix{fix.Title, a.files.edits(fix.Edits)})
	}
	return shown
}

// importedError shows an error of another file at the import that leads there.
func (a *analysis) importedError(d *diag.Diagnostic) Diagnostic {
	cause := a.files.locate(d.Span)
	message := fmt.Sprintf("%s has an error on line %d: %s", filepath.Base(cause.File), cause.Start.Line+1, d.Message)
	shown := Diagnostic{Code: d.Code, Severity: d.Severity, Message: message, Cause: &cause}
	shown.Range = a.files.locate(a.against.in(a.source)).Range // unless an import leads there
	for _, m := range a.mentions() {
		if m.Source == a.source && a.leadsTo(m.object, d.Span.Source) {
			shown.Range = a.files.locate(m.Span).Range
			break
		}
	}
	return shown
}

func (a *analysis) leadsTo(object types.Object, source *ast.Source) bool {
	module, isModule := object.(*types.Module)
	if !isModule {
		return a.isDialect() && object.Declared().Span.Source == source
	}
	return module != a.module && slices.ContainsFunc(withImports(module), func(m *types.Module) bool { return isOf(m, source) })
}
