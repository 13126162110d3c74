package parser

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

const conditionalHint = "a choice between two values is written: if x > 0 then 1 else 2"

// foreignHabit says how LEDA writes what the tokens here would mean in Pascal,
// Prolog, Python or C. It gives "" if they mean nothing there either.
func (p *parser) foreignHabit(wanted []string) string {
	t, before := p.peek(), p.previous()
	wants := func(value string) bool { return slices.Contains(wanted, value) }
	switch {
	case is(t, "<") && before.Type == lexer.Name:
		return "the types inside another go in square brackets, as in list[string] and map[string, integer]"
	case is(t, "<") && is(before, "array"):
		return "an array type is written as in: array of integer"
	case is(t, "(") && wants(":=") && is(p.before(before), "for"):
		return "the solutions of a relation are gone through as in: every parent(X, Y) do ..."
	case is(t, "not") && is(p.ahead(1), "="):
		return `"not equal" is written "<>"`
	case is(t, ";") && wants(")") && p.inRule && p.arrowOnLine():
		return "a choice between goals is written: if Test then A else B"
	case is(t, ";") && wants(")") && p.bracketClosesSoon():
		return `";" does not mean "or": between alternatives write "or", and between arguments ","`
	case is(t, ":") && wants("]"):
		return "a part of a string, list or array is written s[2..4], s[2..] or s[..4]"
	case is(t, ",") && wants(":=") && is(p.ahead(2), "in"):
		return `several names need parentheses, as in: for (key, value) in entries(m) do ...`
	case is(t, ",") && wants(";") && p.ahead(1).Type == lexer.Name && is(p.ahead(p.outsideBrackets(1, ":=", ";", "end")), ":="):
		return "several targets need parentheses, as in: (a, b) := (b, a)"
	case is(t, "for") && wants("]"):
		return "a list is collected as in: [X * 2 where X in xs]"
	case is(t, ":") && (wants("do") || wants("then")):
		return `indentation does not make a block; put several statements between "begin" and "end"`
	case is(t, "if", "when") && wants(":") && p.inside("case"):
		return `a guard is written with "where", as in: n where n > 0 : writeln(n)`
	case is(t, "if") && !p.startsLine() && is(p.ahead(p.outsideBrackets(1, "then", "else", ";", "end")), "else"):
		return conditionalHint
	case is(t, "step", "by") && wants("do"):
		return `a "for" loop counts by 1; for another step, use "while"`
	case is(before, "f", "F") && t.Type == lexer.String:
		return "a formatted string has a small f that touches its quote, as in f'n = {n}'"
	case is(t, "->"):
		return `only parameters stand before "->", as in x -> x + 1; a choice between goals is written: if Test then A else B`
	case is(before, "min", "max") && t.Type == lexer.Name && is(p.before(before), ":"):
		return "a best answer is marked before the name of its parameter, as in: var " + before.Value + " Cost : integer"
	case before.Type == lexer.Name && (isWord(t) || t.Type == lexer.String) && !p.startsLine() && insteadOfWord(before.Value) != "":
		return insteadOfWord(before.Value)
	case wants(")") && p.lacksComma():
		return "a comma or an operator seems to be missing before this"
	}
	return ""
}

// arrowOnLine reports whether a "->" has come earlier on the line of the token last taken.
func (p *parser) arrowOnLine() bool {
	for i := p.index() - 1; i >= 0 && p.tokens[i].Pos.Line == p.previous().Pos.Line; i-- {
		if is(&p.tokens[i], "->") {
			return true
		}
	}
	return false
}

// bracketClosesSoon reports whether the ")" that is wanted here does come,
// before the rule or statement can have ended.
func (p *parser) bracketClosesSoon() bool {
	const farthest = 200
	open := 1
	for n := 1; n < farthest && open > 0 && !is(p.ahead(n), "", ".", ":=", ":-", "-->", "begin", "end"); n++ {
		switch t := p.ahead(n); {
		case !p.inRule && t.Pos.Line > p.peek().Pos.Line:
			return false
		case is(t, "("):
			open++
		case is(t, ")"):
			open--
		}
	}
	return open == 0
}

// insteadOfWord explains a keyword of another language, or gives "".
func insteadOfWord(word string) string {
	if isTypeWord(word) {
		return "a name comes before its type, as in: var count : integer"
	}
	switch word {
	case "switch", "match":
		return "a choice by value is written: case n of 1 : ...; 2 : ...; otherwise ... end"
	case "let":
		return "a variable is declared as in: var count := 0"
	case "new":
		return `an object is made without "new", as in Circle(2)`
	case "raise", "throw":
		return "an exception is thrown as in: throw(Error('why'))"
	case "yield":
		return `a generator gives each result with "suspend"`
	case "goto":
		return `there is no "goto"; use a loop with "break" or "continue", or "return"`
	case "with":
		return `there is no "with"; name each field in full, as in p.x`
	case "write", "writeln", "readln":
		return "the arguments of a call go in parentheses, as in " + word + "(x)"
	case "print":
		return "a line is printed as in: writeln('hello')"
	case "lambda":
		return "a short function is written as in: x -> x + 1"
	}
	return ""
}

func isTypeWord(word string) bool {
	return slices.Contains([]string{"int", "integer", "long", "float", "double", "real", "char", "string", "String", "bool", "boolean"}, word)
}

// atForeignDeclaration reports whether the word last taken has begun one such as "int total = 0".
func (p *parser) atForeignDeclaration() bool {
	word := p.previous().Value
	return (isTypeWord(word) || word == "let") && p.peek().Type == lexer.Name && is(p.ahead(1), "=", ":=")
}

// insteadOfOperator explains an operator that no single one of LEDA replaces.
func insteadOfOperator(symbol string) string {
	switch symbol {
	case "/=":
		return `"not equal" is written "<>", and an assignment in full, as in x := x / 2`
	case "^":
		return `there are no pointers, as objects are references; for a power, use power or pow, after "import math;"`
	}
	return `for a power, use power or pow, after "import math;"`
}

// habitAnywhere is foreignHabit for the tokens that mean the same whatever is wanted.
func (p *parser) habitAnywhere() string {
	t, before := p.peek(), p.previous()
	switch {
	case is(t, "]") && is(before, "[") && p.before(before).Type == lexer.Name:
		return "an array type is written as in: array of " + p.before(before).Value
	case is(t, "(") && is(before, "for"):
		return "a counting loop is written as in: for i := 1 to 10 do"
	case is(t, "?-"):
		return "in a program, a query is written as in: every parent(X, Y) do writeln(X)"
	}
	return p.insteadOfBits()
}

// noteHiddenCode explains what is missing, if that seems to be in a comment that
// was not meant as one.
func (p *parser) noteHiddenCode(d *diag.Diagnostic) *diag.Diagnostic {
	if p.lost || p.index() == 0 {
		return d
	}
	if division := p.divisionAsComment(); division != nil {
		return division
	}
	skipped := strings.TrimLeft(p.src.Text[p.gap().End:p.peek().Pos.Offset], " \t")
	line, _, _ := strings.Cut(skipped, "\n")
	switch {
	case strings.HasPrefix(line, "{") && p.inRule && is(p.previous(), ",", "-->"):
		d.Notef(`braces hold a comment; a goal that reads no tokens stands in a grammar rule without them`)
	case strings.HasPrefix(line, "{") && (strings.Contains(skipped, ";") || is(p.previous(), ":=")):
		d.Notef(`braces hold a comment; a block is written begin ... end, a list or set [1, 2], and a map ['a': 1]`)
	}
	return d
}

func (p *parser) noteStatementAsGoal(d *diag.Diagnostic) {
	if p.inRule {
		d.Notef(`in a rule, a statement goes between "begin" and "end"`)
	}
}
