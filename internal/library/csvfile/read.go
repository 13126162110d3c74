// Package csvfile reads and writes tables of text as spreadsheets save them.
//
// It takes text that is already decoded, by package text. It finds the
// separator and the header for itself, and gives an error where a file could
// mean two things.
package csvfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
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
func Read(text, separator string) (*Table, error) {
	r := choose(text, separator, (*reading).findHeader)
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
	return rowsOf(r.records), nil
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
	firstLine := 1
	if first, rest, _ := strings.Cut(text, "\n"); len(first) == len("sep=;") && strings.HasPrefix(first, "sep=") { // Excel's hint
		text, separator, firstLine = rest, cmp.Or(separator, first[len("sep="):]), 2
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
	var best *reading
	for _, separator := range []string{",", ";", "\t", "|"} {
		if !strings.Contains(text, separator) {
			continue
		}
		if r := read(separator); r.hasColumns() {
			best = better(best, r)
		}
	}
	if best == nil {
		return read("")
	}
	return best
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
		a.err = &Error{a.headerLine(), fmt.Sprintf("the cells could be separated by %q or by %q; say which, as with a first line \"sep=%s\"", a.separator, b.separator, b.separator)}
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
