package parser

import (
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/formatted"
	"github.com/leda-lang/leda/lexer"
)

// atFormattedString reports whether the next token is the first piece of a formatted string.
func (p *parser) atFormattedString() bool {
	return p.peek().Type == lexer.FormattedText && formatted.Starts(p.peek().Value)
}

// formattedString reads pieces of text and the expressions between them. Without any
// expression it is an ordinary literal.
func (p *parser) formattedString() ast.Expr {
	first := p.next()
	quote := first.Value[1]
	text := p.formattedText(first, quote)
	if !opensBraces(first) {
		return text
	}
	whole := &ast.FormattedString{}
	addText := func(text *ast.StringLit) {
		if text.Value != "" {
			whole.Parts = append(whole.Parts, text)
		}
	}
	addText(text)
	for opensBraces(p.previous()) && !p.lost {
		whole.Parts = append(whole.Parts, p.withFormat(p.expr()))
		if p.peek().Type != lexer.FormattedText || p.atFormattedString() {
			p.fail(p.advise(p.expectation(diag.UnclosedBracket, `"}" after this expression`), "}"))
			break
		}
		addText(p.formattedText(p.next(), quote))
	}
	whole.Span = p.since(first)
	return whole
}

func opensBraces(text *token) bool { return strings.HasSuffix(text.Value, "{") }

// formattedText makes a node of a piece of text.
func (p *parser) formattedText(t *token, quote byte) *ast.StringLit {
	opener := len("}")
	if formatted.Starts(t.Value) {
		opener = len("f'")
	}
	at, rest := p.span(t), t.Value[opener:len(t.Value)-1]
	var text strings.Builder
	for rest != "" { // each turn takes the text up to a doubled brace
		length := lengthBeforeBraces(rest, quote)
		plain := rest[:length]
		rest = rest[length:]
		text.WriteString(p.resolve(plain, quote, at.End-1-len(rest)))
		if rest != "" {
			text.WriteByte(rest[0])
			rest = rest[len("{{"):]
		}
	}
	return &ast.StringLit{Span: at, Value: text.String()}
}

// lengthBeforeBraces measures text up to its first brace that is not part of an escape.
func lengthBeforeBraces(text string, quote byte) int {
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] == '{' || text[i] == '}':
			return i
		case quote != '"' || text[i] != '\\':
		case strings.HasPrefix(text[i:], `\u{`):
			digits, _, _ := strings.Cut(text[i:], "}")
			i += len(digits)
		case strings.HasPrefix(text[i:], `\\`):
			i++
		}
	}
	return len(text)
}

// badFormattedString explains a formatted string that the lexer could not split.
func badFormattedString(whole ast.Span) *diag.Diagnostic {
	layout, quote := formatted.Split(whole.Snippet()), whole.Snippet()[1]
	at := ast.Span{Source: whole.Source, Start: whole.Start + layout.At.Start, End: whole.Start + layout.At.End}
	malformed := func(message string) *diag.Diagnostic { return diag.Errorf(diag.MalformedFormat, at, "%s", message) }
	switch layout.Fault {
	case formatted.OpenBrace:
		return malformed(`this "{" is never closed`).Notef(`end the expression with "}" on the same line, or write "{{" for a brace itself`)
	case formatted.StrayBrace:
		return malformed(`this "}" closes no "{"`).Notef(`in a formatted string, a brace itself is written "}}"`)
	case formatted.NestedBraces:
		return malformed("braces do not nest in a formatted string").Notef("a width and decimals may be any expressions, as in {x:width:decimals}")
	case formatted.EmptyBraces:
		return malformed("there is no expression between these braces").Notef(`put the value there, as in {count}, or write "{{}}" for the braces themselves`)
	case formatted.SameQuote:
		return malformed("a string between braces must have the other kind of quote").Notef(`write f"{ages['ann']}" or f'{ages["ann"]}'`)
	case formatted.Comment:
		return malformed("a comment cannot stand inside a formatted string").Notef(`to divide integers, write "div"`)
	case formatted.ForeignFormat:
		return malformed(`"` + at.Snippet() + `" is not a format in LEDA`).
			Notef("{x:8} puts spaces before x up to a width of 8, and {x:0:2} gives 2 decimals").
			Notef(`padRight(text, 8) puts the spaces after a text; it comes with "import strings;"`)
	}
	return diag.Errorf(diag.UnclosedString, at, "this string is never closed").Notef("end it with %c on the same line", quote)
}
