package cure

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A miss is an index that is outside a string, a list or an array.
type miss struct {
	whole            string // as it is written
	index, low, high int64
	isArray          bool

	// The index is written as the counter plus the offset, unless the counter is nil.
	counter *types.Var
	offset  int64
}

func (a *adviser) badIndex(at path) {
	if a.callsBuiltin(at[0], "pop") || a.callsLibrary(at[0], "minimum", "maximum", "last") {
		a.notef("ask first, as in: if length(%s) > 0 then ...", text(at[0].(*ast.Call).Args[0]))
		return
	}
	element, at := elementAt(at)
	if element == nil {
		return
	}
	if span, isSlice := element.Indexes[0].(*ast.Binary); isSlice && span.Op == ast.Range && !is[*types.Array](a.info.Types[element.X]) {
		a.notef("positions start at 1, and a part includes both its ends: %[1]s[1..2] is the first two, and %[1]s[2..] is all but the first", text(element.X))
	}
	if m, ok := a.missOf(element); ok {
		a.explainMiss(m, element, at)
	}
}

// elementAt gives the element that is read or set at a place, and the path to it.
func elementAt(at path) (*ast.Index, path) {
	target := at[0]
	switch s := at[0].(type) {
	case *ast.Assign:
		target = s.Target
	case *ast.Binary: // the operation of a Modify
		target = s.X
	}
	element, _ := target.(*ast.Index)
	if target != at[0] {
		at = append(path{target}, at...)
	}
	return element, at
}

func (a *adviser) missOf(element *ast.Index) (m miss, ok bool) {
	if len(a.Operands) != 2 || !a.Operands[1].IsSmall() || is[*types.Map](a.info.Types[element.X]) {
		return m, false
	}
	m = miss{whole: text(element.X), index: a.Operands[1].Int(), low: 1}
	switch whole := a.Operands[0]; whole.Kind() {
	case value.Array:
		m.low, m.isArray = whole.Array().Low, true
		m.high = m.low + int64(whole.Array().Len()) - 1
	case value.String:
		m.high = int64(whole.Len())
	default:
		m.high = int64(whole.Cell().Len())
	}
	if len(element.Indexes) > 1 {
		a.notef("one of the indexes is %d, but there positions start at %d and end at %d; test it before it is used", m.index, m.low, m.high)
		return m, false
	}
	m.counter, m.offset = a.counterIn(element.Indexes[0])
	return m, a.info.Types[element.Indexes[0]] == types.Integer
}

// counterIn takes apart an index such as "i", "i + 1" or "i - 1".
func (a *adviser) counterIn(index ast.Expr) (counter *types.Var, offset int64) {
	sum, isSum := ast.Unparen(index).(*ast.Binary)
	if !isSum {
		return a.variable(index), 0
	}
	step, isLiteral := sum.Y.(*ast.IntegerLit)
	switch {
	case !isLiteral || step.Value.BitLen() > 31:
	case sum.Op == ast.Plus:
		return a.variable(sum.X), step.Value.Int64()
	case sum.Op == ast.Minus:
		return a.variable(sum.X), -step.Value.Int64()
	}
	return nil, 0
}

func (a *adviser) explainMiss(m miss, element *ast.Index, at path) {
	assignment, _ := at.parent().(*ast.Assign)
	isSet := assignment != nil && assignment.Target == ast.Expr(element)
	isEmpty := m.high < m.low
	switch {
	case m.isArray && isSet && (isEmpty || m.index == m.high+1 && a.isUnbounded(element.X)):
		a.notef("assigning does not make an array longer; push(%s, %s) adds an element at its end", m.whole, text(assignment.Value))
	case isEmpty && m.isArray && a.isUnbounded(element.X):
		a.notef("an array without bounds starts empty; add to it with push(%s, ...), or declare its bounds, as in array [1..10] of", m.whole)
	case isEmpty:
		a.notef("it has no elements; ask first, as in: if length(%s) > 0 then ...", m.whole)
	case m.counter != nil && a.explainLoop(m, element, at):
	case m.index < 0 && m.low >= 0 && m.counter == nil:
		a.notef("an index does not count from the end; the last element is %s[%s]", m.whole, m.last())
	case m.counter != nil:
		a.notef("%q is %d here, but positions start at %d and end at %s, which is %d", m.counter.Name, m.index-m.offset, m.low, m.last(), m.high)
	default:
		a.notef("positions start at %d, so the first element is %s[%[1]d] and the last is %[2]s[%s]", m.low, m.whole, m.last())
	}
}

// isUnbounded reports whether e names an array that is declared without bounds.
func (a *adviser) isUnbounded(e ast.Expr) bool {
	v := a.variable(e)
	if v == nil {
		return false
	}
	decl, _ := v.Decl.(*ast.VarDecl)
	if decl == nil {
		return false
	}
	written, isArray := decl.Type.(*ast.ArrayType)
	return isArray && len(written.Dimensions) == 0
}

// last writes the last index.
func (m miss) last() string {
	if m.low == 1 {
		return "length(" + m.whole + ")"
	}
	return "high(" + m.whole + ")"
}

// lastTurn writes the greatest value that the counter may have.
func (m miss) lastTurn() string {
	switch {
	case m.offset > 0:
		return fmt.Sprint(m.last(), " - ", m.offset)
	case m.offset < 0:
		return fmt.Sprint(m.last(), " + ", -m.offset)
	}
	return m.last()
}

// explainLoop reports whether a loop around the element is to blame.
func (a *adviser) explainLoop(m miss, element *ast.Index, at path) bool {
	isCounter := func(name *ast.Name) bool { return name != nil && a.info.Counters[name] == m.counter }
	for _, n := range at {
		switch loop := n.(type) {
		case *ast.For:
			if isCounter(loop.Var) {
				a.explainCount(m, loop, loop.Down)
				return true
			}
		case *ast.ForIn:
			span, isRange := loop.Collection.(*ast.Binary)
			switch {
			case !isCounter(loop.Var):
			case isRange && span.Op == ast.Range:
				a.explainCount(m, loop, false)
				return true
			case sameText(loop.Collection, element.X):
				a.notef("the loop on %s gives the elements of %s, not their positions; %s is the element itself", a.line(loop), m.whole, m.counter.Name)
				return true
			}
		case *ast.While:
			if usage.IsInside(element, loop.Cond) {
				a.explainSearch(m, loop)
				return true
			}
		}
	}
	return false
}

func (a *adviser) explainCount(m miss, loop ast.Node, isDown bool) {
	turn := fmt.Sprintf("%q is %d in this turn of the loop on %s", m.counter.Name, m.index-m.offset, a.line(loop))
	verb := "start"
	if isDown == (m.index < m.low) {
		verb = "stop"
	}
	switch {
	case m.index > m.high:
		a.notef("%s, but the last index is %d; %s the loop at %s", turn, m.high, verb, m.lastTurn())
	case m.offset == 0:
		a.notef("%s, but positions start at %d; to visit every element, count between %[2]d and %s", turn, m.low, m.last())
	default:
		a.notef("%s, but positions start at %d; %s the loop at %d", turn, m.low, verb, m.low-m.offset)
	}
}

func (a *adviser) explainSearch(m miss, loop *ast.While) {
	test := fmt.Sprintf("%s <= %s", m.counter.Name, m.lastTurn())
	if m.index < m.low {
		test = fmt.Sprintf("%s >= %d", m.counter.Name, m.low-m.offset)
	}
	a.notef(`%q is %d here, and positions run from %d to %d; "and" tests its left side first, so start the condition on %s with: %s and`,
		m.counter.Name, m.index-m.offset, m.low, m.high, a.line(loop), test)
}
