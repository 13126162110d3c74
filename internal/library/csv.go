package library

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/library/csvfile"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

func csvRoutines() routines {
	columns := &columnFinder{}
	return routines{
		"splitTable": plain(splitTable), "columnIndex": plain(columns.position), "csvCells": plain(csvCells),
		"formatCsv": formatting(csvfile.Write), "formatCsvUnguarded": formatting(csvfile.WriteUnguarded),
		"cellNumber": readingCell(parseReal, "is too large for a real"), "cellInteger": readingCell(parseWhole, "is not a whole number"),
	}
}

// reserveCells asks for room for the cells of a text, which outweigh it.
func reserveCells(host native.Host, text string) error {
	const perByte, perRow = 8, 128
	return host.Reserve(int64(len(text))*perByte + int64(strings.Count(text, "\n"))*perRow)
}

// splitTable gives the cells of the header and of each row. Through its var
// arguments it gives the title, the decimal marks and the line of each row.
func splitTable(host native.Host, args []value.Value) (value.Value, error) {
	if err := reserveCells(host, args[0].Text()); err != nil {
		return value.Value{}, err
	}
	table, err := csvfile.Read(args[0].Text(), args[1].Text())
	if err != nil {
		return value.Value{}, native.Faultf(value.IOError, "%s, %v", args[2].Text(), err)
	}
	rows := slices.Concat([]csvfile.Row{table.Header}, table.Rows)
	cells, lines := value.NewArray(1, len(rows)), value.NewArray(1, len(rows))
	for i, row := range rows {
		cells.Items[i], lines.Items[i] = listOf(row.Cells, host.Heap().Str), intValue(row.Line)
	}
	args[3].Set(listOf(table.Title, func(row csvfile.Row) value.Value {
		return value.Str(strings.Join(slices.DeleteFunc(row.Cells, func(cell string) bool { return cell == "" }), table.Separator+" "))
	}))
	args[4].Set(textList(table.DecimalMarks(nil)))
	args[5].Set(lines.Value())
	return cells.Value(), nil
}

// readingCell makes a routine that takes a cell, its decimal mark, and its place.
func readingCell(parse func(string) (value.Value, bool), refusal string) *native.Func {
	return plain(func(_ native.Host, args []value.Value) (value.Value, error) {
		numeral, err := csvfile.Number(args[0].Text(), args[1].Text())
		if number, ok := parse(numeral); ok {
			return number, nil
		}
		if err == nil {
			err = fmt.Errorf("%.40q %s", args[0].Text(), refusal)
		} else if errors.Is(err, csvfile.ErrDecimalMark) {
			err = fmt.Errorf("%w; set the sheet's decimalMark to '.' or ','", err)
		}
		return value.Value{}, native.Faultf(value.IOError, "%s, line %d, column %s: %v", args[2].Text(), args[3].Int(), value.Show(args[4]), err)
	})
}

// parseWhole takes 12.00 too, as a spreadsheet may have formatted it.
func parseWhole(numeral string) (value.Value, bool) {
	whole, fraction, _ := strings.Cut(numeral, ".")
	n, ok := value.ParseInt(whole)
	return n, ok && strings.Trim(fraction, "0") == ""
}

func csvCells(host native.Host, args []value.Value) (value.Value, error) {
	if err := reserveCells(host, args[0].Text()); err != nil {
		return value.Value{}, err
	}
	rows, err := csvfile.ReadRows(args[0].Text(), "")
	if err != nil {
		return value.Value{}, native.Faultf(value.IOError, "the CSV text, %v", err)
	}
	return listOf(rows, func(row csvfile.Row) value.Value { return listOf(row.Cells, host.Heap().Str) }), nil
}

func formatting(write func(io.Writer, [][]string) error) *native.Func {
	return plain(func(host native.Host, args []value.Value) (value.Value, error) {
		rows, err := rowsToWrite(host, args[0])
		if err != nil {
			return value.Value{}, err
		}
		var text strings.Builder
		err = write(&text, rows)
		return value.Str(text.String()), err
	})
}

// rowsToWrite also asks for room for the text of the rows.
func rowsToWrite(host native.Host, list value.Value) ([][]string, error) {
	var rows [][]string
	size := 0
	for _, row := range itemsOf(list) {
		cells := textsOf(row)
		for _, cell := range cells {
			size += len(cell) + cellSize
		}
		if err := reserve(host, size, 1); err != nil {
			return nil, err
		}
		rows = append(rows, cells)
	}
	return rows, nil
}
