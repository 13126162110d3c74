package ir

import (
	"strings"

	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/value"
)

// These are the operations on terms: the values of logic types, which may have holes.

type (
	// A Compose makes a term of its parts. Its Constructor may be value.ListCell.
	Compose struct{ Constructor *value.Constructor }

	// A Unify reports whether its argument unifies with a Shape, and fills holes to
	// that end. Only a Test may hold one, since it does not empty them if it is false.
	Unify struct {
		Shape *Shape

		// Objects is set if objects are to be compared by their method equals.
		Objects bool
	}

	// A Convert gives its argument at another level. That is an UndefinedError if
	// it has a hole that the level To does not allow. The undefined value stays so,
	// or becomes a new hole where To allows that.
	Convert struct {
		From, To holes.Level

		// Tries gives the undefined value in place of any error.
		Tries bool
	}
)

func (Compose) op() {}
func (Unify) op()   {}
func (Convert) op() {}

// A Shape is a term as the text has it: a constructor with its parts, or else a
// constant, or else a slot.
type Shape struct {
	Constructor *value.Constructor
	Parts       []*Shape

	Constant value.Value

	Slot int    // NoSlot for "_"
	Name string // only for printing

	// IsNew is set at a variable's first occurrence. Its slot then gets the part that
	// it meets, or a new hole where the Shape is built to fill one.
	IsNew bool

	// Apart is set for a later occurrence whose type cannot hold that of the structure
	// around it. It then needs no occurs check.
	Apart bool
}

func (s *Shape) String() string {
	switch {
	case s.Constant.Defined():
		return show(s.Constant)
	case s.Constructor == nil && s.IsNew && s.Slot != NoSlot:
		return "new " + s.Name + slot(s.Slot)
	case s.Constructor == nil:
		return s.Name + slot(s.Slot)
	case s.Constructor == value.ListCell():
		return "[" + s.Parts[0].String() + " | " + s.Parts[1].String() + "]"
	}
	parts := make([]string, len(s.Parts))
	for i, part := range s.Parts {
		parts[i] = part.String()
	}
	return s.Constructor.Name + "(" + strings.Join(parts, ", ") + ")"
}
