// Package reference is a second evaluator of LEDA, against which the engine is
// tested. It is the plainest reading of spec.md, and shares only the parser and
// the checker with the engine.
//
// # Method
//
// It walks the checked syntax tree in continuation-passing style. Each construct
// is one function, which is given what to do next: eval hands a value on, exec
// goes on to the next statement, and solve goes on once for each solution. A
// choice point is then just a continuation that is kept on a stack, with the
// length of the trail. Whatever a continuation holds is never changed, so
// resuming one brings back "where the program was" with no further effort. All
// that can change is in cells, and the trail is a list of their old contents.
//
// No function runs its continuation to the end. It returns a step, and one loop
// runs step after step, so Go's stack stays shallow and the steps can be counted.
//
// Nothing is analysed, indexed or specialised. A relation tries every rule, a
// table looks at every row, a cycle of tabled calls runs again until it finds
// nothing new, and a rule set solves each goal whole at each try.
//
// # Reading order
//
//	machine.go    steps, choice points, the trail, and the budget
//	context.go    what a piece of code sees: names, exits, handlers
//	value.go      values; then number.go, collection.go, compare.go, print.go
//	expr.go       expressions; then operator.go, place.go, pattern.go
//	decl.go       declarations; then stmt.go, loop.go, exception.go
//	call.go       routines; then class.go, builtin.go, input.go
//	goal.go       goals; then term.go, unify.go, relation.go
//	hole.go       logic types; then standin.go
//	table.go      tables; then tabled.go, assume.go
//	ruleset.go    rule sets; then action.go, ruleorder.go
//	module.go     finding, checking and starting modules
//
// To add a construct, give it a case in eval, exec, solve or builtin. Until then
// a program that reaches it ends as [Unsupported].
//
// # What it leaves out
//
// Externals, and so the library's routines in Go, and stored tables are
// unsupported. The messages of errors are its own, and start with "(reference) ".
// It does not reject a tabled relation that reads an outer variable or recurs
// through "not".
//
// Where the spec leaves a result open and a run comes to depend on it, the run
// ends as [Unpromised]. Two such choices go unnoticed. A rule set acts on
// solutions in the order in which they are found, and that shows in the order of
// the rows and keys that it adds, and in what its procedures do to variables. And
// a cut around a call in a cycle of tabled calls acts on the answers that this
// evaluator has found so far.
package reference
