package constraint

import (
	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// An allDifferent says that no two of some terms are the same. It is two propagators. Each
// member has one, which takes its value from the others once it is filled. And one counts:
// n holes need n values between them, and if they have just so many, each value is used.
type allDifferent struct{ members []value.Value }

func (s *solver) postAllDifferent(members []value.Value) bool {
	all := &allDifferent{members}
	counting := &task{propagator: all, priority: costly}
	for i, member := range members {
		t := &task{propagator: &apartFromOthers{all, i}}
		if hole := member.Resolved(); !hole.IsHole() {
			s.enqueue(t)
		} else if w := stateOf(hole).onNarrow; w != nil && w.task == counting { // it is there twice
			return false
		}
		s.watch(member, t, onFill)
		s.watch(member, counting, onNarrow)
	}
	s.enqueue(counting)
	return true
}

func (p *allDifferent) propagate(s *solver) bool {
	open := p.emptyHoles()
	once, twice := domain.From(domain.Nothing()), domain.From(domain.Nothing())
	needed := domain.Int(int64(len(open)))
	for _, hole := range open {
		d := domainOf(hole)
		if !d.Within(twice) {
			once, twice = once.Union(d), twice.Union(once.Intersect(d))
		}
		if needed.Less(once.Size()) {
			return true
		}
	}
	if once.Size().Less(needed) {
		return false
	}
	return once.Size().Equals(twice.Size()) || giveOwnValues(s, open, twice.Complement())
}

// giveOwnValues gives each hole the value that no other can take, if it has one.
func giveOwnValues(s *solver, open []value.Value, unshared domain.Domain) bool {
	for _, hole := range open {
		own := domainOf(hole).Intersect(unshared)
		if !own.IsEmpty() && !(own.IsPoint() && s.narrow(hole, own)) {
			return false
		}
	}
	return true
}

func (p *allDifferent) emptyHoles() []value.Value {
	open := make([]value.Value, 0, len(p.members))
	for _, member := range p.members {
		if hole := member.Resolved(); hole.IsHole() {
			open = append(open, hole)
		}
	}
	return open
}

func (p *allDifferent) remaining(_ *solver, names Namer) []string {
	open := p.emptyHoles()
	if len(open) == 0 || len(open) == 1 && domainOf(open[0]).Size().IsFinite() {
		return nil
	}
	return []string{"allDifferent(" + listText(p.members, names) + ")"}
}

// An apartFromOthers is the propagator of one member.
type apartFromOthers struct {
	*allDifferent
	position int
}

func (p *apartFromOthers) propagate(s *solver) bool {
	own := p.members[p.position].Resolved()
	for i, member := range p.members {
		other := member.Resolved()
		switch {
		case i == p.position:
		case isInteger(own):
			if !s.exclude(other, domain.Of(own)) {
				return false
			}
		case !s.keepApart(own, other):
			return false
		}
	}
	return true
}

func (*apartFromOthers) remaining(*solver, Namer) []string { return nil }
