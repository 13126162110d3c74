package value

import (
	"bytes"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// ParseInt reads decimal digits with an optional sign, and nothing else.
func ParseInt(text string) (Value, bool) {
	if rest, ok := skipDigits(skipSign(text)); !ok || rest != "" {
		return Value{}, false
	}
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return Int(n), true
	}
	n, _ := new(big.Int).SetString(text, 10)
	return Big(n), true
}

// ParseReal reads an integer or real in LEDA's notation, with an optional
// sign. It refuses a number too large to be a real.
func ParseReal(text string) (float64, bool) {
	rest, ok := skipDigits(skipSign(text))
	if ok && strings.HasPrefix(rest, ".") {
		rest, ok = skipDigits(rest[1:])
	}
	if ok && rest != "" && (rest[0] == 'e' || rest[0] == 'E') {
		rest, ok = skipDigits(skipSign(rest[1:]))
	}
	if !ok || rest != "" {
		return 0, false
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, false
	}
	return x, true
}

func skipSign(text string) string {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return text[1:]
	}
	return text
}

// skipDigits also reports whether there were any.
func skipDigits(text string) (rest string, ok bool) {
	n := 0
	for n < len(text) && '0' <= text[n] && text[n] <= '9' {
		n++
	}
	return text[n:], n > 0
}

// IntText gives the decimal digits of an integer, as a string.
func IntText(v Value) Value {
	if v.IsSmall() {
		return plainString(strconv.FormatInt(v.Int(), 10))
	}
	return Str(v.BigInt().String())
}

// ShortText gives the text of some strings and integers, end to end, with one allocation.
// It reports false if there is any other value, or if the text might be long.
func ShortText(parts []Value) (text Value, isShort bool) {
	var room [2 * longestPlainJoin]byte
	joined, length := room[:0], 0
	for _, part := range parts {
		switch size := len(joined); {
		case part.IsSmall():
			joined = strconv.AppendInt(joined, part.Int(), 10)
			length += len(joined) - size
		case part.Kind() == String && size+part.Len() <= len(room):
			joined = append(joined, part.Text()...)
			length += part.Len()
		default:
			return Value{}, false
		}
	}
	return adoptText(string(joined), length), true
}

// FormatReal gives the shortest text that reads back as x. It has a point or
// an exponent, so it is never taken for an integer.
func FormatReal(x float64) string {
	var room [32]byte
	return string(appendReal(room[:0], x))
}

func appendReal(buf []byte, x float64) []byte {
	if size := math.Abs(x); size != 0 && (size < 1e-4 || size >= 1e16) {
		return strconv.AppendFloat(buf, x, 'e', -1, 64)
	}
	start := len(buf)
	buf = strconv.AppendFloat(buf, x, 'f', -1, 64)
	if bytes.IndexByte(buf[start:], '.') < 0 {
		buf = append(buf, ".0"...)
	}
	return buf
}
