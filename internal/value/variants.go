package value

import "iter"

// VariantsIn yields the constructor of each variant that can be reached from v,
// through parts, elements, fields and the variables of closures. Tables are not
// looked into.
func VariantsIn(v Value) iter.Seq[*Constructor] {
	return func(yield func(*Constructor) bool) {
		var visited map[Value]bool // only what can change
		for pending := []Value{v}; len(pending) > 0; {
			v := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			switch v.Kind() {
			case Variant:
				if !yield(v.Constructor()) {
					return
				}
			case Array, Map, Object, Routine, Hole, Open:
				if visited[v] {
					continue
				} else if visited == nil {
					visited = map[Value]bool{}
				}
				visited[v] = true
			}
			pending = appendContents(pending, v)
		}
	}
}

func appendContents(values []Value, v Value) []Value {
	switch v.Kind() {
	case List, Variant, Set, Array, Object:
		for parts := (cursor{of: v}); parts.more(); {
			values = append(values, parts.next())
		}
	case Hole, Open:
		for i := range v.Arity() {
			values = append(values, *v.Field(i))
		}
	case Map:
		for _, key := range v.Map().Keys() {
			values = append(values, key, v.Map().Get(key))
		}
	case Routine:
		values = append(values, v.Closure().Captured...)
	case Reference:
		values = append(values, *v.Target())
	}
	return values
}
