package table

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/leda-lang/leda/internal/value"
)

// Outside the program, a list, a set or a tuple is a JSON array, a constructor
// without fields is a string, and one with fields is {"name":[fields]}. Databases
// compare this text, so each value has exactly one, and it must never change.

// The bounds of a value's JSON. SQLite and PostgreSQL take no more.
const (
	deepestJSON = 990
	longestJSON = 1 << 27
)

// AppendJSON adds the JSON of a value of an ordered type to buf.
func AppendJSON(buf []byte, v value.Value) ([]byte, error) { return appendJSON(buf, v, 0) }

func appendJSON(buf []byte, v value.Value, depth int) ([]byte, error) {
	if depth > deepestJSON || len(buf) > longestJSON {
		return nil, errors.New("it is too large or too deeply nested")
	}
	switch v.Kind() {
	case value.Real:
		if v.Float() == 0 { // of either sign
			v = value.Float(0)
		}
		return append(buf, value.FormatReal(v.Float())...), nil
	case value.SmallInteger, value.BigInteger:
		return append(buf, value.IntText(v).Text()...), nil
	case value.Boolean:
		return fmt.Append(buf, v.Bool()), nil
	case value.String:
		return appendQuoted(buf, v.Text()), nil
	case value.List, value.Set:
		return appendParts(buf, v, depth+1)
	case value.Variant:
		return appendVariant(buf, v, depth)
	}
	return nil, errors.New("its type is not ordered")
}

func appendVariant(buf []byte, v value.Value, depth int) ([]byte, error) {
	c := v.Constructor()
	switch {
	case c.IsFresh():
		return nil, errors.New("a fresh constant has no meaning outside the program")
	case c.IsTuple():
		return appendParts(buf, v, depth+1)
	case len(c.Fields) == 0:
		return appendQuoted(buf, c.Name), nil
	}
	buf, err := appendParts(append(appendQuoted(append(buf, '{'), c.Name), ':'), v, depth+2)
	return append(buf, '}'), err
}

func appendParts(buf []byte, v value.Value, depth int) (_ []byte, err error) {
	buf = append(buf, '[')
	for i, part := range value.Parts(v) {
		if i > 0 {
			buf = append(buf, ',')
		}
		if buf, err = appendJSON(buf, part, depth); err != nil {
			return nil, err
		}
	}
	return append(buf, ']'), nil
}

// appendQuoted escapes only what JSON requires. Package json may choose otherwise
// from one release to the next.
func appendQuoted(buf []byte, text string) []byte {
	const special, letters = "\"\\\b\f\n\r\t", `"\bfnrt`
	buf = append(buf, '"')
	for _, c := range []byte(text) {
		if i := strings.IndexByte(special, c); i >= 0 {
			buf = append(buf, '\\', letters[i])
		} else if c < ' ' {
			buf = fmt.Appendf(buf, `\u%04x`, c)
		} else {
			buf = append(buf, c)
		}
	}
	return append(buf, '"')
}

// ParseJSON gives the value of type t that text is the JSON of, if there is one.
func (t *Type) ParseJSON(text string, heap *value.Heap) (value.Value, bool) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	var parsed any
	if decoder.Decode(&parsed) != nil {
		return value.Value{}, false
	}
	if _, err := decoder.Token(); err != io.EOF {
		return value.Value{}, false
	}
	return t.fromJSON(parsed, heap)
}

func (t *Type) fromJSON(parsed any, heap *value.Heap) (value.Value, bool) {
	switch parsed := parsed.(type) {
	case json.Number:
		if t.Kind == Integer {
			return value.ParseInt(string(parsed))
		}
		x, ok := value.ParseReal(string(parsed))
		return value.Float(x), ok && t.Kind == Real
	case bool:
		return value.Bool(parsed), t.Kind == Boolean
	case string:
		if t.Kind == String {
			return value.Str(parsed), true
		}
		return t.Constant(parsed)
	case []any:
		if t.Elem != nil {
			return t.collectionFromJSON(parsed, heap)
		}
		if t.Kind == Variant && t.Constructors[0].IsTuple() && len(parsed) == len(t.Constructors[0].Fields) {
			return t.variantFromJSON(t.Constructors[0], parsed, heap)
		}
	case map[string]any:
		for _, c := range t.Constructors {
			if fields, ok := parsed[c.Name].([]any); ok && !c.IsTuple() && len(parsed) == 1 && len(fields) == len(c.Fields) {
				return t.variantFromJSON(c, fields, heap)
			}
		}
	}
	return value.Value{}, false
}

func (t *Type) collectionFromJSON(parsed []any, heap *value.Heap) (_ value.Value, ok bool) {
	items := make([]value.Value, len(parsed))
	for i, item := range parsed {
		if items[i], ok = t.Elem.fromJSON(item, heap); !ok {
			return value.Value{}, false
		}
	}
	if t.Kind == Set {
		return value.NewSet(items), true
	}
	return value.NewList(items), true
}

func (t *Type) variantFromJSON(c *value.Constructor, fields []any, heap *value.Heap) (_ value.Value, ok bool) {
	v := heap.NewVariant(c)
	for i, field := range t.Fields(c) {
		if *v.Field(i), ok = field.fromJSON(fields[i], heap); !ok {
			return value.Value{}, false
		}
	}
	return v, true
}

// Constant gives the constructor of t that has a name and no fields.
func (t *Type) Constant(name string) (value.Value, bool) {
	for _, c := range t.Constructors {
		if c.Name == name && len(c.Fields) == 0 {
			return c.Constant(), true
		}
	}
	return value.Value{}, false
}
