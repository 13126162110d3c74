// Package optimise holds the passes from the core language to the core language.
//
// None changes what a program does, and a first reader may skip them all. Each takes
// one routine, whose effects are known, and rewrites its body in place:
//
//  1. lastcall.go moves what follows a rule's last call in front of that call, so
//     that a recursion can reuse its frame and run in constant space.
//  2. coalesce.go then has a rule take a list apart straight into the parameter that
//     the next turn reads, so that the call has nothing left to move.
//
// "leda run --core" shows the result, and with LEDA_SPECIALISE=off what it came from.
package optimise

import "github.com/leda-lang/leda/internal/ir"

// Routine runs the passes over r.
func Routine(r *ir.Routine, effects *ir.Effects) {
	if !r.Relation {
		return
	}
	r.Body = lastCalls{r, effects}.rewrite(r.Body)
	coalesce(r, effects.OfCall(r).Has(ir.Leaves))
}
