package lower

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A rule needs no choice point if, once its guard has succeeded, the guard of
// no later rule can. This file finds such rules from what the guards demand of
// the given arguments: "[]" against "[H | T]", or "X <= Y" against "X > Y".

// A demand is a comparison that must hold for a guard to succeed.
type demand struct {
	left, right quantity
	outcomes    ir.Outcome
}

// A quantity is a constant, or else is named by the way to it from the
// arguments, so that it is the same in every rule.
type quantity struct {
	name     string
	constant value.Value
}

func (q quantity) known() bool { return q.name != "" || q.constant.Defined() }

// mostRulesCompared bounds the cost of comparing each rule with the later ones.
const mostRulesCompared = 256

func (r *relation) commitExclusive(rules []*ast.Rule, alts []*ir.Alt) {
	if len(rules) > mostRulesCompared {
		return
	}
	demands := make([][]demand, len(rules))
	for i, rule := range rules {
		if rule != nil && r.isPlainHead(rule) {
			demands[i] = r.demands(rule)
		}
	}
	for i, alt := range alts {
		compatible := slices.ContainsFunc(demands[i+1:], func(later []demand) bool { return !conflict(demands[i], later) })
		if !compatible && demands[i] != nil && !holdsCut(rules[i].Body) {
			alt.Commits = true
		}
	}
}

// A guardReader collects the demands of one rule.
type guardReader struct {
	*builder
	names   map[types.Object]string
	demands []demand

	meetsHoles bool // whether the elements of the argument being read may be holes
}

func (r *relation) demands(rule *ast.Rule) []demand {
	g := &guardReader{builder: r.builder, names: map[types.Object]string{}}
	for i, param := range r.routine.Params {
		if r.instance.flows[i] == ir.Given || r.params[i].input && r.params[i].steady {
			g.meetsHoles = r.params[i].holds() != holes.None
			g.pattern(rule.Args[i], fmt.Sprint("argument ", i), param.Type)
		}
	}
	for _, test := range r.leadingTests(rule) {
		left, right := g.quantity(test.X), g.quantity(test.Y)
		if left.known() && right.known() && isScalar(r.typeOf(test.X)) {
			g.demand(left, right, outcomesOf(test.Op))
		}
		if mayThrow(test) {
			break // skipping the rule for a later test would hide the error
		}
	}
	return g.demands
}

// mayThrow reports whether a plain test divides by more than a literal, or reads
// a field of a variant.
func mayThrow(test ast.Expr) bool {
	found := false
	ast.Inspect(test, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Select:
			found = true
		case *ast.Binary:
			_, byLiteral := n.Y.(*ast.IntegerLit)
			found = found || !byLiteral && (n.Op == ast.Div || n.Op == ast.Mod || n.Op == ast.Divide)
		}
		return !found
	})
	return found
}

func isScalar(t types.Type) bool {
	_, isBasic := t.(types.Basic)
	param, isParam := t.(*types.TypeParam)
	return isBasic || isEnumeration(t) || isParam && param.Ordered
}

func (g *guardReader) demand(left, right quantity, outcomes ir.Outcome) {
	if left.name < right.name {
		left, right, outcomes = right, left, outcomes.Mirrored()
	}
	g.demands = append(g.demands, demand{left, right, outcomes})
}

// pattern reads a part of the head, which meets the value with the given name.
func (g *guardReader) pattern(e ast.Expr, name string, t types.Type) {
	if g.meetsHoles && g.needed(e) <= holes.Anywhere {
		return
	}
	if v, ok := g.info.Object(e).(*types.Var); ok && v.Kind == types.RuleVar && g.names[v] == "" && !g.info.ToReal[e] {
		g.names[v] = name
		return
	}
	if q := g.quantity(e); q.known() && isScalar(t) {
		g.demand(quantity{name: name}, q, ir.Equal)
		return
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.ListLit:
		if g.isListPattern(e) {
			g.list(e, name)
		}
	case *ast.Call, *ast.Binary:
		if c, args := g.info.Construction(e); c != nil {
			key := g.shape(name, g.keyOf(e))
			for i, arg := range args {
				g.pattern(arg, fmt.Sprint(name, ".", key, ".", i), g.typeOf(arg))
			}
		}
	default:
		if v := g.fold(e); v.Kind() == value.Variant || v.Kind() == value.List {
			g.shape(name, v)
		}
	}
}

// shape demands the outermost part of sample.
func (g *guardReader) shape(name string, sample value.Value) uint64 {
	key := ir.KeyOf(sample)
	g.demand(quantity{name: "shape of " + name}, quantity{constant: value.Int(int64(key))}, ir.Equal)
	return key
}

func (g *guardReader) list(e *ast.ListLit, name string) {
	const mostRead = 8
	for i, elem := range e.Elems {
		if i == mostRead {
			return
		}
		g.shape(name, g.keyOf(e))
		g.pattern(elem, name+".head", g.typeOf(elem))
		name += ".tail"
	}
	if e.Tail == nil {
		g.shape(name, value.EmptyList())
	} else {
		g.pattern(e.Tail, name, g.typeOf(e))
	}
}

func (g *guardReader) quantity(e ast.Expr) quantity {
	if v := g.fold(e); v.Defined() || g.info.ToReal[e] {
		return quantity{constant: v}
	}
	if binary, ok := ast.Unparen(e).(*ast.Binary); ok && g.typeOf(e) == types.Integer {
		x, y := g.quantity(binary.X), g.quantity(binary.Y)
		if x.known() && y.known() && len(x.name) < 200 && x.constant.Kind() != value.BigInteger && y.constant.Kind() != value.BigInteger {
			return quantity{name: fmt.Sprint("(", x.name, x.constant.Int(), binary.Op, y.name, y.constant.Int(), ")")}
		}
	}
	if v, ok := g.info.Object(e).(*types.Var); ok && !g.usage.Exposed(v) {
		return quantity{name: g.names[v]}
	}
	return quantity{}
}

func conflict(first, second []demand) bool {
	return slices.ContainsFunc(first, func(a demand) bool { return slices.ContainsFunc(second, a.excludes) })
}

func (a demand) excludes(b demand) bool {
	if a.left.name == "" || a.left.name != b.left.name || a.right.name != b.right.name {
		return false
	}
	order := 0
	if a.right.name == "" {
		order = value.Compare(a.right.constant, b.right.constant)
	}
	if order > 0 {
		a, b = b, a
	}
	if order == 0 {
		return a.outcomes&b.outcomes == 0
	}
	// a has the lower constant, so only a value above it or below b's fits both.
	return a.outcomes&ir.Greater == 0 && b.outcomes&ir.Less == 0
}
