package book

import (
	_ "embed"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/value"
)

// A program is translated anew to be traced, so one that is not pays nothing.

//go:embed trace.led
var tracedPreludeText string

type tracing struct {
	tracer   *trace.Tracer // nil unless the program is to be traced
	narrator *trace.Narrator
	probes   []*trace.Probe // which the code knows by their positions
}

func (c *checker) isTraced() bool { return c.tracer != nil && !c.inPrelude }

func (c *checker) probe(p *trace.Probe) ir.Expr {
	c.probes = append(c.probes, p)
	return ir.Int(p.Span, int64(len(c.probes)-1))
}

// narrate gives the code that passes args to tell, while anyone is listening. Its
// value is the first of them, which tell may replace.
func (c *checker) narrate(tell func(args []value.Value), args ...ir.Expr) ir.Expr {
	return ir.CallGo(ast.Span{}, &native.Func{TakesUndefined: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		if c.narrator.Listening(host) {
			tell(args)
		}
		if len(args) == 0 {
			return value.Value{}, nil
		}
		return args[0], nil
	}}, args...)
}

// narration translates a cfunction of trace.led, or else gives nil.
func (c *checker) narration(name string, args []operand) ir.Expr {
	n := c.narrator
	succeeded := func(tell func(bool)) ir.Expr {
		return c.narrate(func(v []value.Value) { tell(v[0].Bool()) }, c.asBoolean(args[0], true))
	}
	numbered := func(tell func(int)) ir.Expr {
		return c.narrate(func(v []value.Value) { tell(int(v[0].Int())) }, c.value(args[0]))
	}
	switch name {
	case "step":
		return numbered(func(probe int) { n.Step(c.probes[probe]) })
	case "solve":
		return c.narrate(func([]value.Value) { n.Solve() })
	case "again":
		return c.narrate(func([]value.Value) { n.Again() })
	case "choose":
		return c.narrate(func(v []value.Value) { n.Choose(v[0].Text()) }, c.value(args[0]))
	case "unchoose":
		return succeeded(n.Unchoose)
	case "bind":
		return c.narrate(func(v []value.Value) { n.Bind(v[0].Target(), v[1]) }, c.reference(args[0]), c.value(args[1]))
	case "unbind":
		return succeeded(n.Unbind)
	case "call":
		return c.enterFrame(c.value(args[0]))
	case "succeed":
		return numbered(n.Succeed)
	case "retry":
		return succeeded(n.Retry)
	case "finish":
		return numbered(func(frame int) { n.Return(frame, ast.Span{}, value.Value{}) })
	case "exhaust":
		return numbered(n.Exhaust)
	}
	return nil
}

// enterFrame takes what describeCall gives, and gives the number of the frame.
func (c *checker) enterFrame(call ir.Expr) ir.Expr {
	return c.narrate(func(v []value.Value) {
		parts := v[0].Array().Items
		v[0] = value.Int(int64(c.narrator.Call(c.probes[parts[0].Int()], parts[1:])))
	}, call)
}

// describeCall gives the code that gathers the probe of the current routine, and a
// reference to each of its slots as package trace sees them.
func (c *checker) describeCall() ir.Expr {
	r := c.routine
	p := &trace.Probe{Span: r.Span, Routine: &trace.Routine{Name: r.Name, Function: r.signature.result != nil && !c.givesRelation(r)}}
	parts := []ir.Expr{c.probe(p)}
	for _, v := range slices.Concat([]*variable{r.self}, r.params, r.locals) {
		if v == nil {
			continue
		}
		shown := trace.Variable{Name: v.name, Slot: len(parts) - 1}
		if p.Scope = append(p.Scope, shown); v.isParam && v != r.self {
			p.Routine.Params = append(p.Routine.Params, shown)
		}
		if v.isLent = true; v.mode == syntax.ByValue {
			parts = append(parts, c.slotOf(v, ast.Span{}))
		} else {
			parts = append(parts, ir.NewApply(ast.Span{}, ir.NewVariable, c.slotOf(v, ast.Span{})))
		}
	}
	gather := func(_ native.Host, args []value.Value) (value.Value, error) {
		return (&value.ArrayData{Items: slices.Clone(args)}).Value(), nil
	}
	return ir.CallGo(ast.Span{}, &native.Func{Run: gather}, parts...)
}

func (c *checker) givesRelation(r *routine) bool { return c.is(r.signature.result, c.relation) }

// traceEntry gives the code that starts the current routine. It must be asked for
// after the body has declared all its variables.
func (c *checker) traceEntry() ir.Stmt {
	if !c.isTraced() {
		return ir.Join()
	}
	call := c.describeCall()
	if !c.givesRelation(c.routine) {
		call = c.enterFrame(call)
	}
	return &ir.Store{Var: c.load(c.routine.call, ast.Span{}), X: call}
}

// traceResult passes on what the current routine returns.
func (c *checker) traceResult(at ast.Span, result ir.Expr) ir.Expr {
	if !c.isTraced() || c.routine.isDelayed {
		return result
	}
	call := c.load(c.routine.call, at)
	if c.givesRelation(c.routine) {
		return c.callStandard(ast.Span{}, "_solving", result, call)
	}
	return c.narrate(func(v []value.Value) { c.narrator.Return(int(v[1].Int()), at, v[0]) }, result, call)
}

// traceStep gives the code that begins a statement. A function that gives a
// relation only prepares its goals, which are the steps that matter.
func (c *checker) traceStep(at ast.Span) ir.Stmt {
	if !c.isTraced() || c.givesRelation(c.routine) {
		return ir.Join()
	}
	p := &trace.Probe{Span: at}
	return &ir.Eval{X: c.narrate(func([]value.Value) { c.narrator.Step(p) })}
}

// traceGoal passes on x, so that if it is a relation, solving it is a step. Binds
// names what it binds, if that is known.
func (c *checker) traceGoal(x operand, binds string) operand {
	if !c.isTraced() || x.typ == nil || !c.is(x.typ, c.relation) {
		return x
	}
	return computed(x.Span, x.typ, c.callStandard(ast.Span{}, "_goal", c.value(x), c.probe(&trace.Probe{Span: x.Span, Text: binds})))
}

// traceTest gives the value of a goal, and explains a failure if that is false.
func (c *checker) traceTest(x operand) ir.Expr {
	if c.tracer == nil || !c.is(x.typ, c.boolean) {
		return c.value(x)
	}
	verdict, test := "fails", c.value(x)
	if !c.inPrelude {
		verdict, test = "is false", &ir.Do{Span: x.Span, First: c.traceStep(x.Span), X: test}
	}
	return c.narrate(func(v []value.Value) {
		if v[0] == value.Bool(false) {
			c.narrator.Fail(verdict)
		}
	}, test)
}
