package value

import (
	"strconv"
	"unsafe"
)

// A value of a logic type is an ordinary value, a Hole, or an Open structure.
//
// A Hole points at a header and its filling, which is undefined while it is empty. An
// Open structure is laid out as a variant, but its parts may be Holes or be Open. A
// cell of a list is one too, of the constructor ListCell. So no ordinary list or
// variant leads to a hole, which its Kind tells at once. Only the cells of a
// "list[logic T]" do, and those are converted before they become part of a term.
//
// Each header also has a rank, which package terms keeps for the occurs check.

// listCell is never written.
var listCell = &Constructor{Name: "|", Index: 1, Fields: []string{"head", "tail"}}

// ListCell gives the constructor of a list's cell that is Open.
func ListCell() *Constructor { return listCell }

// IsLogic reports whether v is a Hole or is Open.
func (v Value) IsLogic() bool { return Kind(v.bits) >= Hole && !v.isTagged() }

// IsHole reports whether v is a Hole, filled or not.
func (v Value) IsHole() bool { return v.bits == uint64(Hole) && !v.isTagged() }

func (v Value) isTagged() bool {
	return uintptr(v.ptr)-uintptr(unsafe.Pointer(&tags)) < unsafe.Sizeof(tags)
}

// Filling gives the variable that a Hole is filled by setting.
func (v Value) Filling() *Value { return v.Field(0) }

// Resolved looks through filled holes. So it gives a Hole only if that is empty. A number
// that has the bits of a Hole needs no test of its own, since it reads as an empty one.
func (v Value) Resolved() Value {
	for v.bits == uint64(Hole) && v.Filling().ptr != nil {
		v = *v.Filling()
	}
	return v
}

// Rank gives the rank of a Hole or of an Open structure.
func (v Value) Rank() int64 { return int64((*Value)(v.ptr).bits) >> kindBits }

// SetRank changes that rank.
func (v Value) SetRank(rank int64) {
	header := (*Value)(v.ptr)
	header.bits = uint64(rank<<kindBits) | uint64(uint8(header.bits))
}

// The low byte of a header says what it heads, and is no Kind of a value.
const (
	holeHeader = uint64(Open) + 1 + iota
	openHeader
)

// hasHeader reports whether a Hole or an Open structure still points at one. That may
// not be so for what a dead slot holds, because their memory is used again.
func (v Value) hasHeader() bool {
	header := (*Value)(v.ptr)
	return !header.isTagged() && uint64(uint8(header.bits)) == holeHeader+uint64(Kind(v.bits)-Hole)
}

// Arity counts the parts of an Open structure. A Hole has one, its filling.
func (v Value) Arity() int {
	if Kind(v.bits) == Hole {
		return 1
	}
	return len(v.Constructor().Fields)
}

// HoleWords is how much memory a Hole takes, in Values.
const HoleWords = 2

// HoleAt makes an empty Hole of any memory. While it is empty it has an age, for
// package terms to read.
func HoleAt(header *Value, rank, age int64) Value {
	words := (*[HoleWords]Value)(unsafe.Pointer(header))
	words[0].ptr, words[1].ptr = nil, nil
	words[0].bits, words[1].bits = uint64(rank<<kindBits)|holeHeader, uint64(age<<kindBits)
	return Value{unsafe.Pointer(header), uint64(Hole)}
}

// AgeOfFilling takes the Filling of an empty Hole, and gives that hole's age.
func (v Value) AgeOfFilling() int64 { return int64(v.bits >> kindBits) }

// Fields gives the n fields of a variant or an Open structure.
func (v Value) Fields(n int) []Value { return unsafe.Slice(v.Field(0), n) }

// OpenBits gives the Bits of every Open structure that c makes.
func (c *Constructor) OpenBits() uint64 { return uint64(Open) | uint64(c.Index)<<kindBits }

// OpenAt makes an Open structure of any memory. The caller must set its fields.
func (c *Constructor) OpenAt(header *Value, rank int64) Value {
	header.ptr, header.bits = unsafe.Pointer(c), uint64(rank<<kindBits)|openHeader
	return Value{unsafe.Pointer(header), c.OpenBits()}
}

// TakeApart gives the head of a list that is ordinary or Open, and sets *tail. If v has no
// cell, it gives the undefined value and sets nothing.
func (v Value) TakeApart(tail *Value) (head Value) {
	if Kind(v.bits) == Open {
		words := (*[3]Value)(v.ptr)
		head, *tail = words[1], words[2]
	} else if v.bits == uint64(List) && v.ptr != unsafe.Pointer(&emptyCell) {
		cell := (*Cell)(v.ptr)
		head, *tail = cell.Head, Value{unsafe.Pointer(cell.Tail), uint64(List)}
	}
	return head
}

// Closed gives a new Open structure, whose parts are all ordinary, as a variant.
func (v Value) Closed() Value { return Value{v.ptr, v.bits - uint64(Open) + uint64(Variant)} }

// HoleNumbers numbers empty holes from 1, in the order in which they are printed.
// The zero HoleNumbers has seen none.
type HoleNumbers struct{ of map[Value]int }

// Name gives the text of a hole, such as _1.
func (n *HoleNumbers) Name(hole Value) string {
	if n.of == nil {
		n.of = map[Value]int{}
	}
	if n.of[hole] == 0 {
		n.of[hole] = len(n.of) + 1
	}
	return "_" + strconv.Itoa(n.of[hole])
}
