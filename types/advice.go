package types

import (
	"fmt"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// This file has the cures for values of the wrong type, and for places that cannot be assigned.

const toNumberAdvice = `toInteger(s) and toReal(s) read a number from a string, after "import strings;"`

// adviseOnReal takes a real that stands where an integer must.
func (c *checker) adviseOnReal(d *diag.Diagnostic, e ast.Expr) {
	divisions, isWhole := c.divisionsIn(e)
	if !isWhole || len(divisions) == 0 {
		d.Notef("a real does not convert by itself; trunc and round give an integer")
		return
	}
	d.Notef(`"/" always gives a real; write "div" to divide integers and drop the remainder, or use a real to keep the fraction`)
	if division := divisions[0]; len(divisions) == 1 {
		d.Offer(`Write "div"`, diag.Replace(division.OpSpan, spacedAsWord(division.OpSpan, "div")))
	}
}

// divisionsIn lists the uses of "/" in some arithmetic, and reports whether all its operands are integers.
func (c *checker) divisionsIn(e ast.Expr) (divisions []*ast.Binary, isWhole bool) {
	operation, ok := ast.Unparen(e).(*ast.Binary)
	if !ok || c.typeOfExpr(operation) == Integer {
		return nil, c.typeOfExpr(ast.Unparen(e)) == Integer
	}
	left, leftIsWhole := c.divisionsIn(operation.X)
	right, rightIsWhole := c.divisionsIn(operation.Y)
	if operation.Op == ast.Divide {
		left = append(left, operation)
	}
	return append(left, right...), leftIsWhole && rightIsWhole
}

// spacedAsWord gives the text with which a word can replace a symbol.
func spacedAsWord(symbol ast.Span, word string) string {
	if !strings.HasSuffix(symbol.Source.Text[:symbol.Start], " ") {
		word = " " + word
	}
	if !strings.HasPrefix(symbol.Source.Text[symbol.End:], " ") {
		word += " "
	}
	return word
}

// adviseOnCondition takes a number, a collection or an object that stands where a boolean must.
func adviseOnCondition(d *diag.Diagnostic, e ast.Expr, got Type) {
	before := strings.TrimRight(e.Extent().Source.Text[:e.Extent().Start], " \t\n")
	written := diag.Abridged(e.Extent())
	switch isLiteral := literalType(e) != nil; {
	case isLiteral && strings.HasSuffix(before, " or"):
		d.Notef(`each side of "or" is a whole test: write x = ... or x = %s, or else x in [..., %[1]s]`, written)
	case isLiteral && strings.HasSuffix(before, " and") && got == Integer:
		d.Notef(`each side of "and" is a whole test; for the bits of integers there is bitAnd(a, b), after "import math;"`)
	case isLiteral:
		d.Notef("a boolean is written true or false")
	case got == String:
		d.Notef("a string is neither true nor false; compare it, as in %s <> ''", written)
	case is[*Class](got):
		d.Notef("an object is neither true nor false; to ask whether there is one, write defined(%s)", written)
	case !isNumber(got):
		d.Notef("a collection is neither true nor false; to ask whether it has elements, write length(%s) > 0", written)
	default:
		d.Notef("a number is neither true nor false; compare it, as in %s <> 0", written)
	}
}

// adviseOnOperands takes an operator that does not work on two types.
func adviseOnOperands(d *diag.Diagnostic, e *ast.Binary, left, right Type) {
	isTextAndNumber := left == String && isNumber(right) || isNumber(left) && right == String
	number := e.X
	if left == String {
		number = e.Y
	}
	set, isSet := left.(*Set)
	switch {
	case e.Op == ast.Plus && isTextAndNumber:
		d.Notef("str gives the text of a number: to join them, write str(%s)", diag.Abridged(number.Extent()))
		if literalType(e.X) != String && literalType(e.Y) != String {
			d.Notef("to add them, %s", toNumberAdvice)
		}
	case e.Op == ast.Times && isTextAndNumber && (literalType(e.X) == String || literalType(e.Y) == String):
		d.Notef(`repeated(s, n) gives a string n times over, after "import strings;"`)
	case isTextAndNumber:
		d.Notef(toNumberAdvice)
	case e.Op == ast.Minus && left == String && right == String:
		d.Notef("to compute with characters, take their codes, as in ord(c) - ord('0')")
	case isSet && identical(resolved(set.Elem), resolved(right)):
		d.Notef("%q takes two sets; one element in brackets is a set, as in [%s]", e.Op, diag.Abridged(e.Y.Extent()))
	case e.Op == ast.Plus && is[*Array](left):
		d.Notef("to add an element at the end of an array, write push(%s, x)", diag.Abridged(e.X.Extent()))
	}
}

// adviseOnTarget takes an expression that cannot be assigned.
func (c *checker) adviseOnTarget(d *diag.Diagnostic, e ast.Expr) {
	if v := c.variableOf(e); v != nil {
		c.adviseOnFixedName(d, v)
		return
	}
	element, ok := ast.Unparen(e).(*ast.Index)
	if !ok || isSlice(element) {
		return
	}
	switch container := c.containerOf(element).(type) {
	case *List:
		d.Notef("the elements of an array can; write the type in its declaration: array of %s", resolved(container.Elem))
	case Basic:
		d.Notef("build a new string from its parts, as in: %s", withCharacter(diag.Abridged(element.X.Extent()), element.Indexes[0]))
	}
}

// withCharacter writes the assignment that changes one character of a string.
func withCharacter(whole string, index ast.Expr) string {
	position := diag.Abridged(index.Extent())
	before, after := position+" - 1", position+" + 1"
	if lit, ok := index.(*ast.IntegerLit); ok && lit.Value.BitLen() < 32 {
		if lit.Value.Int64() <= 1 {
			return fmt.Sprintf("%[1]s := 'x' + %[1]s[2..]", whole)
		}
		before, after = fmt.Sprint(lit.Value.Int64()-1), fmt.Sprint(lit.Value.Int64()+1)
	}
	return fmt.Sprintf("%[1]s := %[1]s[..%[2]s] + 'x' + %[1]s[%[3]s..]", whole, before, after)
}

func (c *checker) adviseOnFixedName(d *diag.Diagnostic, v *Var) {
	switch v.Kind {
	case Constant:
		d.Notef(`if it is to change, declare it with "var", as in: var %s := ...`, v.Name)
	case ForVar:
		c.adviseOnCounter(d, v)
	case RuleVar, PatternVar:
		d.Notef("it keeps the value that it was given; put the new one in another variable")
	}
}

func (c *checker) adviseOnCounter(d *diag.Diagnostic, v *Var) {
	if v.walks == nil {
		d.Notef(`the loop moves it on by itself; for steps of your own, use "while", and to leave early, "break"`)
		return
	}
	switch whole := diag.Abridged(v.walks.Extent()); c.typeOfExpr(v.walks).(type) {
	case *Array:
		d.Notef("to change the elements, go through their positions: for i := low(%s) to high(%[1]s) do %[1]s[i] := ...", whole)
	case *List:
		d.Notef("a list never changes; collect a new one, as in [2 * X where X in %s], or put the new value in another variable", whole)
	default:
		d.Notef("the loop gives it each value in turn; put the new value in another variable")
	}
}

// adviseOnCallee takes the type of something that is called, and is no routine.
func adviseOnCallee(d *diag.Diagnostic, callee ast.Expr, t Type) {
	switch written := diag.Abridged(callee.Extent()); {
	case isNumber(t):
		d.Notef(`to multiply, write %s * (...); to read its value, leave the parentheses out`, written)
	case elementOf(t) != nil && !is[*Set](t):
		d.Notef("an element is read with square brackets, as in %s[i]", written)
	}
}

// adviseOnCount takes a predeclared routine that has been given a wrong number of arguments.
func adviseOnCount(d *diag.Diagnostic, builtin string, given int) {
	switch {
	case given == 1 && (builtin == "max" || builtin == "min"):
		d.Notef(`for the elements of a list there is %simum, after "import lists;"`, builtin)
	case given == 2 && builtin == "round":
		d.Notef("to show a real with 2 decimals, write writeln(x:0:2) or f'{x:0:2}'")
	}
}

// conversionAdvice says how to get a value of a basic type, by the name that it has here or in
// another language. It gives "" for any other word.
func conversionAdvice(word string) string {
	switch word {
	case "int", "integer", "parseint", "strtoint", "atoi", "val":
		return `toInteger(s) reads an integer from a string, after "import strings;"; trunc(x) makes one of a real, and ord(c) gives a character's code`
	case "float", "real", "double", "parsefloat", "strtofloat":
		return `an integer becomes a real by itself, and toReal(s) reads one from a string, after "import strings;"`
	case "string", "tostring", "inttostr", "floattostr":
		return "str(x) gives the text of any value"
	}
	return ""
}

func (c *checker) callsRelation(e ast.Expr) bool {
	callee, _ := splitCall(e)
	r, ok := c.info.Object(callee).(*Routine)
	return ok && r.Decl.Kind == ast.Relation
}
