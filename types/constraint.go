package types

import (
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
)

// "constrain(B)" is the one predeclared relation. B is checked as any boolean is, and the
// translation then takes it apart, so what remains here is to make its rule variables logic.

const constrainName = "constrain"

// constrainSignature is the type of the callee, by which every phase sees a goal.
var constrainSignature = &Signature{Kind: ast.Relation, Params: []Param{{ast.ByValue, Boolean}}}

func isConstrain(object Object) bool {
	builtin, ok := object.(*Builtin)
	return ok && builtin.Name == constrainName
}

// expectConstraints has the checker note where holes may be, if some code might call
// constrain. That needs no logic type to be written, and comes too late to start the notes.
func (c *checker) expectConstraints(code ...ast.Node) {
	for _, n := range code {
		if n == nil || c.hasLogic {
			continue
		}
		if span := n.Extent(); span.Source != nil {
			c.hasLogic = strings.Contains(span.Source.Text[span.Start:span.End], constrainName)
		}
	}
}

func (c *checker) constrain(k builtinCall) Type {
	c.record(k.callee, constrainSignature)
	c.value(k.args[0], Boolean, called("a constraint"))
	if notes := c.notes(); notes != nil {
		notes.constraints = append(notes.constraints, k.args[0])
	}
	c.afterwards(func() { c.checkConstraint(k.args[0]) })
	return Boolean
}

func (c *checker) checkConstraint(constraint ast.Expr) {
	ast.Inspect(constraint, func(n ast.Node) bool {
		call, isCall := n.(*ast.Call)
		if _, isLiteral := n.(*ast.RoutineLit); !isCall {
			return !isLiteral
		}
		if r, ok := c.info.Object(call.Callee).(*Routine); ok && r.Outer != nil {
			c.closures.values = append(c.closures.values, routineValue{routine: r, at: call.Callee, mayWait: true})
		}
		if isConstrain(c.info.Object(call.Callee)) {
			c.errorf(diag.BadConstraint, call, `"constrain" cannot stand inside a constraint`).
				Notef(`write only its condition here; "and", "or" and "not" join conditions`)
		}
		return true
	})
}

// claimConstrained makes logic those rule variables of the constraints that nothing else
// has given holes. One inside "where" or a routine is no operand of the constraint.
func (l *leveller) claimConstrained() {
	for _, constraint := range l.constraints {
		ast.Inspect(constraint, func(n ast.Node) bool {
			switch n := n.(type) {
			case *ast.Where, *ast.RoutineLit, *ast.BlockGoal:
				return false
			case *ast.Name:
				if v := l.variableOf(n); v != nil && v.Kind == RuleVar && l.own[v] == holes.None {
					l.widen(v, holes.Anywhere)
				}
			}
			return true
		})
	}
}
