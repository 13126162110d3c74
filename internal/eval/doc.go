// Package eval runs the core language of package ir, by building a tree of nodes and
// walking it.
//
// It is the machine of section 4 of Timothy Budd's "LEDA: A Blending of Imperative and
// Relational Programming": a stack of frames, a stack of choice points and a trail.
// Read backtrack.go beside that section.
//
// A failure may resume a routine that has returned, in the middle of its caller's
// expression. Go's stack cannot do that. So code that may leave a choice point is
// built as a graph of steps: each does a little work, and gives the next step and its
// frame to one flat loop. A choice point is then just a step and a frame.
//
// Most code cannot leave a choice point, and ir.Effects tells which. That code is
// plain: nodes that call each other and return values, as in any tree-walker. A
// failure or an exception goes up through them as the special value Abort, to the
// step that ran them. Steps use plain nodes for their operands, and a plain node can
// run a bounded search, such as an every, in a loop of its own.
//
// The files, in an order to read them:
//
//	backtrack.go       choice points, fail, assign, suspend, every, once and the cut
//	frame.go           activation records
//	machine.go         the Machine, and how Go code starts a run
//	compile.go         how a routine becomes plain nodes or steps
//	choose.go          how rules are tried in turn
//	step.go, step_*    the steps
//	plain.go, plain_*  the plain nodes
//	fast_*             shorter ways to the same results, which a first reader may skip
//
// The others hold what both kinds share (calls, inlined calls, operands, iterators, try and errors),
// and the limits on a run.
package eval
