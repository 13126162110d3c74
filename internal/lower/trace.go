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
		mark.Mentions = b.tracedMentions(s.Cond)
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

// tracedMentions lists the variables that n names, other than its own, and the fields that it
// selects from those or from self.
func (b *builder) tracedMentions(n ast.Node) (variables []trace.Variable) {
	isKnown := map[*ast.Name]bool{}
	for name := range b.mentions(n) {
		isKnown[name] = true
	}
	var visit func(ast.Node) bool
	visit = func(part ast.Node) bool {
		v, isVariable := b.tracedMention(part, n, isKnown)
		if isVariable && !slices.Contains(variables, v) {
			variables = append(variables, v)
		}
		selection, isSelection := part.(*ast.Select)
		if isSelection && !isVariable {
			ast.Inspect(selection.X, visit) // its Name alone would mean a field of self
		}
		return !isSelection
	}
	ast.Inspect(n, visit)
	return variables
}

// tracedMention gives the variable or field that a part of some text is, if the trace can read that.
func (b *builder) tracedMention(part, whole ast.Node, isKnown map[*ast.Name]bool) (mention trace.Variable, ok bool) {
	e, _ := part.(ast.Expr)
	v, isVar := b.info.Object(e).(*types.Var)
	name, _ := part.(*ast.Name)
	selection, _ := part.(*ast.Select)
	switch {
	case !isVar || !isShown(v):
		return mention, false
	case v.Kind == types.PatternVar && v.Span.Start >= whole.Extent().Start: // it may hold an earlier match
		return mention, false
	case v.Kind != types.Field && (v.Global || isKnown[name]):
		return b.traced(v), true
	case v.Kind == types.Field && name != nil && b.variables[b.self] != nil:
		mention, ok = b.traced(b.self), true
	case v.Kind == types.Field && selection != nil:
		mention, ok = b.tracedMention(selection.X, whole, isKnown)
		ok = ok && !mention.IsField
	}
	mention.Name, mention.IsField, mention.Index = trace.Excerpt(part.Extent()), true, v.Index
	return mention, ok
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
	if goal, ok := e.(*ast.Binary); ok && goal.Op == ast.Equal && goal.OpSpan == goal.Span {
		b.explainTokens(&mark, goal)
	}
	b.mark(e, mark)
}

// explainTokens takes an equation that stands for a part of a grammar rule, and so has no text of its own.
func (b *builder) explainTokens(mark *trace.Landmark, equation *ast.Binary) {
	if _, isName := equation.Y.(*ast.Name); isName {
		mark.Text = tracedText(equation.X) + " = " + tracedText(equation.Y)
	} else if before := b.tracedMentions(equation.X); len(before) == 1 {
		mark.Fails, mark.Against = tracedText(equation.Y)+" does not match", &before[0]
		mark.Mentions = b.tracedMentions(equation.Y)
	}
}

// tracedText also has a text for the lists of a grammar rule.
func tracedText(e ast.Expr) string {
	if name, ok := e.(*ast.Name); ok {
		return name.Text
	}
	return trace.Excerpt(e.Extent())
}

// traceArm gives the mark for the start of an arm of a case.
func (b *builder) traceArm(s *ast.Case, arm *ast.Arm) ir.Stmt {
	if b.tracer == nil {
		return ir.Join()
	}
	patterns := trace.Excerpt(arm.Patterns[0].Extent().Through(arm.Patterns[len(arm.Patterns)-1].Extent()))
	mark := trace.Landmark{Text: patterns, Fails: patterns + " does not match " + tracedText(s.Subject), Mentions: b.tracedMentions(s.Subject)}
	return b.block(func() { b.mark(arm.Span, mark) })
}

// traceOtherwise gives the mark for the part of a case that is taken if no arm is.
func (b *builder) traceOtherwise(s *ast.Case) ir.Stmt {
	if b.tracer == nil {
		return ir.Join()
	}
	return b.block(func() { b.mark(cmp.Or[ast.Node](s.Otherwise, s).Extent(), trace.Landmark{Text: "otherwise"}) })
}

// traceTests marks the start of tests that the program does not have, and says what it means if one fails.
func (b *builder) traceTests(at ast.Span, fails string) {
	if b.tracer != nil {
		b.mark(at, trace.Landmark{Fails: fails})
	}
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
	mark.Number = b.ruleNumber(rule)
	for _, arg := range rule.Args {
		mark.Head = append(mark.Head, trace.Argument{Span: arg.Extent(), Text: tracedText(arg), Mentions: b.tracedMentions(arg)})
	}
	b.mark(rule, mark)
	return end
}

// ruleNumber gives the number by which a trace knows a rule, which may be nil.
func (b *builder) ruleNumber(rule *ast.Rule) int {
	switch {
	case b.isGained:
		return trace.Gained
	case b.owner == nil:
		return 0
	}
	return 1 + slices.Index(b.owner.Decl.Clauses, ast.Clause(rule))
}

// remark emits a line of the trace, whose text is made from the values of args.
func (b *builder) remark(at ast.Node, text func(args []value.Value) string, args ...ir.Expr) {
	if b.tracer != nil {
		b.mark(at, trace.Landmark{Remark: text}, args...)
	}
}

// traceAnswers emits the line that says which answers a call of a tabled relation has found.
func (b *builder) traceAnswers(at ast.Node, found ir.Expr) {
	b.remark(at, func(args []value.Value) string { return tabling.Describe(args[0]) }, found)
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
	case *ast.Case:
		return trace.CaseStatement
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
	code, outline := b.unit.code, trace.Outline{External: b.tracedExternal, IsGained: b.isGained}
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
