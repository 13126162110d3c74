package value

// An Observer is told of the key of a map's entry that is about to be set or removed,
// or of the position, counted from 0, of an element about to be pushed or popped.
type Observer func(key Value)

func (o Observer) tell(key Value) {
	if o != nil {
		o(key)
	}
}

// Observe gives m an observer, which may be nil, in place of the one that it returns.
func (m *MapData) Observe(o Observer) (earlier Observer) {
	earlier, m.observer = m.observer, o
	return earlier
}

// Observe gives a an observer, which may be nil, in place of the one that it returns.
func (a *ArrayData) Observe(o Observer) (earlier Observer) {
	earlier, a.observer = a.observer, o
	return earlier
}
