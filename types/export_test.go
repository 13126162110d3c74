package types

// IsFinished reports whether t is made only of the exported kinds of Type.
func IsFinished(t Type) bool {
	switch t.(type) {
	case *unknown, absent:
		return false
	}
	for _, part := range partsOf(t) {
		if !IsFinished(part) {
			return false
		}
	}
	return true
}
