package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/ruleset/planner"
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/aggregate"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// This file lets a database answer a run of goals with one query. The goals are still
// translated one by one, but each call of a table asks a table.Join for its rows.

// A joined is the place of a goal in a table.Query.
type joined struct {
	join *ir.Var // holds the table.Join, unless that could not be made
	goal int
}

// maySpecialise differs from Options.General in a traced run, which shows the SQL.
func (p *Program) maySpecialise() bool {
	return !p.options.General || p.tracer != nil && !p.wasGeneral
}

// queryScope is the planner.Scope of goals that are about to be translated.
type queryScope struct{ *builder }

func (s queryScope) Fold(e ast.Expr) value.Value         { return s.fold(e) }
func (s queryScope) ColumnType(t types.Type) *table.Type { return s.columnType(t, nil) }

func (s queryScope) MayBind(v *types.Var) bool {
	known := s.variable(v)
	return v.Kind != types.Constant && (known == nil || !known.input)
}

func (s queryScope) MayBeStored(call *ast.Call) bool {
	v, _ := s.info.Object(call.Callee).(*types.Var)
	return v != nil && s.standIns[call] == nil && (!isDeclaredTable(v) || s.stored[v])
}

func isDeclaredTable(v *types.Var) bool {
	_, ok := v.Decl.(*ast.TableDecl)
	return ok
}

// planQuery describes the first of some goals, or gives nil if SQL cannot help.
func (b *builder) planQuery(goals []ast.Expr, item ast.Expr) (*table.Query, []*types.Var) {
	if len(b.stored) == 0 || !b.maySpecialise() || b.frozen != nil {
		return nil, nil
	}
	if first := slices.IndexFunc(goals, b.mentionsHoles); first >= 0 {
		goals = goals[:first]
	}
	if len(goals) == 0 || item != nil && b.mentionsHoles(item) {
		return nil, nil
	}
	return planner.Query(goals, item, b.info, queryScope{b})
}

// queryArguments gives the references or values that a table.Query takes.
func (b *builder) queryArguments(at ast.Node, q *table.Query, variables []*types.Var) []ir.Expr {
	args := make([]ir.Expr, len(variables))
	for i, v := range variables {
		q.Variables[i].FromColumn = b.mayBeUndefinedKey(v)
		switch known := b.variable(v); {
		case known == nil: // the goals declare it
			args[i] = ir.Nil(at)
		case known.state != ir.Unknown, v.Kind == types.Constant, isDeclaredTable(v):
			args[i] = known.load(at.Extent())
		default:
			args[i], q.Variables[i].ByReference = known.at(at.Extent()).Ref(), true
		}
	}
	return args
}

// summary gives the code that has a database compute an aggregate, or nil.
func (b *builder) summary(kind aggregate.Kind, e *ast.Where) ir.Expr {
	for _, v := range b.info.RuleVars[e] {
		delete(b.variables, v) // from an earlier translation of e
		delete(b.noticed, v)
	}
	goals := usage.Conjuncts(e.Goal)
	q, variables := b.planQuery(goals, e.Elem)
	if q == nil || len(q.Goals) < len(goals) || q.Item == nil {
		return nil
	}
	return ir.CallGo(e, b.space.Summariser(q, kind), b.queryArguments(e, q, variables)...)
}

// startJoin emits the query for a run of goals, if the first of goals starts one.
func (b *builder) startJoin(goals []ast.Expr) {
	if b.joins[goals[0]].join != nil {
		return
	}
	q, variables := b.planQuery(goals, nil)
	if q == nil || len(q.Goals) < 2 {
		return
	}
	q.FirstOnly = goals[len(q.Goals)-1] == b.decisive
	join := b.save(ir.CallGo(goals[0], b.space.Joiner(q), b.queryArguments(goals[0], q, variables)...))
	if b.joins == nil {
		b.joins = map[ast.Expr]joined{}
	}
	for i, goal := range goals[:len(q.Goals)] {
		b.joins[goal] = joined{join, i}
	}
}

// decide is tentatively for a goal of which only the first solution will be wanted.
func (b *builder) decide(goal ast.Expr, emit func()) ir.Stmt {
	defer b.decideBy(goal)()
	return b.tentatively(emit)
}

// decideBy notes that only the first solution of goal will be wanted, until the
// function that it gives is called.
func (b *builder) decideBy(goal ast.Expr) (end func()) {
	outer, goals := b.decisive, usage.Conjuncts(goal)
	b.decisive = goals[len(goals)-1]
	return func() { b.decisive = outer }
}

// rowsFor gives what a call of a table is to search.
func (b *builder) rowsFor(c call, rows ir.Expr) ir.Expr {
	if at := b.joins[c.whole]; at.join != nil {
		return ir.CallGo(c, table.JoinedRows(at.goal), at.join, rows)
	}
	return rows
}

// unlessAnswered emits a choice of the goal e, which is a "not" or an "or". Solve
// emits it as written, for when no join knows whether it holds.
func (b *builder) unlessAnswered(e ast.Expr, choice int, solve func()) {
	at := b.joins[e]
	if at.join == nil {
		solve()
		return
	}
	// A join answers only where the choice binds nothing.
	for _, v := range b.mentions(e) {
		b.materialise(b.variables[v])
	}
	answer := b.save(ir.CallGo(e, table.JoinedAnswer(at.goal, choice), at.join))
	states, dead := b.states(), b.dead
	asWritten := b.block(solve)
	b.restore(states)
	b.dead = dead
	b.emit(&ir.If{Cond: ir.IsDefined(answer), Then: &ir.Test{Cond: answer}, Else: asWritten})
}
