package constraint

import "github.com/leda-lang/leda/internal/value"

// A demand is the propagator that gives a formula some truth.
type demand struct {
	formula formula
	truth   bool

	needsPreparing bool // a part of it is a waiting or a verdict
	supposes       bool // a part of it is a choice or an equivalence
}

// post makes f have some truth from now on. It makes a task of each part that must hold by
// itself, unless narrowing once is enough for that part.
func (s *solver) post(f formula, truth bool) bool {
	switch f := f.(type) {
	case *negation:
		return s.post(f.operand, !truth)
	case *verdict:
		return s.post(f.formula, truth)
	case *choice:
		if isConstant(f.otherwise, value.Bool(!truth)) {
			return s.post(f.condition, true) && s.post(f.then.(formula), truth)
		}
		if isConstant(f.then, value.Bool(!truth)) {
			return s.post(f.condition, false) && s.post(f.otherwise.(formula), truth)
		}
	case *within:
		if termOf(f.number).Defined() {
			return f.assume(s, truth)
		}
		if total, isSum := f.number.(*sum); isSum && len(total.terms) > mostTerms && isLinear(total) {
			return s.post(newWithin(s.withSubtotals(total), f.allowed(truth)), true)
		}
	case *same:
		if truth && f.isReady() {
			return f.assume(s, truth)
		}
	case *leaf:
		if !termOf(f).IsHole() {
			return f.assume(s, truth)
		}
	}
	s.start(&demand{formula: f, truth: truth})
	return true
}

func (s *solver) start(d *demand) {
	t, when := &task{propagator: d}, d.event()
	inspect(d.formula, func(n node) {
		s.watch(termOf(n), t, when)
		switch n.(type) {
		case *waiting:
			d.needsPreparing, t.priority = true, runsCode
		case *verdict:
			d.needsPreparing = true
		case *choice, *equivalence:
			d.supposes = true
		}
	})
	s.enqueue(t)
}

// event spares a demand such as "x <> y" the narrowings from which it could learn nothing.
func (d *demand) event() event {
	switch f := d.formula.(type) {
	case *same:
		return onFill
	case *within:
		if allowed := f.allowed(d.truth); !allowed.Low.IsFinite() && !allowed.High.IsFinite() && isLinear(f.number) {
			return onFill
		}
	}
	return onNarrow
}

func (d *demand) propagate(s *solver) bool {
	if d.supposes && s.isSure(d.formula, d.truth) {
		s.retire()
		return true
	}
	return (!d.needsPreparing || s.prepare(d.formula, true)) && d.formula.assume(s, d.truth)
}

func (d *demand) remaining(s *solver, names Namer) []string {
	if !s.mayBe(d.formula, !d.truth) {
		return nil
	}
	if d.truth {
		return []string{d.formula.text(names).words}
	}
	return []string{denial(d.formula, names).words}
}
