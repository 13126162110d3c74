package constraint

import (
	"slices"

	"github.com/leda-lang/leda/internal/rules/constraint/domain"
)

// A task adds up all its terms at each filling, so to label the holes of one long sum would
// take quadratic time. A sum of more than mostTerms becomes a tree of short ones.
const (
	mostTerms     = 100
	subtotalTerms = fewTerms - 1
)

// withSubtotals gives a shorter sum, of new holes. Each is demanded to equal a run of the terms.
func (s *solver) withSubtotals(long *sum) *sum {
	short := &sum{constant: long.constant}
	for terms := range slices.Chunk(long.terms, subtotalTerms) {
		subtotal := &leaf{s.terms.NewHole()}
		s.start(&demand{formula: newWithin(minus(newSum(terms...), subtotal), domain.From(domain.Point(domain.Int(0)))), truth: true})
		short.terms = append(short.terms, term{domain.Int(1), subtotal})
	}
	return short
}
