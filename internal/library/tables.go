package library

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/library/csvfile"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

func tableRoutines() routines {
	return routines{
		"insertText": plain(insertText), "columnNames": pure(columnNames), "like": plain(like),
		"cellsOf": plain(func(host native.Host, args []value.Value) (value.Value, error) {
			return tableCells(host, table.Of(args[0]), args[1].Bool())
		}),
		"screenWidth": pure(func(args []value.Value) value.Value { return intValue(screenWidth(args[0].Text())) }),
	}
}

func columnName(t *table.Table, i int) string {
	if name := t.Columns[i].Name; name != "" {
		return name
	}
	return fmt.Sprint("column", i+1)
}

func columnNames(args []value.Value) value.Value {
	t := table.Of(args[0])
	names := make([]string, len(t.Columns))
	for i := range names {
		names[i] = columnName(t, i)
	}
	return textList(names)
}

// insertText takes a table, a CSV text, its origin and a decimal mark. It inserts
// every row or none.
func insertText(host native.Host, args []value.Value) (value.Value, error) {
	t, origin := table.Of(args[0]), args[2].Text()
	if err := reserveCells(host, args[1].Text()); err != nil {
		return value.Value{}, err
	}
	sheet, err := csvfile.ReadWanting(args[1].Text(), "", func(header []string) bool { return namesColumns(header, t) })
	if err != nil {
		return value.Value{}, native.Faultf(value.IOError, "%s, %v", origin, err)
	}
	positions, err := positionsIn(sheet.Header.Cells, t)
	if err != nil {
		return value.Value{}, native.Faultf(value.IOError, "%s %v", origin, err)
	}
	marks := sheet.DecimalMarks(numericPositions(t, positions))
	if mark := args[3].Text(); mark != "" {
		marks = slices.Repeat([]string{mark}, len(marks))
	}
	var cells []value.Value
	for _, row := range sheet.Rows {
		for i, at := range positions {
			v, err := parseCell(host.Heap(), row.Cells[at], marks[at], t.Columns[i].Type)
			if err != nil {
				return value.Value{}, native.Faultf(value.IOError, "%s, line %d, column %s: %v", origin, row.Line, quoted(sheet.Header.Cells[at]), err)
			}
			cells = append(cells, v)
		}
		if err := host.Reserve(0); err != nil {
			return value.Value{}, err
		}
	}
	return value.Value{}, t.Load(host, cells)
}

// positionsIn finds each column of t in a header: by name, or if it has none, by position.
func positionsIn(header []string, t *table.Table) (positions []int, err error) {
	for i, column := range t.Columns {
		position := i
		if column.Name != "" || i >= len(header) {
			position, err = findColumn(header, columnName(t, i))
		}
		if err != nil {
			return nil, err
		}
		positions = append(positions, position)
	}
	return positions, nil
}

// namesColumns reports whether a row has the name of each column of t.
func namesColumns(row []string, t *table.Table) bool {
	for i := range t.Columns {
		if len(columnsCalled(row, columnName(t, i))) == 0 {
			return false
		}
	}
	return true
}

// numericPositions picks out the positions of t's columns of numbers.
func numericPositions(t *table.Table, positions []int) []int {
	numeric := []int{}
	for i, column := range t.Columns {
		if column.Type != nil && (column.Type.Kind == table.Integer || column.Type.Kind == table.Real) {
			numeric = append(numeric, positions[i])
		}
	}
	return numeric
}

func parseCell(heap *value.Heap, cell, mark string, t *table.Type) (v value.Value, err error) {
	ok := false
	switch {
	case t == nil || t.Kind == table.Parameter:
		return v, errors.New("the table was declared with a type parameter here, so there is no telling how to read it")
	case t.Kind == table.String:
		return value.Str(cell), nil
	case cell == "":
		return v, nil
	case t.Kind == table.Integer, t.Kind == table.Real:
		return parseNumberCell(cell, mark, t)
	case t.Kind == table.Boolean:
		v = value.Bool(strings.EqualFold(cell, "true"))
		ok = v.Bool() || strings.EqualFold(cell, "false")
	default:
		v, ok = t.Constant(cell)
		if !ok && t.IsStructure() {
			v, ok = t.ParseJSON(cell, heap)
		}
	}
	if !ok {
		err = fmt.Errorf("%.40q is not a value of type %s", cell, t.Name)
	}
	return v, err
}

func parseNumberCell(cell, mark string, t *table.Type) (value.Value, error) {
	numeral, err := csvfile.Number(cell, mark)
	if errors.Is(err, csvfile.ErrDecimalMark) {
		return value.Value{}, fmt.Errorf("%w; give the decimal mark to loadTableWith", err)
	} else if err != nil {
		return value.Value{}, err
	}
	parse := parseReal
	if t.Kind == table.Integer {
		parse = parseWhole
	}
	if v, ok := parse(numeral); ok {
		return v, nil
	}
	return value.Value{}, fmt.Errorf("%.40q is not a value of type %s", cell, t.Name)
}

// tableCells gives the rows as text: for a file in the table's order, with
// structures as JSON, or else sorted and as write prints them.
func tableCells(host native.Host, t *table.Table, forFile bool) (value.Value, error) {
	var rows []table.Row
	err := t.Each(nil, func(row table.Row) error {
		rows = append(rows, row)
		return host.Reserve(0)
	})
	if !forFile {
		slices.SortFunc(rows, func(a, b table.Row) int { return slices.CompareFunc(a, b, value.Compare) })
	}
	return listOf(rows, func(row table.Row) value.Value {
		return listOf(row, func(v value.Value) value.Value {
			var text []byte
			if err == nil {
				text, err = cellText(host, v, forFile)
			}
			return value.Str(string(text))
		})
	}), err
}

func cellText(host native.Host, v value.Value, forFile bool) ([]byte, error) {
	if err := host.Reserve(0); err != nil || !v.Defined() {
		return nil, err
	}
	hasParts := v.Kind() == value.List || v.Kind() == value.Set || v.Kind() == value.Variant && len(v.Constructor().Fields) > 0
	if !forFile || !hasParts {
		return host.Append(nil, v)
	}
	text, err := table.AppendJSON(nil, v)
	if err != nil {
		return nil, native.Faultf(value.IOError, "%.40s cannot be saved: %v", value.Show(v), err)
	}
	return text, nil
}

// like goes back only to the latest "%", which is enough: whatever an earlier one
// could go on to take, the latest can take as well.
func like(host native.Host, args []value.Value) (value.Value, error) {
	if err := reserve(host, args[0].Len()+args[1].Len(), utf8.UTFMax); err != nil {
		return value.Value{}, err
	}
	text, pattern := []rune(args[0].Text()), likePattern(args[1].Text())
	i, j, resumeText, resumePattern := 0, 0, 0, -1
	for i < len(text) {
		switch {
		case j < len(pattern) && pattern[j] == anyRun:
			j++
			resumeText, resumePattern = i, j
		case j < len(pattern) && (pattern[j] == anyCharacter || pattern[j] == text[i]):
			i, j = i+1, j+1
		case resumePattern < 0:
			return value.Bool(false), nil
		default:
			resumeText++
			i, j = resumeText, resumePattern
			if err := host.Reserve(0); err != nil {
				return value.Value{}, err
			}
		}
	}
	return value.Bool(!slices.ContainsFunc(pattern[j:], func(r rune) bool { return r != anyRun })), nil
}

// The wildcards of a pattern, which no character can be.
const (
	anyRun       rune = -1
	anyCharacter rune = -2
)

func likePattern(written string) (pattern []rune) {
	escaped := false
	for i, r := range written {
		switch {
		case escaped:
			escaped = false
		case r == '\\' && i+1 < len(written):
			escaped = true
			continue
		case r == '%':
			r = anyRun
		case r == '_':
			r = anyCharacter
		}
		pattern = append(pattern, r)
	}
	return pattern
}

// screenWidth counts the columns that a terminal gives to text.
func screenWidth(text string) (columns int) {
	for _, r := range text {
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			columns += 2
		} else if !unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
			columns++
		}
	}
	return columns
}
