package ir

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// An Op is what an Apply does with its arguments. Unless its comment says
// otherwise, an undefined argument is an UndefinedError.
type Op interface{ op() }

// A Primitive is an Op that needs no further description.
type Primitive int

// The primitives. Those that store or bind accept an undefined value to store.
const (
	AddInt Primitive = iota
	SubInt
	MulInt
	DivInt
	ModInt
	AddReal
	SubReal
	MulReal
	DivReal     // also takes integers, and rounds only the result
	ToReal      // leaves a real or an undefined value as it is
	RealIfExact // is ToReal, but leaves an integer that no real is equal to
	Concat
	Character // (string, index)
	Ordinal   // of a variant's constructor; leaves an undefined value for its user to refuse
	Length    // of a string or any collection

	Not
	Defined // accepts an undefined value
	Require // gives its argument, which must be defined

	Cons    // (head, tail)
	Reverse // turns round, in place, a list that nothing else refers to
	Push    // (array, value)

	Element    // (array, index)
	ElementRef // (array, index)
	SetElement // (array, index, value)
	Entry      // (map, key)
	EntryRef   // (map, key)
	SetEntry   // (map, key, value)

	NewVariable // (value) gives a reference to a new variable on the heap
	Bind        // (reference, value) is undone by backtracking
	Output      // (reference, value) is not: see Routine.Outputs

	Prefix            // (reference, item) gives one for the rest of a list that starts with the item
	OutputAfterPrefix // is Output for a reference that may be from Prefix

	NewHole // () gives an empty hole of a logic type

	Keep // () stops any failure from freeing the values that there are
)

// GivesScalar reports whether p is sure to give a number, a string or a boolean.
func (p Primitive) GivesScalar() bool { return p <= Defined }

func (p Primitive) String() string {
	return [...]string{
		AddInt: "addInt", SubInt: "subInt", MulInt: "mulInt", DivInt: "divInt", ModInt: "modInt",
		AddReal: "addReal", SubReal: "subReal", MulReal: "mulReal", DivReal: "divReal", ToReal: "toReal",
		RealIfExact: "realIfExact", Concat: "concat", Character: "character", Ordinal: "ordinal", Length: "length",
		Not: "not", Defined: "defined", Require: "require", Cons: "cons", Reverse: "reverse",
		Push: "push", Element: "element", ElementRef: "elementRef", SetElement: "setElement", Entry: "entry",
		EntryRef: "entryRef", SetEntry: "setEntry", NewVariable: "newVariable", Bind: "bind", Output: "output",
		NewHole: "newHole", Keep: "keep", Prefix: "prefix", OutputAfterPrefix: "outputAfterPrefix",
	}[p]
}

// An Outcome is a set of the results that a comparison can have.
type Outcome uint8

// The outcomes.
const (
	Less Outcome = 1 << iota
	Equal
	Greater

	Unequal = Less | Greater
)

func (o Outcome) String() string {
	return [...]string{Less: "<", Equal: "=", Greater: ">", Unequal: "<>", Less | Equal: "<=", Greater | Equal: ">="}[o]
}

// Negated gives the outcomes that are not in o.
func (o Outcome) Negated() Outcome { return o ^ (Less | Equal | Greater) }

// Mirrored gives the same test for swapped operands.
func (o Outcome) Mirrored() Outcome { return o&Equal | o&Less<<2 | o&Greater>>2 }

// A Domain says how to compare.
type Domain int

// The domains. The last three know only Equal and Unequal.
const (
	Integers Domain = iota
	Reals           // and any integer that RealIfExact has left
	Tags            // booleans and enumerations, or a variant with a bare constructor
	Ordered         // by value.Compare
	Strings
	Contents // by value.Equal, so objects by identity
	Objects  // likewise, but by their method equals where they have one
)

func (d Domain) String() string {
	return [...]string{"integers", "reals", "tags", "ordered", "strings", "contents", "objects"}[d]
}

type (
	// A Compare reports whether comparing two values has one of the Outcomes.
	Compare struct {
		Domain   Domain
		Outcomes Outcome
	}

	// A Construct makes a variant of its fields.
	Construct struct{ Constructor *value.Constructor }

	// A New makes an object of its first fields, which may be undefined.
	New struct{ Class *value.Class }

	// A Part gives a field of a variant. Places has its position in each
	// constructor, or NoSlot.
	Part struct {
		Name   string
		Places []int
	}

	// A Field gives a field of an object.
	Field struct{ Index int }

	// A FieldRef gives a reference to a field of an object.
	FieldRef struct{ Index int }

	// A SetField takes an object and a value, which may be undefined.
	SetField struct{ Index int }

	// A Modify takes the arguments of Read, which is Element, Entry or a Field, and then
	// an operand. It sets that place to the result of With on its old value and the
	// operand. With runs no code of the program. An absent entry counts as Start.
	Modify struct {
		Read, With Op
		Start      value.Value
		Place      ast.Span // for errors about the place
	}

	// A Match reports whether Constructor made a variant, and if so copies its
	// fields to the slots Into, except where those are NoSlot. Without a
	// Constructor it matches a list that has a head and a tail.
	Match struct {
		Constructor *value.Constructor
		Into        []int
	}

	// An IsEmpty reports whether a list is empty.
	IsEmpty struct{}

	// A MakeClosure makes a routine value of what it captures, defined or not.
	MakeClosure struct{ Code *value.Code }

	// A Captured gives one of the values that a closure has captured.
	Captured struct{ Index int }

	// A Call calls a routine. The arguments of any call may be undefined.
	Call struct {
		Routine *Routine

		// Last is set where nothing follows the call and no argument points into
		// the caller's frame, so that the callee may take that frame over.
		Last bool
	}

	// A CallValue calls its first argument with the others.
	CallValue struct{ Family *Family }

	// An Invoke calls a method of its first argument.
	Invoke struct {
		Family *Family
		Method int
	}

	// A Native calls a routine written in Go.
	Native struct{ Func *native.Func }
)

// NoSlot stands for a value that is not wanted.
const NoSlot = -1

func (Primitive) op()   {}
func (Compare) op()     {}
func (Construct) op()   {}
func (New) op()         {}
func (Part) op()        {}
func (Field) op()       {}
func (FieldRef) op()    {}
func (SetField) op()    {}
func (Modify) op()      {}
func (Match) op()       {}
func (IsEmpty) op()     {}
func (MakeClosure) op() {}
func (Captured) op()    {}
func (Call) op()        {}
func (CallValue) op()   {}
func (Invoke) op()      {}
func (Native) op()      {}
