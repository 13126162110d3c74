package value

import (
	"hash/maphash"
	"math/bits"
	"unsafe"
)

// textSeed is never written. It differs from run to run, so no input can be
// prepared whose strings collide.
var textSeed = maphash.MakeSeed()

// Hash gives a number that is the same for Equal values, within one process.
func Hash(v Value) uint64 {
	hash, open := hashOutside(v)
	if !open {
		return hash
	}
	if flat, ok := hashOfFlat(v, hash); ok {
		return flat
	}
	var room [8]cursor
	stack := append(room[:0], cursor{of: v})
	// Shared parts can make a small value endless to go through.
	const mostParts = 1 << 23
	for parts := 0; len(stack) > 0 && parts < mostParts; parts++ {
		top := &stack[len(stack)-1]
		part := top.next()
		if !top.more() {
			stack = stack[:len(stack)-1]
			hash++ // tells [[1], [2]] from [[1, [2]]]
		}
		outside, open := hashOutside(part)
		hash = mix(hash, outside)
		if open {
			stack = append(stack, cursor{of: part})
		}
	}
	return hash
}

// hashOfFlat is Hash for a tuple or other variant of small integers and strings, as the key of a map
// often is. A value that is equal to one of those is one too.
func hashOfFlat(v Value, hash uint64) (flat uint64, ok bool) {
	if v.Kind() != Variant {
		return 0, false
	}
	for _, field := range v.fields() {
		switch field.Kind() {
		case SmallInteger:
			hash = mix(hash, field.bits)
		case String:
			hash = mix(hash, hashOfText(field.Text()))
		default:
			return 0, false
		}
	}
	return hash, true
}

// hashOutside hashes v without its parts, and reports whether it has any.
func hashOutside(v Value) (hash uint64, open bool) {
	switch v.Kind() {
	case SmallInteger, Boolean:
		return mix(0, v.bits), false
	case Real:
		if v.Float() == 0 { // of either sign
			return 0, false
		}
		return mix(0, v.bits), false
	case BigInteger:
		hash = uint64(v.BigInt().Sign())
		for _, word := range v.BigInt().Bits() {
			hash = mix(hash, uint64(word))
		}
		return hash, false
	case String:
		return hashOfText(v.Text()), false
	case Routine:
		return mix(0, uint64(uintptr(unsafe.Pointer(v.Closure().Code)))), false
	case List, Variant, Set:
		return mix(1, v.bits<<kindBits), hasParts(v)
	}
	return mix(0, uint64(uintptr(v.ptr))), false
}

func hashOfText(text string) uint64 { return maphash.String(textSeed, text) }

const golden = 0x9e3779b97f4a7c15 // 2^64 divided by the golden ratio

// mix folds word into hash, so that each bit of either affects the whole result.
func mix(hash, word uint64) uint64 {
	high, low := bits.Mul64(hash*golden+word+golden, golden)
	return high ^ low
}
