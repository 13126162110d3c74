package csvfile

import (
	"bufio"
	"io"
	"strings"
	"unicode"
)

// Write writes rows with commas between their cells. A cell that a spreadsheet
// would take for a formula gets an apostrophe in front, which Read takes off.
func Write(w io.Writer, rows [][]string) error { return write(w, rows, guard) }

// WriteUnguarded is Write without the apostrophes.
func WriteUnguarded(w io.Writer, rows [][]string) error {
	return write(w, rows, func(cell string) string { return cell })
}

func write(w io.Writer, rows [][]string, prepare func(cell string) string) error {
	out := bufio.NewWriter(w)
	for i, row := range rows {
		blank := !hasText(row)
		for j, cell := range row {
			if j > 0 {
				out.WriteByte(',')
			}
			// A blank row would be skipped, and a header that ends early is a title.
			out.WriteString(encode(prepare(cell), cell == "" && (blank || i == 0)))
		}
		out.WriteByte('\n')
	}
	return out.Flush()
}

func hasText(row []string) bool {
	for _, cell := range row {
		if cell != "" {
			return true
		}
	}
	return false
}

func encode(cell string, quote bool) string {
	if quote || strings.ContainsAny(cell, ",;|\t\"\r\n\ufeff") || strings.TrimSpace(cell) != cell || strings.HasPrefix(cell, "sep=") {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}

// needsGuard reports whether a cell could start a formula, or looks as if it has
// been guarded already. A number with a sign is harmless.
func needsGuard(cell string) bool {
	start := strings.TrimLeftFunc(cell, func(r rune) bool { return r == '\'' || unicode.IsSpace(r) })
	return start != "" && strings.IndexByte("=+-@", start[0]) >= 0 && numeral(cell, ".") == ""
}

func guard(cell string) string {
	if needsGuard(cell) {
		return "'" + cell
	}
	return cell
}

func unguard(cell string) string {
	if rest, ok := strings.CutPrefix(cell, "'"); ok && needsGuard(rest) {
		return rest
	}
	return cell
}
