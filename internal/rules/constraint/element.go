package constraint

import (
	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// An element says that item is the term at a position of a list, counted from 1. The
// position keeps the values whose terms could still be the item, and the item keeps the
// values that one of those terms has.
type element struct {
	position value.Value
	list     []value.Value
	item     value.Value
}

func (s *solver) postElement(p *element) bool {
	t := &task{propagator: p, priority: costly}
	for _, term := range append([]value.Value{p.position, p.item}, p.list...) {
		s.watch(term, t, onNarrow)
	}
	s.enqueue(t)
	return s.narrow(p.position, domain.From(domain.Interval{Low: domain.Int(1), High: domain.Int(int64(len(p.list)))}))
}

func (p *element) propagate(s *solver) bool {
	if position := p.position.Resolved(); !position.IsHole() {
		return s.terms.Unify(p.list[position.Int()-1], p.item, s.equal)
	}
	item := p.item.Resolved()
	var positions, values []domain.Interval
	for _, run := range domainOf(p.position).Runs() {
		for i := run.Low.Value().Int(); i <= run.High.Value().Int(); i++ {
			if shared := s.sharedValues(p.list[i-1].Resolved(), item); !shared.IsEmpty() {
				positions, values = append(positions, domain.Point(domain.Int(i))), append(values, shared.Runs()...)
			}
		}
	}
	return s.narrow(p.position, domain.OfRuns(positions)) && (!item.IsHole() || s.narrow(item, domain.OfRuns(values)))
}

// sharedValues gives the integers that two terms could both be. For terms of another type,
// it gives them all, or none if the two are known to differ.
func (s *solver) sharedValues(a, b value.Value) domain.Domain {
	switch {
	case isIntegerOrHole(a) && isIntegerOrHole(b):
		return domainOf(a).Intersect(domainOf(b))
	case s.supposeUnified(a, b):
		return domain.From(domain.Whole())
	}
	return domain.From(domain.Nothing())
}

func (p *element) remaining(_ *solver, names Namer) []string {
	if !p.position.Resolved().IsHole() {
		return nil
	}
	return []string{"element(" + termText(p.position, names).words + ", " + listText(p.list, names) + ", " + termText(p.item, names).words + ")"}
}
