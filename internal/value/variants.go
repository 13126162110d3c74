package value

import "iter"

// VariantsIn yields the constructor of each variant that can be reached from v,
// through parts, elements, fields and the variables of closures. Tables are not
// looked into.
func VariantsIn(v Value) iter.Seq[*Constructor] {
	return func(yield func(*Constructor) bool) {
		for part := range reachedFrom(v) {
			if part.Kind() == Variant && !yield(part.Constructor()) {
				return
			}
		}
	}
}

// EmptyHolesIn lists the empty holes that can be reached from v, each once.
func EmptyHolesIn(v Value) (found []Value) {
	for part := range reachedFrom(v) {
		if part.IsHole() && !part.Filling().Defined() {
			found = append(found, part)
		}
	}
	return found
}

func reachedFrom(v Value) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		var visited map[Value]bool // only what can change
		for pending := []Value{v}; len(pending) > 0; {
			v := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			switch v.Kind() {
			case Array, Map, Object, Routine, Hole, Open:
				if visited[v] {
					continue
				} else if visited == nil {
					visited = map[Value]bool{}
				}
				visited[v] = true
			}
			if !yield(v) {
				return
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
