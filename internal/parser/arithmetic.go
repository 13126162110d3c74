package parser

import (
	"strings"
	"unicode"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

// This file explains the operators on integers that other languages have.

// divisionAsComment gives the error for Python's "//", if that has hidden what is missing here, or else nil.
func (p *parser) divisionAsComment() *diag.Diagnostic {
	skipped := p.src.Text[p.gap().End:p.peek().Pos.Offset]
	line, _, _ := strings.Cut(strings.TrimLeft(skipped, " \t"), "\n")
	comment, isComment := strings.CutPrefix(line, "//")
	if !isComment || !endsOperand(p.previous()) || !readsAsCode(comment) {
		return nil
	}
	start := p.gap().End + strings.Index(skipped, "//")
	return diag.Errorf(diag.ForeignOperator, ast.Span{Source: p.src, Start: start, End: start + len("//")}, `"//" starts a comment, so the rest of this line is not read`).
		Notef(`to divide integers, write "div"`).OfferInstead("div")
}

// readsAsCode reports whether a comment ends as only the rest of a statement would.
func readsAsCode(comment string) bool {
	words := strings.Fields(comment)
	if len(words) == 0 {
		return false
	}
	isPlainWord := func(word string) bool {
		return !strings.ContainsFunc(word, func(c rune) bool { return !unicode.IsLetter(c) })
	}
	if len(words) > 2 && isPlainWord(words[0]) && isPlainWord(words[1]) && words[1] != "mod" && words[1] != "div" && words[1] != "do" {
		return false
	}
	last := words[len(words)-1]
	opensBody := len(words) > 1 && (last == "then" || last == "do" || last == "begin")
	return strings.HasSuffix(last, ";") || opensBody || strings.Count(comment, ")") > strings.Count(comment, "(") || strings.Contains(comment, " then ")
}

// insteadOfBits explains an operator on bits that stands at the next token, or gives "".
func (p *parser) insteadOfBits() string {
	t, before := p.peek(), p.previous()
	isDoubled := t.Value == before.Value && t.Pos.Offset == before.Pos.Offset+1
	switch {
	case is(t, "<") && isDoubled, p.at("shl") && !p.startsLine():
		return bitAdvice("shiftLeft(n, places)")
	case is(t, ">") && isDoubled, p.at("shr") && !p.startsLine():
		return bitAdvice("shiftRight(n, places)")
	case p.at("xor") && !p.startsLine():
		return `on booleans, "<>" does that; ` + bitAdvice("bitXor(a, b)")
	case is(t, "|") && endsOperand(before):
		return `between conditions, write "or"; ` + bitAdvice("bitOr(a, b)")
	}
	return ""
}

func bitAdvice(call string) string {
	return "for the bits of integers there is " + call + `, after "import math;"`
}

// adviseOnAmpersand goes by what stands before the "&", whose right side has not been read yet.
func (p *parser) adviseOnAmpersand(d *diag.Diagnostic, t *token) *diag.Diagnostic {
	text := p.src.Text[:t.Pos.Offset]
	line := text[strings.LastIndexByte(text, '\n')+1:]
	if _, value, isAssignment := strings.Cut(line, ":="); isAssignment {
		line = value
	}
	line = strings.TrimSpace(line)
	switch {
	case strings.ContainsAny(line, "=<>"):
		return d.Notef(`write "and" instead`).OfferInstead("and")
	case strings.HasSuffix(line, "'") || strings.HasSuffix(line, `"`):
		return d.Notef(`strings are joined by "+"`).OfferInstead("+")
	}
	return d.Notef(`between conditions, write "and"; %s`, bitAdvice("bitAnd(a, b)"))
}

// lacksComma reports whether two operands stand side by side in brackets that do close on this line.
func (p *parser) lacksComma() bool {
	t := p.peek()
	startsOperand := t.Type == lexer.Name || t.Type == lexer.String || t.Type == lexer.Integer
	return startsOperand && !p.startsLine() && endsOperand(p.previous()) && p.bracketClosesSoon()
}
