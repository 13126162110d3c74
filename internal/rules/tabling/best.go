package tabling

import (
	"slices"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A relation with a min or max parameter has one answer for each combination of the
// others. A better value retires the old answer and arrives as a new one, so passes
// stay semi-naive.
//
// By then a link may have taken the old answer, and what followed from it must not
// stay. So such a group of subgoals is reviewed: it starts again with no answers, but
// knows which values to expect, and holds back any that is worse. Mostly each expected
// value turns up, and then the answers rest on best values only. If one does not,
// what was held back goes in, and the result may need a review in its turn. A value
// that improves on itself step by step always does. So reviews end when a result
// comes for the second time.

// Best describes the parameter that is marked min or max.
type Best struct {
	Param int
	Name  string
	Max   bool

	// Additive is set if the rules do nothing with the relation's best values but add to them.
	Additive bool
}

func (b *Best) prefers(v, w value.Value) bool {
	if b.Max {
		v, w = w, v
	}
	return value.Compare(v, w) < 0
}

func (r *Relation) isBest(param int) bool { return r.Best != nil && r.Best.Param == param }

// A ranking is what an unfinished subgoal knows of its best values. A retired answer
// keeps its number, and has the undefined value in the best column.
type ranking struct {
	*Best
	column    int
	keys      rowSet     // the combinations of the other columns
	standings []standing // for each of keys

	retired int  // how many answers are
	spoilt  bool // one was retired after a link could have taken it
}

// A standing is the state of one combination.
type standing struct {
	answer         int // its number, or none
	improvements   int
	gains          int         // the improvements that were in the first part of a tuple, or in a number
	expected, held value.Value // in a review
}

const none = -1

func newRanking(best *Best, columns []int) *ranking {
	return &ranking{Best: best, column: slices.Index(columns, best.Param), keys: rowSet{width: len(columns) - 1}}
}

// rank takes a solution of g's rules, and may change the row.
func (g *subgoal) rank(host native.Host, row []value.Value) error {
	r := g.ranking
	v := row[r.column]
	if !v.Defined() {
		return native.Faultf(value.UndefinedError, "a rule for %s left %q undefined, so there is no telling which answer is best", g.call(), r.Name)
	}
	key := r.keyOf(row)
	s := &r.standings[key]
	switch {
	case !s.expected.Defined() || r.prefers(v, s.expected):
		return g.offer(host, key, v)
	case !r.prefers(s.expected, v):
		// What is built on the expected value shares its parts with what is
		// expected next, and so is quick to compare.
		return g.offer(host, key, s.expected)
	case !s.held.Defined() || r.prefers(v, s.held):
		s.held = v
	}
	return nil
}

// keyOf gives the number of a row's combination, which may be new. It changes the row.
func (r *ranking) keyOf(row []value.Value) int {
	key, isNew := r.keys.add(slices.Delete(row, r.column, r.column+1))
	if isNew {
		r.standings = append(r.standings, standing{answer: none})
	}
	return key
}

// offer makes v the value for a combination, unless that has one as good.
func (g *subgoal) offer(host native.Host, key int, v value.Value) error {
	r := g.ranking
	s := &r.standings[key]
	if s.answer != none {
		old := &g.answers.row(s.answer)[r.column]
		if !r.prefers(v, *old) {
			return nil
		}
		if s.answer >= g.shown {
			*old = v
			return nil
		}
		if err := g.improve(s, *old, v); err != nil {
			return err
		}
		*old = value.Value{}
		r.retired++
		r.spoilt = true
	}
	var room [4]value.Value
	s.answer = g.answers.count
	g.answers.push(slices.Insert(append(room[:0], r.keys.row(key)...), r.column, v))
	return g.poll(host)
}

func (g *subgoal) isRetired(answer int) bool {
	return g.evaluation != nil && g.ranking != nil && !g.answers.row(answer)[g.ranking.column].Defined()
}

// dropRetired numbers the answers afresh.
func (g *subgoal) dropRetired() {
	if g.ranking == nil || g.ranking.retired == 0 {
		return
	}
	kept := rowSet{width: g.answers.width}
	for i := range g.answers.count {
		if !g.isRetired(i) {
			kept.push(g.answers.row(i))
		}
	}
	g.answers = kept
}

// reviews holds a digest of each result that a group has come to, but the first.
type reviews struct {
	begun   bool
	results []uint64
}

// review looks at a group of which none is behind. If the answers cannot be trusted
// yet, it leaves some of them behind.
func (e *Engine) review(host native.Host, group []*subgoal, past *reviews) error {
	waiting, spoilt := len(e.behind), false
	for _, g := range group {
		if g.ranking == nil {
			continue
		}
		known := g.answers.count
		if err := g.stopExpecting(host); err != nil {
			return err
		}
		if g.answers.count > known {
			e.wakeReaders(g)
		}
		spoilt = spoilt || g.ranking.spoilt
	}
	if len(e.behind) > waiting || !spoilt || past.repeats(group) {
		return nil
	}
	for _, g := range group {
		g.startAgain()
		e.fallBehind(g)
	}
	return nil
}

// stopExpecting lets in the values that were held back.
func (g *subgoal) stopExpecting(host native.Host) error {
	for key := range g.ranking.standings {
		s := &g.ranking.standings[key]
		held := s.held
		s.expected, s.held = value.Value{}, value.Value{}
		if !held.Defined() {
			continue
		}
		if err := g.offer(host, key, held); err != nil {
			return err
		}
	}
	return nil
}

// repeats reports whether the group has had its present answers before.
func (past *reviews) repeats(group []*subgoal) bool {
	if !past.begun {
		past.begun = true // one review mostly does, so this digest would be wasted
		return false
	}
	var digest uint64
	for i, g := range group {
		for answer := range g.answers.count {
			if !g.isRetired(answer) {
				digest += uint64(hashOf(g.answers.row(answer))) * uint64(2*i+1)
			}
		}
	}
	isKnown := slices.Contains(past.results, digest)
	past.results = append(past.results, digest)
	return isKnown
}

// startAgain drops the answers and links of g, and expects its best values again.
func (g *subgoal) startAgain() {
	if r := g.ranking; r != nil {
		for key, s := range r.standings {
			r.standings[key] = standing{answer: none}
			if s.answer != none {
				r.standings[key].expected = g.answers.row(s.answer)[r.column]
			}
		}
		r.retired, r.spoilt = 0, false
	}
	g.answers, g.shown = rowSet{width: g.answers.width}, 0
	g.links, g.readers, g.linkRules = nil, nil, 0
	g.forgotten = g.passes
}
