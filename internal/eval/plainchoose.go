package eval

import (
	"math/bits"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A plainChoose is a Choose in which all alternatives but the last commit. It
// does as much as it can without a call: the first test of each alternative, and,
// where it is the whole routine, a last call of that routine.
type plainChoose struct {
	selector
	alts []plainAlt
	site
}

type plainAlt struct {
	pattern      pattern
	whyUndefined tester // throws if the pattern's subject is undefined
	guard        condition
	body         block
	again        *rebinding // the last call, or nil
}

// fewAlts is how many patterns cost less to try than a selector does.
const fewAlts = 5

func (c *compiler) plainChoose(s *ir.Choose) node {
	n := &plainChoose{newSelector(s), make([]plainAlt, len(s.Alts)), c.site(s)}
	if len(s.Alts) <= fewAlts {
		n.indexes = nil
	}
	for i, alt := range s.Alts {
		n.alts[i] = c.plainAlt(alt, ir.Stmt(s) == c.whole)
	}
	return n
}

func (c *compiler) plainAlt(alt *ir.Alt, isWhole bool) (built plainAlt) {
	guard, body := c.splitGuard(alt)
	if tests := ir.Statements(guard); len(tests) > 0 {
		if first, isTest := tests[0].(*ir.Test); isTest {
			var ok bool
			if built.pattern, ok = c.patternOf(first.Cond); ok {
				built.whyUndefined, guard = c.tester(first.Cond), ir.Join(tests[1:]...)
			}
		}
	}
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

func (n *plainChoose) eval(f *frame) value.Value {
	for {
		left := n.all
		if n.indexes != nil {
			left = n.candidates(f)
		}
		var alt *plainAlt
		for ; ; left &= left - 1 {
			if left == 0 {
				return n.fail(f)
			}
			alt = &n.alts[bits.TrailingZeros64(left)]
			if p := &alt.pattern; p.kind != noPattern {
				switch v := *f.at(p.subject); {
				case !v.Defined():
					return endOf(alt.whyUndefined.test(f))
				case !p.fits(v):
					continue
				case p.kind == consPattern:
					p.takeCell(f, v)
				default:
					p.takeFields(f, v)
				}
			}
			if !alt.guard.exists() {
				break
			} else if t := alt.guard.test(f); t == yes {
				break
			} else if t == aborted {
				return value.Abort()
			}
		}
		if r := alt.body.eval(f); alt.again == nil || !r.IsDone() {
			return r
		}
		if !alt.again.move(f) {
			return value.Abort()
		}
		f.turns++
		if f.lastCall = &alt.again.site; f.turns >= mostLastCalls || n.m.stopping() {
			alt.again.refuseTurn(f, n.routine.Name)
			return value.Abort()
		}
	}
}
