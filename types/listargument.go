package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
)

// passByValue is flow for the argument of a value parameter, where an array or a set can
// be given for a list.
func (c *checker) passByValue(arg ast.Expr, given, want Type, r role) {
	given, want = prune(given), prune(want)
	c.notes().noteFlow(arg, want)
	list, wantsList := prune(withoutHoles(want)).(*List)
	switch {
	case wantsList && isUnknown(given) && LevelOf(want) == holes.None:
		c.awaitCollection(given.(*unknown), want, func() { c.passByValue(arg, given, want, r) })
	case wantsList && isListable(given):
		c.info.ToList[arg] = true
		if !c.subtype(elementOf(given), list.Elem) {
			c.mismatch(arg, given, want, r)
		}
	default:
		c.flow(arg, given, want, r)
	}
}

// awaitCollection waits for the type of an argument, which a later goal may yet show to
// be an array or a set. If none does, it is the list that is wanted.
func (c *checker) awaitCollection(given *unknown, want Type, retry func()) {
	r := fromTarget
	if given.awaited {
		r = fromNothing
	}
	c.wait(r, func() { c.force(given, want) }, retry, given)
}

func isListable(t Type) bool { return is[*Array](t) || is[*Set](t) }

// takesAsList reports whether r would serve as a want only by being passed an array or a set for a list.
func takesAsList(r *Routine, want Type) bool {
	sig, ok := prune(want).(*Signature)
	if !ok || r.Class != nil || sig.Kind == ast.Relation || !sameShape(r.Signature, sig) {
		return false
	}
	for i, param := range r.Signature.Params {
		if param.Passing == ast.ByValue && is[*List](param.Type) && isListable(prune(sig.Params[i].Type)) {
			return true
		}
	}
	return false
}
