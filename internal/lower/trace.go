package lower

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/rules/tabling"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// tracing is what a Program needs while it has a Tracer. The builder then tells that
// what the text means, while it still knows; otherwise this file emits nothing.
type tracing struct {
	tracer     *trace.Tracer
	wasGeneral bool
	conditions map[*ast.Fail]condition
}

// A condition is that of an "if" which leads to "fail".
type condition struct {
	ast.Expr
	outcome string
	isFresh bool // nothing comes between the two, so its variables still have their values
}

// SetTracer makes all code, from the next entry on, report to t. Nil ends that.
// Traced relations run in their general mode, in which a rule does what it says.
func (p *Program) SetTracer(t *trace.Tracer) {
	if p.tracer == nil {
		p.wasGeneral = p.options.General
	}
	p.tracer, p.options.General, p.stale = t, p.wasGeneral || t != nil, true
	p.conditions = map[*ast.Fail]condition{}
}

// traceModule says whose initialisers and main block are being built.
func (b *builder) traceModule(module *types.Module) {
	if b.tracer != nil {
		b.landmarks.Source = module.Span.Source
	}
}

// traceStmt marks the start of s. The result must be called at its end.
func (b *builder) traceStmt(s ast.Stmt) (end func()) {
	if b.tracer == nil {
		return func() {}
	}
	b.notice()
	end = b.openScope()
	if _, isBlock := s.(*ast.Block); !isBlock {
		b.mark(s, b.statementMark(s))
	}
	if _, declares := s.(*ast.VarDecl); declares {
		return func() {}
	}
	return end
}

// statementMark says what would explain a failure of s.
func (b *builder) statementMark(s ast.Stmt) (mark trace.Landmark) {
	switch s := s.(type) {
	case *ast.If:
		b.noteCondition(s.Then, condition{s.Cond, "true", true})
		b.noteCondition(s.Else, condition{s.Cond, "false", true})
	case *ast.Fail:
		if c, isKnown := b.conditions[s]; isKnown {
			mark.Fails = trace.Excerpt(c.Extent()) + " is " + c.outcome
			if c.isFresh {
				mark.Mentions = b.tracedMentions(c.Expr)
			}
		}
	case *ast.CallStmt:
		if b.usage.Constrains() {
			mark.Mentions = b.tracedMentions(s)
		}
	}
	return mark
}

// noteCondition takes a branch of an "if", which may end in "fail".
func (b *builder) noteCondition(branch ast.Stmt, c condition) {
	switch s := branch.(type) {
	case *ast.Fail:
		b.conditions[s] = c
	case *ast.Block:
		if n := len(s.Stmts); n > 0 {
			c.isFresh = c.isFresh && n == 1
			b.noteCondition(s.Stmts[n-1], c)
		}
	}
}

// tracedMentions lists the variables that n names, other than its own.
func (b *builder) tracedMentions(n ast.Node) (variables []trace.Variable) {
	isKnown := map[*ast.Name]bool{}
	for name := range b.mentions(n) {
		isKnown[name] = true
	}
	ast.Inspect(n, func(n ast.Node) bool {
		name, _ := n.(*ast.Name)
		v, isVar := b.info.Objects[name].(*types.Var)
		if isVar && isShown(v) && (v.Global || isKnown[name]) && !slices.Contains(variables, b.traced(v)) {
			variables = append(variables, b.traced(v))
		}
		return true
	})
	return variables
}

// openScope gives the function that ends the scope of what has not been noticed yet.
func (b *builder) openScope() (end func()) {
	outer := b.landmarks.Scope
	return func() {
		b.notice()
		b.landmarks.Scope = outer
	}
}

// traceGoal marks the start of a goal that holds no other, or of a "not".
func (b *builder) traceGoal(e ast.Expr) {
	if b.tracer == nil {
		return
	}
	mark := trace.Landmark{Mentions: b.tracedMentions(e)}
	if goal, ok := e.(*ast.Binary); ok && goal.Op == ast.In {
		enumeration := b.enumeration(b.typeOf(goal.X))
		mark.Ordinal = func(s *ir.Sequence) ir.Expr { return source{Sequence: s, enumeration: enumeration}.item() }
		if goal.OpSpan.Snippet() != string(ast.In) { // this is the goal that "not in" denies
			mark.Text = trace.Excerpt(goal.X.Extent()) + " in " + trace.Excerpt(goal.Y.Extent())
		}
	}
	b.mark(e, mark)
}

// traceCompound marks the start of a goal that drops the choice points of one inside it.
func (b *builder) traceCompound(e ast.Expr) {
	if b.tracer != nil {
		b.mark(e, trace.Landmark{})
	}
}

// traceRule marks the start of a rule, whose variables have been declared. The result
// must be called at its end.
func (b *builder) traceRule(rule *ast.Rule) (end func()) {
	if b.tracer == nil {
		return func() {}
	}
	b.notice(b.info.RuleVars[rule]...)
	end = b.openScope()
	mark, goals := trace.Landmark{HoldsCut: holdsCut(rule.Body)}, usage.Conjuncts(rule.Body)
	if i := slices.IndexFunc(goals, isCut); i >= 0 {
		mark.Cut = goals[i].Extent()
	}
	if b.owner != nil {
		mark.Number = 1 + slices.Index(b.owner.Decl.Clauses, ast.Clause(rule))
	}
	for _, arg := range rule.Args {
		mark.Head = append(mark.Head, trace.Argument{Span: arg.Extent(), Mentions: b.tracedMentions(arg)})
	}
	b.mark(rule, mark)
	return end
}

// remark emits a line of the trace, whose text is made from the values of args.
func (b *builder) remark(at ast.Node, text func(args []value.Value) string, args ...ir.Expr) {
	if b.tracer != nil {
		b.mark(at, trace.Landmark{Remark: text}, args...)
	}
}

// traceAnswers emits the line that says which answers a call of a tabled relation has found.
func (b *builder) traceAnswers(at ast.Node, found ir.Expr) {
	if b.tracer != nil {
		describe := func(args []value.Value) string { return tabling.Describe(args[0]) }
		b.mark(at, trace.Landmark{Remark: describe, Fails: "this answer has been bettered, or does not fit the call"}, found)
	}
}

func (b *builder) remarkf(at ast.Node, format string, args ...any) {
	b.remark(at, func([]value.Value) string { return fmt.Sprintf(format, args...) })
}

// mark emits the landmark for the start of n.
func (b *builder) mark(n ast.Node, mark trace.Landmark, args ...ir.Expr) {
	mark.Span, mark.Begins = n.Extent(), b.phrase(n)
	b.notice()
	b.emit(b.landmarks.Mark(mark, args...))
}

func (b *builder) phrase(n ast.Node) trace.Phrase {
	switch n := n.(type) {
	case *ast.Rule:
		return trace.Clause
	case *ast.Every:
		return trace.EveryStatement
	case *ast.Once:
		return trace.OnceStatement
	case *ast.Try:
		return trace.TryStatement
	case *ast.OnceGoal:
		return trace.OnceGoal
	case *ast.Conditional:
		return trace.ConditionalGoal
	case ast.Stmt:
		return trace.Statement
	case ast.Expr:
		if !b.isRelationCall(b.asCall(n)) {
			return trace.TestGoal
		}
	}
	return trace.Other
}

// notice brings into scope the variables that have been declared lately, but for some.
func (b *builder) notice(except ...*types.Var) {
	if len(b.noticed) == len(b.variables) {
		return
	}
	var fresh []*types.Var
	for v := range b.variables {
		if !b.noticed[v] && !slices.Contains(except, v) {
			b.noticed[v], fresh = true, append(fresh, v)
		}
	}
	slices.SortFunc(fresh, func(v, w *types.Var) int {
		return cmp.Or(cmp.Compare(v.Span.Start, w.Span.Start), cmp.Compare(v.Name, w.Name))
	})
	for _, v := range fresh {
		if v.Global && (b.tracer.Library || !load.InLibrary(v.Span.Source)) {
			b.tracer.Global(v.Name, b.Global(v))
		} else if !v.Global && isShown(v) {
			b.landmarks.Declare(b.traced(v))
		}
	}
}

func isShown(v *types.Var) bool { return v.Name != "_" && v.Name != "" }

func (b *builder) traced(v *types.Var) trace.Variable {
	if v.Global && b.variables[v] == nil {
		return trace.Variable{Name: v.Name, Global: b.Global(v)}
	}
	place := b.variables[v].place
	return trace.Variable{Name: v.Name, Slot: place.Slot, Global: place.Global}
}

// weave adds the probes to the unit that has been built.
func (b *builder) weave() {
	b.notice()
	code, outline := b.unit.code, trace.Outline{External: b.tracedExternal}
	if r := b.owner; r != nil {
		outline.Declared, outline.Heading, outline.Open = r.Name, r.Span, r.Decl.Open
		outline.Function = r.Signature.Kind == ast.Function
		for _, param := range r.Params {
			if b.variables[param] != nil {
				outline.Params = append(outline.Params, b.traced(param))
			}
		}
	}
	for v, known := range b.variables {
		if slot := known.place.Slot; !v.Global && v.Kind != types.RuleVar && slot < code.Params && !slices.Contains(code.Outputs, slot) {
			outline.Scope = append(outline.Scope, b.traced(v))
		}
	}
	slices.SortFunc(outline.Scope, func(v, w trace.Variable) int { return cmp.Compare(v.Slot, w.Slot) })
	if b.findsAnswers() {
		outline.End, outline.IsPass = b.owner.Span, true
	}
	outline.InLibrary = load.InLibrary(cmp.Or(outline.Heading.Source, code.Span.Source, b.landmarks.Source))
	b.landmarks.Weave(code, outline)
}

// tracedExternal describes the external routine whose body is f. It gives nil in the
// unit through which that routine is a value, because that has a frame already.
func (b *builder) tracedExternal(f *native.Func) *trace.Routine {
	r := b.linkedTo[f]
	if r == nil || r == b.owner {
		return nil
	}
	routine := &trace.Routine{Name: r.Name, Function: r.Signature.Kind == ast.Function, InLibrary: load.InLibrary(r.Span.Source)}
	for i, param := range r.Params {
		routine.Params = append(routine.Params, trace.Variable{Name: param.Name, Slot: i})
	}
	return routine
}
