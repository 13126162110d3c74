package constraint

import (
	"cmp"
	"errors"

	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// A waiting is a part of a constraint that no propagator knows, such as the call of a
// function. It may be anything until its inputs are ready. It is then evaluated, once, and
// stands for its result. That may be a hole in turn, as that of "row[i]" is.
//
// In "x < y or row[x] > 1" it may be ready before anyone knows whether it is reached. Its
// result would help to narrow, so it is attempted. If that fails or throws, it is put off
// until it is reached for certain.
type waiting struct {
	*Part
	code   *value.Closure
	inputs []node

	// These two are on the trail.
	progress value.Pointer[progress]
	result   value.Value
}

// A Part describes code that waits. The translation makes a routine of it, whose parameters
// are its inputs.
type Part struct {
	Source string // its text
	Inputs []Input
}

// An Input is a value that a Part computes with.
type Input struct {
	Has   holes.Level // of the value, or of its elements at some Depth
	Needs holes.Level // which the Part waits for

	Depth        int  // 1 for an array of logic values, 2 for an array of those, and so on
	IsLookedInto bool // so it must not be a hole, even if it may have some
}

// A progress says how far the inputs are known to be ready, so that a long list which is
// filled bit by bit is still gone through only once.
type progress struct {
	input int // the next to be taken
	terms *unready

	isPutOff bool
}

// An unready is a list of terms that have yet to reach their levels.
type unready struct {
	term  value.Value
	needs holes.Level
	next  *unready
}

// operands gives none: the inputs are waited for one by one.
func (*waiting) operands() []node { return nil }

func (n *waiting) text(names Namer) text {
	if n.result.Defined() {
		return termText(n.result, names)
	}
	return text{"{" + n.Source + "}", simple}
}

func (n *waiting) bounds(*solver) domain.Interval {
	if n.result.Defined() {
		return domainOf(n.result).Interval
	}
	return domain.Whole()
}

func (n *waiting) restrict(s *solver, d domain.Domain) bool {
	return !n.result.Defined() || s.narrow(n.result, d)
}

func (n *waiting) assume(s *solver, truth bool) bool {
	return !n.result.Defined() || (&leaf{n.result}).assume(s, truth)
}

// advance evaluates n if it is ready, and otherwise has the running task wait for the next
// hole. It reports false if the evaluation fails.
func (n *waiting) advance(s *solver, isReached bool) bool {
	if n.result.Defined() {
		return true
	}
	var at progress
	if n.progress.To != nil {
		at = *n.progress.To
	}
	for at.terms = s.skipReady(at.terms); at.terms == nil && at.input < len(n.inputs); at.input++ {
		if inner, waits := n.inputs[at.input].(*waiting); waits {
			if !inner.advance(s, isReached) {
				return false
			}
			if !inner.result.Defined() {
				break
			}
		}
		input := termOf(n.inputs[at.input])
		if n.Inputs[at.input].IsLookedInto && input.IsHole() {
			s.want(input, onFill)
			break
		}
		at.terms = s.skipReady(s.unreadyIn(input, n.Inputs[at.input]))
	}
	if at.terms == nil && at.input == len(n.inputs) && (isReached || !at.isPutOff) {
		err := n.call(s, isReached)
		if isReached || !errors.Is(err, native.ErrFail) {
			s.err = cmp.Or(s.err, err) // a failure too, since the engine has noted its place
			return err == nil
		}
		at.isPutOff = true
	}
	s.terms.Save(n.progress.AsVariable())
	n.progress.To = &at
	return true
}

func (n *waiting) call(s *solver, isReached bool) error {
	args := make([]value.Value, len(n.inputs))
	for i, input := range n.inputs {
		args[i] = termOf(input)
	}
	call := s.host.Attempt
	if isReached {
		call = s.host.Call
	}
	result, err := call(n.code, args...)
	if err == nil {
		s.terms.Save(&n.result)
		n.result = result
	}
	return err
}

func (s *solver) unreadyIn(v value.Value, input Input) (terms *unready) {
	if !v.Defined() || input.Needs.Admits(input.Has) {
		return nil
	}
	values := elementsAt(input.Depth, v, nil)
	for i := len(values) - 1; i >= 0; i-- {
		terms = &unready{s.terms.Convert(values[i], input.Has, holes.Anywhere), input.Needs, terms}
	}
	return terms
}

// elementsAt appends what lies at some depth in arrays and lists.
func elementsAt(depth int, v value.Value, found []value.Value) []value.Value {
	if depth == 0 {
		return append(found, v)
	}
	for _, element := range value.Parts(v) {
		found = elementsAt(depth-1, element, found)
	}
	return found
}

// skipReady goes through terms as far as the first empty hole, and has the running task wait for that.
func (s *solver) skipReady(terms *unready) *unready {
	seen := map[unready]bool{} // terms may share their parts
	for terms != nil {
		term, needs := terms.term.Resolved(), terms.needs
		if term.IsHole() && needs != holes.Anywhere {
			s.want(term, onFill)
			break
		}
		terms = terms.next
		if key := (unready{term, needs, nil}); term.IsLogic() && needs != holes.Anywhere && !seen[key] {
			seen[key] = true
			terms = withParts(term, needs, terms)
		}
	}
	return terms
}

// withParts puts the parts of an open structure before some terms.
func withParts(structure value.Value, needs holes.Level, terms *unready) *unready {
	if structure.Constructor() == value.ListCell() {
		return &unready{*structure.Field(0), needs.Elem(), &unready{*structure.Field(1), needs, terms}}
	}
	for i := structure.Arity() - 1; i >= 0; i-- {
		terms = &unready{*structure.Field(i), needs, terms}
	}
	return terms
}
