package eval

import (
	"math/bits"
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

// fewAlts is how many alternatives cost less to try than a selector does.
const fewAlts = 5

// keysPay reports whether a choice of steps is to try only the alternatives that its selector finds.
func (c *chooser) keysPay() bool {
	return c.selector.isKeyed && (len(c.Alts) > fewAlts || keysSaveChoices(c.Choose) || c.selector.looksInside())
}

// keysSaveChoices reports whether keys can rule out an alternative that comes
// after one that fits and does not commit.
func keysSaveChoices(s *ir.Choose) bool {
	for i, alt := range s.Alts {
		for _, later := range s.Alts[i+1:] {
			for column, key := range later.Keys {
				same := alt.Keys != nil && alt.Keys[column].Defined() && key.Defined() && ir.KeyOf(alt.Keys[column]) == ir.KeyOf(key)
				if !alt.Commits && key.Defined() && !same {
					return true
				}
			}
		}
	}
	return false
}

// A remaining is the set of alternatives that are still to be tried, which lies in a slot.
type remaining struct {
	slot      offset
	alts      []alternative
	exhausted block
	next      block // tries the first of them
}

func (c *chooser) newRemaining(slot offset) *remaining {
	r := &remaining{slot: slot, alts: c.alts, exhausted: c.exhausted}
	r.next = formBlock(nextRemainingForm(r))
	return r
}

// keepRemaining has an alternative that fails go on with the next one that remains.
func (c *chooser) keepRemaining() { c.remaining = c.newRemaining(c.newSlot()) }

// first gives the first alternative of a set, and lets the others remain.
func (r *remaining) first(f *frame, set uint64) *block {
	later := set & (set - 1)
	f.at(r.slot).Store(value.Int(int64(later)))
	switch {
	case set == 0:
		return &r.exhausted
	case later == 0:
		return &r.alts[bits.TrailingZeros64(set)].alone.whole
	}
	return &r.alts[bits.TrailingZeros64(set)].amongOthers.whole
}

//go:noinline
func selectForm(s *selector, r *remaining) form {
	return func(f *frame) (form, value.Value) { return r.first(f, s.candidates(f)).enter() }
}

//go:noinline
func nextRemainingForm(r *remaining) form {
	return func(f *frame) (form, value.Value) { return r.first(f, f.at(r.slot).Bits()).enter() }
}
