// Package stdlib holds the predeclared routines of LEDA, and the source of the standard
// library's modules. Go programs have no need of it: their way in is package interp.
//
// The translation asks Predeclared for a routine by its name, and calls it with values
// that the checker has passed. The modules are embedded as LEDA text, and are loaded
// like any other when a program imports them.
package stdlib

import (
	"slices"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

type routine = func(host native.Host, args []value.Value) (value.Value, error)

// Predeclared gives the predeclared routine of a name. It gives nil for those
// that the engine does itself, such as defined and assign.
func Predeclared(name string) *native.Func {
	run := map[string]routine{
		"write": write, "writeln": writeln, "readln": readln, "eof": eof, "eof of items": eofOfItems, "str": str,
		"low": low, "high": high, "pop": pop, "clone": clone, "remove": remove,
		"ord": ord, "chr": chr, "succ": succ, "pred": pred,
		"abs": abs, "min": least, "max": greatest, "sqrt": sqrt, "trunc": trunc, "round": round,
		"assert": assert, "throw": throw, "halt": halt,
	}[name]
	if run == nil {
		return nil
	}
	isOneOf := func(names ...string) bool { return slices.Contains(names, name) }
	return &native.Func{
		Run:           run,
		Quick:         quickVersion(name),
		Backtracks:    isOneOf("write", "writeln", "str"), // they may call asString
		TakesIntegers: isOneOf("sqrt", "trunc", "round"),
		Inert: isOneOf("str", "low", "high", "clone", "ord", "chr", "succ", "pred",
			"abs", "min", "max", "sqrt", "trunc", "round", "assert", "throw"),
	}
}

func assert(_ native.Host, args []value.Value) (value.Value, error) {
	if args[0].Bool() {
		return value.Value{}, nil
	}
	return value.Value{}, value.Fault{Class: value.AssertionError, Message: args[1].Text()}
}

func throw(_ native.Host, args []value.Value) (value.Value, error) {
	return value.Value{}, native.Throw{Object: args[0]}
}

func halt(_ native.Host, args []value.Value) (value.Value, error) {
	if len(args) == 0 {
		return value.Value{}, native.Exit{}
	}
	if status := args[0]; status.IsSmall() && 0 <= status.Int() && status.Int() <= 255 {
		return value.Value{}, native.Exit{Status: int(status.Int())}
	}
	return value.Value{}, native.Faultf(value.ArithmeticError, "an exit status must be from 0 to 255, not %s", value.Show(args[0]))
}
