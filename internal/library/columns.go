package library

import (
	"errors"
	"fmt"
	"strings"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A columnFinder finds the columns of a Sheet by their names.
type columnFinder struct {
	indexes listIndexes[map[string]int]
}

// position takes a header, a name and the sheet's origin. It counts from 1.
func (f *columnFinder) position(_ native.Host, args []value.Value) (value.Value, error) {
	header, name, origin := args[0], args[1].Text(), args[2].Text()
	if position := f.exactPosition(header.Cell(), name); position > 0 {
		return intValue(position), nil
	}
	index, err := findColumn(textsOf(header), name)
	if _, ok := errors.AsType[repeatedColumn](err); ok {
		err = fmt.Errorf("%w; take the row's cells by position", err)
	}
	if err != nil {
		return value.Value{}, native.Faultf(value.IndexError, "%s %v", origin, err)
	}
	return intValue(index + 1), nil
}

// exactPosition is the quick way. It gives 0 unless just one column has just that name.
func (f *columnFinder) exactPosition(header *value.Cell, name string) (position int) {
	if index, ok := f.indexes.of(header, indexColumns); ok {
		return index[name]
	}
	for c, i := header, 1; !c.Empty(); c, i = c.Tail, i+1 {
		if c.Head.Text() != name {
			continue
		}
		if position > 0 {
			return 0
		}
		position = i
	}
	return position
}

func indexColumns(header *value.Cell) map[string]int {
	index := map[string]int{}
	for c, i := header, 1; !c.Empty(); c, i = c.Tail, i+1 {
		if _, repeated := index[c.Head.Text()]; repeated {
			index[c.Head.Text()] = 0
		} else {
			index[c.Head.Text()] = i
		}
	}
	return index
}

type repeatedColumn struct {
	name  string
	count int
}

func (r repeatedColumn) Error() string {
	return fmt.Sprintf("has %d columns called %s", r.count, quoted(r.name))
}

// findColumn gives the index of a name in a header. An error reads on from the name of the file.
func findColumn(header []string, name string) (int, error) {
	found := columnsCalled(header, name)
	switch {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return 0, repeatedColumn{name, len(found)}
	}
	hint := "its columns are " + value.Show(textList(header))
	if near, ok := diag.Nearest(name, header); ok {
		hint = "did you mean " + quoted(near) + "?"
	} else if len(header) == 0 {
		hint = "it is empty"
	} else if header[len(header)-1] == "" {
		hint += "; if that row is a title, put an empty line under it"
	}
	return 0, fmt.Errorf("has no column %s; %s", quoted(name), hint)
}

// columnsCalled gives the indexes of a name, or if there are none, of the names that
// differ from it only in case and spacing.
func columnsCalled(header []string, name string) []int {
	if exact := indexesWhere(header, func(other string) bool { return other == name }); exact != nil {
		return exact
	}
	loose := looseName(name)
	return indexesWhere(header, func(other string) bool { return looseName(other) == loose })
}

func looseName(name string) string { return foldCase(strings.Join(strings.Fields(name), " ")) }

func indexesWhere(names []string, test func(string) bool) (indexes []int) {
	for i, name := range names {
		if test(name) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}
