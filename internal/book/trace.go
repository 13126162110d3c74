package book

import (
	_ "embed"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/value"
)

//go:embed trace.led
var tracedPreludeText string

func (c *checker) isTraced() bool { return c.landmarks != nil && !c.inPrelude }

// narration translates a cfunction of trace.led, whose name is a verb of the trace.
func (c *checker) narration(verb string, args []operand) ir.Expr {
	passed := make([]ir.Expr, len(args))
	for i, arg := range args {
		switch {
		case verb == "bind" && i == 0:
			passed[i] = c.reference(arg)
		case c.is(arg.typ, c.boolean):
			passed[i] = c.asBoolean(arg, true)
		default:
			passed[i] = c.value(arg)
		}
	}
	return c.landmarks.Tell(verb, passed...)
}

// weave adds the probes to the current routine, which has been built up to its end.
func (c *checker) weave(end ast.Span) {
	r := c.routine
	outline := trace.Outline{End: end, Routine: trace.Routine{Function: r.signature.result != nil && !c.givesRelation(r)}}
	if c.givesRelation(r) {
		outline.Later = func(result, call ir.Expr) ir.Expr { return c.callStandard(ast.Span{}, "_solving", result, call) }
	}
	for _, v := range slices.Concat([]*variable{r.self}, r.params, r.locals) {
		if v == nil {
			continue
		}
		shown := trace.Variable{Name: v.name, Slot: len(outline.Slots)}
		outline.Scope = append(outline.Scope, shown)
		if v.isParam && v != r.self {
			outline.Params = append(outline.Params, shown)
		}
		v.isLent = true // and so on the heap, since a relation may be solved after the return
		var slot ir.Expr = c.slotOf(v, ast.Span{})
		if v.mode != syntax.ByValue {
			slot = ir.NewApply(ast.Span{}, ir.NewVariable, slot)
		}
		outline.Slots = append(outline.Slots, slot)
	}
	c.landmarks.Weave(r.Routine, outline)
}

func (c *checker) givesRelation(r *routine) bool { return c.is(r.signature.result, c.relation) }

// traceStep gives the code that begins a statement. A function that gives a
// relation only prepares its goals, which are the steps that matter.
func (c *checker) traceStep(at ast.Span) ir.Stmt {
	if !c.isTraced() || c.givesRelation(c.routine) {
		return ir.Join()
	}
	return c.landmarks.Mark(trace.Landmark{Span: at, Begins: trace.Statement})
}

// traceGoal passes on x, so that if it is a relation, solving it is a step. Binds
// names what it binds, if that is known.
func (c *checker) traceGoal(x operand, binds string) operand {
	if !c.isTraced() || x.typ == nil || !c.is(x.typ, c.relation) {
		return x
	}
	return computed(x.Span, x.typ, c.callStandard(ast.Span{}, "_goal", c.value(x), trace.Goal(x.Span, binds)))
}

// traceTest gives the value of a goal, and explains a failure if that is false.
func (c *checker) traceTest(x operand) ir.Expr {
	if c.landmarks == nil || !c.is(x.typ, c.boolean) {
		return c.value(x)
	}
	verdict, test := "fails", c.value(x)
	if !c.inPrelude {
		verdict, test = "is false", &ir.Do{Span: x.Span, First: c.traceStep(x.Span), X: test}
	}
	return c.landmarks.Tell("test", test, ir.NewConst(x.Span, value.Str(verdict)))
}

// hideDepth takes a function of trace.led that wraps a relation. A wrapper stands in for
// what it calls, so that call must add nothing to the depth.
func (c *checker) hideDepth(wrapper *routine) {
	ir.Inspect(wrapper.Body, func(n ir.Node) {
		call, ok := n.(*ir.Apply)
		if !ok {
			return
		}
		switch op := call.Op.(type) {
		case ir.CallValue:
			call.Final = true
		case ir.MakeClosure:
			c.hideDepth(c.routines[op.Code.ID])
		}
	})
}
