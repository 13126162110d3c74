package usage

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// A barrier is a construct that needs all the solutions of what is inside it.
type barrier struct {
	// strict is the outermost "not", "where" or the like. It has no meaning unless
	// the tabled calls behind it are complete.
	strict ast.Node

	gathers bool // there is an every or an all, which take the answers found so far
}

// FindBarriers looks for the strict barriers that lie in the recursion of a tabled
// relation. It reports whether the code added since the last time has brought any.
func (u *Usage) FindBarriers() (foundNew bool) {
	graph := u.callGraph()
	for _, r := range u.tabled.items {
		for _, e := range graph.recursion(r.Decl) {
			if e.behind.strict != nil && u.barriers.add(e.behind.strict) {
				foundNew = true
			}
		}
	}
	return foundNew
}

// IsBarrier reports whether FindBarriers has found n.
func (u *Usage) IsBarrier(n ast.Node) bool { return u.barriers.has[n] }

// GathersItself reports whether r may call itself from inside every or all.
func (u *Usage) GathersItself(r *types.Routine) bool {
	return slices.ContainsFunc(u.callGraph().recursion(r.Decl), func(e edge) bool { return e.behind.gathers && e.behind.strict == nil })
}

// behindStrict gives a finder for the code inside a strict barrier.
func (w edgeFinder) behindStrict(n ast.Node) edgeFinder {
	if w.behind.strict == nil {
		w.behind.strict = n
	}
	return w
}

// gathering gives a finder for the code inside an every or an all.
func (w edgeFinder) gathering() edgeFinder {
	w.behind.gathers = true
	return w
}
