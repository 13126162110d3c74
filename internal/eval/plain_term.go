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

// A compose makes the new holes among its parts in one piece of memory with itself.
type compose struct {
	constructor *value.Constructor
	parts       []operand // but for the new holes
	positions   []int     // of those parts
	holes       []int     // the positions of the new holes
	*operation
}

func (c *compiler) compose(e *ir.Apply, constructor *value.Constructor) node {
	n := &compose{constructor: constructor, operation: c.operation(e)}
	for i, arg := range e.Args {
		if apply, ok := arg.(*ir.Apply); ok && apply.Op == ir.NewHole {
			n.holes = append(n.holes, i)
		} else {
			n.parts, n.positions = append(n.parts, c.operand(arg)), append(n.positions, i)
		}
	}
	return n
}

func (n *compose) eval(f *frame) value.Value {
	store, count := &n.m.terms, len(n.constructor.Fields)
	term := n.constructor.At(n.m.heap.Allocate(1 + count + value.HoleWords*len(n.holes)))
	undefined := -1
	for i, position := range n.positions {
		part := n.parts[i].get(f)
		if part.Aborted() {
			return part
		} else if !part.Defined() && undefined < 0 {
			undefined = position
		}
		*term.Field(position) = store.AsPart(part)
	}
	if undefined >= 0 {
		return n.rejectArg(f, undefined, value.Value{})
	}
	for i, position := range n.holes {
		*term.Field(position) = store.NewHoleAt(term.Field(count + i*value.HoleWords))
	}
	return store.Finish(term)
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
