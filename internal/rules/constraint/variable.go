package constraint

import (
	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// A variable is the attachment of a hole. It stays for good, but its state is on the trail.
type variable struct {
	state value.Pointer[state] // nil while nothing constrains the hole
	self  value.Attachment     // for the hole to point at
	name  name
}

// A state is what is known of an empty hole. It never changes: a new one takes its place.
type state struct {
	domain domain.Domain // all the integers, for a hole of any other type

	onFill, onNarrow *watch // the latter are woken by a filling too
}

// A watch is a list of tasks, the latest first.
type watch struct {
	task *task
	next *watch
}

var unconstrained = &state{domain: domain.From(domain.Whole())}

func (v *variable) Version() value.Value { return *v.state.AsVariable() }

// variableOf gives that of an empty hole, and attaches one if need be.
func variableOf(hole value.Value) *variable {
	v, exists := hole.Attachment().(*variable)
	if !exists {
		v = &variable{}
		v.self = v
		hole.Attach(&v.self)
	}
	return v
}

func stateOf(hole value.Value) *state {
	if v, exists := hole.Attachment().(*variable); exists && v.state.To != nil {
		return v.state.To
	}
	return unconstrained
}

// domainOf takes an integer or a hole.
func domainOf(term value.Value) domain.Domain {
	term = term.Resolved()
	if term.IsHole() {
		return stateOf(term).domain
	}
	return domain.From(domain.Point(domain.Of(term)))
}

func (s *solver) setState(hole value.Value, next *state) {
	v := variableOf(hole)
	s.terms.Save(v.state.AsVariable())
	v.state.To = next
}

// narrow keeps, of the domain of an integer or a hole, only what is in d. It reports
// whether anything is left.
func (s *solver) narrow(term value.Value, d domain.Domain) bool {
	term = term.Resolved()
	if !term.IsHole() {
		return d.Holds(domain.Of(term))
	}
	old := stateOf(term)
	if old.domain.Within(d) {
		return true
	}
	switch left := old.domain.Intersect(d); {
	case left.IsEmpty():
		return false
	case s.isSupposing:
		s.supposeDomain(term, left)
	case left.IsPoint():
		s.terms.Fill(term, left.Low.Value())
		s.traceNarrowing(term, old.domain, left)
	default:
		s.setState(term, &state{left, old.onFill, old.onNarrow})
		s.traceNarrowing(term, old.domain, left)
		s.hasFarToGo = s.hasFarToGo || isWide(left)
		if !runsAway(left) {
			s.wakeUnlessWeary(old.onNarrow)
		}
	}
	return true
}

// exclude takes the integer n from the domain of an integer or a hole.
func (s *solver) exclude(term value.Value, n domain.Bound) bool {
	term = term.Resolved()
	if !term.IsHole() {
		return !n.Equals(domain.Of(term))
	}
	return !stateOf(term).domain.Holds(n) || s.narrow(term, domain.Without(n))
}

func (s *solver) traceNarrowing(hole value.Value, from, to domain.Domain) {
	if narrowed := s.host.Streams().Narrowed; narrowed != nil {
		narrowed(hole, from, to)
	}
}

// An event is what a task waits for.
type event bool

const (
	onFill   event = false
	onNarrow event = true
)

// watch has t woken by an event, if term is an empty hole.
func (s *solver) watch(term value.Value, t *task, when event) {
	hole := term.Resolved()
	if !hole.IsHole() {
		return
	}
	next := *stateOf(hole)
	list := next.list(when)
	if *list == nil || (*list).task != t {
		*list = &watch{t, *list}
		s.setState(hole, &next)
	}
}

func (st *state) list(when event) **watch {
	if when == onNarrow {
		return &st.onNarrow
	}
	return &st.onFill
}

func (w *watch) has(t *task) bool {
	for ; w != nil; w = w.next {
		if w.task == t {
			return true
		}
	}
	return false
}

// before gives the tasks of w, and then those of rest.
func (w *watch) before(rest *watch) *watch {
	first := rest
	for end := &first; w != nil; w = w.next {
		*end = &watch{w.task, rest}
		end = &(*end).next
	}
	return first
}

// noteFilling checks the term that a hole has been filled with, and wakes the hole's tasks.
// If that is another hole, it takes them over.
func (s *solver) noteFilling(hole value.Value) bool {
	old, term := stateOf(hole), hole.Resolved()
	if term.IsHole() {
		heir := stateOf(term)
		s.setState(term, &state{heir.domain, old.onFill.before(heir.onFill), old.onNarrow.before(heir.onNarrow)})
		variableOf(term).name.inherit(variableOf(hole).name)
	}
	s.wake(old.onNarrow)
	s.wake(old.onFill)
	return !term.IsHole() && !isInteger(term) || s.narrow(term, old.domain)
}
