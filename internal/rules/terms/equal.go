package terms

import "github.com/leda-lang/leda/internal/value"

// Equal is value.Equal, but quicker where two values plainly differ, as most do that a
// search compares.
func Equal(a, b value.Value) bool {
	switch {
	case a == b:
		return true
	case differAtTheTop(a, b):
		return false
	case a.Kind() == value.List && b.Kind() == value.List:
		return !listsStartApart(a.Cell(), b.Cell()) && value.Equal(a, b)
	}
	return !fieldsDiffer(a, b) && value.Equal(a, b)
}

// differAtTheTop reports whether two ordinary values are different constructors or small integers.
func differAtTheTop(a, b value.Value) bool {
	return a.Bits() != b.Bits() && (a.IsSmall() && b.IsSmall() || a.Kind() == value.Variant)
}

// fieldsDiffer takes values that do not differ at the top, and reports whether they are
// variants with fields that do.
func fieldsDiffer(a, b value.Value) bool {
	if a.Kind() != value.Variant {
		return false
	}
	for i := range len(a.Constructor().Fields) {
		if differAtTheTop(*a.Field(i), *b.Field(i)) {
			return true
		}
	}
	return false
}

// listsStartApart reports whether two lists plainly differ in their first few elements.
func listsStartApart(a, b *value.Cell) bool {
	const few = 16
	for range few {
		switch {
		case a == b:
			return false
		case a.Empty() || b.Empty():
			return true
		case differAtTheTop(a.Head, b.Head) || fieldsDiffer(a.Head, b.Head):
			return true
		}
		a, b = a.Tail, b.Tail
	}
	return false
}
