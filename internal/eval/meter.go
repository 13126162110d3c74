package eval

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// Steps are counted by extra nodes, which exist only if there is a limit on them.

// metered gives s, preceded by the counting of a step.
func (c *compiler) metered(at ast.Node, s ir.Stmt) ir.Stmt {
	if c.m.limits.Steps == 0 {
		return s
	}
	count := &native.Func{Inert: true, Run: func(host native.Host, _ []value.Value) (value.Value, error) {
		return value.Value{}, host.Reserve(0)
	}}
	return ir.Join(&ir.Eval{X: &ir.Apply{Span: at.Extent(), Op: ir.Native{Func: count}}}, s)
}

// meteredStep is metered for a step.
func (c *compiler) meteredStep(at ast.Node, next step, exits *exits) step {
	return c.steps(c.metered(at, ir.Join()), next, exits)
}
