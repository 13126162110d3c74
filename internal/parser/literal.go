package parser

import (
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/lexer"
)

func (p *parser) number() ast.Expr {
	t := p.next()
	at := p.span(t)
	if len(t.Value) > MaxDigits {
		p.report(diag.Errorf(diag.NumberTooLarge, at, "this number is too long: the limit is %d digits", MaxDigits))
		return &ast.BadExpr{Span: at}
	}
	digits := strings.ReplaceAll(t.Value, "_", "")
	if t.Type == lexer.Real {
		value, err := strconv.ParseFloat(digits, 64)
		if err != nil {
			p.report(diag.Errorf(diag.NumberTooLarge, at, "this number is too large for a real").Notef("the largest real is about 1.8e308"))
		}
		return &ast.RealLit{Span: at, Value: value}
	}
	base := 10 // even after a leading 0
	if strings.HasPrefix(digits, "0x") || strings.HasPrefix(digits, "0b") {
		base = 0 // which goes by the prefix
	}
	if small, err := strconv.ParseInt(digits, base, 64); err == nil {
		return &ast.IntegerLit{Span: at, Value: p.integer(small)}
	}
	value, _ := new(big.Int).SetString(digits, base)
	return &ast.IntegerLit{Span: at, Value: value}
}

// integer gives n. The literals of a file of data share their small numbers.
func (p *parser) integer(n int64) *big.Int {
	if n >= int64(len(p.sharedIntegers)) {
		return big.NewInt(n)
	}
	if p.sharedIntegers[n] == nil {
		p.sharedIntegers[n] = big.NewInt(n)
	}
	return p.sharedIntegers[n]
}

// stringLit makes a node of a token. It gives nil for an optional string left out.
func (p *parser) stringLit(t *token) *ast.StringLit {
	if t == nil {
		return nil
	}
	at := p.span(t)
	return &ast.StringLit{Span: at, Value: p.resolve(t.Value[1:len(t.Value)-1], t.Value[0], at.End-1)}
}

// resolve gives what text means between such quotes. It ends at offset end of the source.
func (p *parser) resolve(text string, quote byte, end int) string {
	if quote == '\'' {
		return strings.ReplaceAll(text, "''", "'")
	}
	return p.unescape(text, end)
}

// unescape resolves the escapes in text, which ends at offset end of the source.
func (p *parser) unescape(text string, end int) string {
	var out strings.Builder
	for {
		plain, rest, found := strings.Cut(text, `\`)
		out.WriteString(plain)
		if !found {
			return out.String()
		}
		r, length, ok := escape(rest)
		if !ok {
			start := end - len(rest)
			p.report(badEscape(ast.Span{Source: p.src, Start: start - 1, End: start + length}))
			return ""
		}
		out.WriteRune(r)
		text = rest[length:]
	}
}

// escape reads what follows a backslash, and gives its length even if it is wrong.
func escape(text string) (r rune, length int, ok bool) {
	letter, size := utf8.DecodeRuneInString(text)
	if i := strings.IndexRune(`ntr\"`, letter); i >= 0 {
		return rune("\n\t\r\\\""[i]), size, true
	}
	rest, opened := strings.CutPrefix(text, "u{")
	digits, _, closed := strings.Cut(rest, "}")
	if !opened || !closed {
		return 0, size, false
	}
	code, err := strconv.ParseUint(digits, 16, 31)
	return rune(code), len("u{}") + len(digits), err == nil && utf8.ValidRune(rune(code))
}

func badEscape(at ast.Span) *diag.Diagnostic {
	if strings.HasPrefix(at.Snippet(), `\u`) {
		return diag.Errorf(diag.BadEscape, at, "this escape names no character").
			Notef(`write a Unicode code point in hexadecimal between braces, as in \u{e9}`)
	}
	return diag.Errorf(diag.BadEscape, at, "unknown escape %s", at.Snippet()).
		Notef(`the escapes are \n \t \r \\ \" and \u{e9}; between single quotes a backslash stands for itself`)
}
