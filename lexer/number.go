package lexer

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

func scanNumber(text string) (lexer.TokenType, int) {
	if length := lengthOf(text, isDigit); length < len(text) && endsNumber(text[length]) { // the usual case
		return Integer, length
	}
	if length := lengthOfDigitsAfter(text, isHexDigit, "0x") + lengthOfDigitsAfter(text, isBit, "0b"); length > 0 {
		if tail := lengthOf(text[length:], continuesName); tail > 0 {
			return Invalid, length + tail
		}
		return Integer, length
	}
	kind, length := Integer, lengthOfDigits(text, isDigit)
	for _, introducers := range [...][]string{{"."}, {"e", "E", "e+", "E+", "e-", "E-"}} {
		if part := lengthOfDigitsAfter(text[length:], isDigit, introducers...); part > 0 {
			kind, length = Real, length+part
		}
	}
	// A reserved word may touch a decimal number, as in Pascal: "1to 10".
	if kind, tail := scanWord(text[length:]); tail > 0 && kind == Name {
		return Invalid, length + tail
	}
	return kind, length
}

// lengthOfDigits measures the digits that start text. A single "_" may stand between two.
func lengthOfDigits(text string, belongs func(rune) bool) int {
	length := lengthOf(text, belongs)
	for length > 0 && strings.HasPrefix(text[length:], "_") {
		group := lengthOf(text[length+1:], belongs)
		if group == 0 {
			break
		}
		length += 1 + group
	}
	return length
}

// lengthOfDigitsAfter measures one of some introducers and the digits after it, or gives 0.
func lengthOfDigitsAfter(text string, belongs func(rune) bool, introducers ...string) int {
	for _, introducer := range introducers {
		if rest, found := strings.CutPrefix(text, introducer); found {
			if digits := lengthOfDigits(rest, belongs); digits > 0 {
				return len(introducer) + digits
			}
		}
	}
	return 0
}

func endsNumber(b byte) bool { return b == ' ' || b == ',' || b == ';' || b == ')' || b == ']' }

func isBit(r rune) bool { return r == '0' || r == '1' }

func isHexDigit(r rune) bool { return isDigit(r) || 'a' <= r && r <= 'f' || 'A' <= r && r <= 'F' }
