package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// A value of a logic type is a hole, or a list or a variant whose parts are such values.
// Every hole is real, is filled on the trail, and stays in whatever was built from it.
type (
	hole struct{ filling *cell }

	// A link is a list whose tail is a hole, or another link.
	link struct{ head, tail value }
)

func (*hole) isValue() {}
func (*link) isValue() {}

func (m *machine) newHole() *hole {
	m.hasHoles = true
	return &hole{m.newCell(nil)}
}

// unset gives what a variable of some level starts as.
func (m *machine) unset(level holes.Level) value {
	if level == holes.Anywhere {
		return m.newHole()
	}
	return nil
}

// resolved looks through filled holes.
func resolved(v value) value {
	for {
		h, ok := v.(*hole)
		if !ok || h.filling.value == nil {
			return v
		}
		v = h.filling.value
	}
}

// isDefined is false for the undefined value and for an empty hole.
func isDefined(v value) bool { return v != nil && !is[*hole](resolved(v)) }

// prepend gives [items | tail].
func (m *machine) prepend(items []value, tail value) value {
	if rest, ok := tail.(list); ok {
		return m.joinLists(items, rest)
	}
	m.spend(len(items))
	for _, item := range slices.Backward(items) {
		tail = &link{item, tail}
	}
	return tail
}

// uncons takes a resolved value apart, if it is a list with a first element.
func uncons(v value) (head, tail value, ok bool) {
	switch v := v.(type) {
	case *link:
		return v.head, v.tail, true
	case list:
		if len(v) > 0 {
			return v[0], v[1:], true
		}
	}
	return nil, nil, false
}

// subterms gives the parts of a resolved value, in which there may be holes.
func subterms(v value) []value {
	if is[list](v) || is[*link](v) || is[*variant](v) {
		return partsOf(v)
	}
	return nil
}

// hasHole reports whether a term has an empty hole for which wanted holds.
func (m *machine) hasHole(v value, wanted func(*hole) bool) bool {
	if !m.hasHoles {
		return false
	}
	m.spend(workPerStep)
	v = resolved(v)
	if h, ok := v.(*hole); ok {
		return wanted(h)
	}
	return slices.ContainsFunc(subterms(v), func(part value) bool { return m.hasHole(part, wanted) })
}

func (m *machine) isComplete(v value) bool {
	return !m.hasHole(v, func(*hole) bool { return true })
}

// renamed copies a term as it stands. Each empty hole gets a new one, which is noted in names.
func (m *machine) renamed(v value, names map[*hole]*hole) value {
	if !m.hasHoles {
		return v
	}
	m.spend(workPerStep)
	v = resolved(v)
	var parts []value
	for _, part := range subterms(v) {
		parts = append(parts, m.renamed(part, names))
	}
	switch v := v.(type) {
	case *hole:
		if names[v] == nil {
			names[v] = m.newHole()
		}
		return names[v]
	case *link:
		return m.prepend(parts[:1], parts[1])
	case list:
		return list(parts)
	case *variant:
		return &variant{v.constructor, parts}
	}
	return v
}

// atLevel gives a term with holes only where a level allows them, or nil if it has others.
func (m *machine) atLevel(v value, level holes.Level) value {
	switch {
	case v == nil || level == holes.Anywhere:
		return v
	case level == holes.None && m.isComplete(v):
		return m.renamed(v, nil)
	case level == holes.None:
		return nil
	}
	var items list
	for v = resolved(v); !is[*hole](v); v = resolved(v) {
		m.spend(1)
		head, tail, ok := uncons(v)
		if !ok {
			return items
		}
		item := m.atLevel(head, level.Elem())
		if item == nil {
			break
		}
		items, v = append(items, item), tail
	}
	return nil
}

// out takes the value of e from one level to another, and throws if a hole is in the way.
func (c *context) out(e ast.Expr, v value, from, to holes.Level) value {
	if v == nil || from == to || from == holes.None {
		return v
	}
	converted := c.atLevel(v, to)
	if converted == nil {
		c.raise(undefinedError, "%s has a hole", e.Extent().Snippet())
	}
	return converted
}

// asNeeded is out for the place at which e stands.
func (c *context) asNeeded(e ast.Expr, v value) value {
	return c.out(e, v, c.has(e), c.needs(e))
}

// in gives a new hole for the undefined value, if the place of e takes one.
func (m *machine) in(e ast.Expr, v value) value {
	if v == nil {
		return m.unset(m.needs(e))
	}
	return v
}

func (m *machine) has(e ast.Expr) holes.Level {
	has, _ := m.info.Holes(e)
	return has
}

func (m *machine) needs(e ast.Expr) holes.Level {
	_, needs := m.info.Holes(e)
	return needs
}

// filled gives the variant or the tuple whose part e reads.
func (c *context) filled(e ast.Expr, v value) value {
	if !isDefined(v) {
		c.need(e, nil)
	}
	return resolved(v)
}

// agree goes through two terms in step. Where they differ and one has an empty hole, it asks meet.
func (c *context) agree(a, b value, meet func(empty *hole, other value) bool, k func(bool) step) step {
	a, b = resolved(a), resolved(b)
	if is[*hole](b) {
		a, b = b, a
	}
	switch a := a.(type) {
	case *hole:
		return k(value(a) == b || meet(a, b))
	case list, *link:
		aHead, aTail, aGoesOn := uncons(a)
		bHead, bTail, bGoesOn := uncons(b)
		if !aGoesOn || !bGoesOn {
			return k(aGoesOn == bGoesOn)
		}
		return c.allAgree([]value{aHead, aTail}, []value{bHead, bTail}, meet, k)
	case *variant:
		if rank(a) != rank(b) {
			return k(false)
		}
		return c.allAgree(a.fields, partsOf(b), meet, k)
	}
	return c.equalWhole(a, b, k)
}

func (c *context) allAgree(a, b []value, meet func(*hole, value) bool, k func(bool) step) step {
	if len(a) == 0 {
		return k(true)
	}
	return func() step {
		if len(a) == 1 {
			return c.agree(a[0], b[0], meet, k)
		}
		return c.agree(a[0], b[0], meet, func(same bool) step {
			return func() step {
				if !same {
					return k(false)
				}
				return c.allAgree(a[1:], b[1:], meet, k)
			}
		})
	}
}

// fill fills an empty hole with a term, unless that holds it. Of two holes, it fills the newer.
func (c *context) fill(empty *hole, v value, at ast.Node) bool {
	if other, ok := v.(*hole); ok && other.filling.made > empty.filling.made {
		empty, v = other, empty
	}
	if c.hasHole(v, func(h *hole) bool { return h == empty }) {
		return false
	}
	c.bind(empty.filling, v, at)
	return true
}

// external runs the two routines of the module terms that are not written in LEDA.
func (c *context) external(routine *types.Routine, args []operand, k then) step {
	switch qualifiedName(routine) {
	case "terms.isComplete":
		return k(boolean(c.isComplete(args[0].get())))
	case "terms.renamed":
		return k(c.renamed(args[0].get(), map[*hole]*hole{}))
	}
	return unsupported("an external routine")
}
