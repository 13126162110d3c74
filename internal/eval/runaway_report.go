package eval

import (
	"cmp"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A RepeatedCall is one of a cycle of calls, each of which leads to the next.
type RepeatedCall struct {
	Text    string   // with its arguments, as in: route('ayr', _)
	Span    ast.Span // where it is made
	Heading ast.Span // of its routine

	routine *ir.Routine
}

// isUnwritten reports whether the translation has added the call, as it does where a relation
// hands its arguments on to itself in another mode.
func (c RepeatedCall) isUnwritten() bool { return c.Span.Source == nil }

func describeCall(routine *ir.Routine, callee *frame, at ast.Span) RepeatedCall {
	var args []string
	for slot := max(0, routine.Params-len(routine.Mode)); slot < routine.Params; slot++ {
		var arg value.Value
		if !slices.Contains(routine.Outputs, slot) {
			arg = *callee.at(offsetOf(slot))
		}
		args = append(args, describeArgument(arg))
	}
	return RepeatedCall{routine.Name + "(" + strings.Join(args, ", ") + ")", at, routine.Span, routine}
}

func describeArgument(arg value.Value) string {
	if arg.Kind() == value.Reference {
		arg = *arg.Target()
	}
	if !arg.Defined() || arg.Resolved().IsHole() {
		return "_"
	}
	return value.Show(arg)
}

// cycleBetween gives the calls after an outer one, up to its repetition. Where the watch came
// in is chance, so they start with the one that is made last in the text.
func cycleBetween(outer, inner *landmark) []RepeatedCall {
	var cycle []RepeatedCall
	for l := inner; l != outer; l = l.outer {
		cycle = append(cycle, l.call)
	}
	if written := slices.DeleteFunc(slices.Clone(cycle), RepeatedCall.isUnwritten); len(written) > 0 {
		cycle = written
	}
	slices.Reverse(cycle)
	first := slices.Index(cycle, slices.MinFunc(cycle, func(a, b RepeatedCall) int {
		return cmp.Or(cmp.Compare(b.Span.Start, a.Span.Start), strings.Compare(a.Text, b.Text))
	}))
	return slices.Concat(cycle[first:], cycle[:first])
}

func endlessError(cycle []RepeatedCall) error {
	return Limitf(diag.RepeatedCall, "%s leads to the same call again before it has finished, so the recursion can never end", cycle[0].Text)
}

// addRecursion tells an error that has stopped a run what is known of the recursion that it was in.
func (m *Machine) addRecursion(e *Error, t *thrown) {
	e.RefusedCall = m.lookout.refused
	cycle := m.lookout.cycle
	if len(cycle) == 0 || e.Diagnostic.Code == diag.Halted || e.Diagnostic.Code == diag.CannotWrite || !m.isInside(cycle[0].routine, t) {
		return
	}
	e.Cycle = cycle
	if e.Diagnostic.Code == diag.RepeatedCall && !cycle[0].isUnwritten() {
		e.Diagnostic.Span = cycle[0].Span
	}
}

// isInside reports whether a routine was running when something was thrown, or was soon to be resumed.
func (m *Machine) isInside(routine *ir.Routine, t *thrown) bool {
	const near = 100
	frames := []*frame{t.frame}
	for height := max(1, m.choices.Height()-near); height < m.choices.Height(); height++ {
		frames = append(frames, m.choices.Above(height).frame)
	}
	return t.site.routine == routine || slices.ContainsFunc(frames, func(f *frame) bool {
		for climbed := 0; f != nil && f.site != nil && climbed < near; climbed++ {
			if f.site.routine == routine || f.turns > 0 && f.site.name == routine.Name {
				return true
			}
			f = f.caller
		}
		return false
	})
}

// noteRefusal keeps the text of a call at which the run ends, if that is deep in a recursion.
func (m *Machine) noteRefusal(callee *frame, routine *ir.Routine) {
	const suspicious = 100_000
	if int(callee.depth) > min(suspicious, m.limits.Depth) || callee.turns > suspicious {
		m.lookout.refused = describeCall(routine, callee, ast.Span{}).Text
	}
}
