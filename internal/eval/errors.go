package eval

import (
	"cmp"
	"errors"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A site is a place in the code that can fail or throw.
type site struct {
	m       *Machine
	span    ast.Span
	routine *ir.Routine // that it is in

	inlinedAt *site // the call of that routine, if it has been inlined
}

// thrown is an exception on its way to a handler, or an error that ends the run.
// The frames that led to it stay intact until a handler runs.
type thrown struct {
	object value.Value // undefined if cause is set
	fault  bool        // the engine has made the object
	cause  error
	site   site
	frame  *frame
}

// A caused is an exception that a native.Caused error has made. It outlives the
// thrown, because a handler may throw the same object again. Its values need no Keep:
// the object outlasts a failure only if the program stores it, and that keeps them too.
type caused struct {
	object value.Value
	origin error
}

// An Error is why a run ended early.
type Error struct {
	Diagnostic *diag.Diagnostic

	// Cause is a native.Throw for an exception that nothing caught,
	// native.ErrFail for a failure with no choice point, or else the error that
	// stopped the run, such as a native.Exit.
	Cause error

	// Thrown is the message of an exception, without its class.
	Thrown string

	// Origin is that of the native.Caused error which made the exception, or nil.
	Origin error

	// The rest is for package cure.

	Deliberate  bool           // the program has thrown the exception itself
	Operands    []value.Value  // of the operation that went wrong, where it has told them
	RefusedCall string         // at which a very deep recursion was stopped, with its arguments
	Cycle       []RepeatedCall // that the run was going round, if one has been seen
}

func (e *Error) Error() string { return e.Diagnostic.Error() }
func (e *Error) Unwrap() error { return e.Cause }

// errAborted tells Go code that LEDA code, which it called, has thrown.
var errAborted = errors.New("an exception is under way")

// raise starts what err stands for, as native.Func describes.
func (s *site) raise(f *frame, err error) value.Value {
	t := &thrown{site: *s, frame: f}
	if throw, ok := err.(native.Throw); ok { // a program's own throw, which is spared the searches below
		t.object, s.m.thrown = throw.Object, t
		return value.Abort()
	}
	if placed, ok := errors.AsType[native.Placed](err); ok {
		t.site.span = placed.Span
	}
	if fault, ok := errors.AsType[value.Fault](err); ok {
		t.object, t.fault = s.m.heap.NewObject(s.m.program.ErrorClass(fault.Class)), true
		*t.object.Field(0) = value.Str(fault.Message)
		if c, ok := errors.AsType[native.Caused](err); ok {
			s.m.lastCaused = caused{t.object, c.Origin}
		}
	} else if throw, ok := errors.AsType[native.Throw](err); ok {
		t.object = throw.Object
	} else if errors.Is(err, native.ErrFail) {
		return s.noteFailure(f)
	} else if errors.Is(err, errAborted) {
		return value.Abort()
	} else {
		t.cause = err
	}
	s.m.thrown = t
	return value.Abort()
}

// throwAbout is throwf for an error whose cure depends on the operands.
func (s *site) throwAbout(f *frame, a, b value.Value, class, format string, args ...any) value.Value {
	return s.raise(f, native.WithOperands(native.Faultf(class, format, args...), a, b))
}

func (s *site) throwf(f *frame, class, format string, args ...any) value.Value {
	return s.raise(f, native.Faultf(class, format, args...))
}

// reject takes the value of e where that is of no use: it passes on an abort,
// and throws for an undefined value.
func (s *site) reject(f *frame, e ast.Node, v value.Value) value.Value {
	if v.Aborted() {
		return v
	}
	at := *s
	at.span = e.Extent()
	if isEntry(e) {
		fault := native.Faultf(value.UndefinedError, "%s is undefined, because the map has no such key", diag.Quote(at.span))
		if missed := s.m.lastMissed; missed.source != nil && missed.source.Span == at.span {
			fault = native.WithOperands(fault, missed.container, missed.key)
		}
		return at.raise(f, fault)
	}
	return at.throwf(f, value.UndefinedError, "%s is undefined, so it has no value to use here", diag.Quote(at.span))
}

// isEntry reports whether e reads an entry of a map, or holds what was read from one.
func isEntry(e ast.Node) bool {
	if saved, ok := e.(*ir.Var); ok {
		return isEntry(saved.Holds)
	}
	apply, ok := e.(*ir.Apply)
	return ok && apply.Op == ir.Entry
}

func (m *Machine) uncaught() *Error {
	t := m.thrown
	if t.cause != nil {
		return m.stopped(t)
	}
	e := &Error{Cause: native.Throw{Object: t.object}, Deliberate: !t.fault}
	if t.object == m.lastCaused.object {
		e.Origin = m.lastCaused.origin
	}
	message := t.object.Class().Name
	if text := *t.object.Field(0); text.Defined() {
		e.Thrown = text.Text()
		message += ": " + e.Thrown
	}
	e.Diagnostic = t.site.diagnostic(codeOfClass(t.object.Class().Name), t.frame, message)
	if explanation, ok := e.Origin.(native.Explanation); ok {
		e.Diagnostic.Code, e.Origin = cmp.Or(explanation.Code, e.Diagnostic.Code), nil
		e.Operands = explanation.Operands
		e.Diagnostic.Notes = append(e.Diagnostic.Notes, explanation.Notes...)
	}
	return e
}

// stopped gives the error of a run that something other than an exception has ended.
func (m *Machine) stopped(t *thrown) *Error {
	e := &Error{Diagnostic: t.site.diagnostic(codeOf(t.cause), t.frame, t.cause.Error()), Cause: t.cause}
	if limit, ok := errors.AsType[native.Limit](t.cause); ok && limit.Advice != "" {
		e.Diagnostic.Notef("%s", limit.Advice)
	}
	m.addRecursion(e, t)
	return e
}

// unhandledFailure shows a failure inside a relation at the call that has no
// solution, because which rule was tried last says little.
func (m *Machine) unhandledFailure() *Error {
	m.mendFailedFrames()
	s, f := m.lastFailure.site, m.lastFailure.frame
	for s.routine.Relation && f.site.routine != nil {
		s, f = &f.site.site, f.caller
	}
	message := diag.Quote(s.span) + " has no more solutions, and there is no choice point to go back to"
	if s.span.Snippet() == "fail" {
		message = `"fail" has no choice point to go back to`
	}
	return &Error{Diagnostic: s.diagnostic(diag.NoChoicePoint, f, message), Cause: native.ErrFail}
}

// mendFailedFrames makes the frames that led to the last failure readable again. The
// trail may have held slots of older frames in the same place, and undone those since.
func (m *Machine) mendFailedFrames() {
	for variable, overwritten := range m.choices.Undone(m.lastFailure.trailed) {
		if m.isDead(variable, m.top) {
			*variable = overwritten
		}
	}
}

func (s *site) diagnostic(code diag.Code, f *frame, message string) *diag.Diagnostic {
	// A call that has no place in the text, such as one from Go, takes its caller's.
	for s.span.Source == nil && f.site != nil {
		s, f = &f.site.site, f.caller
	}
	d := diag.Errorf(code, s.span, "%s", message)
	d.Calls = s.m.callsTo(s, f)
	return d
}

// callsTo lists the calls that led to a site in frame f. It folds repeats,
// and leaves out the middle of a long list.
func (m *Machine) callsTo(s *site, f *frame) []diag.Call {
	const first, last = 12, 6
	var calls []diag.Call
	add := func(call diag.Call) {
		if n := len(calls); n > 0 && calls[n-1].Span == call.Span && calls[n-1].Routine == call.Routine {
			calls[n-1].Repeats++
			calls[n-1].Omitted += call.Omitted
			return
		}
		if len(calls) == first+last {
			calls[first-1].Omitted += 1 + calls[first].Repeats + calls[first].Omitted
			calls = append(calls[:first], calls[first+1:]...)
		}
		calls = append(calls, call)
	}
	for routine := s.inlinedCalls(add); f.site != nil; f = f.caller {
		name := routine.Name
		if f.turns > 0 && m.lastCalls[f.lastCall/lastCallUnit].Source != nil {
			add(diag.Call{Routine: name, Span: m.lastCalls[f.lastCall/lastCallUnit], Omitted: int(f.turns) - 1})
			name = cmp.Or(f.site.name, name)
		}
		if f.site.span.Source != nil {
			add(diag.Call{Routine: name, Span: f.site.span})
			routine = f.site.inlinedCalls(add)
		}
	}
	return calls
}
