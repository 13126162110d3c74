package trace

import (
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
		t.failure(p.Span, p.Fails, p.Asks)
	case t.frame == nil, p.Role == Returning, p.Role == Suspending:
		t.failure(ast.Span{}, "another answer is wanted", true)
	case step.mark.Fails != "":
		t.failure(step.Span, step.mark.Fails, false)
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
func (t *Tracer) whyFalse(p *Probe) string {
	if p.against == nil {
		return p.Text + t.valuesOf(p.mark.Mentions)
	}
	var known []Variable
	for _, v := range p.mark.Mentions {
		if !t.frame.address(v).Resolved().IsHole() {
			known = append(known, v)
		}
	}
	return p.Text + " " + t.show(*t.frame.address(*p.against)) + t.valuesOf(known)
}

// valuesOf gives ", with X = 1, Y in 2..5" for the variables that are defined.
func (t *Tracer) valuesOf(variables []Variable) string {
	var texts []string
	for _, v := range variables {
		x := *t.frame.address(v)
		if conditions := constraint.Conditions(x, v.Name); conditions != nil {
			texts = append(texts, conditions...)
		} else if x.Defined() && x.Kind() != value.Table && x.Kind() != value.Routine {
			texts = append(texts, v.Name+" = "+t.show(x))
		}
	}
	if texts == nil {
		return ""
	}
	return ", with " + strings.Join(texts, ", ")
}
