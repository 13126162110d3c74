package tabling

import (
	"fmt"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// This file ends an evaluation in which a best value improves for ever.
//
// Each round of passes builds on what the round before has found. So a value that has improved n
// times rests on a chain of n answers. If the subgoals have fewer answers than that, the chain
// goes through one of them twice, and was better the second time. Where the rules only add
// to the values, the same way round then improves it again, and so on. This is how the algorithm
// of Bellman and Ford finds a cycle of negative cost.

// mostImprovements bounds how often any other recursion can better one answer. Memory would
// bound that too, but only after minutes, and with no word of the cause.
const mostImprovements = 1_100_000

// gainsPerCheck is how often the answers are counted. It is also the margin on that count.
const gainsPerCheck = 64

// improve counts the improvement of a standing from one value to another.
func (g *subgoal) improve(s *standing, old, better value.Value) error {
	r := g.ranking
	s.improvements++
	if s.improvements == mostImprovements {
		message := fmt.Sprintf("%q in %s has improved %d times, and is now %s; can it improve for ever?", r.Name, g.call(), s.improvements, value.Show(better))
		return native.Limit{Code: diag.DepthLimit, Message: message}
	}
	if !r.Additive || !r.prefers(costOf(better), costOf(old)) {
		return nil
	}
	s.gains++
	if s.gains%gainsPerCheck != 0 || !g.memo.relation.hasFewerAnswers(s.gains-gainsPerCheck) {
		return nil
	}
	sign := "negative"
	if r.Max {
		sign = "positive"
	}
	return native.Limit{
		Code:    diag.EndlessImprovement,
		Message: fmt.Sprintf("%q in %s can improve for ever, because the rules go round a cycle whose total is %s", r.Name, g.call(), sign),
		Advice:  "no answer is best if each lap makes it better; mend the data, or count the steps in a further parameter and bound those",
	}
}

func costOf(best value.Value) value.Value {
	if best.Kind() == value.Variant {
		return *best.Field(0)
	}
	return best
}

// hasFewerAnswers reports whether the unfinished subgoals of r have fewer than n between them.
func (r *Relation) hasFewerAnswers(n int) bool {
	for _, g := range r.Engine.unfinished {
		if g.memo.relation == r {
			n -= len(g.ranking.standings)
		}
		if n <= 0 {
			return false
		}
	}
	return true
}
