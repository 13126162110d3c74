package eval

import (
	"math/bits"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// Rules that exclude each other need no choice point, and so no steps: their relation
// is an ordinary Go call. That is safe because each alternative but the last commits,
// so there is never one to come back for.

// A plainChoose is a Choose in which all alternatives but the last commit. It
// does as much as it can without a call: the first test of each alternative, and,
// where it is the whole routine, a last call of that routine.
type plainChoose struct {
	selector
	alts []plainAlt
	site
}

type plainAlt struct {
	opening
	guard condition
	body  block
	again *rebinding // the last call, or nil
	next  *plainAlt
}

// fewAlts is how many patterns cost less to try than a selector does.
const fewAlts = 5

func (c *compiler) plainChoose(s *ir.Choose) node {
	n := &plainChoose{c.selector(s), make([]plainAlt, len(s.Alts)), c.site(s)}
	if len(s.Alts) == 0 {
		return &failStatement{n.site}
	} else if len(s.Alts) <= fewAlts {
		n.isKeyed = false
	}
	for i, alt := range s.Alts {
		n.alts[i] = c.plainAlt(alt, ir.Stmt(s) == c.whole)
		if i > 0 {
			n.alts[i-1].next = &n.alts[i]
		}
	}
	return n
}

func (c *compiler) plainAlt(alt *ir.Alt, isWhole bool) (built plainAlt) {
	guard, body := c.splitGuard(alt)
	built.opening, guard = c.opening(guard)
	if !alt.Commits && c.asCondition(guard) == nil {
		guard, body = ir.Join(), ir.Join(guard, body)
	}
	if !isNothing(guard) {
		built.guard = c.solve(guard, false)
	}
	if stmts := ir.Statements(body); isWhole && len(stmts) > 0 {
		if call := c.selfCall(stmts[len(stmts)-1]); call != nil {
			built.again, body = new(c.rebinding(call)), ir.Join(stmts[:len(stmts)-1]...)
		}
	}
	built.body = c.block(body)
	return built
}

// selfCall gives the call if s is a last call of the routine itself, or nil.
func (c *compiler) selfCall(s ir.Stmt) *ir.Apply {
	if eval, ok := s.(*ir.Eval); ok {
		if call, ok := eval.X.(*ir.Apply); ok && call.Op == (ir.Call{Routine: c.routine, Last: true}) {
			return call
		}
	}
	return nil
}

// first gives the first alternative whose keys fit, or nil. If that one does not
// commit, the guards of the later ones do the rest.
func (n *plainChoose) first(f *frame) *plainAlt {
	if fitting := n.candidates(f); fitting != 0 {
		return &n.alts[bits.TrailingZeros64(fitting)]
	}
	return nil
}

func (n *plainChoose) eval(f *frame) value.Value {
again:
	alt := &n.alts[0]
	if n.isKeyed {
		alt = n.first(f)
	}
	for ; alt != nil; alt = alt.next {
		if alt.kind != noPattern {
			switch v := *f.at(alt.subject); {
			case !v.Defined():
				return endOf(alt.whyUndefined.test(f))
			case alt.kind == consPattern:
				if v.Cell().Empty() {
					continue
				}
				alt.takeCell(f, v)
			case v.Bits() != alt.sample.Bits():
				continue
			case alt.kind == variantPattern:
				alt.takeFields(f, v)
			case v != alt.sample:
				continue
			}
		}
		if alt.guard.exists() {
			if t := alt.guard.test(f); t == no {
				continue
			} else if t == aborted {
				return value.Abort()
			}
		}
		if r := alt.body.eval(f); alt.again == nil || !r.IsDone() {
			return r
		}
		if !alt.again.move(f) || !alt.again.turn(f) {
			return value.Abort()
		}
		goto again
	}
	return n.noteFailure(f)
}
