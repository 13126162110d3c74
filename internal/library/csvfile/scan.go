package csvfile

import (
	"fmt"
	"slices"
	"strings"
)

// A record is a row that is not blank, before it is known which is the header.
type record struct {
	Row
	extent     int  // how many cells there are up to the last that is not left empty
	afterBlank bool // a blank row stands above it
	divided    bool // it holds a separator
	strayQuote bool // a cell that is not in quotes holds one
	spaced     bool // a space follows a separator, as in prose
}

// A scanner splits text into records. Unlike encoding/csv it knows which cells
// were in quotes, which is what keeps their spaces, and rows of empty cells.
type scanner struct {
	rest      string
	separator string // empty if each line is one cell
	line      int
}

// scan gives the records of text, or those before an error.
func scan(text, separator string, firstLine int) ([]record, *Error) {
	s := scanner{text, separator, firstLine}
	var records []record
	for afterBlank, width := false, 0; s.rest != ""; {
		r, err := s.record(width)
		if err != nil {
			return records, err
		}
		if r.extent > 0 {
			r.afterBlank, width = afterBlank, len(r.Cells)
			if len(records) == cap(records) { // append would add only a quarter
				records = slices.Grow(records, len(records))
			}
			records = append(records, r)
		}
		afterBlank = r.extent == 0
	}
	return records, nil
}

func (s *scanner) record(likelyWidth int) (record, *Error) {
	r := record{Row: Row{Line: s.line, Cells: make([]string, 0, likelyWidth)}}
	for {
		s.skipSpaces()
		cell, quoted, err := s.cell()
		if err != nil {
			return r, err
		}
		r.Cells = append(r.Cells, unguard(cell))
		if quoted || cell != "" {
			r.extent = len(r.Cells)
		}
		r.strayQuote = r.strayQuote || !quoted && strings.Contains(cell, `"`)
		if !s.atSeparator() {
			s.rest = strings.TrimPrefix(s.rest, "\n")
			s.line++
			return r, nil
		}
		s.rest = s.rest[len(s.separator):]
		r.divided = true
		r.spaced = r.spaced || strings.HasPrefix(s.rest, " ")
	}
}

func (s *scanner) atSeparator() bool {
	return s.separator != "" && strings.HasPrefix(s.rest, s.separator)
}

func (s *scanner) atCellEnd() bool { return s.rest == "" || s.rest[0] == '\n' || s.atSeparator() }

func (s *scanner) skipSpaces() {
	for s.rest != "" && (s.rest[0] == ' ' || s.rest[0] == '\t' || s.rest[0] == '\r') && !s.atSeparator() {
		s.rest = s.rest[1:]
	}
}

func (s *scanner) cell() (text string, quoted bool, err *Error) {
	if strings.HasPrefix(s.rest, `"`) {
		text, err = s.quotedCell()
		return text, true, err
	}
	end := s.cellEnd()
	text, s.rest = s.rest[:end], s.rest[end:]
	return strings.TrimSpace(text), false, nil
}

// cellEnd gives the length of a cell that is not in quotes.
func (s *scanner) cellEnd() int {
	for i := range len(s.rest) {
		if c := s.rest[i]; c == '\n' || s.separator != "" && c == s.separator[0] && strings.HasPrefix(s.rest[i:], s.separator) {
			return i
		}
	}
	return len(s.rest)
}

func (s *scanner) quotedCell() (string, *Error) {
	inside, end, opened := s.rest[1:], 0, s.line
	for {
		next := strings.IndexByte(inside[end:], '"')
		if next < 0 {
			return "", &Error{opened, "a quotation mark opens a cell, but none closes it"}
		}
		end += next
		if !strings.HasPrefix(inside[end:], `""`) {
			break
		}
		end += 2
	}
	s.rest, s.line = inside[end+1:], s.line+strings.Count(inside[:end], "\n")
	s.skipSpaces()
	if !s.atCellEnd() {
		return "", &Error{opened, fmt.Sprintf(`text follows the quotation mark that closes the cell %.30q; one inside a cell is written twice`, inside[:end])}
	}
	return strings.ReplaceAll(inside[:end], `""`, `"`), nil
}
