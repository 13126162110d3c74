// Package external holds what all routines that are written in another language
// have in common: how they are linked, how a relation chooses among its oracles
// and remembers their answers, and the checks on the rules that call them.
//
// Modes and oracles follow Calimeri and Ianni's "External Sources of Computation
// for Answer Set Solvers".
package external

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A Linker finds the bodies of external routines.
type Linker interface {
	// Func gives the body of a function or procedure.
	Func(d Declaration) (*native.Func, *diag.Diagnostic)

	// Oracles gives the body of a relation, which has an oracle for each mode.
	Oracles(d Declaration) (*Relation, *diag.Diagnostic)
}

// A Declaration is an external routine in its program.
type Declaration struct {
	*types.Routine
	Info    *types.Info
	Program Program

	// Visible lists what the names at the top level of its module denote.
	Visible func() map[string]types.Object
}

// A Program gives the run-time form of what was declared.
type Program interface {
	Constructors(def *types.VariantDef) []*value.Constructor
	Global(v *types.Var) *value.Value
	Tables() *table.Space

	// Closure gives a routine as a value. While the program runs it may be asked
	// only for the Callbacks of a Relation.
	Closure(r *types.Routine) *value.Closure
}

// A Mode has a letter for each parameter of a relation: "i" for an input and "o"
// for an output.
type Mode string

// DeclaredModes gives the modes that the declaration of a relation lists.
func DeclaredModes(r *types.Routine) []Mode {
	if len(r.Params) == 0 {
		return []Mode{""}
	}
	var modes []Mode
	for _, written := range r.Decl.External.Modes {
		letters := slices.Repeat([]byte("o"), len(written.Inputs))
		for i, isInput := range written.Inputs {
			if isInput {
				letters[i] = 'i'
			}
		}
		modes = append(modes, Mode(letters))
	}
	return modes
}

// IsInput reports whether parameter i is an input.
func (m Mode) IsInput(i int) bool { return m[i] == 'i' }

// Outputs counts the outputs.
func (m Mode) Outputs() int { return strings.Count(string(m), "o") }

// fits reports whether all the inputs are defined.
func (m Mode) fits(defined func(i int) bool) bool {
	for i := range len(m) {
		if m.IsInput(i) && !defined(i) {
			return false
		}
	}
	return true
}

// Written gives the mode as a declaration has it.
func (m Mode) Written() string {
	words := strings.NewReplacer("i", "in, ", "o", "out, ").Replace(string(m))
	return "(" + strings.TrimSuffix(words, ", ") + ")"
}

func writtenModes(modes []Mode) string {
	written := make([]string, len(modes))
	for i, mode := range modes {
		written[i] = mode.Written()
	}
	return strings.Join(written, ", ")
}

// Symbol gives the name under which other code knows r.
func Symbol(r *types.Routine) string {
	if symbol := r.Decl.External.Symbol; symbol != nil {
		return symbol.Value
	}
	return r.Name
}

// Errorf makes the error that throws an ExternalError.
func Errorf(format string, args ...any) error {
	return native.Faultf(value.ExternalError, format, args...)
}

// Real takes in a number from other code. LEDA has only finite ones.
func Real(x float64) (value.Value, error) {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return value.Value{}, native.Faultf(value.ArithmeticError, "%v is not a finite number", x)
	}
	return value.Float(x), nil
}

// String takes in text from other code, which must be UTF-8.
func String(text string) (value.Value, error) {
	if !utf8.ValidString(text) {
		return value.Value{}, Errorf("the string %.40q is not UTF-8", text)
	}
	return value.Str(text), nil
}

// Within says where a value.Fault arose. Any other error stays as it is.
func Within(place string, err error) error {
	if fault, ok := err.(value.Fault); ok {
		fault.Message = place + ": " + fault.Message
		return fault
	}
	return err
}

// FieldTypes gives the types of the fields that a constructor has in variant t.
func FieldTypes(t *types.Variant, c *types.Constructor) []types.Type {
	fields := make([]types.Type, len(c.Fields))
	for i, field := range c.Fields {
		fields[i] = instantiate(field.Type, t)
	}
	return fields
}

// instantiate replaces the type parameters of a variant in the type of a field.
func instantiate(field types.Type, owner *types.Variant) types.Type {
	switch t := field.(type) {
	case *types.TypeParam:
		if i := slices.Index(owner.Def.TypeParams, t); i >= 0 {
			return owner.Args[i]
		}
	case *types.List:
		return &types.List{Elem: instantiate(t.Elem, owner)}
	case *types.Set:
		return &types.Set{Elem: instantiate(t.Elem, owner)}
	case *types.Map:
		return &types.Map{Key: instantiate(t.Key, owner), Elem: instantiate(t.Elem, owner)}
	case *types.Array:
		return &types.Array{Index: instantiate(t.Index, owner), Elem: instantiate(t.Elem, owner)}
	case *types.Variant:
		args := make([]types.Type, len(t.Args))
		for i, arg := range t.Args {
			args[i] = instantiate(arg, owner)
		}
		return &types.Variant{Def: t.Def, Args: args}
	}
	return field
}
