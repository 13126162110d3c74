package table

import "github.com/leda-lang/leda/internal/value"

// A Type describes the values of a column, for code that reads them from outside
// the program.
type Type struct {
	Name string // as LEDA writes it
	Kind Kind
	Elem *Type // of a list or a set

	// Constructors are those of an enumeration or a variant, and Fields gives the
	// types of one's fields. It is a function because a type may hold itself.
	Constructors []*value.Constructor
	Fields       func(*value.Constructor) []*Type
}

// A Kind tells the ordered types apart.
type Kind int

// The kinds.
const (
	Parameter Kind = iota // a type parameter, of which nothing is known at run time
	Integer
	Real
	Boolean
	String
	Enumeration
	Variant // with a constructor that carries data, or a tuple
	List
	Set
)

// IsStructure reports whether the values of t have parts.
func (t *Type) IsStructure() bool { return t != nil && t.Kind >= Variant }
