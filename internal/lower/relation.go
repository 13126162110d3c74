package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A relation builds the body of one instance of a relation.
type relation struct {
	*builder
	routine  *types.Routine
	instance *instance
	params   []*variable // the slot of a Wanted one holds the reference to fill

	// These are set for rules that an open relation gains.
	assumption ast.Expr // the left side of "=>" that they stand for, if any
	wasCut     *ir.Var  // for a cut to set
}

func (r *relation) body() {
	r.tracked = append(r.tracked, r.params...)
	switch open := r.worthDispatching(); {
	case r.findsAnswers():
		r.pass()
	case usage.IsTabled(r.routine):
		r.answers()
	case len(open) > 0:
		r.dispatch(open)
	default:
		r.clauses()
	}
}

func (r *relation) clauses() {
	decl := r.routine.Decl
	r.declarations(decl.Decls)
	mark := ir.NoSlot
	if needsMark(decl.Clauses) || r.mayIndex(decl.Clauses) && anyCuts(decl.Clauses) {
		mark = r.newSlots(1)
		r.emit(&ir.Mark{Slot: mark})
	}
	if decl.Open {
		r.openClauses(mark)
	} else {
		r.alternatives(decl.Clauses, mark)
	}
}

// needsMark reports whether a cut must go back to the start of the relation.
// Otherwise each cut can be spelled as a guard or a once, which cost less.
func needsMark(clauses []ast.Clause) bool {
	afterBlock := false
	for _, clause := range clauses {
		rule, ok := clause.(*ast.Rule)
		if !ok {
			afterBlock = true
			continue
		}
		for _, goal := range usage.Conjuncts(rule.Body) {
			if holdsCut(goal) && (afterBlock || !isCut(goal)) {
				return true
			}
		}
	}
	return false
}

func anyCuts(clauses []ast.Clause) bool {
	return slices.ContainsFunc(clauses, func(clause ast.Clause) bool {
		rule, ok := clause.(*ast.Rule)
		return ok && holdsCut(rule.Body)
	})
}

func isCut(goal ast.Expr) bool {
	_, ok := goal.(*ast.Cut)
	return ok
}

func holdsCut(goal ast.Expr) bool {
	switch goal := ast.Unparen(goal).(type) {
	case *ast.Binary:
		return holdsCut(goal.X) || holdsCut(goal.Y)
	case *ast.Conditional:
		return holdsCut(goal.Then) || holdsCut(goal.Else)
	}
	return isCut(ast.Unparen(goal))
}

// alternatives emits the choice between clauses.
func (r *relation) alternatives(clauses []ast.Clause, mark int) {
	var alts []*ir.Alt
	var rules []*ast.Rule // for each of alts; nil if it is not one rule
	for len(clauses) > 0 {
		alt, rule, count := r.alternative(clauses, mark)
		alts, rules, clauses = append(alts, alt), append(rules, rule), clauses[count:]
	}
	r.skipSettled(rules, alts)
	if len(alts) == 1 && !alts[0].Commits {
		r.emit(alts[0].Guard, alts[0].Body)
		return
	}
	if !r.options.General {
		r.commitExclusive(rules, alts)
	}
	r.emit(ir.NewChoose(r.routine.Span, r.index(rules, alts), alts))
}

// alternative translates the first of clauses, and says how many that took.
// Alternatives exclude each other, so they share their slots.
func (r *relation) alternative(clauses []ast.Clause, mark int) (alt *ir.Alt, rule *ast.Rule, count int) {
	defer r.checkpoint()()
	if run := r.leadingRun(clauses); run != nil {
		return &ir.Alt{Guard: ir.Join(), Body: r.block(func() { r.indexed(run, mark) })}, nil, len(run.rules)
	}
	if table := r.leadingFacts(clauses); table != nil {
		return &ir.Alt{Guard: ir.Join(), Body: r.block(func() { r.facts(table) })}, nil, len(table.Rows)
	}
	if rule, ok := clauses[0].(*ast.Rule); ok {
		return r.rule(rule, mark), rule, 1
	}
	return &ir.Alt{Guard: ir.Join(), Body: r.block(func() {
		r.stmt(clauses[0].(*ast.Block))
		r.alternatives(clauses[1:], mark)
	})}, nil, len(clauses)
}

// checkpoint gives the function that takes the builder back to the current point,
// for the next alternative to start from.
func (r *relation) checkpoint() (restore func()) {
	slots, states := r.slots, r.states()
	return func() {
		r.slots, r.tracked, r.dead = slots, r.tracked[:len(states)], false
		r.restore(states)
	}
}

// index gives the alternatives their keys, and lists the parameters that the
// keys are for.
func (r *relation) index(rules []*ast.Rule, alts []*ir.Alt) []*ir.Var {
	var subjects []*ir.Var
	for _, i := range r.indexable() {
		keys := make([]value.Value, len(rules))
		for j, rule := range rules {
			if rule != nil && r.isPlainHead(rule) {
				keys[j] = r.keyOf(rule.Args[i])
			}
		}
		if slices.ContainsFunc(keys, value.Value.Defined) {
			subjects = append(subjects, r.params[i].at(r.routine.Params[i].Span))
			for j, alt := range alts {
				alt.Keys = append(alt.Keys, keys[j])
			}
		}
	}
	return subjects
}

// indexable lists the parameters whose values may rule out a rule before it is tried.
func (r *relation) indexable() []int {
	var positions []int
	for i, param := range r.routine.Params {
		if r.instance.flows[i] != ir.Wanted && !r.usage.Exposed(param) {
			positions = append(positions, i)
		}
	}
	return positions
}

// isPlainHead reports whether skipping a rule's head cannot be noticed: it
// calls no routine and names no variable but rule variables.
func (r *relation) isPlainHead(rule *ast.Rule) bool {
	return !slices.ContainsFunc(rule.Args, func(arg ast.Expr) bool { return !r.isPlain(arg) })
}

func (b *builder) isPlain(e ast.Expr) bool {
	plain := true
	ast.Inspect(e, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Name:
			switch object := b.info.Objects[n].(type) {
			case *types.Var:
				plain = plain && (object.Kind == types.RuleVar || object.Kind == types.Constant) && classOf(b.info.Types[n]) == nil
			case *types.Routine, *types.Builtin:
				plain = false
			}
		case *ast.Index, *ast.Where, *ast.MapLit, *ast.FormattedString, *ast.RoutineLit:
			plain = false
		}
		return plain
	})
	return plain
}

// arguments gives the variables that stand for the parameters in one rule.
func (r *relation) arguments() []*variable {
	variables := slices.Clone(r.params)
	for i, param := range r.params {
		if r.instance.flows[i] == ir.Wanted {
			variables[i] = r.newVariableOf(param.name, param.level)
		}
	}
	return variables
}

// deliver emits the passing of the Wanted arguments to the caller.
func (r *relation) deliver(at ast.Node, variables []*variable) {
	for i, v := range variables {
		if r.instance.flows[i] != ir.Wanted || r.dead || v.fills != nil && v.state == ir.Given {
			continue
		}
		if v.state != ir.Given {
			r.leaveUndefined(r.instance, i)
		}
		r.emit(&ir.Eval{X: ir.NewApply(at, ir.Output, r.params[i].at(at.Extent()), v.load(at.Extent()))})
	}
}

// passOn gives the arguments that hand variables, which stand for the
// parameters, on to a table or another instance.
func (r *relation) passOn(variables []*variable) []*argument {
	args := make([]*argument, len(variables))
	for i, v := range variables {
		param := r.routine.Params[i]
		args[i] = &argument{Span: param.Span, flow: v.state, prepare: ir.Join()}
		if param.Passing == ast.ByReference || v.state == ir.Wanted {
			args[i].isCopied = param.Passing != ast.ByReference
			args[i].term = &term{Span: param.Span, typ: param.Type, level: v.level, variable: v}
		} else {
			args[i].value = v.load(param.Span)
		}
	}
	return args
}
