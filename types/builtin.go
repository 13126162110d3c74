package types

import (
	"fmt"
	"math"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// A builtinCall is a call of a predeclared routine with a fitting number of
// arguments, which have not been checked yet.
type builtinCall struct {
	call
	name string
	hint Type
}

// builtins makes the predeclared routines.
func builtins() []*Builtin {
	const many = math.MaxInt
	define := func(name string, least, most int, check func(*checker, builtinCall) Type, doc string) *Builtin {
		return &Builtin{Declaration: Declaration{Name: name, Doc: doc}, least: least, most: most, check: check}
	}
	return []*Builtin{
		define("write", 0, many, printing(noValue), "write(x, ...) prints its arguments. x:8 sets a width, and x:8:2 the decimals too."),
		define("writeln", 0, many, printing(noValue), "writeln(x, ...) prints its arguments, as write does, and ends the line."),
		define("str", 1, many, printing(String), "str(x, ...) gives the text that write would print."),
		define("readln", 0, many, (*checker).readln, "readln(a, ...) reads a line of input into variables. readln() skips a line."),
		define("eof", 0, 0, taking(Boolean), "eof() tells whether the input has ended."),
		define("defined", 1, 1, (*checker).defined, "defined(x) tells whether x has a value."),
		define("assign", 2, 2, (*checker).assign, "assign(x, e) sets x to e. Failure undoes it."),
		define(constrainName, 1, 1, (*checker).constrain, "constrain(condition) makes a condition on holes hold from now on. Failure undoes it."),
		define("all", 1, 1, (*checker).all, "all(e) gives the list of all results of e."),
		define("length", 1, 1, (*checker).length, "length(x) counts what a string, list, set, array, map or table holds."),
		define("low", 1, 1, (*checker).bound, "low(x) gives the first index of an array, or the first value of an enumeration."),
		define("high", 1, 1, (*checker).bound, "high(x) gives the last index of an array, or the last value of an enumeration."),
		define("push", 2, 2, (*checker).push, "push(a, x) makes the array a longer by the element x."),
		define("pop", 1, 1, (*checker).pop, "pop(a) removes the last element of the array a, and gives it."),
		define("clone", 1, 1, (*checker).clone, "clone(x) gives a copy of an array, map, table or object. The parts are shared."),
		define("remove", 2, 2, (*checker).remove, "remove(m, k) removes the key k from the map m."),
		define("ord", 1, 1, (*checker).ord, "ord(x) gives the position, from 0, of a boolean or a value of an enumeration, or the code point of a character."),
		define("chr", 1, 1, taking(String, Integer), "chr(n) gives the character with the code point n."),
		define("succ", 1, 1, (*checker).neighbour, "succ(x) gives the integer, or the value of an enumeration, after x."),
		define("pred", 1, 1, (*checker).neighbour, "pred(x) gives the integer, or the value of an enumeration, before x."),
		define("odd", 1, 1, taking(Boolean, Integer), "odd(n) tells whether n is odd."),
		define("abs", 1, 1, (*checker).abs, "abs(x) gives the number x without its sign."),
		define("min", 2, many, (*checker).extreme, "min(a, b, ...) gives the least of some ordered values."),
		define("max", 2, many, (*checker).extreme, "max(a, b, ...) gives the greatest of some ordered values."),
		define("sqrt", 1, 1, taking(Real, Real), "sqrt(x) gives the square root of x."),
		define("trunc", 1, 1, taking(Integer, Real), "trunc(x) gives the real x without its fraction, as an integer."),
		define("round", 1, 1, taking(Integer, Real), "round(x) gives the integer nearest to the real x."),
		define("assert", 1, 2, taking(noValue, Boolean, String), "assert(condition, message) throws an AssertionError unless the condition holds. The message may be left out."),
		define("throw", 1, 1, (*checker).throw, "throw(e) passes the Error e to the nearest handler for its class."),
		define("halt", 0, 1, taking(noValue, Integer), "halt(n) ends the program with the exit status n, or 0 if that is left out."),
	}
}

// needsNoParentheses reports whether b, which may be nil, is a procedure that
// can do without arguments.
func (b *Builtin) needsNoParentheses() bool { return b != nil && b.least == 0 && b.Name != "eof" }

func (c *checker) builtinCall(k call, builtin *Builtin, hint Type) Type {
	if n := len(k.args); n >= builtin.least && n <= builtin.most {
		return builtin.check(c, builtinCall{k, builtin.Name, hint})
	}
	takes := count(builtin.least, "argument")
	if builtin.most == math.MaxInt {
		takes = "at least " + takes
	} else if builtin.most > builtin.least {
		takes = fmt.Sprintf("%d or %s", builtin.least, count(builtin.most, "argument"))
	}
	d := c.wrongCount(k, takes).Notef("%s", builtin.Doc)
	adviseOnCount(d, builtin.Name, len(k.args))
	c.skip(k.args...)
	return invalid
}

// taking gives the check for a routine whose parameters have fixed types.
func taking(result Type, params ...Type) func(*checker, builtinCall) Type {
	return func(c *checker, k builtinCall) Type {
		for i, arg := range k.args {
			c.value(arg, params[i], k.parameterRole(i))
		}
		return result
	}
}

// inspect gives result(t), where t is the type of the first argument. Where that
// is nil, it reports that the routine needs something else.
func (c *checker) inspect(k builtinCall, t Type, needs string, result func(Type) Type) Type {
	return c.given(k.args[0], t, nil, func(t Type) Type {
		if r := result(t); r != nil {
			return r
		}
		d := c.typeErrorf(diag.TypeMismatch, k.args[0], "%q needs %s, but %s has type %s", k.name, needs, quote(k.args[0]), t)
		if list, ok := t.(*List); ok && (k.name == "push" || k.name == "pop") {
			d.Notef("a list never changes; to make it an array, write the type in its declaration: array of %s", resolved(list.Elem))
		}
		return invalid
	})
}

// onlyIf gives t if a condition holds, or else nil.
func onlyIf(holds bool, t Type) Type {
	if holds {
		return t
	}
	return nil
}

func printing(result Type) func(*checker, builtinCall) Type {
	return func(c *checker, k builtinCall) Type {
		for _, arg := range k.args {
			c.warnOfPlainBraces(arg)
			c.printed(arg)
		}
		return result
	}
}

// printed checks a value that is printed, with any width and decimals.
func (c *checker) printed(e ast.Expr) {
	if formatted, ok := e.(*ast.Formatted); ok {
		c.formatted(formatted)
	} else {
		c.printable(e)
	}
}

func (c *checker) printable(e ast.Expr) {
	t := c.expr(e, nil)
	if is[Basic](t) {
		return
	}
	c.afterwards(func() {
		if sig, ok := prune(t).(*Signature); ok {
			d := c.typeErrorf(diag.TypeMismatch, e, "cannot print %s, which is a routine of type %s", quote(e), sig)
			if sig.Kind != ast.Procedure {
				d.Notef("a call has parentheses after the routine")
			}
		}
	})
}

func (c *checker) formatted(e *ast.Formatted) {
	if e.Decimals != nil {
		c.value(e.X, Real, called("a value that is printed with decimals"))
		defer c.value(e.Decimals, Integer, called("the number of decimals"))
	} else {
		c.printable(e.X)
	}
	c.value(e.Width, Integer, called("a width"))
	c.warnOfNegativeWidth(e.Width)
	c.record(e, String)
}

func (c *checker) readln(k builtinCall) Type {
	for _, arg := range k.args {
		t := c.target(arg, false)
		c.afterwards(func() {
			if !is[Basic](prune(t)) && !c.isEnumeration(t) {
				c.typeErrorf(diag.TypeMismatch, arg, `"readln" reads strings, numbers, booleans and enumerations, but %s has type %s`, quote(arg), t)
			}
		})
	}
	return noValue
}

func (c *checker) defined(k builtinCall) Type {
	c.expr(k.args[0], nil)
	return Boolean
}

func (c *checker) assign(k builtinCall) Type {
	target := k.args[0]
	c.assignment(target, k.args[1], true)
	if v := c.variableOf(target); v != nil && v.Kind == Parameter && v.Passing == ast.ByValue {
		c.warnf(diag.LostAssignment, target, `the parameter %q is not marked "var", so the caller will not see what is assigned to it`, v.Name)
	}
	return noValue
}

func (c *checker) all(k builtinCall) Type {
	whole, elem := c.collection(k.whole, k.hint)
	c.value(k.args[0], elem, called("an element here"))
	return whole
}

func (c *checker) length(k builtinCall) Type {
	c.inspect(k, c.expr(k.args[0], nil), "a string, list, set, array, map or table", func(t Type) Type {
		return onlyIf(elementOf(t) != nil || is[*Table](t), Integer)
	})
	return Integer
}

// bound checks low and high.
func (c *checker) bound(k builtinCall) Type {
	arg := k.args[0]
	op := c.operand(arg)
	if name, ok := op.object.(*TypeName); ok {
		return c.record(arg, c.enumeration(arg, name))
	}
	return c.inspect(k, c.valueOf(arg, op, nil), "an array or the name of an enumeration", func(t Type) Type {
		key, _ := keyAndElem(t)
		return onlyIf(is[*Array](t), key)
	})
}

// pop gives the type of the elements of an array that can grow and shrink.
func (c *checker) pop(k builtinCall) Type {
	return c.inspect(k, c.expr(k.args[0], nil), "an array that is indexed by integers", func(t Type) Type {
		return onlyIf(is[*Array](t), literalElem(t))
	})
}

func (c *checker) push(k builtinCall) Type {
	c.value(k.args[1], c.pop(k), k.parameterRole(1))
	return noValue
}

func (c *checker) remove(k builtinCall) Type {
	key := c.inspect(k, c.expr(k.args[0], nil), "a map", func(t Type) Type { return onlyIf(is[*Map](t), elementOf(t)) })
	c.value(k.args[1], key, k.parameterRole(1))
	return noValue
}

func (c *checker) clone(k builtinCall) Type { return c.expr(k.args[0], k.hint) }

func (c *checker) ord(k builtinCall) Type {
	c.inspect(k, c.expr(k.args[0], nil), "a character, a boolean or a value of an enumeration", func(t Type) Type {
		return onlyIf(t == String || t == Boolean || c.isEnumeration(t), Integer)
	})
	return Integer
}

// neighbour checks succ and pred.
func (c *checker) neighbour(k builtinCall) Type {
	return c.inspect(k, c.expr(k.args[0], nil), "an integer or a value of an enumeration", func(t Type) Type {
		return onlyIf(c.isDiscrete(t), t)
	})
}

func (c *checker) abs(k builtinCall) Type {
	return c.inspect(k, c.expr(k.args[0], nil), "a number", func(t Type) Type { return onlyIf(isNumber(t), t) })
}

// extreme checks min and max.
func (c *checker) extreme(k builtinCall) Type {
	t := c.newUnknown()
	for _, arg := range k.args {
		c.value(arg, t, func() string { return fmt.Sprintf("an argument of %q, like the others,", k.name) })
	}
	c.afterwards(func() { c.requireOrdered(k.args[0], t, fmt.Sprintf("an argument of %q", k.name)) })
	return t
}

func (c *checker) throw(k builtinCall) Type {
	arg := k.args[0]
	t := c.expr(arg, nil)
	if _, fields := splitCall(arg); len(fields) > 0 {
		c.warnOfPlainBraces(fields[0])
	}
	if prune(t) == String {
		c.errorf(diag.NotAnError, arg, `"throw" needs an Error, but %s is a string`, quote(arg)).Notef("Error(message) makes one")
	} else {
		c.flow(arg, t, c.errorClass, called("what is thrown"))
	}
	return noValue
}
