//go:build (linux || darwin || windows) && !android && !ios && (amd64 || arm64) && !nobridge

package foreign

import (
	"runtime"
	"slices"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A call is a call of an oracle that is under way.
type call struct {
	*relation
	symbol string
	mode   external.Mode
	host   native.Host
	serial uint32

	args, outputs []value.Value
	answers       external.Answers

	handles   []typed
	pinner    runtime.Pinner // of the strings that C has been given
	newTables []*types.Table // whose columns are learned from their rows
	querying  bool

	function string // of leda.h, that is being performed
	err      error  // the first one
}

// A word is an argument or a result of Bridge.enter. As a handle, it is the
// call's serial and then a position in its handles that counts from 1, or it is
// 0 for undefined.
type word uint64

func (c *call) run(oracle uintptr) (external.Answers, error) {
	entry, err := c.bridge.begin(c)
	if err != nil {
		return external.Answers{}, err
	}
	defer c.bridge.end(c)
	defer c.pinner.Unpin()
	if err := c.library.around(c.host, func() { purego.SyscallN(oracle, entry, uintptr(c.serial)) }); err != nil {
		return external.Answers{}, err
	}
	if c.err == nil && !slices.Equal(c.outputs, c.args) {
		c.err = external.Errorf("%s set an output, but did not call leda_yield after that", c.symbol)
	}
	return c.answers, c.err
}

// check notes the first error, and reports whether there has been none.
func (c *call) check(err error) bool {
	if c.err == nil && err != nil {
		c.err = external.Within(c.function+" in "+c.symbol, err)
	}
	return c.err == nil
}

// misuse notes a mistake of the oracle.
func (c *call) misuse(format string, args ...any) word {
	c.check(external.Errorf(format, args...))
	return 0
}

func (c *call) handle(v value.Value, t types.Type) word {
	if !v.Defined() {
		return 0
	}
	c.handles = append(c.handles, typed{v, t})
	return word(c.serial)<<32 | word(len(c.handles))
}

// maybe gives what a handle stands for, which may be undefined.
func (c *call) maybe(handle word) (v typed, ok bool) {
	if handle == 0 {
		return typed{}, true
	}
	if i := uint32(handle) - 1; uint32(handle>>32) == c.serial && int(i) < len(c.handles) {
		return c.handles[i], true
	}
	c.misuse("this is not a value of this call")
	return typed{}, false
}

// value gives what a handle stands for, which must be of one of some kinds, if
// any are given.
func (c *call) value(handle word, kinds ...kind) (v typed, ok bool) {
	v, ok = c.maybe(handle)
	switch {
	case !ok:
	case !v.Defined():
		c.misuse("the value is undefined")
	case kinds != nil && !slices.Contains(kinds, v.kind()):
		c.misuse("expected %s, but found %s", describe(kinds), v)
	default:
		return v, true
	}
	return typed{}, false
}

// mostItems tells a mistaken count, such as a negative one, from a real one.
const mostItems = 1 << 31

// values gives what a C array of handles stands for. Some may be undefined.
func (c *call) values(n, array word) ([]typed, bool) {
	handles, ok := cArray[word](c, n, array)
	if !ok || !c.check(c.host.Reserve(int64(n)*int64(unsafe.Sizeof(typed{})))) {
		return nil, false
	}
	values := make([]typed, n)
	for i, handle := range handles {
		values[i], ok = c.maybe(handle)
		if !ok {
			return nil, false
		}
	}
	return values, true
}

// cArray gives the n items at an address in C's memory.
func cArray[T any](c *call, n, address word) ([]T, bool) {
	switch {
	case n == 0:
	case n > mostItems:
		c.misuse("%d cannot be a count", int64(n))
	case address == 0:
		c.misuse("the pointer is NULL")
	default:
		return unsafe.Slice(*(**T)(unsafe.Pointer(&address)), n), true
	}
	return nil, c.err == nil
}

// text gives a copy of a C string.
func (c *call) text(address word) (string, bool) {
	first, ok := cArray[byte](c, 1, address)
	if !ok {
		return "", false
	}
	return goString(&first[0]), true
}

// lend gives a C string that is good until the call ends.
func (c *call) lend(text string) word {
	bytes := cString(text)
	c.pinner.Pin(bytes)
	return word(uintptr(unsafe.Pointer(bytes)))
}

func truth(b bool) word {
	if b {
		return 1
	}
	return 0
}

func (c *call) input(i word) word {
	if !c.isParameter(i, true) {
		return 0
	}
	c.answers.Volatile = c.answers.Volatile || isCompound(c.Params[i].Type)
	return c.handle(c.args[i], c.Params[i].Type)
}

func (c *call) output(i, handle word) word {
	if v, ok := c.value(handle); ok && c.isParameter(i, false) && c.expect(v, c.Params[i].Type) {
		c.outputs[i] = v.Value
	}
	return 0
}

func (c *call) isParameter(i word, isInput bool) bool {
	switch {
	case i >= word(len(c.args)):
		c.misuse("there is no argument %d: %s has %d, which count from 0", int64(i), c.Name, len(c.args))
	case c.mode.IsInput(int(i)) != isInput:
		role := map[bool]string{true: "an output", false: "an input"}[isInput]
		c.misuse("argument %d is %s in the mode %s; arguments count from 0", i, role, c.mode.Written())
	}
	return c.err == nil
}

func (c *call) expect(v typed, t types.Type) bool {
	if _, ok := merge(v.typ, t); !ok {
		c.misuse("expected %s, but found %s", notation(t), v)
	}
	return c.err == nil
}

func (c *call) yield() word {
	if i := slices.Index(c.outputs, value.Value{}); i >= 0 {
		return c.misuse("output %d has not been set for this answer", i)
	}
	c.answers.Rows, c.outputs = append(c.answers.Rows, c.outputs), slices.Clone(c.args)
	return 1
}

func (c *call) throw(message word) word {
	if text, ok := c.text(message); ok {
		c.err = external.Errorf("%s", text)
	}
	return 0
}
