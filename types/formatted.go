package types

import (
	"regexp"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// formattedString checks f'...{e}...'.
func (c *checker) formattedString(e *ast.FormattedString) Type {
	for _, part := range e.Parts {
		c.printed(part)
		if formatted, ok := part.(*ast.Formatted); ok {
			c.warnOfLeadingZero(formatted.Width)
		}
	}
	return String
}

// warnOfLeadingZero warns of "{n:05}", which in Python would pad with zeros.
func (c *checker) warnOfLeadingZero(width ast.Expr) {
	lit, ok := width.(*ast.IntegerLit)
	if ok && lit.Value.Sign() > 0 && strings.HasPrefix(lit.Snippet(), "0"+lit.Value.String()) {
		c.warnf(diag.ZeroBeforeWidth, width, "a width pads with spaces, even if it starts with a zero").
			Notef(`zeroPadded(n, %s) pads with zeros; it comes with "import strings;"`, lit.Value)
	}
}

// warnOfPlainBraces warns where a string that is printed or thrown has the name of a variable between
// braces, and lacks its f. Braces that belong to a word before them, as in TeX or in a
// shell's ${name}, are taken to be meant.
func (c *checker) warnOfPlainBraces(e ast.Expr) {
	lit, ok := e.(*ast.StringLit)
	if !ok || !strings.Contains(lit.Value, "{") || strings.HasPrefix(lit.Snippet(), "f") {
		return
	}
	const before, name, suffix = `(?:^|[^\pL\d$\\{}^_\]])`, `([\pL_][\pL\d_]*)`, `(?:[.\[][^{}\s]+|:[\d:]+)?`
	for _, match := range regexp.MustCompile(before+`(\{`+name+suffix+`\})`).FindAllStringSubmatch(lit.Value, -1) {
		if _, isVariable := c.scope.lookup(match[2]).(*Var); isVariable {
			c.warnf(diag.PlainBraces, lit, "%s is left as it stands, because this string has no f before it", match[1]).
				Notef("to put the value there, write f%c...%[1]c; to keep the braces, write the f too and double them", lit.Snippet()[0])
			return
		}
	}
}
