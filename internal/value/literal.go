package value

import (
	"fmt"
	"strings"
	"unicode"
)

// Literal gives a string as a literal that shows every character on one line.
func Literal(text string) string {
	if !strings.ContainsFunc(text, unicode.IsControl) {
		return "'" + strings.ReplaceAll(text, "'", "''") + "'"
	}
	var literal strings.Builder
	for _, r := range text {
		if i := strings.IndexRune("\n\t\r\\\"", r); i >= 0 {
			literal.WriteString(`\` + `ntr\"`[i:i+1])
		} else if unicode.IsControl(r) {
			fmt.Fprintf(&literal, `\u{%x}`, r)
		} else {
			literal.WriteRune(r)
		}
	}
	return `"` + literal.String() + `"`
}
