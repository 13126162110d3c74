// Package csvfile reads and writes tables of text as spreadsheets save them.
//
// It takes text that is already decoded, by package text, and finds out the rest:
//
//  1. The text is scanned into records once for each separator that it holds.
//  2. Each such reading finds its header, below any title, and fits the rows to it.
//  3. The reading whose header comes first, and that the rows fit, is chosen.
//  4. Each column's decimal mark is taken from the numbers in it.
//
// Where a step could go two ways, it takes the plain one, which drops and changes
// nothing, or else gives an error that says how to settle the matter.
package csvfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A Table is the content of a file. Every row has as many cells as the header.
type Table struct {
	Separator string // empty if there is only one column
	Title     []Row  // what stands above the header
	Header    Row    // without cells if the file is blank
	Rows      []Row
}

// A Row is a line of cells, or several lines if a cell holds a line break.
type Row struct {
	Line  int // where it starts, counted from 1
	Cells []string
}

// An Error says what is wrong with a line of a file.
type Error struct {
	Line    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

// Read reads a table that has a header. It leaves out blank rows, and spaces
// around cells. If separator is empty, it is the comma, semicolon, tab or bar
// that the text uses. An error is an *Error.
func Read(text, separator string) (*Table, error) { return ReadWanting(text, separator, nil) }

// ReadWanting is like Read for a caller that knows the header when it sees it.
func ReadWanting(text, separator string, isWanted func(names []string) bool) (*Table, error) {
	r := choose(text, separator, func(r *reading) { r.findHeader(isWanted) })
	if r.err != nil {
		return nil, r.err
	}
	table := &Table{Separator: r.separator}
	if len(r.records) > 0 {
		table.Title, table.Header, table.Rows = rowsOf(r.records[:r.header]), r.records[r.header].Row, rowsOf(r.records[r.header+1:])
	}
	return table, nil
}

// ReadRows is like Read for text that has no header or title. Its rows may
// differ in length.
func ReadRows(text, separator string) ([]Row, error) {
	r := choose(text, separator, func(r *reading) {
		r.header = max(0, slices.IndexFunc(r.records, func(rec record) bool { return len(rec.Cells) > 1 }))
	})
	if r.err != nil {
		return nil, r.err
	}
	if separator == "" && !strings.HasPrefix(text, "sep=") {
		if err := r.checkRivals(text); err != nil {
			return nil, err
		}
	}
	return rowsOf(r.records), nil
}

// checkRivals refuses a separator that was chosen for coming first, if commas divide
// more of the rows. Without a header, nothing else would show the mistake.
func (r *reading) checkRivals(text string) *Error {
	if r.separator == "," || r.separator == "" {
		return nil
	}
	byCommas, err := scan(text, ",", 1)
	if err != nil || countDivided(byCommas, ",") <= countDivided(r.records, r.separator) {
		return nil
	}
	return ambiguousSeparator(r.headerLine(), r.separator, ",")
}

// countDivided counts the records of several cells that are not just one number.
func countDivided(records []record, separator string) (count int) {
	for _, rec := range records {
		if len(rec.Cells) > 1 && !isNumber(strings.Join(rec.Cells, separator)) {
			count++
		}
	}
	return count
}

func ambiguousSeparator(line int, one, other string) *Error {
	return &Error{line, fmt.Sprintf("the cells could be separated by %q or by %q; say which, as with a first line \"sep=%s\"", one, other, other)}
}

func rowsOf(records []record) []Row {
	rows := make([]Row, len(records))
	for i, r := range records {
		rows[i] = r.Row
	}
	return rows
}

// A reading is what a text would be if it had a certain separator.
type reading struct {
	separator string
	records   []record
	header    int // an index in records
	err       *Error
	ambiguous bool // another reading fits as well
}

// choose gives the reading that fits text, having had arrange find its header.
func choose(text, separator string, arrange func(*reading)) *reading {
	text = strings.TrimPrefix(text, "\ufeff")
	firstLine := 1
	if hint, rest, ok := cutHint(text); ok {
		text, separator, firstLine = rest, cmp.Or(separator, hint), 2
	}
	read := func(separator string) *reading {
		r := &reading{separator: separator}
		r.records, r.err = scan(text, separator, firstLine)
		arrange(r)
		return r
	}
	if separator != "" {
		return read(separator)
	}
	var best, padded *reading
	for _, separator := range []string{",", ";", "\t", "|"} {
		if !strings.Contains(text, separator) {
			continue
		}
		if r := read(separator); r.hasColumns() {
			best = better(best, r)
		} else if r.isPaddedColumn() {
			padded = r
		}
	}
	if chosen := cmp.Or(best, padded); chosen != nil {
		return chosen
	}
	return read("")
}

// cutHint takes off a first line such as "sep=;", with which Excel is told the separator.
func cutHint(text string) (separator, rest string, ok bool) {
	first, rest, _ := strings.Cut(text, "\n")
	separator, ok = strings.CutPrefix(strings.TrimSuffix(first, "\r"), "sep=")
	return separator, rest, ok && len(separator) == 1 && !unicode.In(rune(separator[0]), unicode.Letter, unicode.Digit)
}

// hasColumns reports whether the separator divides the header. Numbers with
// decimal commas under one name are not two columns under a title.
func (r *reading) hasColumns() bool {
	if len(r.records) == 0 {
		return false
	}
	cells := r.records[r.header].Cells
	if r.separator == "," && r.header > 0 && len(r.records[r.header-1].Cells) == 1 && isNumber(strings.Join(cells, ",")) {
		return false
	}
	return len(cells) > 1
}

// isPaddedColumn reports whether every line is one cell and then only separators, as
// where a second column has been left empty.
func (r *reading) isPaddedColumn() bool {
	isOther := func(rec record) bool { return !rec.divided || rec.extent > 1 }
	return r.err == nil && len(r.records) > 0 && !slices.ContainsFunc(r.records, isOther)
}

// better prefers the reading that makes sense of the quotes, and then the one whose
// header comes first, unless not even one row fits that header. a may be nil.
func better(a, b *reading) *reading {
	if a == nil {
		return b
	}
	if a.records[a.header].strayQuote && b.isClean() {
		return b
	}
	if b.records[b.header].strayQuote && a.isClean() {
		return a
	}
	if b.headerLine() < a.headerLine() {
		a, b = b, a
	}
	switch level := a.headerLine() == b.headerLine(); {
	case a.ambiguous:
	case level && a.err == nil && b.err == nil:
		a.ambiguous = true
		a.err = ambiguousSeparator(a.headerLine(), a.separator, b.separator)
	case a.err != nil && (level || a.failsAtOnce()) && (b.err == nil || b.err.Line > a.err.Line):
		return b
	}
	return a
}

func (r *reading) isClean() bool { return r.err == nil && !r.records[r.header].strayQuote }

func (r *reading) headerLine() int { return r.records[r.header].Line }

func (r *reading) failsAtOnce() bool {
	return r.header+1 == len(r.records) || r.err.Line <= r.records[r.header+1].Line
}
