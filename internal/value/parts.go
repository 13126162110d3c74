package value

// Parts gives, in a new slice, the elements of a list, a set or an array, or the
// fields of a variant. Other values have none.
func Parts(v Value) (parts []Value) {
	switch v.Kind() {
	case List:
		for cell := v.Cell(); !cell.Empty(); cell = cell.Tail {
			parts = append(parts, cell.Head)
		}
	case Set:
		return SetItems(v)
	case Array:
		for i := range v.Array().Len() {
			parts = append(parts, *v.Array().At(i))
		}
	case Variant:
		for i := range v.Constructor().Fields {
			parts = append(parts, *v.Field(i))
		}
	}
	return parts
}
