package sqlstore

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// encode gives the SQL value that stands for v.
func encode(v value.Value, t *table.Type) (any, error) {
	switch {
	case !v.Defined():
		return nil, nil
	case t.IsStructure():
		text, err := table.AppendJSON(nil, v)
		return string(text), err
	}
	switch v.Kind() {
	case value.SmallInteger:
		return v.Int(), nil
	case value.BigInteger:
		return nil, errors.New("it does not fit in 64 bits")
	case value.Real:
		if v.Float() == 0 { // of either sign
			return 0.0, nil
		}
		return v.Float(), nil
	case value.Boolean:
		return v.Bool(), nil
	case value.String:
		return v.Text(), nil
	}
	_, err := table.AppendJSON(nil, v) // which refuses a fresh constant
	return v.Constructor().Name, err
}

// decoded gives the value of x, from what the dialect's fetched has given for it.
func (db *Database) decoded(x operand, stored any) (value.Value, error) {
	if text, isText := stored.(string); isText && x.isConverted() && x.origin.decimal != "" {
		stored = parseDecimal(text, x.typ)
	}
	v, fits := db.decode(stored, x.typ)
	switch {
	case fits:
		return v, nil
	case x.origin == nil:
		return v, table.ErrUnsuitable
	}
	return v, native.Faultf(value.IOError, "%s is declared as %s, but holds %s", x.origin, x.typ.Name, show(stored))
}

// A longNumber is a decimal that would be another number as an integer or a real.
type longNumber string

func parseDecimal(text string, t *table.Type) any {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil && t.Kind == table.Integer {
		return n
	}
	if x, err := strconv.ParseFloat(text, 64); err == nil && t.Kind == table.Real {
		return x
	}
	return longNumber(strings.TrimPrefix(text, misfitMark))
}

// isExactly reports whether x and n are the same number.
func isExactly(x float64, n int64) bool { return x < 1<<63 && int64(x) == n && float64(n) == x }

// decode gives the value of type t that an SQL value stands for, if there is one.
func (db *Database) decode(stored any, t *table.Type) (value.Value, bool) {
	switch x := stored.(type) {
	case nil:
		return value.Value{}, true
	case bool:
		return value.Bool(x), t.Kind == table.Boolean
	case float64:
		if t.Kind != table.Real && isExactly(x, int64(x)) { // SQLite takes 1.0 for 1
			return db.decode(int64(x), t)
		}
		return value.Float(x), t.Kind == table.Real && !math.IsInf(x, 0) && !math.IsNaN(x)
	case int64:
		switch t.Kind {
		case table.Real:
			return value.Float(float64(x)), isExactly(float64(x), x)
		case table.Boolean:
			return value.Bool(x == 1), x == 0 || x == 1
		}
		return value.Int(x), t.Kind == table.Integer
	case string:
		switch {
		case !utf8.ValidString(x):
		case t.IsStructure():
			return t.ParseJSON(x, &db.heap)
		case t.Kind == table.String:
			return value.Str(x), true
		default:
			return t.Constant(x)
		}
	}
	return value.Value{}, false
}

// show gives an SQL value for a message.
func show(stored any) string {
	switch x := stored.(type) {
	case nil:
		return "NULL"
	case longNumber:
		return shorten(string(x)) + "; declare it as string to get every digit"
	case []byte:
		return "a blob"
	case string:
		if !utf8.ValidString(x) {
			return "text that is not UTF-8: " + shorten(strconv.Quote(x))
		}
		return shorten(value.Show(value.Str(x)))
	}
	return fmt.Sprint(stored)
}

func shorten(text string) string {
	const longest = 60
	if utf8.RuneCountInString(text) > longest {
		return fmt.Sprintf("%.*s...", longest, text)
	}
	return text
}
