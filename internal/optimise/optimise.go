// Package optimise holds the passes from the core language to the core language.
//
// None changes what a program does, and a first reader may skip them all. Each takes one
// routine, whose effects are known. Four are for relations, and change the body in place:
//
//   - reuse.go has a rule use a value that it has taken apart, where it would build that again.
//   - testfirst.go has it build its results only once its tests have held.
//   - lastcall.go moves what follows a rule's last call in front of that call, so
//     that a recursion can reuse its frame and run in constant space.
//   - coalesce.go then has a rule take a list apart straight into the parameter that
//     the next turn reads, so that the call has nothing left to move.
//
// The others make a new body, and the routine keeps the old one too: see ir.Routine.AsWritten.
// The first and the last of them change both.
//
//   - prefix.go has a rule with many solutions pass down the start of the list that it builds.
//   - branches.go turns a case into a chain of ifs, on which the engine can jump.
//   - closures.go copies a routine for a closure that it is given, and the copy calls that directly.
//   - inline.go puts the body of a small routine in the place of its call.
//   - unroll.go does that with a small routine's calls of itself.
//   - loops.go turns an every that only runs through sequences into loops, and generators.go
//     one that calls small generators.
//   - defined.go drops the tests for an undefined value that cannot find one.
//   - lift.go moves the statements that inlining has left inside an expression in front of it.
//   - hoist.go finds before a loop what would be the same at each turn.
//   - keep.go marks the stores that outlast a failure, so that failure can free all else.
//
// "leda run --core" shows the result, and with LEDA_SPECIALISE=off what it came from.
package optimise

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// An Optimiser improves the routines of one translation.
type Optimiser struct {
	effects *ir.Effects
	bodyOf  func(*value.Code) *ir.Routine

	finished map[*ir.Routine]bool // false for one that is under way
	inlines  map[*ir.Routine]*inlinable
	copies   map[*ir.Routine][]copied
	isCopy   map[*ir.Routine]bool

	failureFrees bool
	withKeeps    int // how many of the routines that effects knows
}

// New makes an Optimiser. BodyOf gives the routine of a closure.
func New(effects *ir.Effects, bodyOf func(*value.Code) *ir.Routine) *Optimiser {
	return &Optimiser{
		effects:  effects,
		bodyOf:   bodyOf,
		finished: map[*ir.Routine]bool{},
		inlines:  map[*ir.Routine]*inlinable{},
		copies:   map[*ir.Routine][]copied{},
		isCopy:   map[*ir.Routine]bool{},
	}
}

// Relations runs the passes for relations over those of some routines that are relations.
func (o *Optimiser) Relations(routines []*ir.Routine) {
	for _, r := range routines {
		if r.Relation {
			reuseMatched(r)
			testFirst(r, o.effects)
			r.Body = lastCalls{r, o.effects}.rewrite(r.Body)
			coalesce(r, o.effects.OfCall(r).Has(ir.Leaves))
		}
	}
}

// Routines runs the other passes, after Relations.
func (o *Optimiser) Routines(routines []*ir.Routine) {
	for _, r := range routines {
		o.finish(r)
	}
	o.addKeeps()
}

// finish improves r, unless that has been done, and reports whether it has been now. It has
// not if r is under way, which is how a recursion shows.
func (o *Optimiser) finish(r *ir.Routine) bool {
	if finished, started := o.finished[r]; started {
		return finished
	}
	passPrefixes(r, o.effects) // in both versions, since they call each other
	r.AsWritten = &ir.Version{Body: r.Body, Slots: r.Slots}
	if !r.Relation {
		r.Body = branches{o.effects}.Stmt(r.Body)
	}
	o.improve(r, nil)
	return true
}

// improve takes a routine, and what is known of the closures in its parameters.
func (o *Optimiser) improve(r *ir.Routine, known []knownClosure) {
	o.finished[r] = false
	o.callClosuresDirectly(r, known)
	hasInlined := o.inlineCalls(r)
	hasInlined = o.unroll(r) || hasInlined
	hasInlined = o.makeLoops(r) || hasInlined
	if hasInlined {
		dropNeedlessTests(r)
		liftStatements(r, o.effects)
	}
	hoistInvariants(r, o.effects)
	o.finished[r] = true
}
