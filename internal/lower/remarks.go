package lower

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/value"
)

// This file words what a trace says about tabled and open relations. It emits
// nothing unless there is a Tracer.

// remark emits a line of the trace, whose text is made from the values of args.
func (b *builder) remark(at ast.Node, text func(args []value.Value) string, args ...ir.Expr) {
	tracer := b.tracer
	if tracer == nil {
		return
	}
	b.mark(at, &trace.Probe{Role: trace.Stepping})
	b.emit(&ir.Eval{X: ir.CallGo(at, &native.Func{Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		tracer.Note(text(args))
		return value.Value{}, nil
	}}, args...)})
}

func (b *builder) remarkf(at ast.Node, format string, args ...any) {
	b.remark(at, func([]value.Value) string { return fmt.Sprintf(format, args...) })
}

// failsBecause gives the statement that explains a failure, if one comes next.
func (b *builder) failsBecause(at ast.Node, why string) ir.Stmt {
	if b.tracer == nil {
		return ir.Join()
	}
	return &ir.Eval{X: ir.CallGo(at, b.tracer.Func(&trace.Probe{Role: trace.Passing, Span: at.Extent(), Fails: why}))}
}

// ending gives the probe for the end of the unit's body.
func (b *builder) ending() *trace.Probe {
	if b.findsAnswers() {
		return &trace.Probe{Role: trace.Returning, Span: b.owner.Span, Fails: "the answer is kept, and the pass goes on"}
	}
	return &trace.Probe{Role: trace.Returning}
}

// eachOwn is each for the answers of a tabled relation, or the rules that an open
// one has gained.
func (p *prober) eachOwn(s *ir.Each) ir.Stmt {
	before := &trace.Probe{Role: trace.Choosing, Span: s.Span, Fails: "there is no answer to give"}
	taking := &trace.Probe{Role: trace.Branching, Span: s.Span, Construct: before, Offers: "the other answers"}
	if s.Collection != nil {
		taking.Offers = "the older assumptions"
	}
	return ir.Join(p.probe(before), s, p.probe(taking))
}
