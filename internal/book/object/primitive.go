package object

import (
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A Primitive is an operation that "cfunction" can name.
type Primitive struct {
	Params       []value.Kind // anything stands for any value, defined or not
	Variadic     bool         // any values may follow
	GivesBoolean bool

	name string
	run  body
}

const anything = value.Undefined

func primitive(run body, params ...value.Kind) *Primitive {
	return &Primitive{Params: params, run: run}
}

// total makes a primitive that cannot go wrong.
func total(run func(args []value.Value) value.Value, params ...value.Kind) *Primitive {
	return primitive(func(_ native.Host, args []value.Value) (value.Value, error) { return run(args), nil }, params...)
}

// predicate makes a primitive that tests two values of a kind.
func predicate(kind value.Kind, holds func(a, b value.Value) bool) *Primitive {
	p := primitive(func(_ native.Host, args []value.Value) (value.Value, error) {
		return value.Bool(holds(args[0], args[1])), nil
	}, kind, kind)
	p.GivesBoolean = true
	return p
}

// Primitive finds a primitive by its name, Leda_GROUP_OPERATION, or gives nil.
func (w *World) Primitive(name string) *Primitive {
	p := w.findPrimitive(name)
	if p != nil {
		p.name = strings.TrimPrefix(name, "Leda_")
	}
	return p
}

func (w *World) findPrimitive(name string) *Primitive {
	rest, ok := strings.CutPrefix(name, "Leda_")
	switch group, operation, _ := strings.Cut(rest, "_"); {
	case !ok:
	case group == "integer":
		return integerPrimitive(operation)
	case group == "real":
		return realPrimitive(operation)
	case group == "string":
		return stringPrimitive(operation)
	case group == "object":
		return w.objectPrimitive(operation)
	case rest == "stdin_read":
		return primitive(readLine)
	}
	return nil
}

// Apply makes the routine that checks the arguments at some spans, and runs p.
func (w *World) Apply(p *Primitive, args []ast.Span) *native.Func {
	return checking(p.name, func(host native.Host, values []value.Value) (value.Value, error) {
		for i, kind := range p.Params {
			if values[i].Kind() != kind && kind != anything {
				return value.Value{}, w.refuse(args[i], values[i], describe(kind))
			}
		}
		return p.run(host, values)
	})
}

func describe(kind value.Kind) string {
	switch kind {
	case value.SmallInteger:
		return "an integer"
	case value.Real:
		return "a real"
	}
	return "a string"
}

func (w *World) objectPrimitive(operation string) *Primitive {
	switch operation {
	case "equals":
		return predicate(anything, same)
	case "defined":
		return total(func(args []value.Value) value.Value { return value.Bool(args[0].Defined()) }, anything)
	case "cast":
		return total(func(args []value.Value) value.Value { return args[0] }, anything)
	case "allocate":
		return &Primitive{Params: []value.Kind{value.SmallInteger}, Variadic: true, run: allocate}
	case "at":
		return primitive(w.at, anything, value.SmallInteger)
	case "atPut":
		return primitive(w.atPut, anything, value.SmallInteger, anything)
	}
	return nil
}

// same compares objects by identity, and numbers and strings by their content.
func same(a, b value.Value) bool {
	return a == b || a.Kind() == value.String && b.Kind() == value.String && value.EqualText(a, b)
}

// allocate makes the storage of an array: a size, and then its first elements.
func allocate(host native.Host, args []value.Value) (value.Value, error) {
	const bytesEach = 16
	size, first := args[0].Int(), args[1:]
	if size < int64(len(first)) {
		return value.Value{}, native.Faultf(value.IndexError, "cannot make an array of %d elements", size)
	}
	if err := host.Reserve(size * bytesEach); err != nil {
		return value.Value{}, err
	}
	storage := value.NewArray(0, int(size))
	copy(storage.Items, first)
	return storage.Value(), nil
}

// An object's words are its class, one that is not used, and then its fields.
const (
	ClassWord      = 0
	FirstFieldWord = 2
)

func (w *World) at(_ native.Host, args []value.Value) (value.Value, error) {
	if args[0].Kind() == value.Object && args[1].Int() == ClassWord {
		return w.ClassObject(args[0].Class()), nil
	}
	word, err := w.word(args[0], int(args[1].Int()))
	if err != nil {
		return value.Value{}, err
	}
	return *word, nil
}

func (w *World) atPut(_ native.Host, args []value.Value) (value.Value, error) {
	word, err := w.word(args[0], int(args[1].Int()))
	if err == nil {
		*word = args[2]
	}
	return value.Value{}, err
}

// word finds an element of an array's storage, or a field of an object.
func (w *World) word(v value.Value, index int) (*value.Value, error) {
	switch v.Kind() {
	case value.Array:
		if element := v.Array().At(index); element != nil {
			return element, nil
		}
	case value.Object:
		if field := index - FirstFieldWord; 0 <= field && field < len(v.Class().Fields) {
			return v.Field(field), nil
		}
	default:
		return nil, w.refuse(ast.Span{}, v, "an object or the storage of an array")
	}
	return nil, native.Faultf(value.IndexError, "there is nothing at position %d of this array or object", index)
}
