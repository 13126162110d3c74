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
	words       int
	parts       []composedPart // but for the new holes
	holes       []newPart
	store       *terms.Store
	*operation
}

type composedPart struct {
	operand
	within   uintptr // how far it lies inside the structure
	position int
}

func (c *compiler) compose(e *ir.Apply, constructor *value.Constructor) node {
	n := &compose{constructor: constructor, words: 1 + len(e.Args), store: &c.m.terms, operation: c.operation(e)}
	for i, arg := range e.Args {
		if apply, ok := arg.(*ir.Apply); ok && apply.Op == ir.NewHole {
			n.holes = append(n.holes, newPart{within: value.FieldBytes(i), hole: value.FieldBytes(n.words - 1)})
			n.words += value.HoleWords
		} else {
			n.parts = append(n.parts, composedPart{c.operand(arg), value.FieldBytes(i), i})
		}
	}
	return n
}

func (n *compose) eval(f *frame) value.Value {
	term, rank := n.constructor.OpenAt(n.store.Allocate(n.words), 0), int64(terms.NoRank)
	for i := range n.parts {
		part := &n.parts[i]
		v := part.get(f)
		if v.IsHole() {
			v = n.store.AsPart(v)
		}
		if v.IsLogic() {
			rank = max(rank, v.Rank())
		} else if !usable(v) {
			return n.rejectPart(f, i, v)
		}
		*term.Inside(part.within) = v
	}
	for _, part := range n.holes {
		rank = n.store.NewRank()
		*term.Inside(part.within) = n.store.HoleAt(term.Inside(part.hole), rank)
	}
	if rank == terms.NoRank {
		return n.store.Ordinary(term)
	}
	term.SetRank(rank)
	return term
}

// rejectPart evaluates the later parts before it reports an undefined one.
func (n *compose) rejectPart(f *frame, i int, v value.Value) value.Value {
	for later := i + 1; later < len(n.parts) && !v.Aborted(); later++ {
		if w := n.parts[later].get(f); w.Aborted() {
			return w
		}
	}
	return n.rejectArg(f, n.parts[i].position, v)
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
