// Package constraint solves constraints over holes, by narrowing their domains.
//
// The translation turns "constrain(B)" into calls that build a tree for B (build.go) and
// post it (post.go). Each hole in the tree then has a domain, the integers that it may still
// take, and lists the tasks to run when that narrows or the hole is filled (variable.go).
// All of this lies on the engine's one trail, so failure takes it back like any binding.
//
// A task goes through its tree twice. On the way up, each number finds its bounds from
// those of its operands. On the way down, it is told what it must be, and passes on what
// that means for them. At the leaves this narrows domains, which wakes other tasks, and so on
// until nothing changes (solver.go), or until that takes suspiciously long (cycle.go).
// Each kind of node has a file:
//
//	sum, product, quotient, remainder, absolute, extreme    numbers
//	within, same, negation, equivalence                     formulas
//	choice, verdict                                         "and", "or" and "if"
//	waiting                                                 anything else
//	alldifferent, element                                   tasks of the module constraints
//
// Every node keeps two promises. It never removes a value that is part of a solution. And
// once its holes are filled it is exact: it fails unless B is true. How much it removes
// before then decides only how long a search takes. The search itself is written in LEDA, in
// stdlib/modules/constraints.leda, on the routines of search.go.
package constraint
