package constraint

import (
	"fmt"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// This file has the routines in Go of the module constraints, whose comments say what they do.

// Routines gives them by name.
func Routines() map[string]*native.Func {
	return map[string]*native.Func{
		"holes":             {Run: newHoles},
		"domainOf":          {Run: listDomain},
		"leastOf":           {Run: leastOf},
		"tightestOf":        {Run: tightestOf},
		"filledCost":        {Run: filledCost},
		"demandDifferent":   posting(demandDifferent),
		"demandWeightedSum": posting(demandWeightedSum),
		"demandElement":     posting(demandElement),
	}
}

func posting(post func(s *solver, args []value.Value) bool) *native.Func {
	return &native.Func{Backtracks: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		s := newSolver(host)
		return value.Value{}, s.finish(post(s, args))
	}}
}

func demandDifferent(s *solver, args []value.Value) bool {
	return s.postAllDifferent(value.Parts(args[0]))
}

func demandWeightedSum(s *solver, args []value.Value) bool {
	weights, numbers := value.Parts(args[0]), value.Parts(args[1])
	if len(weights) != len(numbers) {
		s.err = native.Faultf(value.IndexError, "there must be one weight for each number, but the weights are %d and the numbers %d", len(weights), len(numbers))
		return false
	}
	terms := make([]term, 0, len(numbers)+1)
	for i, weight := range weights {
		terms = append(terms, term{domain.Of(weight), &leaf{numbers[i]}})
	}
	terms = append(terms, term{domain.Int(-1), &leaf{args[2]}})
	return s.post(newWithin(newSum(terms...), domain.From(domain.Point(domain.Int(0)))), true)
}

func demandElement(s *solver, args []value.Value) bool {
	return s.postElement(&element{args[0], value.Parts(args[1]), args[2]})
}

// holeBytes is about what a hole takes, with its variable and its cell in a list.
const holeBytes = 128

// newHoles gives its holes their domain off the trail, since no choice point is as young as they.
func newHoles(host native.Host, args []value.Value) (value.Value, error) {
	count, d := domain.Of(args[0]), domain.From(domain.Interval{Low: domain.Of(args[1]), High: domain.Of(args[2])})
	switch {
	case count.Sign() < 0:
		return value.Value{}, native.Faultf(value.IndexError, "cannot make %s holes", count)
	case count.Sign() > 0 && d.IsEmpty():
		return value.Value{}, native.Faultf(value.ArithmeticError, "there is no integer from %s up to %s to fill a hole with", d.Low, d.High)
	}
	if err := reserveEach(host, count, holeBytes); err != nil {
		return value.Value{}, err
	}
	start, terms := &state{domain: d}, make([]value.Value, count.Value().Int())
	for i := range terms {
		terms[i] = args[1]
		if !d.IsPoint() {
			terms[i] = host.Terms().NewHole()
			variableOf(terms[i]).state.To = start
		}
	}
	return value.NewList(terms), nil
}

func reserveEach(host native.Host, count domain.Bound, bytes int64) error {
	const beyondAnyMemory = 1 << 50
	return host.Reserve(domain.Min(count, domain.Int(beyondAnyMemory)).Value().Int() * bytes)
}

func listDomain(host native.Host, args []value.Value) (value.Value, error) {
	const cellBytes = 40
	d, err := finiteDomain(args[0], "listed")
	if err == nil {
		err = reserveEach(host, d.Size(), cellBytes)
	}
	if err != nil {
		return value.Value{}, err
	}
	var members []value.Value
	for _, run := range d.Runs() {
		for n := run.Low; !run.High.Less(n); n = n.Next() {
			members = append(members, n.Value())
		}
	}
	return value.NewList(members), nil
}

func leastOf(_ native.Host, args []value.Value) (value.Value, error) {
	d, err := finiteDomain(args[0], "tried")
	return d.Low.Value(), err
}

// finiteDomain gives the domain of a term whose values are to be tried or listed.
func finiteDomain(term value.Value, purpose string) (domain.Domain, error) {
	d, lacks := domainOf(term), "no bounds"
	switch {
	case d.IsFinite():
		return d, nil
	case d.Low.IsFinite():
		lacks = "no upper bound"
	case d.High.IsFinite():
		lacks = "no lower bound"
	}
	fault := native.Faultf(value.UndefinedError, "%s has %s, so its values cannot be %s", nameOf(term, "a hole"), lacks, purpose)
	return d, native.Advise(fault, diag.UnboundedHole,
		`give it a range first, as in "constrain(x in 1..9)"; a copy, such as "[e where G]" makes, has no constraints`)
}

func tightestOf(_ native.Host, args []value.Value) (value.Value, error) {
	tightest, least := value.Int(0), domain.Bound{}
	for cell := args[0].Cell(); !cell.Empty(); cell = cell.Tail {
		if hole := cell.Head.Resolved(); hole.IsHole() {
			if size := stateOf(hole).domain.Size(); !tightest.IsHole() || size.Less(least) {
				tightest, least = hole, size
			}
			if least == domain.Int(2) { // no hole has fewer
				break
			}
		}
	}
	return tightest, nil
}

func filledCost(_ native.Host, args []value.Value) (value.Value, error) {
	if cost := args[0].Resolved(); !cost.IsHole() {
		return cost, nil
	}
	subject := "the cost"
	if name := nameOf(args[0], ""); name != "" {
		subject = fmt.Sprint(subject, " ", name)
	}
	fault := native.Faultf(value.UndefinedError, "%s is still a hole, although all the holes in the list have been filled", subject)
	return value.Value{}, native.Advise(fault, diag.UnfilledCost,
		`constrain it to be what it is computed from, as in "constrain(cost = x + y)", and put all of those in the list`)
}
