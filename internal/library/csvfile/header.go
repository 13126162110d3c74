package csvfile

import (
	"fmt"
	"slices"
)

// findHeader takes for the header the first record that is as wide as most are,
// and fits the rows to it.
func (r *reading) findHeader() {
	if len(r.records) == 0 {
		return
	}
	width := usualExtent(r.records)
	r.header = slices.IndexFunc(r.records, func(rec record) bool { return rec.extent >= width })
	if err := r.checkTitle(); err != nil {
		r.err = err
	} else if err := r.fitRows(); err != nil {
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

// checkTitle refuses a title of several cells that may as well be a header with
// a name missing.
func (r *reading) checkTitle() *Error {
	header := r.records[r.header]
	i := slices.IndexFunc(r.records[:r.header], func(rec record) bool { return rec.extent > 1 })
	if i < 0 {
		return nil
	}
	aboveNumbers := r.header+1 < len(r.records) && r.records[r.header+1].hasNumber()
	if !header.hasNumber() && (header.afterBlank || aboveNumbers) {
		return nil
	}
	return &Error{r.records[i].Line, fmt.Sprintf("this row has %d cells, but line %d has %d; if it is the header, name every column, and if it is a title, remove it",
		r.records[i].extent, header.Line, header.extent)}
}

func (r Row) hasNumber() bool { return slices.ContainsFunc(r.Cells, isNumber) }

// fitRows drops the empty cells that lie beyond the header's last name.
func (r *reading) fitRows() *Error {
	header := r.records[r.header]
	for i := r.header; i < len(r.records); i++ {
		row := &r.records[i]
		switch width := header.extent; {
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
