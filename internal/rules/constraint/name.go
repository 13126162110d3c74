package constraint

import (
	"fmt"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// An error inside "label([x, y])" should name y, of which the library's code knows nothing.
// So the translation has such an argument tell its holes what the caller calls them.

// A name is the text for a hole, or for the list in which it has a position.
type name struct {
	text     string
	position int // from 1, or 0
}

func (n *name) inherit(other name) {
	if n.text == "" {
		*n = other
	}
}

// nameOf quotes the name of an empty hole, or gives another if it has none.
func nameOf(hole value.Value, otherwise string) string {
	switch n := variableOf(hole.Resolved()).name; {
	case n.text == "":
		return otherwise
	case n.position > 0:
		return fmt.Sprintf("element %d of %s", n.position, n.text)
	default:
		return n.text
	}
}

// Named gives its argument, which is a term or a list of terms, and names its holes. If
// the list is written out, elements has the quoted text of each term.
func Named(whole string, elements []string) *native.Func {
	return &native.Func{Name: "named", TakesUndefined: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		giveName(args[0], name{text: whole})
		for i, term := range value.Parts(args[0]) {
			if i < len(elements) {
				giveName(term, name{text: elements[i]})
			} else {
				giveName(term, name{whole, i + 1})
			}
		}
		return args[0], nil
	}}
}

func giveName(term value.Value, n name) {
	if hole := term.Resolved(); hole.IsHole() {
		variableOf(hole).name = n
	}
}
