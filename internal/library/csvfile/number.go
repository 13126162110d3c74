package csvfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// DecimalMarks gives for each column the mark, "." or ",", that its numbers are
// written with, or "" where that cannot be told.
//
// A column's own numbers settle it if they can. If all are like 1.234 or 1,234, the
// other columns of numbers are heard. Those are the ones in numeric, or if that is nil,
// those that look it; as "3,4" may well be a list, they then count for less, unless
// they hold a number that can be nothing else.
func (t *Table) DecimalMarks(numeric []int) []string {
	columns := make([]evidence, len(t.Header.Cells))
	for _, row := range t.Rows {
		for i, cell := range row.Cells {
			columns[i] |= evidenceOf(cell)
		}
	}
	var others evidence
	for i, shown := range columns {
		if slices.Contains(numeric, i) || numeric == nil && shown&words == 0 {
			others |= shown
		}
	}
	marks := make([]string, len(columns))
	for i, shown := range columns {
		marks[i] = t.markOf(shown&^(words|unmistakable), others&(point|comma), numeric != nil || others&unmistakable != 0)
	}
	return marks
}

// markOf lets other columns confirm that a mark is decimal. To make a number a
// thousand times greater they need the separator on their side as well.
func (t *Table) markOf(own, others evidence, othersAreSure bool) string {
	switch {
	case own&(point|comma) == point:
		return "."
	case own&(point|comma) == comma:
		return ","
	case own&(point|comma) != 0:
		return ""
	case others == point && (own == doubtfulPoint || t.Separator == "," || othersAreSure && t.Separator != ";"):
		return "."
	case others == comma && (own == doubtfulComma || othersAreSure && t.Separator != ","):
		return ","
	case own == doubtfulPoint && others != comma && t.Separator != ";":
		return "."
	}
	return ""
}

// evidence is what cells show of their decimal mark.
type evidence uint8

const (
	point         evidence = 1 << iota // as in 1.5 or 1,234,567
	comma                              // as in 1,5 or 1.234.567
	doubtfulPoint                      // as in 1.234
	doubtfulComma                      // as in 1,234
	words                              // no number at all
	unmistakable                       // as in 1.234,5 or 0,5
)

func evidenceOf(cell string) evidence {
	if cell == "" || isDigits(cell) {
		return 0
	}
	if isPlainlyWords(cell) {
		return words
	}
	if hasOnlyPoint(cell) && len(cell)-strings.IndexByte(cell, '.') != len(".000") {
		return point | sureness(cell, cell)
	}
	switch withPoint, withComma := numeral(cell, "."), numeral(cell, ","); {
	case withPoint == "" && withComma == "":
		return words
	case withPoint == withComma:
		return 0
	case withComma == "":
		return point | sureness(cell, withPoint)
	case withPoint == "":
		return comma | sureness(cell, withComma)
	case strings.Contains(cell, "."):
		return doubtfulPoint
	}
	return doubtfulComma
}

// isPlainlyWords is a quick test for most cells that are no number, such as names and dates.
func isPlainlyWords(cell string) bool {
	_, rest := cutSign(cell)
	afterDigits := strings.TrimLeftFunc(rest, func(r rune) bool { return '0' <= r && r <= '9' })
	if afterDigits == "" {
		return false
	}
	c := afterDigits[0]
	isLetter := 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
	return c == '-' || c == '/' || c == ':' || isLetter && c != 'e' && c != 'E'
}

// sureness tells a fraction from what could be a list, a date or a version.
func sureness(cell, numeral string) evidence {
	whole, _, _ := strings.Cut(strings.TrimPrefix(numeral, "-"), ".")
	if whole == "0" || strings.Contains(cell, ".") && strings.Contains(cell, ",") {
		return unmistakable
	}
	return 0
}

// ErrDecimalMark is wrapped by the error for a number that could be read in two ways.
var ErrDecimalMark = errors.New("the file does not show which it uses")

// Number gives the number in a cell in LEDA's notation: "1.234,5" is "1234.5".
// The decimal mark of its column, which may be "", settles a case like "1,234".
func Number(cell, mark string) (string, error) {
	if isDigits(cell) || mark == "." && hasOnlyPoint(cell) {
		return cell, nil
	}
	switch withPoint, withComma := numeral(cell, "."), numeral(cell, ","); {
	case cell == "":
		return "", errors.New("the cell is empty, so it is not a number")
	case withPoint == "" && withComma == "":
		return "", fmt.Errorf("%.40q is not a number", cell)
	case withPoint == "", withComma != "" && mark == ",":
		return withComma, nil
	case withComma == "", withPoint == withComma, mark == ".":
		return withPoint, nil
	default:
		return "", fmt.Errorf("%q is %s with a decimal point, but %s with a decimal comma, and %w", cell, withPoint, withComma, ErrDecimalMark)
	}
}

// hasOnlyPoint reports whether a cell is digits with a point between them.
func hasOnlyPoint(cell string) bool {
	whole, fraction, _ := strings.Cut(cell, ".")
	return isDigits(whole) && isDigits(fraction)
}

func isNumber(cell string) bool { return numeral(cell, ".") != "" || numeral(cell, ",") != "" }

// numeral reads a cell as a number with a decimal mark, or gives "".
func numeral(cell, mark string) string {
	sign, rest := cutSign(strings.TrimSpace(cell))
	if rest == "" || !isDigits(rest[:1]) && rest[:1] != mark {
		return ""
	}
	exponent := ""
	if e := strings.IndexAny(rest, "eE"); e >= 0 {
		sign, digits := cutSign(rest[e+1:])
		if !isDigits(digits) {
			return ""
		}
		rest, exponent = rest[:e], "e"+sign+digits
	}
	whole, fraction, hasMark := strings.Cut(rest, mark)
	if hasMark && whole == "" {
		whole = "0"
	}
	whole = ungroup(whole)
	switch {
	case whole == "", hasMark && !isDigits(fraction):
		return ""
	case hasMark:
		return sign + whole + "." + fraction + exponent
	}
	return sign + whole + exponent
}

func cutSign(text string) (sign, rest string) {
	for _, minus := range []string{"-", "\u2212", "\u2013"} {
		if rest, ok := strings.CutPrefix(text, minus); ok {
			return "-", rest
		}
	}
	return "", strings.TrimPrefix(text, "+")
}

// ungroup gives the digits of a whole number whose thousands may be set apart,
// or "" if text is no such thing.
func ungroup(text string) string {
	if isDigits(text) {
		return text
	}
	for _, separator := range []string{",", ".", " ", "\u00a0", "\u202f", "'", "\u2019"} {
		first, rest, found := strings.Cut(text, separator)
		if !found || !isDigits(first) || len(first) > 3 || first[0] == '0' {
			continue
		}
		for group := range strings.SplitSeq(rest, separator) {
			if len(group) != 3 || !isDigits(group) {
				return ""
			}
		}
		return strings.ReplaceAll(text, separator, "")
	}
	return ""
}

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}
