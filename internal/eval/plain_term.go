package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// This file has the nodes that build and convert the values of logic types.

type newHole struct{ store *terms.Store }

func (n *newHole) eval(*frame) value.Value { return n.store.NewYoungHole() }

// A compose builds a term. It first evaluates into temporaries those parts that are not
// slots, constants, new holes or terms of such parts.
type compose struct {
	*template
	first   *block    // may be nil
	sources []ir.Expr // of the template's olds
	store   *terms.Store
	site
}

func (c *compiler) compose(e *ir.Apply, constructor *value.Constructor) node {
	n := &compose{store: &c.m.terms, site: c.site(e)}
	var first []ir.Stmt
	plain := slices.Clone(e.Args)
	last := -1 // of the parts that need evaluating; that may change the slots before it
	for i, arg := range plain {
		if !isTemplate(arg) {
			last = i
		}
	}
	for i, arg := range plain[:last+1] {
		if _, isConstant := arg.(*ir.Const); !(isConstant && isTemplate(arg)) && !isNewHole(arg) {
			temporary := c.temporary(arg.Extent())
			first, plain[i] = append(first, &ir.Store{Var: temporary, X: arg}), temporary
		}
	}
	if first != nil {
		n.first = new(c.block(ir.Join(first...)))
	}
	whole := c.composedShape(n, constructor, plain, e.Args)
	n.template = newTemplate(&whole)
	return n
}

func isNewHole(e ir.Expr) bool {
	apply, ok := e.(*ir.Apply)
	return ok && apply.Op == ir.NewHole
}

// isTemplate reports whether a template can build e by itself.
func isTemplate(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Const:
		return e.Value.Defined()
	case *ir.Var:
		return e.IsSlot()
	case *ir.Apply:
		_, composes := e.Op.(ir.Compose)
		return e.Op == ir.NewHole || composes && !slices.ContainsFunc(e.Args, func(arg ir.Expr) bool { return !isTemplate(arg) })
	}
	return false
}

// composedShape takes the parts both as a template can build them and as they are written.
func (c *compiler) composedShape(n *compose, constructor *value.Constructor, parts, written []ir.Expr) shape {
	s := shape{kind: structureShape, constructor: constructor, parts: make([]shape, len(parts))}
	for i, part := range parts {
		switch part := part.(type) {
		case *ir.Const:
			s.parts[i] = shape{kind: constantShape, constant: part.Value}
		case *ir.Var:
			s.parts[i], n.sources = shape{kind: oldShape, slot: offsetOf(part.Slot)}, append(n.sources, written[i])
		case *ir.Apply:
			if inner, composes := part.Op.(ir.Compose); composes {
				s.parts[i] = c.composedShape(n, inner.Constructor, part.Args, part.Args)
			} else {
				s.parts[i] = shape{kind: newShape, slot: offsetOf(c.scratch.Slot)}
			}
		}
	}
	return s
}

func (n *compose) eval(f *frame) value.Value {
	if n.first != nil && !n.first.eval(f).IsDone() {
		return value.Abort()
	}
	t, store := n.template, n.store
	for i, part := range t.olds {
		if !f.at(part.slot).Defined() {
			return n.reject(f, n.sources[i], value.Value{})
		}
	}
	term := t.constructor.OpenAt(store.Allocate(t.words), 0)
	rank := t.setOlds(f, term, store.TakesFillings())
	if len(t.holes) > 0 {
		rank = store.NewRank()
		t.setHoles(f, term, rank, store.Age())
	}
	t.setInner(term, rank)
	t.setConstants(term)
	if rank == allOrdinary {
		return t.ordinary(store, term)
	}
	term.SetRank(rank)
	return term
}

type convert struct {
	unary
	ir.Convert
}

func (n *convert) eval(f *frame) value.Value {
	v := n.x.get(f)
	switch {
	case usable(v) && n.From == holes.Anywhere && !v.Resolved().IsLogic(): // it fits every level
		return v.Resolved()
	case usable(v):
	case n.Tries:
		return v
	case v.Aborted() || n.From == holes.Anywhere:
		return n.rejectArg(f, 0, v)
	case n.To == holes.Anywhere:
		return n.m.terms.NewHole()
	default:
		return v
	}
	if converted := n.m.terms.Convert(v, n.From, n.To); converted.Defined() || n.Tries {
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
