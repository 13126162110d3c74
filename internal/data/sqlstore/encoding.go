package sqlstore

import (
	"errors"
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/data/table"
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

// decode gives the value of type t that an SQL value stands for, if there is one.
func (db *Database) decode(stored any, t *table.Type) (value.Value, bool) {
	switch x := stored.(type) {
	case nil:
		return value.Value{}, true
	case bool:
		return value.Bool(x), t.Kind == table.Boolean
	case float64:
		return value.Float(x), t.Kind == table.Real && !math.IsInf(x, 0) && !math.IsNaN(x)
	case int64:
		switch t.Kind {
		case table.Real:
			return value.Float(float64(x)), true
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
	case []byte:
		return "a blob"
	case string:
		if !utf8.ValidString(x) {
			return "text that is not UTF-8"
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
