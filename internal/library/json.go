package library

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/value"
)

// The constructors of the type json, in the order in which json.leda has them.
const (
	jsonNull = iota
	jsonBoolean
	jsonInteger
	jsonReal
	jsonString
	jsonArray
	jsonObject
)

// deepestJSON is how far arrays and objects may nest.
const deepestJSON = 10_000

func (l *Library) jsonRoutines() routines {
	keys := &keyFinder{}
	return routines{
		"parseLike": plain(parseJSON), "formatJson": formattingJSON(""), "prettyJson": formattingJSON("  "),
		"readText": l.readingFile(l.readKeepingAccents),
		"at": plain(func(_ native.Host, args []value.Value) (value.Value, error) {
			if found := keys.lookUp(args[0], args[1]); found.Defined() {
				return found, nil
			}
			return value.Value{}, missingKey(args[0], args[1])
		}),
		"atOr": plain(func(_ native.Host, args []value.Value) (value.Value, error) {
			if found := keys.lookUp(args[0], args[1]); found.Defined() {
				return found, nil
			}
			_, err := unwrap(args[0], jsonObject, "an object")
			return args[2], err
		}),
		"hasKey":    pure(func(args []value.Value) value.Value { return value.Bool(keys.lookUp(args[0], args[1]).Defined()) }),
		"membersOf": unwrapping(jsonObject, "an object"), "itemsOf": unwrapping(jsonArray, "an array"),
		"textOf": unwrapping(jsonString, "a string"), "booleanOf": unwrapping(jsonBoolean, "true or false"),
		"integerOf": plain(integerOfJSON), "realOf": plain(realOfJSON),
	}
}

func unwrapping(kind int, expected string) *native.Func {
	return plain(func(_ native.Host, args []value.Value) (value.Value, error) { return unwrap(args[0], kind, expected) })
}

func unwrap(j value.Value, kind int, expected string) (value.Value, error) {
	if j.Ordinal() == kind {
		return *j.Field(0), nil
	}
	found := "null"
	switch j.Ordinal() {
	case jsonBoolean, jsonInteger, jsonReal:
		found = value.Show(*j.Field(0))
	case jsonString:
		found = "the string " + value.Show(*j.Field(0))
	case jsonArray:
		found = "an array"
	case jsonObject:
		found = "an object"
	}
	return value.Value{}, native.Faultf(value.MatchError, "expected %s in the JSON, but found %s", expected, found)
}

func integerOfJSON(_ native.Host, args []value.Value) (value.Value, error) {
	if j := args[0]; j.Ordinal() == jsonReal && j.Field(0).Float() == math.Trunc(j.Field(0).Float()) {
		return value.FloatToInt(j.Field(0).Float()), nil
	}
	return unwrap(args[0], jsonInteger, "a whole number")
}

func realOfJSON(_ native.Host, args []value.Value) (value.Value, error) {
	if j := args[0]; j.Ordinal() == jsonInteger {
		return finite(value.IntToFloat(*j.Field(0)), "realOf", args)
	}
	return unwrap(args[0], jsonReal, "a number")
}

func missingKey(j, key value.Value) error {
	members, err := unwrap(j, jsonObject, "an object with the key "+value.Show(key))
	if err != nil {
		return err
	}
	keys := listOf(itemsOf(members), func(member value.Value) value.Value { return *member.Field(0) })
	hint := "its keys are " + value.Show(keys)
	if near, ok := diag.Nearest(key.Text(), textsOf(keys)); ok {
		hint = "did you mean " + quoted(near) + "?"
	}
	return native.Faultf(value.IndexError, "the JSON object has no key %s; %s", value.Show(key), hint)
}

// formattingJSON makes a routine that writes JSON, on one line if indent is empty.
func formattingJSON(indent string) *native.Func {
	return plain(func(host native.Host, args []value.Value) (value.Value, error) {
		w := jsonWriter{host: host, indent: indent}
		err := w.value(args[0], 0)
		return value.Str(string(w.text)), err
	})
}

type jsonWriter struct {
	host   native.Host
	indent string
	text   []byte
	room   int // the capacity of text when it was last reserved
}

func (w *jsonWriter) value(j value.Value, depth int) (err error) {
	switch j.Ordinal() {
	case jsonNull:
		w.text = append(w.text, "null"...)
	case jsonString:
		w.string(j.Field(0).Text())
	case jsonArray:
		err = w.sequence("[]", *j.Field(0), depth, w.value)
	case jsonObject:
		err = w.sequence("{}", *j.Field(0), depth, w.member)
	case jsonBoolean, jsonInteger, jsonReal:
		w.text, err = value.Printer{}.Append(w.text, *j.Field(0))
	default:
		err = native.Faultf(value.MatchError, "%s cannot be written as JSON", value.Show(j))
	}
	if err == nil {
		err, w.room = reserveGrowth(w.host, w.room, w.text), cap(w.text)
	}
	return err
}

func (w *jsonWriter) member(member value.Value, depth int) error {
	w.string(member.Field(0).Text())
	w.text = append(w.text, ':')
	if w.indent != "" {
		w.text = append(w.text, ' ')
	}
	return w.value(*member.Field(1), depth)
}

func (w *jsonWriter) sequence(brackets string, parts value.Value, depth int, write func(value.Value, int) error) error {
	if depth == deepestJSON {
		return native.Faultf(value.IOError, "JSON may not nest more than %d deep", deepestJSON)
	}
	w.text = append(w.text, brackets[0])
	for c := parts.Cell(); !c.Empty(); c = c.Tail {
		w.newLine(depth + 1)
		if err := write(c.Head, depth+1); err != nil {
			return err
		}
		if c.Tail.Empty() {
			w.newLine(depth)
		} else {
			w.text = append(w.text, ',')
		}
	}
	w.text = append(w.text, brackets[1])
	return nil
}

func (w *jsonWriter) newLine(depth int) {
	if w.indent != "" {
		w.text = append(append(w.text, '\n'), strings.Repeat(w.indent, depth)...)
	}
}

// string also escapes the marks that reading the text back would compose with the
// letter before them.
func (w *jsonWriter) string(s string) {
	w.text = append(w.text, '"')
	for _, r := range s {
		if i := strings.IndexRune(escapedCharacters, r); i >= 0 && r != '/' {
			w.text = append(w.text, '\\', escapeLetters[i])
		} else if r < ' ' || '\u0300' <= r && r <= '\u036f' || text.MayCompose(r) {
			for _, unit := range utf16.AppendRune(nil, r) {
				w.text = fmt.Appendf(w.text, `\u%04x`, unit)
			}
		} else {
			w.text = utf8.AppendRune(w.text, r)
		}
	}
	w.text = append(w.text, '"')
}
