package eval

import (
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// This file has the nodes that build and convert the values of logic types.

type newHole struct{ store *terms.Store }

func (n *newHole) eval(*frame) value.Value { return n.store.NewYoungHole() }

type compose struct {
	constructor *value.Constructor
	parts       []operand
	*operation
}

func (n *compose) eval(f *frame) value.Value {
	term := n.m.terms.Begin(n.constructor)
	undefined := -1
	for i := range n.parts {
		part := n.parts[i].get(f)
		if part.Aborted() {
			return part
		} else if !part.Defined() && undefined < 0 {
			undefined = i
		}
		*term.Field(i) = n.m.terms.AsPart(part)
	}
	if undefined >= 0 {
		return n.rejectArg(f, undefined, value.Value{})
	}
	return n.m.terms.Finish(term)
}

type convert struct {
	unary
	ir.Convert
}

func (n *convert) eval(f *frame) value.Value {
	v := n.x.get(f)
	switch {
	case usable(v):
	case v.Aborted() || n.From == holes.Anywhere:
		return n.rejectArg(f, 0, v)
	case n.To == holes.Anywhere:
		return n.m.terms.NewHole()
	default:
		return v
	}
	if converted := n.m.terms.Convert(v, n.From, n.To); converted.Defined() {
		return converted
	}
	switch name := diag.Quote(n.span); {
	case v.Resolved().IsHole():
		return n.throwf(f, value.UndefinedError, "%s is still a hole, so it has no value to use here", name)
	case n.To == holes.None:
		return n.throwf(f, value.UndefinedError, "%s is %s, which has a hole, but a complete value is needed here", name, value.Show(v))
	default:
		return n.throwf(f, value.UndefinedError, "%s is %s, but the end of a list must be known here", name, value.Show(v))
	}
}
