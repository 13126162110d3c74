package value

// A cursor goes through the parts of a list, variant, set, object or array. A list
// that ends in an empty hole has that as its last part.
type cursor struct {
	of    Value // of a list, what is left of it
	taken int
}

func hasParts(v Value) bool {
	c := cursor{of: v}
	return c.more()
}

// more reports whether a part is left.
func (c *cursor) more() bool {
	switch Kind(c.of.bits) {
	case List:
		return !c.of.Cell().Empty()
	case Hole:
		return true
	case Open:
		return c.of.Constructor() == listCell || c.taken < c.of.Arity()
	case Variant:
		return c.taken < len(c.of.Constructor().Fields)
	case Set:
		return c.taken < c.of.SetLen()
	case Object:
		return c.taken < len(c.of.Class().Fields)
	}
	return c.taken < c.of.Array().Len()
}

// next takes a part, or gives the undefined value if none is left.
func (c *cursor) next() Value {
	if !c.more() {
		return Value{}
	}
	i := c.taken
	c.taken++
	switch Kind(c.of.bits) {
	case List:
		cell := c.of.Cell()
		c.of = ListAt(cell.Tail)
		return cell.Head
	case Hole:
		hole := c.of
		c.of = EmptyList()
		return hole
	case Open:
		if cell := c.of; cell.Constructor() == listCell {
			c.of = cell.Field(1).Resolved()
			return *cell.Field(0)
		}
	case Set:
		return SetAt(c.of, i)
	case Array:
		return *c.of.Array().At(i)
	}
	return *c.of.Field(i)
}
