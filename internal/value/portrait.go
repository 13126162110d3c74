package value

import (
	"slices"
	"unsafe"
)

// A Portrait records some values and all that they lead to, as those are now. Variables,
// holes and objects are numbered as they are met, so two portraits are the same if one
// state is a copy of the other, with the same parts shared. No code could tell those apart.
type Portrait struct {
	strokes []stroke
	numbers map[unsafe.Pointer]uint64
	room    int  // for further strokes; negative if the portrait has had to be given up
	frozen  bool // see NewPortrait
}

// A stroke is the outermost part of one value.
type stroke struct {
	kind   Kind
	number uint64         // an identity, a length or a bound
	maker  unsafe.Pointer // a constructor, a class or a routine's code
	whole  Value          // one that is not looked into
}

// NewPortrait makes an empty Portrait with room for so many parts. If frozen is set, nothing
// can change between it and those that it is compared with. So what is large need not be
// looked into.
func NewPortrait(room int, frozen bool) *Portrait {
	return &Portrait{numbers: map[unsafe.Pointer]uint64{}, room: room, frozen: frozen}
}

// Size counts the parts that have been recorded.
func (p *Portrait) Size() int { return len(p.strokes) }

// Same reports whether both portraits are complete, and show one state.
func (p *Portrait) Same(q *Portrait) bool {
	return p.room >= 0 && q.room >= 0 && slices.EqualFunc(p.strokes, q.strokes, sameStroke)
}

func sameStroke(a, b stroke) bool {
	if a == b {
		return true
	}
	hasContent := a.kind == String || a.kind == BigInteger || a.kind == Set
	return hasContent && a.kind == b.kind && Equal(a.whole, b.whole) && Alike(a.whole, b.whole)
}

// GiveUp makes p the same as no other, because its state has a part that cannot be seen.
func (p *Portrait) GiveUp() { p.room = -1 }

func (p *Portrait) draw(s stroke) {
	p.strokes = append(p.strokes, s)
	p.room--
}

// Add records a value, which may be undefined or a reference.
func (p *Portrait) Add(v Value) {
	if p.room < 0 {
		return
	}
	v = v.Resolved()
	switch kind := v.Kind(); {
	case !v.Defined():
		p.draw(stroke{})
	case kind == Reference:
		p.addReference(v)
	case kind == Hole && v.Attachment() == nil:
		p.isNew(Hole, v.ptr)
	case kind == List:
		p.addList(v.Cell())
	case kind == Variant, kind == Open:
		p.addStructure(v)
	case kind == Hole, kind == Table && !isPrivate(v.Rows()):
		p.GiveUp()
	case kind == Array, kind == Map, kind == Object, kind == Routine:
		p.addContainer(v)
	default:
		p.draw(stroke{kind: kind, whole: v})
	}
}

// isPrivate reports whether no other program can change a table. This one does so only
// through routines written in Go.
func isPrivate(rows Rows) bool {
	table, ok := rows.(interface{ InMemory() bool })
	return ok && table.InMemory()
}

// isNew records the identity of something, and reports whether that has not been met before.
func (p *Portrait) isNew(kind Kind, address unsafe.Pointer) bool {
	number, isKnown := p.numbers[address]
	if !isKnown {
		number = uint64(len(p.numbers))
		p.numbers[address] = number
	}
	p.draw(stroke{kind: kind, number: number})
	return !isKnown
}

func (p *Portrait) addVariable(variable *Value) {
	if p.isNew(Reference, unsafe.Pointer(variable)) {
		p.Add(*variable)
	}
}

func (p *Portrait) addReference(ref Value) {
	switch {
	case ref.IsPlainRef():
		p.addVariable(ref.Target())
	case ref.IsCopyRef():
		p.draw(stroke{kind: Reference, number: copyFlag})
		p.addVariable(ref.Target())
		p.Add(ref.Original())
	default:
		p.GiveUp()
	}
}

func (p *Portrait) addList(cell *Cell) {
	const longestFrozen = 64
	for taken := 0; !cell.Empty() && p.room >= 0 && !(p.frozen && taken == longestFrozen); taken++ {
		p.draw(stroke{kind: List})
		p.Add(cell.Head)
		cell = cell.Tail
	}
	p.draw(stroke{kind: List, whole: ListAt(cell)})
}

func (p *Portrait) addStructure(v Value) {
	constructor := v.Constructor()
	p.draw(stroke{kind: v.Kind(), maker: unsafe.Pointer(constructor)})
	if v == constructor.Constant() {
		return
	}
	for i := range constructor.Fields {
		p.Add(*v.Field(i))
	}
}

// addContainer takes a value that has an identity.
func (p *Portrait) addContainer(v Value) {
	kind := v.Kind()
	switch {
	case p.frozen && kind != Routine:
		p.draw(stroke{kind: kind, whole: v})
	case !p.isNew(kind, v.ptr):
	case kind == Array:
		p.addArray(v.Array())
	case kind == Map:
		p.addMap(v.Map())
	case kind == Object:
		p.draw(stroke{kind: kind, maker: unsafe.Pointer(v.Class())})
		for i := range v.Class().Fields {
			p.addVariable(v.Field(i))
		}
	default:
		p.draw(stroke{kind: kind, maker: unsafe.Pointer(v.Closure().Code)})
		for _, captured := range v.Closure().Captured {
			p.Add(captured)
		}
	}
}

// hasRoomFor records the length of a collection, and gives up at once if that is too great.
func (p *Portrait) hasRoomFor(length int) bool {
	p.draw(stroke{number: uint64(length)})
	if length > p.room {
		p.GiveUp()
	}
	return p.room >= 0
}

func (p *Portrait) addArray(array *ArrayData) {
	p.draw(stroke{number: uint64(array.Low)})
	if !p.hasRoomFor(array.Len()) {
		return
	}
	for i := 0; i < array.Len() && p.room >= 0; i++ {
		p.addVariable(array.At(i))
	}
}

func (p *Portrait) addMap(m *MapData) {
	if !p.hasRoomFor(m.Len()) {
		return
	}
	for _, key := range m.Keys() {
		p.Add(key)
		p.Add(m.Get(key))
	}
}

// Glimpse gives, in constant time, a number that is the same for values with the same Portrait.
func Glimpse(v Value) uint64 {
	if v.Kind() == Reference && v.IsPlainRef() {
		v = *v.Target()
	}
	v = v.Resolved()
	if v.Kind() == List && !v.Cell().Empty() {
		v = v.Cell().Head.Resolved()
	}
	switch kind := v.Kind(); {
	case !v.Defined():
		return 0
	case kind == String && v.Len() < 64:
		return Hash(v)
	case kind == String:
		return uint64(v.Len())
	case kind == SmallInteger, kind == Real, kind == Boolean, kind == Variant, kind == Open:
		return v.bits
	default:
		return uint64(kind)
	}
}
