package driver

import (
	"fmt"
	"strings"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/rules/constraint"
	"github.com/leda-lang/leda/internal/value"
)

// Describe gives the current answer of Session.Run on one line: "42 : integer"
// for an expression, and "X = 1, Y = 2" for a query.
func (a *Answers) Describe() string {
	var parts []string
	if a.Type != nil {
		parts = append(parts, a.Texts[0]+" : "+a.Type.String())
	}
	for i, v := range a.Variables {
		if v.Name != a.Texts[i] || !a.Values[i].Resolved().IsHole() {
			parts = append(parts, v.Name+" = "+a.Texts[i])
		}
	}
	return strings.Join(append(parts, a.Constraints...), ", ")
}

// mostConstraintsShown is how many of those that are left an answer lists.
const mostConstraintsShown = 100

// putInWords sets the Texts and Constraints of an answer.
func (a *Answers) putInWords(host native.Host, values []value.Value) error {
	names, err := a.nameConstrained(host, values)
	if err != nil {
		return err
	}
	a.Texts, err = textsOf(host, values, names)
	if err != nil {
		return err
	}
	a.Constraints, err = constraint.Remaining(host, names.shown, names)
	if more := len(a.Constraints) - mostConstraintsShown; more > 0 {
		a.Constraints = append(a.Constraints[:mostConstraintsShown], fmt.Sprintf("... and %d more", more))
	}
	return err
}

// holeNames numbers holes as they are shown, but for those that go by the names of variables.
type holeNames struct {
	numbers value.HoleNumbers
	given   map[value.Value]string
	shown   []value.Value
}

func (n *holeNames) Name(hole value.Value) string {
	n.shown = append(n.shown, hole)
	if name, isGiven := n.given[hole]; isGiven {
		return name
	}
	return n.numbers.Name(hole)
}

// nameConstrained names each hole that is a variable, and of which there is something to say.
func (a *Answers) nameConstrained(host native.Host, values []value.Value) (*holeNames, error) {
	names := &holeNames{given: map[value.Value]string{}}
	for i, v := range a.Variables {
		hole := values[i].Resolved()
		if !hole.IsHole() || names.given[hole] != "" {
			continue
		}
		left, err := constraint.Remaining(host, []value.Value{hole}, &value.HoleNumbers{})
		if err != nil {
			return nil, err
		}
		if len(left) > 0 {
			names.given[hole] = v.Name
		}
	}
	return names, nil
}
