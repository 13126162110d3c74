package eval

import (
	"errors"
	"slices"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

type nativeCall struct {
	function *native.Func
	args     []operand
	host     *host
	*operation
}

func (c *compiler) nativeCall(e *ir.Apply, function *native.Func) node {
	return &nativeCall{function, c.operands(e.Args), c.host(e), c.operation(e)}
}

func (n *nativeCall) eval(f *frame) value.Value {
	m := n.m
	top := m.top
	args, defined := m.newFrame(headerSlots+len(n.args)).slots(len(n.args)), true
	for i := range args {
		v := n.args[i].get(f)
		if v.Aborted() {
			m.top = top
			return v
		}
		args[i], defined = v, defined && v.Defined()
	}
	if !defined && !n.function.TakesUndefined {
		return n.rejectArg(f, slices.Index(args, value.Value{}), value.Value{})
	}
	n.host.frame, n.host.endedInFailure = f, false
	m.closeLeftFeeds()
	if !n.function.Inert {
		m.outsideEffects++
	}
	result, err := n.function.Run(n.host, args)
	m.top = top
	if !n.function.Inert {
		m.heap.Keep()
	}
	if err != nil {
		if n.host.endedInFailure && errors.Is(err, native.ErrFail) {
			return value.Abort() // the failure keeps its own place
		}
		return n.raise(f, err)
	}
	return result
}

// A host is the native.Host of one place in the code.
type host struct {
	callSite
	frame *frame // of the call under way there

	// endedInFailure is set if that call's latest callback has failed. The frames
	// that led to the failure are then still intact.
	endedInFailure bool
}

func (c *compiler) host(e *ir.Apply) *host {
	at := c.site(e)
	return &host{callSite: callSite{site: at, deepens: at.inlinedDepth()}}
}

func (h *host) Streams() *native.Streams  { return h.m.streams }
func (h *host) Heap() *value.Heap         { return &h.m.heap }
func (h *host) Terms() *terms.Store       { return &h.m.terms }
func (h *host) Assign(ref, v value.Value) { h.m.assign(ref, v) }
func (h *host) Reserve(bytes int64) error { return h.m.reserve(bytes) }

// callbackHeight is about what a routine in Go costs on Go's stack, in nodes.
const callbackHeight = 20

// callback runs LEDA code on behalf of a routine in Go. It gives run a frame for
// that routine, and the step that makes the call. Each level of a tabled recursion
// keeps this function's frame on Go's stack, so the rest of the work is apart.
func (h *host) callback(routine *value.Closure, args []value.Value, run func(entry step, f *frame) error) error {
	m, f, top := h.m, h.frame, h.m.top
	entry, bridge, err := h.bridgeTo(routine, args)
	if err != nil {
		return err
	}
	m.callbacks++
	defer func() { h.frame, h.endedInFailure, m.top, m.callbacks = f, false, top, m.callbacks-1 }()
	if m.callbacks%callbacksPerStack != 0 {
		return run(entry, bridge)
	}
	return m.onNewStack(func() error { return run(entry, bridge) })
}

func (h *host) bridgeTo(routine *value.Closure, args []value.Value) (entry step, bridge *frame, err error) {
	m, f := h.m, h.frame
	if m.callbacks >= mostCallbacks {
		return nil, nil, Limitf(diag.DepthLimit, "calls of %s are nested more than %d deep; does the recursion ever end?", routine.Code.Name, mostCallbacks)
	}
	bridge = m.newFrame(headerSlots)
	*bridge = frame{caller: f, site: &h.callSite, depth: f.depth + h.deepens, room: max(-1, f.room-callbackHeight)}
	code := m.targetsOf(nil, bridge.room < 0).find(routine.Code)
	m.noteCallback(code.routine)
	return m.entry(code, slices.Concat(routine.Captured, args)), bridge, nil
}

func (h *host) Call(routine *value.Closure, args ...value.Value) (result value.Value, err error) {
	err = h.callback(routine, args, func(entry step, f *frame) error {
		result = h.m.runBounded(entry, f)
		switch {
		case h.m.thrown != nil:
			return errAborted
		case result.Aborted():
			return native.ErrFail
		}
		return nil
	})
	h.endedInFailure = errors.Is(err, native.ErrFail)
	h.m.closeLeftFeeds()
	return result, err
}

func (h *host) Attempt(routine *value.Closure, args ...value.Value) (value.Value, error) {
	m, mark := h.m, h.m.mark()
	result, err := h.Call(routine, args...)
	if m.thrown != nil && m.thrown.object.Defined() {
		m.thrown, err = nil, native.ErrFail
		m.undo(mark)
		m.cut(mark)
		m.closeLeftFeeds()
	}
	h.endedInFailure = false // the caller goes on
	return result, err
}

func (h *host) Each(routine *value.Closure, args []value.Value, yield func(value.Value) bool) error {
	m, caller := h.m, h.frame
	return h.callback(routine, args, func(entry step, f *frame) error {
		mark := m.mark()
		m.makeChoicePoint(nil, nil)
		for loop(entry, f); m.thrown == nil && m.choices.Height() > heightAt(mark); loop(m.fail()) {
			h.frame = caller
			if !yield(m.result) && m.thrown == nil {
				m.undo(mark)
				return nil
			}
			if m.thrown != nil {
				break
			}
			m.heap.Keep() // yield may have stored the result
		}
		if m.thrown != nil {
			return errAborted
		}
		return nil
	})
}

// method calls a method whose result must be defined.
func (h *host) method(code *value.Code, args ...value.Value) (value.Value, error) {
	result, err := h.Call(&value.Closure{Code: code}, args...)
	if err == nil && !result.Defined() {
		err = native.Faultf(value.UndefinedError, "the result of %s is undefined", code.Name)
	}
	return result, err
}

// longestText bounds what one value prints as. Shared parts can make a small
// value's text enormous.
const longestText = 1 << 30

func (h *host) Append(buf []byte, v value.Value) ([]byte, error) { return h.AppendWith(buf, v, nil) }

func (h *host) AppendWith(buf []byte, v value.Value, holes *value.HoleNumbers) ([]byte, error) {
	printer := value.Printer{AsString: h.asString, Limit: longestText, Poll: h.Reserve, Patiently: h.m.patiently}
	if holes != nil {
		printer.Holes = holes
	}
	buf, err := printer.Append(buf, v)
	if errors.Is(err, value.ErrTooLong) {
		err = Limitf(diag.MemoryLimit, "the text of this value would take more than %d GB", longestText>>30)
	}
	return buf, err
}

func (h *host) asString(object value.Value) (string, error) {
	text, err := h.method(object.Class().AsString, object)
	if err != nil {
		return "", err
	}
	return text.Text(), nil
}

func (h *host) Equal(a, b value.Value) (bool, error) { return value.EqualWith(a, b, h.equals) }

func (h *host) equals(a, b value.Value) (bool, error) {
	if !b.Class().Extends(a.Class().EqualsOwner) {
		return false, nil
	}
	equal, err := h.method(a.Class().Equals, a, b)
	return equal.Bool(), err
}
