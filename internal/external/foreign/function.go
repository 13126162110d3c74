//go:build (linux || darwin || windows) && !android && !ios && (amd64 || arm64) && !nobridge

package foreign

import (
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"unsafe"

	"github.com/ebitengine/purego"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A function is a function or procedure in a library.
type function struct {
	name    string
	library *library
	params  []parameter
	code    reflect.Value
}

type parameter struct {
	machine reflect.Type
	isVar   bool
	passing passing
}

type passing int

const (
	byValue passing = iota
	byAddress
	asCharacters // FORTRAN's way: the bytes, and their number after all the arguments
)

// Func gives the body of a function or procedure.
func (b *Bridge) Func(d external.Declaration) (*native.Func, *diag.Diagnostic) {
	isFortran := d.Decl.External.Language.Text == "FORTRAN"
	if isFortran && d.Signature.Result == types.String {
		return nil, diag.Errorf(diag.ExternalParameter, d.Decl.Result, "a function from FORTRAN cannot give a string").Notef("a var parameter can")
	}
	lib, problem := b.open(d.Decl.External.Library)
	if problem != nil {
		return nil, problem
	}
	symbol := external.Symbol(d.Routine)
	if isFortran && d.Decl.External.Symbol == nil {
		symbol = strings.ToLower(symbol) + "_"
	}
	address := lookUp(lib.handle, symbol)
	if address == 0 || strings.ContainsRune(symbol, 0) {
		return nil, missingSymbol(d, symbol)
	}
	f := &function{name: d.Name, library: lib, params: parameters(d, isFortran)}
	var results []reflect.Type
	if d.Decl.Result != nil {
		results = append(results, machineType(d.Info, d.Decl.Result, isFortran))
	}
	if !f.bind(address, results) {
		return nil, diag.Errorf(diag.ExternalParameter, d.Span, "%q has more parameters than leda can pass to %s", d.Name, d.Decl.External.Language.Text)
	}
	return &native.Func{Run: f.run}, nil
}

func missingSymbol(d external.Declaration, symbol string) *diag.Diagnostic {
	at := d.Span
	if written := d.Decl.External.Symbol; written != nil {
		at = written.Span
	}
	return diag.Errorf(diag.UnknownSymbol, at, "the library %s has no symbol %q", d.Decl.External.Library.Snippet(), symbol)
}

func parameters(d external.Declaration, isFortran bool) []parameter {
	var params []parameter
	for _, group := range d.Decl.Params {
		p := parameter{machine: machineType(d.Info, group.Type, isFortran), isVar: group.Passing == ast.ByReference}
		if isFortran && d.Info.Denoted[group.Type] == types.String {
			p.passing = asCharacters
		} else if isFortran || p.isVar {
			p.passing = byAddress
		}
		for range max(1, len(group.Names)) {
			params = append(params, p)
		}
	}
	return params
}

// bind makes f.code, unless there are too many parameters. That limit depends on
// the platform, and purego tells of it only by a panic.
func (f *function) bind(address uintptr, results []reflect.Type) (ok bool) {
	defer func() { ok = recover() == nil }()
	var params, lengths []reflect.Type
	for _, p := range f.params {
		params = append(params, p.machine)
		switch p.passing {
		case byAddress:
			params[len(params)-1] = reflect.PointerTo(p.machine)
		case asCharacters:
			lengths = append(lengths, reflect.TypeFor[int]())
		}
	}
	code := reflect.New(reflect.FuncOf(append(params, lengths...), results, false))
	purego.RegisterFunc(code.Interface(), address)
	f.code = code.Elem()
	return true
}

func (f *function) run(host native.Host, args []value.Value) (result value.Value, err error) {
	places, passed, err := f.marshal(args)
	if err != nil {
		return result, err
	}
	var results []reflect.Value
	if err := f.library.around(host, func() { results = f.code.Call(passed) }); err != nil {
		return result, err
	}
	defer runtime.KeepAlive(places) // a result may point into an argument
	if len(results) > 0 {
		result, err = fetch(results[0])
		if err != nil {
			return result, external.Within("the result of "+f.name, err)
		}
	}
	return result, f.writeBack(args, places)
}

// marshal gives a place that holds each argument, and what to pass.
func (f *function) marshal(args []value.Value) (places, passed []reflect.Value, err error) {
	places, passed = make([]reflect.Value, len(args)), make([]reflect.Value, len(args))
	for i, p := range f.params {
		v := args[i]
		if p.isVar {
			v = *v.Target()
		}
		if p.passing == asCharacters && !v.Defined() {
			v = value.Str("")
		}
		places[i] = reflect.New(p.machine).Elem()
		if err := store(places[i], v); err != nil {
			return nil, nil, f.inArgument(i, err)
		}
		passed[i] = places[i]
		switch p.passing {
		case byAddress:
			passed[i] = places[i].Addr()
			if p.machine.Kind() == reflect.Pointer { // C may move the pointer along its string
				places = append(places, reflect.ValueOf(places[i].Interface()))
			}
		case asCharacters:
			passed = append(passed, reflect.ValueOf(v.ByteLen()))
		}
	}
	return places, passed, nil
}

// writeBack sets the variables that were passed, or after an error none of them.
func (f *function) writeBack(args []value.Value, places []reflect.Value) (err error) {
	values := make([]value.Value, 0, 8)
	for i, p := range f.params {
		var v value.Value
		switch {
		case !p.isVar:
		case p.passing != asCharacters:
			v, err = fetch(places[i])
		case args[i].Target().Defined():
			v, err = external.String(string(unsafe.Slice((*byte)(places[i].UnsafePointer()), args[i].Target().ByteLen())))
		}
		if err != nil {
			return f.inArgument(i, err)
		}
		values = append(values, v)
	}
	for i, p := range f.params {
		if p.isVar {
			args[i].Set(values[i])
		}
	}
	return nil
}

func (f *function) inArgument(i int, err error) error {
	return external.Within(fmt.Sprintf("argument %d of %s", i+1, f.name), err)
}
