package value

import "unsafe"

// A variant or an object points at a run of Values. The first is a header,
// which points at the Constructor or Class, and the others are the fields. A
// variant also has its constructor's index in bits, so that matching it reads no
// memory.

// A Constructor is one alternative of an enumeration or variant type.
type Constructor struct {
	Name     string
	Index    int            // among Siblings
	Fields   []string       // their names
	Siblings []*Constructor // all the constructors of the type, in order; nil if fresh

	header Value // the whole run of a constructor without fields
}

// firstFreshIndex is beyond the index of any declared constructor.
const firstFreshIndex = 1 << 30

// NewVariantType makes the constructors of one type. fields[i] names the fields
// of names[i]; fields may be nil for a plain enumeration.
func NewVariantType(names []string, fields [][]string) []*Constructor {
	siblings := make([]*Constructor, len(names))
	for i, name := range names {
		c := newConstructor(name, i)
		c.Siblings = siblings
		if i < len(fields) {
			c.Fields = fields[i]
		}
		siblings[i] = c
	}
	return siblings
}

func newConstructor(name string, index int) *Constructor {
	c := &Constructor{Name: name, Index: index}
	c.header.ptr = unsafe.Pointer(c)
	return c
}

// Fresh makes a constant that fits any variant type. It comes after the declared
// constructors and the constants with a lower serial, which is not negative.
func Fresh(name string, serial int) Value {
	return newConstructor(name, firstFreshIndex+serial).Constant()
}

// IsFresh reports whether Fresh made c.
func (c *Constructor) IsFresh() bool { return c.Index >= firstFreshIndex }

// IsTuple reports whether c is the nameless constructor of a tuple.
func (c *Constructor) IsTuple() bool { return c.Name == "" }

// Bits gives the Bits of every value that c makes.
func (c *Constructor) Bits() uint64 { return uint64(Variant) | uint64(c.Index)<<kindBits }

// Constant gives the one value of a constructor without fields.
func (c *Constructor) Constant() Value { return Value{unsafe.Pointer(&c.header), c.Bits()} }

// Constructor gives the constructor of a variant.
func (v Value) Constructor() *Constructor { return (*Constructor)((*Value)(v.ptr).ptr) }

// hasVariantHeader reports whether a variant still points at one. That may not be so
// for what a dead slot holds, because their memory is used again.
func (v Value) hasVariantHeader() bool {
	header := (*Value)(v.ptr)
	kind := uint64(uint8(header.bits))
	return header.Defined() && !header.isTagged() && (kind == 0 || kind == openHeader)
}

// Ordinal gives the Index of a variant's constructor.
func (v Value) Ordinal() int { return int(v.bits >> kindBits) }

// Field gives field i, counted from 0, of a variant or object that has one.
func (v Value) Field(i int) *Value { return v.Inside(FieldBytes(i)) }

// fields gives those of a variant that has any.
func (v Value) fields() []Value { return v.Fields(len(v.Constructor().Fields)) }

// FieldBytes gives how far field i lies inside its variant or object.
func FieldBytes(i int) uintptr { return uintptr(i+1) * unsafe.Sizeof(Value{}) }

// Inside gives a field of v by its FieldBytes, or with 0 the Target of a reference.
func (v Value) Inside(bytes uintptr) *Value { return (*Value)(unsafe.Add(v.ptr, bytes)) }
