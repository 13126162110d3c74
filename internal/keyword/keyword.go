// Package keyword is the one list of LEDA's keywords. The lexer, the prompt and
// "leda doc" read it, and tests hold the grammar, spec.md and the playground's editor
// to it. The book's dialect is another language, and has its own.
package keyword

import (
	"slices"
	"strings"
)

// The keywords, in three groups. Only the first are kept from use as names.
const (
	// Reserved words are keywords everywhere.
	Reserved = `and array begin break case class const continue div do downto either else end
		every fail false for function if in is mod nil not of once or orelse otherwise procedure
		relation repeat return suspend then to true try type until var where while`

	// Leading words are keywords at the start of a declaration, a statement or a part of one.
	Leading = `abstract accumulate control delete export extend external import insert module on
		open program recomputed replace rule ruleset stored table tabled update`

	// Inner words are keywords at one place inside some construct.
	Inner = `after as before block byName fresh from inherited modes name opaque ordered out self
		seq stop thenonce`
)

var reserved = strings.Fields(Reserved) // in order

// IsReserved reports whether a word cannot be a name.
func IsReserved(word string) bool {
	_, found := slices.BinarySearch(reserved, word)
	return found
}

// Is reports whether a word is a keyword anywhere.
func Is(word string) bool {
	return slices.Contains(strings.Fields(Reserved+" "+Leading+" "+Inner), word)
}
