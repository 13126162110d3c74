package types

import (
	"strings"

	"github.com/leda-lang/leda/ast"
)

func (t Basic) String() string {
	return [...]string{"?", "integer", "real", "boolean", "string", "nil"}[t]
}

func (t *TypeParam) String() string { return t.Name }
func (t *List) String() string      { return notation(t) }
func (t *Set) String() string       { return notation(t) }
func (t *Map) String() string       { return notation(t) }
func (t *Array) String() string     { return notation(t) }
func (t *Table) String() string     { return notation(t) }
func (t *Variant) String() string   { return notation(t) }
func (t *Class) String() string     { return notation(t) }
func (t *Signature) String() string { return notation(t) }

// longestNotation is the length in bytes after which parts are left out.
const longestNotation = 400

func notation(t Type) string {
	var w typeWriter
	w.write(t)
	return w.String()
}

type typeWriter struct{ strings.Builder }

func (w *typeWriter) write(t Type) {
	if w.Len() > longestNotation {
		w.WriteString("...")
		return
	}
	switch t := t.(type) {
	case *Logic:
		w.WriteString("logic ")
		w.write(t.Of)
	case *List:
		w.applied("list", t.Elem)
	case *Set:
		w.applied("set", t.Elem)
	case *Map:
		w.applied("map", t.Key, t.Elem)
	case *Variant:
		w.applied(t.Def.Name, t.Args...)
	case *Class:
		w.applied(t.Def.Name, t.Args...)
	case *Table:
		w.enclosed("table(", t.Columns, ")")
	case *Array:
		w.array(t)
	case *Signature:
		w.signature(t)
	default:
		w.WriteString(t.String())
	}
}

func (w *typeWriter) applied(name string, args ...Type) {
	w.WriteString(name)
	if len(args) > 0 {
		w.enclosed("[", args, "]")
	}
}

func (w *typeWriter) enclosed(before string, parts []Type, after string) {
	w.WriteString(before)
	for i, part := range parts {
		if i > 0 {
			w.WriteString(", ")
		}
		w.write(part)
	}
	w.WriteString(after)
}

func (w *typeWriter) array(t *Array) {
	w.WriteString("array ")
	if t.Index != Integer {
		w.enclosed("[", []Type{t.Index}, "] ")
	}
	w.WriteString("of ")
	w.write(t.Elem)
}

func (w *typeWriter) signature(t *Signature) {
	w.WriteString(string(t.Kind) + " (")
	for i, param := range t.Params {
		if i > 0 {
			w.WriteString(", ")
		}
		switch param.Passing {
		case ast.ByReference:
			w.WriteString("var ")
		case ast.ByName:
			w.WriteString("byName ")
		}
		w.write(param.Type)
	}
	w.WriteString(")")
	if t.Result != nil {
		w.WriteString(" : ")
		w.write(t.Result)
	}
}
