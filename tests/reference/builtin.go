package reference

import (
	"slices"
	"unicode/utf8"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// builtin runs the call e of a predeclared routine. The cases here are those that
// do not simply take defined values, converted where a real is needed.
func (c *context) builtin(name string, e ast.Expr, args []ast.Expr, k then) step {
	switch name {
	case "defined":
		return c.eval(args[0], func(v value) step { return k(boolean(isDefined(v))) })
	case "constrain":
		return c.constrain(args[0], func() step { return k(nil) })
	case "all":
		return c.allResults(e, func(found then) step { return c.eval(args[0], found) }, k)
	case "assign":
		return c.locate(args[0], func(target operand) step {
			return c.eval(args[1], func(v value) step {
				c.assign(target.cell, v)
				return k(nil)
			})
		})
	case "readln":
		return c.readln(args, func() step { return k(nil) })
	case "push":
		return c.evalAll(args, func(values []value) step {
			c.need(e, values[0])
			c.push(values[0].(*array), values[1])
			return k(nil)
		})
	case "trunc", "round", "sqrt", "min", "max":
		return c.evalEach(args, (*context).exactly, func(values []value) step {
			c.need(e, values...)
			result := c.builtinFunction(name, values)
			if c.info.Types[e] == types.Real {
				result = c.toReal(result)
			}
			return k(result)
		})
	}
	return c.evalAll(args, func(values []value) step {
		c.need(e, values...)
		return c.builtinProcedure(name, values, k)
	})
}

// builtinProcedure runs the predeclared routines that decide how the program goes on.
func (c *context) builtinProcedure(name string, args []value, k then) step {
	switch name {
	case "str":
		return c.str(args, func(s text) step { return k(s) })
	case "writeln":
		return c.builtinProcedure("write", append(args, text("\n")), k)
	case "write":
		return c.str(args, func(s text) step {
			c.output.WriteString(string(s))
			return k(nil)
		})
	case "throw":
		return c.throw(args[0].(*object))
	case "assert":
		return c.assert(args, k)
	case "halt":
		return c.halt(args)
	}
	return k(c.builtinFunction(name, args))
}

func (c *context) assert(args []value, k then) step {
	if args[0].(boolean) {
		return k(nil)
	}
	if len(args) == 1 {
		c.raise(assertionError, "an assertion is false")
	}
	return c.throwNew(assertionError, args[1])
}

func (c *context) halt(args []value) step {
	status := 0
	if len(args) > 0 {
		status = args[0].(integer).clamped()
	}
	if status < 0 || status > 255 {
		c.raise(arithmeticError, "an exit status is from 0 to 255")
	}
	return end(Outcome{Ending: Halted, Status: status})
}

func (c *context) builtinFunction(name string, args []value) value {
	switch name {
	case "eof":
		return boolean(c.input == "")
	case "abs":
		return magnitude(args[0])
	case "odd":
		return boolean(args[0].(integer).Bit(0) == 1)
	case "min":
		return slices.MinFunc(args, c.order)
	case "max":
		return slices.MaxFunc(args, c.order)
	case "sqrt":
		return c.squareRoot(args[0])
	case "trunc":
		return truncated(fraction(args[0]))
	case "round":
		return rounded(fraction(args[0]))
	case "ord":
		return c.ord(args[0])
	case "chr":
		return c.chr(args[0].(integer))
	case "succ":
		return c.shifted(args[0], 1)
	case "pred":
		return c.shifted(args[0], -1)
	case "length":
		return whole(c.length(args[0]))
	case "low":
		return boundsOf(args[0]).from
	case "high":
		return boundsOf(args[0]).to
	case "pop":
		return c.pop(args[0].(*array))
	case "remove":
		c.store(c.entryFor(args[0].(*dictionary), args[1]), nil)
		return nil
	case "clone":
		return c.clone(args[0])
	}
	unsupported("the predeclared routine " + name)
	return nil
}

func (c *context) ord(v value) integer {
	switch v := v.(type) {
	case boolean:
		return whole(orderTruths(bool(v), false))
	case text:
		letters := c.characters(v)
		if len(letters) != 1 {
			c.raise(indexError, "%q is not one character", v)
		}
		return whole(int(letters[0]))
	}
	return c.position(v)
}

func (c *context) chr(n integer) text {
	code := n.clamped()
	if code < 0 || code > utf8.MaxRune || !utf8.ValidRune(rune(code)) {
		c.raise(indexError, "%v is not the code of a character", n)
	}
	return text(rune(code))
}

// boundsOf takes an array, or the name of an enumeration.
func boundsOf(v value) span {
	a, ok := v.(*array)
	if !ok {
		return v.(span)
	}
	high := a.low + len(a.cells) - 1
	if a.enumeration == nil {
		return span{whole(a.low), whole(high)}
	}
	if len(a.cells) == 0 {
		unpromised("the bounds of an empty array that an enumeration indexes")
	}
	constants := a.enumeration.Constructors
	return span{&variant{constructor: constants[a.low]}, &variant{constructor: constants[high]}}
}
