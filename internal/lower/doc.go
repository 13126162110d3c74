// Package lower translates checked syntax trees to the core language of package ir.
//
// It works on demand. Translating a main block names the routines that it calls, each
// of which is queued as a unit, and so on until the queue is empty. A builder
// translates one unit: it gives each variable a slot, and emits statements.
//
// Functions and procedures translate directly. A relation is translated once for each
// mode in which it is called: which arguments are given, and which are wanted. The
// builder follows, from goal to goal, which variables are defined. So most unification
// becomes a plain test or a plain store, and many relations need no choice point. Where
// nothing is known, the code decides at run time, as in Figure 12 of Budd's paper.
//
// The files, in an order to read them:
//
//	program, builder, instance      the queue, the builder, and a routine in one mode
//	stmt, expr, call, decl, loop    imperative code, with operator, pattern, place and modify
//	relation, rule, goal, query     rules, their goals, and calls of relations, with branch
//	term, unify, match, freeze      unification, and what is put off
//	logic, logic_unify, logic_call  the values of logic types
//	dispatch, exclusive, facts, indexed, setfirst, aggregate, join
//	                                short cuts, which Options.General turns off
//	assume, external, ruleset, table, undefinedkey, tabling, trace
//	                                what each extension needs; its logic is in its own package
package lower
