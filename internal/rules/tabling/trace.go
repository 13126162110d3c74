package tabling

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/value"
)

// keepTraced is keepRow, and tells the trace what becomes of the answer.
func (e *Engine) keepTraced(host native.Host, g *subgoal) error {
	row := slices.Clone(e.row)
	count, rival := g.answers.count, g.bestLike(row)
	if err := g.keepRow(host, e.row); err != nil {
		return err
	}
	fate, isDropped := "is in the table already", true
	switch best := g.bestLike(row); {
	case rival.Defined() && best != rival:
		fate, isDropped = "is better than the table's "+value.Show(rival)+", and replaces that", false
	case rival.Defined():
		fate = "is no better than the table's " + value.Show(rival)
	case g.answers.count > count:
		fate, isDropped = "is new, and goes into the table", false
	case g.ranking != nil:
		fate = "is held back, because a better one is expected"
	}
	e.traceTable(g, false)
	e.Tracer.Answered(g.writer()(row)+" "+fate, isDropped)
	return nil
}

// refuseRetired gives the failure of a call that meets an answer which is no longer in its table.
func (e *Engine) refuseRetired() error {
	if e.Tracer.IsWanted() {
		e.Tracer.Refused("this answer has left the table, because a better one has been found")
	}
	return native.ErrFail
}

// refuseUnequal gives the failure of a call whose argument is not what an answer has.
func (e *Engine) refuseUnequal(answer, argument value.Value) error {
	if e.Tracer.IsWanted() {
		e.Tracer.Refused("the answer has " + value.Show(answer) + " where the call has " + value.Show(argument))
	}
	return native.ErrFail
}

// bestLike gives the best value of the answer that agrees with a row in the other columns,
// or the undefined value if there is none.
func (g *subgoal) bestLike(row []value.Value) value.Value {
	r := g.ranking
	if r == nil || !row[r.column].Defined() {
		return value.Value{}
	}
	s := r.standings[r.keyOf(slices.Clone(row))]
	if s.answer == none {
		return value.Value{}
	}
	return g.answers.row(s.answer)[r.column]
}

// writer gives a function that writes a row of an unfinished subgoal as a call. It still
// works once the subgoal is complete.
func (g *subgoal) writer() func(row []value.Value) string {
	name, given := g.memo.relation.Name, g.arguments()
	return func(row []value.Value) string {
		if given == nil {
			return name
		}
		args := slices.Clone(given)
		for i, column := range g.columns {
			if row[i].Defined() {
				args[column] = value.Show(row[i])
			}
		}
		return name + "(" + strings.Join(args, ", ") + ")"
	}
}

// traceTable tells the trace, if there is one, the answers of an unfinished subgoal.
func (e *Engine) traceTable(g *subgoal, isComplete bool) {
	if !e.Tracer.IsWanted() {
		return
	}
	write, count := g.writer(), g.answers.count
	if g.ranking != nil && !isComplete {
		count -= g.ranking.retired
	}
	answers := func(yield func(string) bool) {
		for i := range g.answers.count {
			if !g.isRetired(i) && !yield(write(g.answers.row(i))) {
				return
			}
		}
	}
	e.Tracer.Tabled(trace.Table{Call: g.call(), Count: count, Answers: answers, IsComplete: isComplete})
}
