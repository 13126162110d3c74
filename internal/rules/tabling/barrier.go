package tabling

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A barrier, such as "not", needs all the answers of the calls behind it. A new
// subgoal is solved before it gives any, so mostly it is complete by then. If it is
// not, it has a link to an unfinished call, and that is waiting for the running pass.
// The call of that pass then depends on itself through the barrier.

// EnterBarrier notes, on the trail, that the running pass is behind the barrier that
// word begins. It gives what LeaveBarrier takes.
func (e *Engine) EnterBarrier(word string) *native.Func {
	barrier := value.Str(word)
	return &native.Func{Name: "enterBarrier", Backtracks: true, Run: func(host native.Host, _ []value.Value) (value.Value, error) {
		isOutermost := e.current != nil && !e.current.barrier.Defined()
		if isOutermost {
			host.Assign(value.Ref(&e.current.barrier), barrier)
		}
		return value.Bool(isOutermost), nil
	}}
}

// LeaveBarrier is for code that goes on without undoing what it did behind a barrier.
func (e *Engine) LeaveBarrier() *native.Func {
	return &native.Func{Name: "leaveBarrier", Backtracks: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		if args[0] == value.Bool(true) {
			host.Assign(value.Ref(&e.current.barrier), value.Value{})
		}
		return value.Value{}, nil
	}}
}

// paradox gives the error for a call of an unfinished subgoal from behind a barrier.
func (g *subgoal) paradox(callee *subgoal) error {
	word := g.barrier.Text()
	notes := []string{fmt.Sprintf("%q needs all the answers of a call, so that call must be able to finish first", word)}
	message := fmt.Sprintf("%s depends on itself through %q", g.call(), word)
	if callee != g {
		message += ": it needs " + describeWay(wayBetween(callee, g))
	}
	return native.Caused{
		Fault:  native.Faultf(value.UndefinedError, "%s", message),
		Origin: native.Explanation{Code: diag.Unstratified, Notes: notes},
	}
}

// wayBetween gives a shortest chain of unfinished subgoals in which each calls the
// next. An exception may have discarded some, and then it gives just the two ends.
func wayBetween(first, last *subgoal) []*subgoal {
	next := map[*subgoal]*subgoal{last: nil}
	for queue := []*subgoal{last}; len(queue) > 0 && next[first] == nil; queue = queue[1:] {
		for _, caller := range queue[0].callers() {
			if _, isSeen := next[caller]; !isSeen {
				next[caller], queue = queue[0], append(queue, caller)
			}
		}
	}
	if next[first] == nil {
		return []*subgoal{first, last}
	}
	var way []*subgoal
	for g := first; g != nil; g = next[g] {
		way = append(way, g)
	}
	return way
}

// callers lists the unfinished subgoals that have called g.
func (g *subgoal) callers() []*subgoal {
	callers := []*subgoal{g.firstCaller}
	for _, l := range g.readers {
		callers = append(callers, l.reader)
	}
	return slices.DeleteFunc(callers, func(caller *subgoal) bool { return caller == nil || caller.evaluation == nil })
}

func describeWay(way []*subgoal) string {
	const atEachEnd = 3
	var calls []string
	for i, g := range way {
		switch omitted := len(way) - 2*atEachEnd; {
		case i < atEachEnd || i >= len(way)-atEachEnd || omitted == 1:
			calls = append(calls, g.call())
		case i == atEachEnd:
			calls = append(calls, fmt.Sprintf("... (%d more calls)", omitted))
		}
	}
	return strings.Join(calls, ", which needs ")
}

// call shows an unfinished subgoal as it could be written.
func (g *subgoal) call() string { return g.writer()(make([]value.Value, len(g.columns))) }

// arguments shows those of an unfinished subgoal, with "_" for each that it leaves undefined.
func (g *subgoal) arguments() (args []string) {
	for _, v := range g.memo.keys.row(g.number) {
		if v.Defined() && !slices.Contains(g.memo.relation.echoes, v) {
			args = append(args, value.Show(v))
		} else {
			args = append(args, "_")
		}
	}
	return args
}
