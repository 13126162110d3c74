package types

import (
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/keyword"
)

// A cursor is what Info.Objects has for the name keyword.Cursor. It is a record of the
// scope at that one place, so checking a program that is only to be run records none.
type cursor struct {
	Declaration
	choices map[string]Object
}

// Choices gives what could stand at the cursor, by the names that it has there.
func (k *cursor) Choices() map[string]Object { return k.choices }

// noteCursor reports whether name is the cursor. If so, it records the objects in scope
// that suit, and the modules.
func (c *checker) noteCursor(name *ast.Name, suits func(Object) bool) bool {
	if name.Text != keyword.Cursor {
		return false
	}
	choices := map[string]Object{}
	for s := c.scope; s != nil; s = s.outer {
		for text, object := range s.names {
			if choices[text] == nil && c.mayBeWritten(text, object) && suits(object) {
				choices[text] = object
			}
		}
		for text, module := range s.qualifiers {
			if choices[text] == nil && module != nil {
				choices[text] = module
			}
		}
	}
	c.info.Objects[name] = &cursor{declaration(name, ""), choices}
	return true
}

// mayBeWritten is false for the lists that a grammar rule passes along, and in the body of
// a rule for the parameters that its head has left out.
func (c *checker) mayBeWritten(name string, object Object) bool {
	v, isVar := object.(*Var)
	isOutOfReach := isVar && c.rule != nil && c.rule.hasParam(v) && !c.inHead
	return isUsable(object) && !isOutOfReach && !strings.Contains(name, "#")
}
