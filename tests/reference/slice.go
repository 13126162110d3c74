package reference

// An openEnd is the bound of a span that is left out.
type openEnd struct{}

func (openEnd) isValue() {}

// slice reads container[part].
func (c *context) slice(container value, part span) value {
	switch container := container.(type) {
	case *array:
		return c.newArray(1, contents(sliceOf(c, container.cells, container.low, part)))
	case list:
		return list(sliceOf(c, container, 1, part))
	}
	return text(sliceOf(c, c.characters(container.(text)), 1, part))
}

// sliceOf takes items whose first has the index low.
func sliceOf[T any](c *context, items []T, low int, part span) []T {
	start := 0
	if !is[openEnd](part.from) {
		start = c.offset(part.from, low, len(items)+1)
	}
	rest := items[start:]
	c.spend(len(rest))
	if is[openEnd](part.to) {
		return rest
	}
	return rest[:c.offset(part.to, low+start-1, len(rest)+1)]
}
