package value

import (
	"math/big"
	"strings"
	"testing"
)

func TestReachFindsWhatEachFormHoldsOnce(t *testing.T) {
	const size = 1 << 16
	var heap Heap
	text := Str(strings.Repeat("x", size))
	lender := NewMap()
	lender.Set(Int(1), text)
	object, closure := heap.NewObject(&Class{Fields: []string{"text"}}), NewClosure(&Code{}, 1)
	*object.Field(0), closure.Captured[0] = text, Ref(&text)
	cycle := NewArray(1, 2)
	cycle.Items[0], cycle.Items[1] = cycle.Value(), text
	for name, v := range map[string]Value{
		"string":    text,
		"suffix":    text.Substring(1, size),
		"not ASCII": Str(strings.Repeat("é", size/2)),
		"integer":   Big(new(big.Int).Lsh(big.NewInt(1), 8*size)),
		"list":      NewList([]Value{text, text, text.Substring(1, size)}),
		"set":       NewSet([]Value{text, Str("a")}),
		"map":       lender.Value(),
		"lent":      lender.Lend(Int(1)),
		"cycle":     cycle.Value(),
		"variant":   heap.NewVariant(NewVariantType([]string{"c"}, [][]string{{"a", "b"}})[0], Float(1), text),
		"object":    object,
		"closure":   closure.Value(),
	} {
		reach := NewReach()
		reach.AddValue(v)
		if got := reach.Bytes(); got < size || got > size*3/2 {
			t.Errorf("%s: %d bytes, where about %d are held", name, got, size)
		}
	}
}

// Patterns use the Constant of a constructor with fields as a sample.
func TestReachReadsNoFieldsOfAConstant(t *testing.T) {
	reach := NewReach()
	reach.AddValue(NewVariantType([]string{"c"}, [][]string{{"a", "b", "c"}})[0].Constant())
	if got := reach.Bytes(); got != 0 {
		t.Errorf("it has found %d bytes", got)
	}
}

// A dead slot may point at memory that other terms have taken since.
func TestReachPassesOverATermThatHasBeenOverwritten(t *testing.T) {
	var memory [4]Value
	structure := ListCell().OpenAt(&memory[0], 1)
	hole := HoleAt(&memory[0], 2, 0)
	later := HoleAt(&memory[2], 3, 0)
	memory[2] = Int(int64(holeHeader))
	reach := NewReach()
	reach.AddValue(structure)
	reach.AddValue(later)
	if got := reach.Bytes(); got != 0 {
		t.Errorf("it has found %d bytes", got)
	}
	reach.AddValue(hole)
	if reach.Bytes() == 0 {
		t.Error("it has passed over a hole that is still there")
	}
}
