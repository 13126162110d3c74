package constraint

import "github.com/leda-lang/leda/internal/value"

// Conditions says which values a hole may still take, as conditions on a subject. It gives
// none for a value that is no empty hole, or that may be anything.
func Conditions(v value.Value, subject string) []string {
	if !v.Resolved().IsHole() {
		return nil
	}
	return domainOf(v).Conditions(subject)
}
