package assist

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// Definition finds the declaration of the name at a position. It gives nil where there
// is no name, or a predeclared one.
func (w *Workspace) Definition(file string, at Position) *Location {
	a := w.analysis(file)
	m := a.meaningAt(at)
	if m == nil {
		return nil
	}
	declared := m.object.Declared().Span
	if module, isModule := m.object.(*types.Module); isModule && declared.Source == nil { // its heading has an error
		declared = ast.Span{Source: module.Files[0].Source}
	}
	if declared.Source == nil {
		return nil
	}
	location := a.files.locate(m.unmended(declared))
	return &location
}

// A Reference is a place where something is named.
type Reference struct {
	Location
	Declares bool
}

// References finds, in order, where the thing that is named at a position is named: under
// any alias, with its overrides if it is a method, and with the rule variables that take
// its name if it is a parameter.
func (w *Workspace) References(file string, at Position) ([]Reference, error) {
	w.Refresh()
	a := w.analysis(file)
	target := a.mentionAt(a.offset(at))
	if target == nil {
		return nil, nil
	}
	concerned, err := w.concerned(a, target, target.symbol)
	return referencesIn(concerned, target), err
}

// ReferencesWithin is References, but looks only in the file itself.
func (w *Workspace) ReferencesWithin(file string, at Position) []Reference {
	a := w.analysis(file)
	target := a.mentionAt(a.offset(at))
	if target == nil {
		return nil
	}
	own := a.files.locate(target.Span).File
	return slices.DeleteFunc(referencesIn([]*analysis{a}, target), func(r Reference) bool { return r.File != own })
}

func referencesIn(analyses []*analysis, target *mention) []Reference {
	var found []Reference
	for _, a := range analyses {
		for _, m := range a.mentions() {
			if m.symbol == target.symbol || m.namesake == target.symbol {
				found = append(found, Reference{a.files.locate(m.Span), m.declares()})
			}
		}
	}
	slices.SortFunc(found, func(a, b Reference) int { return compareLocations(a.Location, b.Location) })
	return slices.Compact(found)
}
