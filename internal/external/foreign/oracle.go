//go:build (linux || darwin || windows) && !android && !ios && (amd64 || arm64) && !nobridge

package foreign

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ebitengine/purego"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// version is LEDA_VERSION in leda.h.
const version = 1

// deepest bounds how far oracles nest through the relations that they call. Each
// level takes room on a C stack, whose overflow would end the process.
const deepest = 200

// A relation is an external relation, with what its oracles can name.
type relation struct {
	external.Declaration
	bridge       *Bridge
	library      *library
	visible      map[string]types.Object
	callbacks    []*types.Routine
	constructors map[string]*types.Constructor
}

// Oracles gives the body of a relation.
func (b *Bridge) Oracles(d external.Declaration) (*external.Relation, *diag.Diagnostic) {
	lib, problem := b.open(d.Decl.External.Library)
	if problem != nil {
		return nil, problem
	}
	r := &relation{Declaration: d, bridge: b, library: lib, visible: d.Visible()}
	var oracles []external.Oracle
	for _, mode := range external.DeclaredModes(d.Routine) {
		oracle, problem := r.oracle(mode)
		if problem != nil {
			return nil, problem
		}
		oracles = append(oracles, oracle)
	}
	for _, name := range slices.Sorted(maps.Keys(r.visible)) {
		if callback, ok := r.visible[name].(*types.Routine); ok && canCallBack(callback) {
			r.callbacks = append(r.callbacks, callback)
		}
	}
	r.constructors = constructorsIn(r.visible, append([]*types.Routine{d.Routine}, r.callbacks...))
	body := external.NewRelation(d.Routine, oracles)
	body.Callbacks = r.callbacks
	return body, nil
}

func (r *relation) oracle(mode external.Mode) (external.Oracle, *diag.Diagnostic) {
	symbol := external.Symbol(r.Routine) + "_" + string(mode)
	address, versionOf := lookUp(r.library.handle, symbol), lookUp(r.library.handle, symbol+"_leda_version")
	howTo := fmt.Sprintf(`the oracle for the mode %s starts "LEDA_ORACLE(%s)"; "leda header" prints leda.h, which defines that`, mode.Written(), symbol)
	if address == 0 {
		return external.Oracle{}, missingSymbol(r.Declaration, symbol).Notef("%s", howTo)
	}
	if versionOf == 0 {
		return external.Oracle{}, diag.Errorf(diag.NotAnOracle, r.Span, "%s is an ordinary function, not an oracle", symbol).Notef("%s", howTo)
	}
	if built, _, _ := purego.SyscallN(versionOf); int32(built) > version {
		return external.Oracle{}, diag.Errorf(diag.NotAnOracle, r.Span, "%s was built with version %d of leda.h, but this leda knows only version %d", symbol, int32(built), version)
	}
	return external.Oracle{Mode: mode, Ask: func(host native.Host, args []value.Value) (external.Answers, error) {
		c := &call{relation: r, symbol: symbol, mode: mode, host: host, args: args, outputs: slices.Clone(args)}
		return c.run(address)
	}}, nil
}

// begin gives c its number, and gives the way back from C.
func (b *Bridge) begin(c *call) (entry uintptr, err error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if len(b.calls) >= deepest {
		return 0, external.Errorf("oracles are nested more than %d deep; does the recursion ever end?", deepest)
	}
	if b.entry == 0 {
		b.entry, b.actions = purego.NewCallback(b.enter), actions()
	}
	b.serial++
	c.serial, b.calls = b.serial, append(b.calls, c)
	return b.entry, nil
}

func (b *Bridge) end(c *call) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.calls = slices.DeleteFunc(b.calls, func(other *call) bool { return other == c })
}

// enter is what every function in leda.h calls.
func (b *Bridge) enter(serial, op, x, y, z uintptr) uintptr {
	c := b.find(uint32(serial))
	if c == nil || c.err != nil {
		return 0
	}
	result := c.perform(operation(op), word(x), word(y), word(z))
	if c.err != nil {
		return 0
	}
	return uintptr(result)
}

// find gives the call that has a number. If that is not the one that is running,
// the newest call has made a mistake.
func (b *Bridge) find(serial uint32) *call {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for _, c := range slices.Backward(b.calls) {
		if c.serial == serial && !c.querying {
			return c
		}
	}
	if n := len(b.calls); n > 0 && b.calls[n-1].err == nil {
		b.calls[n-1].err = external.Errorf("%s used the leda_call of another call", b.calls[n-1].symbol)
	}
	return nil
}
