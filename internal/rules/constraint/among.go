package constraint

import (
	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// among gives "x in collection". The members that are known make a domain, and each hole
// among them adds an "or".
func (s *solver) among(x number, collection value.Value) formula {
	var known []domain.Interval
	var open []value.Value
	for _, member := range membersOf(collection) {
		if term := member.Resolved(); term.IsHole() {
			open = append(open, term)
		} else if term.Defined() {
			known = append(known, domain.Point(domain.Of(term)))
		}
	}
	f := s.memberOf(x, domain.OfRuns(known))
	for i := len(open) - 1; i >= 0; i-- {
		f = &choice{s.compared(x, &leaf{open[i]}, domain.From(domain.Point(domain.Int(0)))), &leaf{value.Bool(true)}, f}
	}
	return f
}

// A laterAmong is "x in collection" for a collection that has to be waited for.
type laterAmong struct {
	x       number
	members *waiting
}

func (n *laterAmong) operands() []node { return []node{n.x, n.members} }

func (n *laterAmong) text(names Namer) text { return infix(n.x, "in", n.members, comparing, names) }

func (n *laterAmong) assume(s *solver, truth bool) bool {
	collection := termOf(n.members)
	if !collection.Defined() {
		return true
	}
	for _, member := range value.Parts(collection) {
		s.want(member, onNarrow)
	}
	return s.among(n.x, collection).assume(s, truth)
}

func membersOf(collection value.Value) []value.Value {
	if collection.Kind() == value.Map {
		return collection.Map().Keys()
	}
	return value.Parts(collection)
}
