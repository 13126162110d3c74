package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A selector skips the alternatives that cannot match, so that the last one which can
// needs no choice point. It is safe because the translation gives an alternative a key
// only where trying it with any other value would fail, and do nothing else.

// A selector finds the alternatives of a Choose whose keys fit its subjects. A
// set of alternatives has a bit for each.
type selector struct {
	all     uint64
	isKeyed bool
	tables  *ordinalTable // for most subjects: see fast_ordinals.go
	indexes []keyIndex    // for the others
}

// A keyIndex gives the alternatives that fit one subject.
type keyIndex struct {
	subject variable
	kind    value.Kind // of the keys; the commonest need no call of ir.KeyOf
	keyless uint64
	keyed   keyTable[uint64]
}

// A keyTable is a map that needs no hashing for small keys, such as ordinals.
type keyTable[T any] struct {
	small []T
	large map[uint64]T
}

const smallKeys = 1024

func (t *keyTable[T]) get(key uint64) (found T) {
	if key < uint64(len(t.small)) {
		return t.small[key]
	}
	return t.large[key]
}

func (t *keyTable[T]) set(key uint64, v T) {
	if key < smallKeys {
		t.small = append(t.small, make([]T, max(0, int(key)+1-len(t.small)))...)
		t.small[key] = v
		return
	}
	if t.large == nil {
		t.large = map[uint64]T{}
	}
	t.large[key] = v
}

func (c *compiler) selector(s *ir.Choose) selector {
	sel := selector{all: 1<<len(s.Alts) - 1, isKeyed: len(s.Subjects) > 0}
	for column, subject := range slices.Backward(s.Subjects) {
		if table := c.ordinalTable(s, column, sel.tables); table != nil {
			sel.tables = table
			continue
		}
		index := keyIndex{subject: variableOf(subject)}
		for i, alt := range s.Alts {
			if alt.Keys == nil || !alt.Keys[column].Defined() {
				index.keyless |= 1 << i
			} else {
				key := ir.KeyOf(alt.Keys[column])
				index.kind = alt.Keys[column].Kind()
				index.keyed.set(key, index.keyed.get(key)|1<<i)
			}
		}
		sel.indexes = slices.Insert(sel.indexes, 0, index)
	}
	return sel
}

func (s *selector) narrowByIndexes(f *frame, fitting uint64) uint64 {
	for i := range s.indexes {
		index := &s.indexes[i]
		var key uint64
		switch v := index.subject.in(f).Resolved(); {
		case !v.Defined() || v.IsHole():
			continue
		case v.IsLogic(): // and so further subjects are likely to be holes
			fitting &= index.keyless | index.keyed.get(uint64(v.Ordinal()))
			if fitting&(fitting-1) == 0 {
				return fitting
			}
			continue
		case index.kind == value.Variant:
			key = uint64(v.Ordinal())
		case index.kind == value.List:
			key = uint64(truthOf(!v.Cell().Empty()))
		case v.IsSmall():
			key = v.Bits()
		default:
			key = ir.KeyOf(v)
		}
		fitting &= index.keyless | index.keyed.get(key)
	}
	return fitting
}

// fitting is candidates, without a call where keys are not worth a look.
func (s *selector) fitting(f *frame) uint64 {
	if s.isKeyed {
		return s.candidates(f)
	}
	return s.all
}
