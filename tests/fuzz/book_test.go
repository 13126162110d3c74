package fuzz

import (
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/leda-lang/leda/internal/testsuite"
	"github.com/leda-lang/leda/tests/internal/examples"
)

const bookFile = "fuzz.led"

func compareTraced(t *testing.T, program string) {
	compare(t, bookFile, program, way{name: "traced", traced: true})
}

// FuzzBook requires that a program in the book's dialect does the same, traced and not.
func FuzzBook(f *testing.F) {
	for _, e := range examples.InPages(f, examples.Pages(f)...) {
		if filepath.Ext(e.Path) == filepath.Ext(bookFile) {
			f.Add(e.Source(f))
		}
	}
	f.Fuzz(compareTraced)
}

// FuzzBookWords swaps the words of a program, and casts its values to other types.
// Many more of those programs get past the checker than with changes to bytes. Each
// seed goes on until one has.
func FuzzBookWords(f *testing.F) {
	programs := startingPoints(f, bookFile, 1)
	seeds := make([]uint64, 40)
	for i := range seeds {
		seeds[i] = uint64(i)
	}
	for _, seed := range testsuite.Share(f, seeds, 3) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, seed uint64) {
		random := rand.New(rand.NewPCG(seed, 0))
		for accepted := false; !accepted; {
			program := withOtherWords(random, programs[random.IntN(len(programs))])
			compareTraced(t, program)
			accepted = isAccepted(bookFile, program)
		}
	})
}

var bookWord = regexp.MustCompile(`"[^"\n]*"|[\w.]+`)

func withOtherWords(random *rand.Rand, program string) string {
	types := []string{"integer", "real", "string", "boolean", "relation", "object", "Class", "array[integer]"}
	for range 1 + random.IntN(2) {
		words := bookWord.FindAllStringIndex(program, -1)
		old, other := words[random.IntN(len(words))], words[random.IntN(len(words))]
		replacement := program[other[0]:other[1]]
		if random.IntN(2) == 0 {
			replacement = "(cfunction Leda_object_cast(" + replacement + ") -> " + types[random.IntN(len(types))] + ")"
		}
		program = program[:old[0]] + replacement + program[old[1]:]
	}
	return program
}
