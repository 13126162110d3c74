package value

import (
	"slices"
	"testing"
)

// grownTo gives the versions of a set that has grown by 0, 1, 2 and so on, each at the index of its size.
func grownTo(size int) []Value {
	versions := []Value{EmptySet()}
	for n := range size {
		versions = append(versions, Union(versions[n], NewSet(integers(n))))
	}
	return versions
}

func bytesOf(v Value) int64 {
	reach := NewReach()
	reach.AddValue(v)
	return reach.Bytes()
}

func TestVersionsOfASetOutliveTheirGrowths(t *testing.T) {
	for size, version := range grownTo(10 * growthStride) {
		expect(t, "has its last", SetHas(version, Int(int64(size-1))), size > 0)
		expect(t, "has the next", SetHas(version, Int(int64(size))), false)
		branch := Union(version, NewSet(integers(-1)))
		expect(t, "elements of a branch", len(SetItems(branch)), size+1)
		expect(t, "has a branch's", SetHas(version, Int(-1)), false)
	}
}

func TestASmallVersionOfASetKeepsLittleOfLaterOnes(t *testing.T) {
	const small = growthStride + 8
	alone, followed := bytesOf(grownTo(small)[small]), bytesOf(grownTo(4000)[small])
	if followed > 2*alone {
		t.Errorf("it keeps %d bytes, and %d where the set has not grown further", followed, alone)
	}
}

func TestASortedSetKeepsNoHashTable(t *testing.T) {
	const size = 1000
	grown := grownTo(size)[size]
	plain := NewSet(SetItems(grown))
	if got, wanted := bytesOf(grown), bytesOf(plain); got > wanted*11/10 {
		t.Errorf("it keeps %d bytes, and a tree of its elements %d", got, wanted)
	}
}

func TestVersionsOfASetShareTheirTrees(t *testing.T) {
	const size, bytesOfAPath = 2000, 1000
	versions := grownTo(size)
	for _, version := range slices.Backward(versions[1:]) {
		expect(t, "least", SetAt(version, 0), Int(0))
	}
	if got := bytesOf(NewList(versions)); got > size*bytesOfAPath {
		t.Errorf("each version keeps %d bytes", got/size)
	}
}

func TestALargeSetGoesOnAsATree(t *testing.T) {
	const size = largestGrown + growthStride + 1
	set := EmptySet()
	for n := range size {
		set = Union(set, NewSet(integers(n)))
	}
	expect(t, "is hashed", (*tree)(set.ptr).growth != nil, false)
	expect(t, "last element", SetAt(set, size-1), Int(size-1))
}
