package value

// Alike reports whether two Equal values cannot be told apart at all. Equality
// passes over the sign of a zero, and takes both values to be of one type.
func Alike(a, b Value) bool {
	var stack []partners
	var opened memory
	for {
		if a != b {
			if a.IsReal() || a.Kind() == Variant && a.Constructor() != b.Constructor() {
				return false
			}
			if _, open := compareOutsides(a, b); open && !opened.recalls(a, b) {
				stack = append(stack, partners{cursor{of: a}, cursor{of: b}})
			}
		}
		if len(stack) == 0 {
			return true
		}
		var more bool
		a, b, more = stack[len(stack)-1].next()
		if !more {
			stack = stack[:len(stack)-1]
		}
	}
}
