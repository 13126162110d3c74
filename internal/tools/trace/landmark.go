package trace

import (
	"cmp"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A Landmark says what the text means where a statement, a goal or a rule starts.
// The core language does not: a Once in it may be written, or stand for a cut.
type Landmark struct {
	ast.Span
	Begins   Phrase
	Text     string                          // to show in place of the source, if it is not empty
	Mentions []Variable                      // whose values explain a failure
	Remark   func(args []value.Value) string // if set, gives a line for the trace

	// Fails says why the step fails, where its text does not. If Against is set, its value
	// follows. For the statement "fail" it is the condition that has led there, and Mentions
	// are of that.
	Fails   string
	Against *Variable

	// Number and Head are for a rule.
	Number int
	Head   []Argument

	// Ordinal is set for a goal "X in e". Where e is a range, and so counts in
	// ordinals, it gives the current one as the value that X takes.
	Ordinal func(*ir.Sequence) ir.Expr

	// HoldsCut is set for a rule with a cut anywhere in it. Cut is the place of the
	// first that is not inside another goal, if there is one.
	HoldsCut bool
	Cut      ast.Span
}

// An Argument is one of the head of a rule.
type Argument struct {
	ast.Span
	Text     string
	Mentions []Variable
}

// A Phrase is a kind of text, as far as a trace tells them apart.
type Phrase int

// The phrases. Those from Statement on are all statements.
const (
	noPhrase Phrase = iota
	Other           // such as the call of a relation, which explains its own failure
	TestGoal
	OnceGoal
	ConditionalGoal
	Clause
	Statement
	CaseStatement
	EveryStatement
	OnceStatement
	TryStatement
)

// Landmarks keeps what a front end says while it builds code, for Weave.
type Landmarks struct {
	*Tracer
	marks  map[*native.Func]*Probe
	Source *ast.Source // of the code, as far as that is known
	Scope  []Variable  // for the next landmark; it is replaced, and never changed
}

// Landmarks starts on a routine, with nothing in scope.
func (t *Tracer) Landmarks() *Landmarks {
	return &Landmarks{Tracer: t, marks: map[*native.Func]*Probe{}}
}

// Mark gives the statement that stands for a landmark in the code. Args are for its Remark.
func (l *Landmarks) Mark(mark Landmark, args ...ir.Expr) ir.Stmt {
	p := &Probe{Role: Stepping, Span: mark.Span, Text: cmp.Or(mark.Text, Excerpt(mark.Span)), Scope: l.Scope, mark: mark}
	f := l.routine(p)
	l.marks[f], l.Source = p, mark.Source
	return &ir.Eval{X: ir.CallGo(mark, f, args...)}
}

// FailsBecause gives the statement that explains a failure, if one comes next and t is not nil.
func (t *Tracer) FailsBecause(at ast.Node, why string) ir.Stmt {
	return t.warnOfFailure(&Probe{Role: Passing, Span: at.Extent(), Fails: why})
}

// SkipsBecause is FailsBecause for a failure that only saves the work of the rule with some number.
func (t *Tracer) SkipsBecause(at ast.Node, rule int, why string) ir.Stmt {
	return t.warnOfFailure(&Probe{Role: Passing, Span: at.Extent(), Fails: why, Asks: true, mark: Landmark{Number: rule}})
}

func (t *Tracer) warnOfFailure(p *Probe) ir.Stmt {
	if t == nil {
		return ir.Join()
	}
	return t.probe(p)
}

// Declare brings a variable into scope, where it hides any other of its name.
func (l *Landmarks) Declare(v Variable) {
	isHidden := func(old Variable) bool { return old.Name == v.Name }
	l.Scope = append(slices.DeleteFunc(slices.Clone(l.Scope), isHidden), v)
}

func encloses(outer, inner ast.Span) bool {
	return outer.Source == inner.Source && outer.Start <= inner.Start && inner.End <= outer.End
}
