//go:build (linux || darwin || windows) && !android && !ios && (amd64 || arm64) && !nobridge

package foreign

import (
	"math"
	"reflect"
	"strings"
	"unsafe"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// logical is FORTRAN's default LOGICAL.
type logical uint32

// machineType gives the Go type that is laid out as foreign code has a written type.
func machineType(info *types.Info, written ast.Type, isFortran bool) reflect.Type {
	isNarrow := false
	if named, ok := written.(*ast.NamedType); ok {
		declared := info.Objects[named.Name].Declared()
		isNarrow = declared.Span.Source == nil && strings.HasSuffix(declared.Name, "32")
	}
	switch t := info.Denoted[written]; {
	case t == types.Integer && isNarrow:
		return reflect.TypeFor[int32]()
	case t == types.Integer:
		return reflect.TypeFor[int64]()
	case t == types.Real && isNarrow:
		return reflect.TypeFor[float32]()
	case t == types.Real:
		return reflect.TypeFor[float64]()
	case t == types.Boolean && isFortran:
		return reflect.TypeFor[logical]()
	case t == types.Boolean:
		return reflect.TypeFor[bool]()
	}
	return reflect.TypeFor[*byte]()
}

// store puts v in a place of its machine type. An undefined v leaves that zero.
func store(place reflect.Value, v value.Value) error {
	if !v.Defined() {
		return nil
	}
	switch place.Kind() {
	case reflect.Int32, reflect.Int64:
		if !v.IsSmall() || place.OverflowInt(v.Int()) {
			return external.Errorf("%s does not fit in %d bits", value.Show(v), place.Type().Bits())
		}
		place.SetInt(v.Int())
	case reflect.Float32, reflect.Float64:
		place.SetFloat(v.Float())
		if math.IsInf(place.Float(), 0) {
			return external.Errorf("%s is too large for real32", value.Show(v))
		}
	case reflect.Bool:
		place.SetBool(v.Bool())
	case reflect.Uint32:
		place.SetUint(v.Bits())
	default:
		if err := checkNoZero(v.Text()); err != nil {
			return err
		}
		place.Set(reflect.ValueOf(cString(v.Text())))
	}
	return nil
}

// fetch is the reverse of store. A null pointer is undefined.
func fetch(place reflect.Value) (value.Value, error) {
	switch place.Kind() {
	case reflect.Int32, reflect.Int64:
		return value.Int(place.Int()), nil
	case reflect.Float32, reflect.Float64:
		return external.Real(place.Float())
	case reflect.Bool:
		return value.Bool(place.Bool()), nil
	case reflect.Uint32:
		return value.Bool(place.Uint() != 0), nil
	}
	if place.IsNil() {
		return value.Value{}, nil
	}
	return external.String(goString((*byte)(place.UnsafePointer())))
}

func checkNoZero(text string) error {
	if strings.IndexByte(text, 0) >= 0 {
		return external.Errorf("the string holds the character 0, where C would take it to end")
	}
	return nil
}

// cString gives a copy of text with a 0 after it.
func cString(text string) *byte {
	bytes := make([]byte, len(text)+1)
	copy(bytes, text)
	return &bytes[0]
}

// goString gives a copy of the bytes before the first 0.
func goString(text *byte) string {
	n := 0
	for *(*byte)(unsafe.Add(unsafe.Pointer(text), n)) != 0 {
		n++
	}
	return string(unsafe.Slice(text, n))
}
