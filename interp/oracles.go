package interp

import (
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"sync"
	"unsafe"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// Oracles is a relation written in Go, with a function for each mode. A key has a
// letter for each parameter: "i" for an input and "o" for an output. If the
// declaration lists modes, each needs its function and the others are not used.
//
// A function takes the inputs, and then a function to call with the outputs of each
// answer, which gives false if it should stop. As in [Config.Go], it may also take a
// context and give an error. For the key "oi" and square(var N, S : integer):
//
//	func(s int, yield func(n int) bool)
//
// All the answers are collected before the program sees the first. They are cached
// by their inputs, unless the relation is declared "recomputed".
type Oracles map[string]any

// Oracles gives the body of a relation.
func (l linker) Oracles(d external.Declaration) (*external.Relation, *diag.Diagnostic) {
	body, problem := l.find(d)
	if problem != nil {
		return nil, problem
	}
	functions, _ := body.(Oracles)
	if len(functions) == 0 {
		return nil, misfit(d, body, errors.New("a relation must be an interp.Oracles with at least one mode"))
	}
	modes := external.DeclaredModes(d.Routine)
	if modes == nil {
		for _, key := range slices.Sorted(maps.Keys(functions)) {
			modes = append(modes, external.Mode(key))
		}
	}
	var oracles []external.Oracle
	for _, mode := range modes {
		function, ok := functions[string(mode)]
		if !ok {
			return nil, diag.Errorf(diag.NotRegistered, d.Span, "the Go program has registered no oracle %q, for the mode %s of %q", mode, mode.Written(), d.Name)
		}
		o, err := l.newOracle(d.Routine, mode, function)
		if err != nil {
			return nil, misfit(d, function, fmt.Errorf("in the oracle %q, %w", mode, err))
		}
		oracles = append(oracles, external.Oracle{Mode: mode, Ask: o.ask})
	}
	return external.NewRelation(d.Routine, oracles), nil
}

type oracle struct {
	*goFunc
	routine         *types.Routine
	inputs, outputs []int // the positions of those parameters
}

func (l linker) newOracle(r *types.Routine, mode external.Mode, function any) (*oracle, error) {
	if len(mode) != len(r.Params) || strings.Trim(string(mode), "io") != "" {
		return nil, errors.New(`the key must have an "i" or an "o" for each parameter`)
	}
	f, err := l.newGoFunc(r.Name, function)
	if err != nil {
		return nil, err
	}
	o := &oracle{goFunc: f, routine: r}
	var inputs, outputs []*types.Var
	for i, param := range r.Params {
		switch {
		case mode.IsInput(i):
			o.inputs, inputs = append(o.inputs, i), append(inputs, param)
		case param.Passing != ast.ByReference:
			return nil, fmt.Errorf(`%q is an output, but is not marked "var"`, param.Name)
		default:
			o.outputs, outputs = append(o.outputs, i), append(outputs, param)
		}
	}
	last := len(f.params) - 1
	if last < 0 || !isYield(f.params[last]) || len(f.results) > 0 {
		return nil, errors.New("the last parameter must be a func(outputs) bool, and the only result may be an error")
	}
	if err := checkTypes("inputs", f.params[:last], inputs); err != nil {
		return nil, err
	}
	return o, checkTypes("outputs", slices.Collect(f.params[last].Ins()), outputs)
}

func isYield(t reflect.Type) bool {
	return t.Kind() == reflect.Func && !t.IsVariadic() && t.NumOut() == 1 && t.Out(0) == reflect.TypeFor[bool]()
}

func (o *oracle) ask(host native.Host, args []value.Value) (external.Answers, error) {
	c := &collector{oracle: o, host: host, args: args, converter: o.program.converter()}
	var passed []reflect.Value
	for n, i := range o.inputs {
		input, err := c.toGo(args[i], o.routine.Params[i].Type, o.params[n])
		if err != nil {
			return external.Answers{}, o.inArgument(i, err)
		}
		passed, c.answers.Volatile = append(passed, input), c.answers.Volatile || args[i].Kind() == value.Table
	}
	_, err := o.call(append(passed, reflect.MakeFunc(o.params[len(o.inputs)], c.yield)))
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.returned = true
	if c.err != nil {
		err = c.err
	}
	return c.answers, err
}

// A collector takes the answers of one call of an oracle, from any goroutine.
type collector struct {
	*oracle
	*converter
	host native.Host
	args []value.Value

	mutex    sync.Mutex
	answers  external.Answers
	err      error
	returned bool
}

func (c *collector) yield(outputs []reflect.Value) []reflect.Value {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if !c.returned && c.err == nil {
		c.err = c.add(outputs)
	}
	return []reflect.Value{reflect.ValueOf(!c.returned && c.err == nil)}
}

func (c *collector) add(outputs []reflect.Value) (err error) {
	row := slices.Clone(c.args)
	for n, i := range c.outputs {
		row[i], err = c.part(outputs[n], c.routine.Params[i].Type)
		if err != nil {
			return c.inArgument(i, err)
		}
	}
	c.answers.Rows = append(c.answers.Rows, row)
	if count := len(c.answers.Rows); count == cap(c.answers.Rows) { // the program cannot reach them yet
		return c.host.Reserve(int64(count) * int64(len(row)+2) * int64(unsafe.Sizeof(value.Value{})))
	}
	return c.host.Reserve(0)
}
