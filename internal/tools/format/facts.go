package format

import (
	"slices"
	"unicode/utf8"
)

// factGap is the least space between two rules of a table.
const factGap = 2

// A cell is one of the rules on a line, and what separates it from the next.
type cell struct {
	width int
	next  *token // the first of the next rule
}

// alignFacts makes a table of consecutive lines that start with a rule and hold several.
func alignFacts(tokens []*token) {
	var rows [][]cell
	var above *token // that starts the last of rows
	for len(tokens) > 0 {
		length := 1
		for !endsLine(tokens, length-1) {
			length++
		}
		if row := cellsOf(tokens[:length]); row != nil {
			if above != nil && !isOnNextLine(above, tokens[0]) {
				alignCells(rows)
				rows = nil
			}
			rows, above = append(rows, row), tokens[0]
		}
		tokens = tokens[length:]
	}
	alignCells(rows)
}

// cellsOf leaves out the last rule of the line, which pushes no other along.
func cellsOf(line []*token) (cells []cell) {
	if line[0].role != head || slices.ContainsFunc(line, (*token).spansLines) {
		return nil
	}
	width := utf8.RuneCountInString(line[0].text)
	for _, t := range line[1:] {
		if t.role == head {
			cells, width = append(cells, cell{width, t}), -t.space
		}
		width += t.space + utf8.RuneCountInString(t.text)
	}
	return cells
}

func alignCells(rows [][]cell) {
	var widths []int
	for _, row := range rows {
		for i, c := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], c.width)
		}
	}
	for _, row := range rows {
		for i, c := range row {
			c.next.space = widths[i] - c.width + factGap
		}
	}
}
