// Package holes says where the values of a type may have holes.
//
// "list[T]", "list[logic T]" and "logic list[T]" differ in nothing else. So the checker
// infers types as if there were no word "logic", and then gives each expression two
// Levels: the one that it has, and the one that its place needs. The translation
// converts a value wherever the two differ.
package holes

// A Level says where a value may have holes.
type Level int

// The levels. Each after Anywhere is that of a list of the one before, so that
// "list[logic T]" has the level Anywhere + 1.
const (
	None     Level = iota // of an ordinary type, and of any array, map or class
	Anywhere              // of "logic T"
)

func (l Level) String() string {
	switch l {
	case None:
		return "complete"
	case Anywhere:
		return "logic"
	}
	return "list[" + l.Elem().String() + "]"
}

// Elem gives the level of the elements of a list, or of the fields of a variant.
func (l Level) Elem() Level {
	if l > Anywhere {
		return l - 1
	}
	return l
}

// List gives the level of an ordinary list whose elements have the level l.
func (l Level) List() Level {
	if l == None {
		return None
	}
	return l + 1
}

// Spine gives the level at which a list of level l is known as far as its end.
func (l Level) Spine() Level { return l.Elem().List() }

// Admits reports whether every value of the level other converts to one of l.
func (l Level) Admits(other Level) bool { return other == None || l != None && l <= other }

// Join gives the level that admits both l and other.
func (l Level) Join(other Level) Level {
	if l.Admits(other) {
		return l
	}
	return other
}
