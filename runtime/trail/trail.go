// Package trail holds the two structures that LEDA backtracks with: the stack
// of choice points and the trail. It follows section 4 of Timothy Budd's "LEDA:
// A Blending of Imperative and Relational Programming", where the registers cp
// and tp point at their tops.
//
// A choice point says where to resume after a failure. The trail lists the
// assignments to undo on the way there. Unlike the paper's, an entry holds the
// old value as well as the address, so that undoing restores a variable that
// was defined before.
package trail

import "iter"

// A Stack is the choice points and the trail of one running program, whose
// variables hold a V and which resumes at an R.
//
// Its oldest choice point stands for "no choice point": it resumes at the zero
// R, and while it is the only one nothing is trailed.
type Stack[V, R any] struct {
	choices []choicePoint[R]
	trail   []entry[V]
	tidyAt  int // the length at which the trail is next tidied
	isDead  func(variable *V, top int) bool
	restore func(variable *V, old V) // nil unless UndoWith has been called
}

type choicePoint[R any] struct {
	resume R
	trail  uint32 // the trail's length when the choice point was made
	top    uint32 // frames below this height must stay
}

type entry[V any] struct {
	variable *V
	old      V
}

// New makes a Stack with no choice point. isDead reports whether a variable
// lies in the stack of frames, at the height top or above.
func New[V, R any](isDead func(variable *V, top int) bool) Stack[V, R] {
	return Stack[V, R]{choices: make([]choicePoint[R], 1, 64), tidyAt: shortestTidied, isDead: isDead}
}

// Height counts the choice points, the oldest included.
func (s *Stack[V, R]) Height() int { return len(s.choices) }

// Above gives where the choice point resumes that was pushed at a height.
func (s *Stack[V, R]) Above(height int) R { return s.choices[height].resume }

// Trailed counts the entries of the trail.
func (s *Stack[V, R]) Trailed() int { return len(s.trail) }

// Entries yields each variable on the trail, with the value to restore.
func (s *Stack[V, R]) Entries() iter.Seq2[*V, V] { return yieldAll(s.trail) }

func yieldAll[V any](entries []entry[V]) iter.Seq2[*V, V] {
	return func(yield func(*V, V) bool) {
		for _, e := range entries {
			if !yield(e.variable, e.old) {
				return
			}
		}
	}
}

// Top gives the height below which the newest choice point needs the frames.
// The stack of frames must never be cut back further.
func (s *Stack[V, R]) Top() int { return int(s.choices[len(s.choices)-1].top) }

// Push makes a choice point while the stack of frames has the height top.
func (s *Stack[V, R]) Push(resume R, top int) {
	n := len(s.choices)
	if n == cap(s.choices) {
		s.choices = doubled(s.choices)
	}
	s.choices = s.choices[:n+1]
	newest := &s.choices[n]
	newest.resume, newest.trail, newest.top = resume, uint32(len(s.trail)), uint32(top)
}

// doubled makes room. Append would add only a quarter, and copy far more often.
func doubled[T any](stack []T) []T { return append(make([]T, 0, 2*len(stack)), stack...) }

// Assign sets a variable in such a way that backtracking undoes it.
func (s *Stack[V, R]) Assign(variable *V, v V) {
	s.Save(variable)
	*variable = v
}

// Save makes backtracking restore the value that a variable has now.
func (s *Stack[V, R]) Save(variable *V) {
	n := len(s.trail)
	switch {
	case len(s.choices) == 1:
	case n < cap(s.trail) && n+1 < s.tidyAt:
		s.trail = s.trail[:n+1]
		s.trail[n] = entry[V]{variable, *variable}
	default:
		s.saveAndMakeRoom(variable)
	}
}

func (s *Stack[V, R]) saveAndMakeRoom(variable *V) {
	s.trail = append(s.trail, entry[V]{variable, *variable})
	if len(s.trail) >= s.tidyAt {
		s.tidy()
	}
}

// Backtrack undoes the assignments made since the newest choice point, removes
// it, and gives what it was made with. After the oldest, only Reset may follow.
func (s *Stack[V, R]) Backtrack() (resume R, top int) {
	newest := &s.choices[len(s.choices)-1]
	s.choices = s.choices[:len(s.choices)-1]
	if len(s.trail) == int(newest.trail) { // as it is for most generators
		return newest.resume, int(newest.top)
	}
	undone := s.trail[newest.trail:]
	s.trail = s.trail[:newest.trail]
	if s.restore != nil {
		return s.restoreAll(undone, newest)
	}
	for i := len(undone) - 1; i >= 0; i-- {
		e := &undone[i]
		e.old, *e.variable = *e.variable, e.old // the entry is left for Undone
	}
	return newest.resume, int(newest.top)
}

// restoreAll is the end of Backtrack after UndoWith.
func (s *Stack[V, R]) restoreAll(undone []entry[V], removed *choicePoint[R]) (resume R, top int) {
	for i := len(undone) - 1; i >= 0; i-- {
		e := &undone[i]
		old := e.old
		e.old = *e.variable
		s.restore(e.variable, old)
	}
	return removed.resume, int(removed.top)
}

// Undone yields, oldest first, the variables that Backtrack has restored since the trail
// had a length, each with the value that it overwrote. Nothing may have been saved since.
func (s *Stack[V, R]) Undone(length int) iter.Seq2[*V, V] {
	return yieldAll(s.trail[len(s.trail):max(length, len(s.trail))])
}

// UndoWith has Backtrack call restore to give each variable its old value, from
// now until Reset. It is for variables on which something else depends.
func (s *Stack[V, R]) UndoWith(restore func(variable *V, old V)) { s.restore = restore }

// Retry puts back the choice point that Backtrack has just removed.
func (s *Stack[V, R]) Retry() { s.choices = s.choices[:len(s.choices)+1] }

// Cut drops the choice points above a height, and undoes nothing.
func (s *Stack[V, R]) Cut(height int) {
	s.choices = s.choices[:height]
	if height == 1 {
		s.trail = s.trail[:0]
	}
}

// Unwind backtracks to the choice point that was pushed at a height, past any
// newer ones.
func (s *Stack[V, R]) Unwind(height int) (resume R, top int) {
	s.choices = s.choices[:height+1]
	return s.Backtrack()
}

// Reset drops every choice point, undoes nothing, and frees the memory.
func (s *Stack[V, R]) Reset() { *s = New[V, R](s.isDead) }
