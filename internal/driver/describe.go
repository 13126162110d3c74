package driver

import "strings"

// Describe gives the current answer of Session.Run on one line: "42 : integer"
// for an expression, and "X = 1, Y = 2" for a query.
func (a *Answers) Describe() string {
	if a.Type != nil {
		return a.Texts[0] + " : " + a.Type.String()
	}
	bindings := make([]string, len(a.Variables))
	for i, v := range a.Variables {
		bindings[i] = v.Name + " = " + a.Texts[i]
	}
	return strings.Join(bindings, ", ")
}
