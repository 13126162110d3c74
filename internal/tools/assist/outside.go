package assist

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/types"
)

// Some names mean more than scopes can show: to an operator, a foreign library, a database,
// a CSV file or "leda test". Checking the edited program would find nothing amiss.

// checkOutsideUse refuses a new name for a declaration whose name has such a meaning in a.
func (r *renaming) checkOutsideUse(a *analysis) error {
	if r.target.alias != (symbol{}) {
		return nil
	}
	if routine, isRoutine := r.target.object.(*types.Routine); isRoutine {
		return r.checkRoutine(routine)
	}
	readsFiles := importsTables(a.module)
	for _, object := range a.info().Objects {
		if decl := tableDeclOf(object); decl != nil && (decl.Stored || readsFiles) && r.isKeptBy(a, object.(*types.Var)) {
			return r.keptError(decl)
		}
	}
	return nil
}

func (r *renaming) checkRoutine(routine *types.Routine) error {
	decl := routine.Decl
	mayBeTest := decl.Kind == ast.Procedure && len(decl.Params)+len(decl.TypeParams) == 0 && routine.Outer == nil && routine.Class == nil
	switch {
	case routine.Class != nil && (isCalledByLanguage(routine.Name) || isCalledByLanguage(r.name)):
		return fmt.Errorf("operators and printing find their methods by name, so %q cannot become %q", routine.Name, r.name)
	case decl.External != nil && decl.External.Symbol == nil:
		return fmt.Errorf("%q is also its name in %s; first give that in its declaration, as in: name '%[1]s'", routine.Name, decl.External.Language.Text)
	case mayBeTest && strings.HasPrefix(routine.Name, "test") != strings.HasPrefix(r.name, "test"):
		return fmt.Errorf(`"leda test" runs the procedures whose names start with "test", so %q cannot become %q`, routine.Name, r.name)
	}
	return nil
}

func isCalledByLanguage(method string) bool {
	return slices.Contains([]string{"plus", "minus", "times", "divide", "negation", "less", "equals", "asString"}, method)
}

// importsTables reports whether a module uses the library's module that fills tables from
// CSV files, by the names of their columns.
func importsTables(module *types.Module) bool {
	return slices.ContainsFunc(withImports(module), func(m *types.Module) bool {
		return m.Name == "tables" && load.InLibrary(m.Span.Source)
	})
}

// isKeptBy reports whether the name that is to change is in the data of a table.
func (r *renaming) isKeptBy(a *analysis, table *types.Var) bool {
	isTarget := func(object types.Object) bool { return a.symbolOf(object) == r.target.symbol }
	if decl := tableDeclOf(table); isTarget(table) {
		return decl.Stored && decl.ForeignName == nil
	}
	isColumn := slices.ContainsFunc(a.columnsOf(table), func(column *types.Var) bool { return isTarget(column) })
	return isColumn || anyConstructor(table.Type, isTarget, map[*types.VariantDef]bool{})
}

// anyConstructor reports whether a value of an ordered type may hold a constructor that suits.
func anyConstructor(t types.Type, suits func(types.Object) bool, seen map[*types.VariantDef]bool) bool {
	var parts []types.Type
	switch t := t.(type) {
	case *types.Table:
		parts = t.Columns
	case *types.List:
		parts = []types.Type{t.Elem}
	case *types.Set:
		parts = []types.Type{t.Elem}
	case *types.Variant:
		parts = slices.Clone(t.Args)
		if seen[t.Def] {
			break
		}
		seen[t.Def] = true
		if slices.ContainsFunc(t.Def.Constructors, func(c *types.Constructor) bool { return suits(c) }) {
			return true
		}
		for _, field := range fieldsOf(t) {
			parts = append(parts, field.Type)
		}
	}
	return slices.ContainsFunc(parts, func(part types.Type) bool { return anyConstructor(part, suits, seen) })
}

func (r *renaming) keptError(table *ast.TableDecl) error {
	switch name := r.target.text; {
	case tableDeclOf(r.target.object) != nil:
		return fmt.Errorf("%q is also its name in the database; first give that in its declaration, as in: name '%[1]s'", name)
	case table.Stored:
		return fmt.Errorf("the database knows %q by that name, in the stored table %q", name, table.Name.Text)
	default:
		return fmt.Errorf("a CSV file may know %q by that name, in the table %q", name, table.Name.Text)
	}
}
