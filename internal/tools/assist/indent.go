package assist

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/tools/format"
	"github.com/leda-lang/leda/lexer"
)

// The formatter takes only whole programs. But where it starts a line depends on little
// more than the text above and the line's first word. So that much is made into a program,
// by closing whatever is open, and the formatter is asked.

// Indent gives the column, from 0, in which "leda fmt" would start a line, which may be
// empty. It reports false inside a comment, or if there is an error just above the line.
func (w *Workspace) Indent(file string, line int) (column int, isKnown bool) {
	c := w.cursorAt(file, Position{Line: line})
	if t, found := c.touched(); book.IsDialect(file) || found && t.End > c.offset {
		return 0, false
	}
	above := c.source.Text[lastHeading(c.tokens):c.offset]
	rest, _, _ := strings.Cut(c.source.Text[c.offset:], "\n")
	for _, standIn := range standInsFor(rest) {
		for _, program := range finishings(above + standIn) {
			if formatted, problems := format.File(file, []byte(program)); problems == nil {
				placed := strings.Split(string(formatted), "\n")[strings.Count(above, "\n")]
				return len(placed) - len(strings.TrimLeft(placed, " ")), true
			}
		}
	}
	return 0, false
}

// lastHeading gives the offset of the last routine or class that starts in the first column
// and is in no block, or else 0. What comes before that does not matter.
func lastHeading(tokens []parser.Token) (offset int) {
	var open nesting
	for _, t := range tokens {
		isFirst := t.Start > 0 && t.Source.Text[t.Start-1] == '\n'
		if isFirst && len(open) == 0 && slices.Contains([]string{"function", "procedure", "relation", "class"}, t.Snippet()) {
			offset = t.Start
		}
		open = open.after(t)
	}
	return offset
}

// standInsFor lists texts that might be placed as a line would be, the likeliest first.
func standInsFor(line string) []string {
	const routine = "procedure x(); begin end"
	switch word := firstToken(line); word {
	case "end", ")", "]", "begin", "orelse", "otherwise":
		return []string{word}
	case "until", "then", "else", "do", "+", "and", "or":
		return []string{word + " x"}
	case "function", "procedure", "relation", "class":
		return []string{routine, "x"}
	case "abstract", "extend", "external", "open", "ruleset", "table", "tabled":
		return []string{routine, "x"}
	case "var", "type", "const":
		return []string{"var x : x", "const x = x"}
	case "on":
		return []string{"on x : x do x", "x"}
	}
	// A statement or an operand, a rule, an arm of a case, an entry of a section, a body, a
	// member, a production and its parts, and what follows a statement or an operand.
	return []string{"x", "x(x).", "x : x", "x = x", "begin", routine, "rule x: if x then x", "if x then x", "; x", "+ x"}
}

func firstToken(line string) string {
	for t := range parser.Tokens(ast.NewSource("", line)) {
		return t.Snippet()
	}
	return ""
}

// finishings lists texts that start with the given one, and may be whole programs.
func finishings(text string) (programs []string) {
	tokens := tokensUpTo(ast.NewSource("", text), len(text))
	var open nesting
	for _, t := range tokens {
		open = open.after(t)
	}
	u := unfinishedAt(tokens)
	text += u.closers()
	open = open[:max(len(open)-len(u.open), 0)]
	closers := ""
	for _, closer := range slices.Backward(open) {
		closers += " " + closer
	}
	// The text may stop in a statement, in a rule, or among the declarations of a routine. The
	// outermost block is the main one, or else a routine's, which may be inside another.
	for _, ending := range []string{"", u.ending(), ".", "; begin end"} {
		for _, last := range []string{".", ";", "; begin end;"} {
			programs = append(programs, text+ending+closers+last)
		}
	}
	return programs
}

// A nesting holds what closes each open block and bracket, the innermost last.
type nesting []string

func (n nesting) after(t parser.Token) nesting {
	if t.Type == lexer.FormattedText {
		return n
	}
	switch t.Snippet() {
	case "begin", "case", "either":
		return append(n, "end")
	case "try":
		return append(n, "on x : x do x end")
	case "class":
		return append(n, "; end")
	case "repeat":
		return append(n, "until x")
	case "(", "[":
		return append(n, closerOf(t))
	case "end", "until", ")", "]":
		return n[:max(len(n)-1, 0)]
	}
	return n
}
