package csvfile

import (
	"fmt"
	"slices"
	"strings"
)

// findHeader chooses the header, and fits the rows to it.
//
// The plain reading is that the first record is the header, even if it leaves some
// columns without a name. The header is further down only where the records above it
// are clearly a title, or where it has the names that the caller wants. A first record
// that is too short to be the header, and is not clearly a title, is an error.
func (r *reading) findHeader(isWanted func(names []string) bool) {
	if len(r.records) == 0 {
		return
	}
	width := usualExtent(r.records)
	full := slices.IndexFunc(r.records, func(rec record) bool { return rec.extent >= width })
	r.header = slices.IndexFunc(r.records, func(rec record) bool { return len(rec.Cells) >= width })
	wanted := slices.IndexFunc(r.records[:full+1], func(rec record) bool { return isWanted != nil && isWanted(rec.Cells) })
	switch {
	case wanted >= r.header:
		r.header = wanted
	case r.hasTitleAbove(full):
		r.header = full
	case !r.hasTitleAbove(r.header):
		r.err = r.doubtfulTitle()
		return
	}
	if err := r.fitRows(max(width, r.records[r.header].extent)); err != nil {
		r.err = err
	}
}

// usualExtent gives how many cells are used by the records of the commonest length.
func usualExtent(records []record) int {
	counts, extents, usual := map[int]int{}, map[int]int{}, 0
	for _, r := range records {
		n := len(r.Cells)
		counts[n], extents[n] = counts[n]+1, max(extents[n], r.extent)
		if counts[n] > counts[usual] || counts[n] == counts[usual] && n > usual {
			usual = n
		}
	}
	return extents[usual]
}

// hasTitleAbove reports whether a record is clearly the header, so that any above it
// are a title. It must hold names, and there must be more signs than that.
func (r *reading) hasTitleAbove(index int) bool {
	if index == 0 {
		return true
	}
	above, header, rows := r.records[:index], r.records[index], r.records[index+1:]
	holdsNames, headsNumbers := compareColumns(header, rows)
	isPhrase := strings.Contains(above[0].Cells[0], " ")
	isOneCell := !slices.ContainsFunc(above, func(rec record) bool { return rec.extent > 1 })
	isPadded := len(above[0].Cells) >= header.extent // so it could be the header itself
	switch {
	case !holdsNames:
		return false
	case header.afterBlank:
		return !isPadded || len(above) == 1 || isPhrase || headsNumbers
	case isPadded && !isOneCell:
		return headsNumbers && len(above) == 1 && above[0].namesGroups()
	case isPadded:
		return headsNumbers && (isPhrase || len(above) == 1 && header.extent > 2)
	}
	return headsNumbers || isOneCell && isPhrase && !header.spaced
}

// namesGroups reports whether a record has gaps between its cells, as merged cells
// above the header leave them.
func (r record) namesGroups() bool { return r.extent > 1 && slices.Contains(r.Cells[1:r.extent], "") }

// compareColumns reports whether a record could be a header, because it has no number
// in it, and whether it then stands above a column of numbers. A year is a name,
// unless there are more below it.
func compareColumns(header record, rows []record) (holdsNames, headsNumbers bool) {
	for i, cell := range header.Cells {
		if isNumber(cell) && (!isYear(cell) || len(rows) == 0 || columnHolds(rows, i, isYear)) {
			return false, false
		}
		headsNumbers = headsNumbers || cell != "" && columnHolds(rows, i, isNumber)
	}
	return true, headsNumbers
}

// columnHolds reports whether a column has cells that are not empty, and all of those pass a test.
func columnHolds(rows []record, column int, test func(string) bool) (holds bool) {
	for _, row := range rows {
		if column < len(row.Cells) && row.Cells[column] != "" {
			if !test(row.Cells[column]) {
				return false
			}
			holds = true
		}
	}
	return holds
}

func isYear(cell string) bool {
	return len(cell) == 4 && isDigits(cell) && "1900" <= cell && cell < "2100"
}

func (r *reading) doubtfulTitle() *Error {
	first, wider := r.records[0], r.records[r.header]
	if len(first.Cells) > 1 {
		return &Error{first.Line, fmt.Sprintf("this row has %d cells, but line %d has %d; if it is the header, name every column, and if it is a title, remove it",
			len(first.Cells), wider.Line, wider.extent)}
	}
	return &Error{first.Line, fmt.Sprintf("%.40q could be a title or the header, as line %d has %d cells; remove a title, or else name every column or put quotation marks around cells that hold %q",
		first.Cells[0], wider.Line, wider.extent, r.separator)}
}

// fitRows drops the empty cells that lie beyond the last column.
func (r *reading) fitRows(width int) *Error {
	header := r.records[r.header]
	for i := r.header; i < len(r.records); i++ {
		row := &r.records[i]
		switch {
		case row.extent > width:
			return &Error{row.Line, fmt.Sprintf("this row has %d cells, but the header on line %d has %d; a cell that holds %q must be in quotation marks", row.extent, header.Line, width, r.separator)}
		case len(row.Cells) < width:
			return &Error{row.Line, fmt.Sprintf("this row has only %d of the %d cells that the header on line %d has", len(row.Cells), width, header.Line)}
		default:
			row.Cells = row.Cells[:width]
		}
	}
	return nil
}
