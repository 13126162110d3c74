package trace

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/rules/constraint"
	"github.com/leda-lang/leda/internal/value"
)

func (t *Tracer) failure(at ast.Span, why string, asks bool) {
	t.send(Event{Kind: Failure, Span: at, Frame: t.frame, Text: why, Asks: asks})
	t.explained = true
}

// explain reports the failure under way, unless a probe has. The engine has backtracked
// by now, so no variable may be read.
func (t *Tracer) explain() {
	switch p, step := t.last.probe, t.last.step; {
	case t.explained:
	case t.frame != nil && (p.Sort == Items || p.Sort == Rows):
		t.failure(p.Span, p.Fails+t.frame.notedValues(step), false)
	case t.frame != nil && p.Fails != "":
		t.send(Event{Kind: Failure, Span: p.Span, Frame: t.frame, Text: p.Fails, Asks: p.Asks, Rule: p.mark.Number})
		t.explained = true
	case t.frame == nil, p.Role == Returning, p.Role == Suspending:
		t.failure(ast.Span{}, "another answer is wanted", true)
	default:
		t.failure(step.Span, Excerpt(step.Span)+" fails"+t.frame.notedValues(step), false)
	}
}

// notedValues gives those with which a step began, as valuesOf does, if they are known.
func (f *Frame) notedValues(step *Probe) string {
	if f.noted.step != step {
		return ""
	}
	return f.noted.values
}

// whyFalse explains the failure of a Testing probe, with the values that led to it.
func (t *Tracer) whyFalse(p *Probe, began []reading) string {
	against, mentions := p.mark.Against, p.mark.Mentions
	if against == nil {
		return p.Text + t.valuesOf(mentions, began)
	}
	if len(mentions) != 1 || mentions[0].Name != p.Span.Snippet() { // an empty hole inside a pattern says nothing
		mentions = slices.DeleteFunc(slices.Clone(mentions), t.frame.isFreeHole)
	}
	return p.Text + " " + t.show(*t.frame.address(*against)) + t.valuesOf(mentions, began)
}

func (f *Frame) isFreeHole(v Variable) bool {
	x := *f.address(v)
	return x.Resolved().IsHole() && constraint.Conditions(x, v.Name) == nil
}

// valuesOf gives ", with X = 1, Y in 2..5" for the variables that are defined. One that the
// step itself has changed since it began has both values, as in "n = 3 (now 2)".
func (t *Tracer) valuesOf(variables []Variable, began []reading) string {
	var texts []string
	for _, v := range variables {
		x := *t.frame.address(v)
		if conditions := constraint.Conditions(x, v.Name); conditions != nil {
			texts = append(texts, conditions...)
		} else if x.Defined() && x.Kind() != value.Table && x.Kind() != value.Routine {
			texts = append(texts, v.Name+" = "+t.showSince(began, v, x))
		}
	}
	if texts == nil {
		return ""
	}
	return ", with " + strings.Join(texts, ", ")
}

// A reading is the value that a variable had.
type reading struct {
	Variable
	value value.Value
}

// read leaves out the variables that unification may yet change.
func (f *Frame) read(variables []Variable) (readings []reading) {
	for _, v := range variables {
		if x := *f.address(v); x.Defined() && x.Kind() != value.Hole && x.Kind() != value.Open {
			readings = append(readings, reading{v, x})
		}
	}
	return readings
}

func (n notation) showSince(began []reading, v Variable, now value.Value) string {
	text := n.show(now)
	for _, then := range began {
		if then.Variable == v && n.show(then.value) != text {
			return n.show(then.value) + " (now " + text + ")"
		}
	}
	return text
}
