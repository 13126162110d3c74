// Package watch counts the changes of variables, and of all that can be reached from
// them, at a cost that follows what has changed and not what is watched.
//
// Each array, map, object, table and hole that can be reached has a node, and so has each
// list and variant on the way to one. A node keeps a copy of the parts of its value,
// and knows the nodes that hold it. To look for changes is to compare parts with
// their copies, so a change that has been taken back is none. One that is found is
// passed up through the holders to the variables.
//
// Only the parts under suspicion are compared. A map tells of each key that is set,
// and an array of each push and pop, by whatever route. Telling of each store in an
// element or a field would slow every program. So whoever makes such a store names
// it with Suspect, or else has Look compare all the arrays, objects and holes.
package watch

import "github.com/leda-lang/leda/internal/value"

// A Variable is one to watch.
type Variable struct {
	Place     *value.Value
	Immutable bool // nothing can change inside its value
	IsAlias   bool // Place may be an element or a field

	MayHaveHoles bool
}

// A Watcher must be closed, and before any that was made earlier.
type Watcher struct {
	variables []variable
	aliases   []*value.Value // the Places that may be parts

	meetsHoles bool

	nodes    map[value.Value]*node
	stores   []*node // the arrays, objects and holes, and some that have been released
	tables   []*node
	aliased  []part // the parts that are Places
	suspects []part

	// The work of the current Look.
	look    int
	unread  []*node
	changed []*node
	dropped []edge
}

type variable struct {
	Variable
	node
	last value.Value
}

// A part is the element or field at an index. The index toldKeys stands for the
// keys of which a map has told, and toldTail for the end of an array.
type part struct {
	of    *node
	index int
}

const (
	toldKeys = -1 - iota
	toldTail
)

// New starts to watch variables.
func New(variables []Variable) *Watcher {
	w := &Watcher{variables: make([]variable, len(variables)), nodes: map[value.Value]*node{}}
	for i, v := range variables {
		w.variables[i].Variable = v
		w.meetsHoles = w.meetsHoles || v.MayHaveHoles
		if v.IsAlias {
			w.aliases = append(w.aliases, v.Place)
		}
	}
	w.Look(false)
	return w
}

// Close stops maps and arrays from telling w of their changes.
func (w *Watcher) Close() {
	for _, n := range w.nodes {
		n.stopObserving()
	}
}

// Changes counts the looks that have found variable i changed.
func (w *Watcher) Changes(i int) int { return w.variables[i].changes }

// Suspect has the next Look compare an element, counted from 0, or a field.
func (w *Watcher) Suspect(container value.Value, index int) {
	if n := w.nodes[container]; n != nil {
		w.suspects = append(w.suspects, part{n, index})
	}
}

// Look reports whether any variable has changed since the last look. It compares
// every array, object and hole only if everywhere is set.
func (w *Watcher) Look(everywhere bool) bool {
	w.look++
	w.compareVariables()
	w.compareTables()
	w.compareParts(w.suspects)
	w.compareParts(w.aliased)
	w.suspects = w.suspects[:0]
	if everywhere {
		w.compareStores()
	}
	w.readNewNodes()
	changed := w.passUp()
	w.releaseDropped()
	return changed
}

// passUp counts a change in all that holds a node which has changed. It reports
// whether that takes in a variable.
func (w *Watcher) passUp() (reachedVariable bool) {
	for len(w.changed) > 0 {
		n := pop(&w.changed)
		if n.changedAt != w.look {
			n.changedAt = w.look
			n.changes++
			reachedVariable = reachedVariable || n.isVariable()
			w.changed = append(w.changed, n.holders...)
		}
	}
	return reachedVariable
}

func pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}
