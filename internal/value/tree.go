package value

// A tree is an immutable search tree, balanced by weight as in Stephen Adams,
// "Efficient sets: a balancing act". The empty tree is nil.
type tree struct {
	item        Value
	left, right *tree
	size        int
	growth      *growth // nil, except in a version of a growing set: see setgrowth.go
}

func (t *tree) len() int {
	if t == nil {
		return 0
	}
	return t.size
}

func (t *tree) weight() int { return t.len() + 1 }

// outweighs reports whether t is too heavy to be the sibling of other.
func (t *tree) outweighs(other *tree) bool { return t.weight() > 3*other.weight() }

func branch(left *tree, item Value, right *tree) *tree {
	return &tree{item, left, right, left.len() + 1 + right.len(), nil}
}

func treeOfSorted(items []Value) *tree {
	if len(items) == 0 {
		return nil
	}
	middle := len(items) / 2
	return branch(treeOfSorted(items[:middle]), items[middle], treeOfSorted(items[middle+1:]))
}

// balance is branch for sides that one rotation, single or double, can balance.
func balance(left *tree, item Value, right *tree) *tree {
	switch {
	case right.outweighs(left):
		inner, outer := right.left, right.right
		if inner.weight() < 2*outer.weight() {
			return branch(branch(left, item, inner), right.item, outer)
		}
		return branch(branch(left, item, inner.left), inner.item, branch(inner.right, right.item, outer))
	case left.outweighs(right):
		outer, inner := left.left, left.right
		if inner.weight() < 2*outer.weight() {
			return branch(outer, left.item, branch(inner, item, right))
		}
		return branch(branch(outer, left.item, inner.left), inner.item, branch(inner.right, item, right))
	}
	return branch(left, item, right)
}

// join is branch for sides of any weights.
func join(left *tree, item Value, right *tree) *tree {
	switch {
	case right.outweighs(left):
		return balance(join(left, item, right.left), right.item, right.right)
	case left.outweighs(right):
		return balance(left.left, left.item, join(left.right, item, right))
	}
	return branch(left, item, right)
}

// merge is join without an item between the sides.
func merge(left, right *tree) *tree {
	if right == nil {
		return left
	}
	least, rest := right.takeLeast()
	return join(left, least, rest)
}

func (t *tree) takeLeast() (least Value, rest *tree) {
	if t.left == nil {
		return t.item, t.right
	}
	least, rest = t.left.takeLeast()
	return least, balance(rest, t.item, t.right)
}

// withSides gives t with its sides replaced, and t itself if they are the same.
func (t *tree) withSides(left, right *tree) *tree {
	if left == t.left && right == t.right {
		return t
	}
	return balance(left, t.item, right)
}

func (t *tree) has(x Value) bool {
	for t != nil {
		switch order := Compare(x, t.item); {
		case order < 0:
			t = t.left
		case order > 0:
			t = t.right
		default:
			return true
		}
	}
	return false
}

func (t *tree) insert(x Value) *tree {
	if t == nil {
		return branch(nil, x, nil)
	}
	switch order := Compare(x, t.item); {
	case order < 0:
		return t.withSides(t.left.insert(x), t.right)
	case order > 0:
		return t.withSides(t.left, t.right.insert(x))
	}
	return t
}

func (t *tree) remove(x Value) *tree {
	if t == nil {
		return nil
	}
	switch order := Compare(x, t.item); {
	case order < 0:
		return t.withSides(t.left.remove(x), t.right)
	case order > 0:
		return t.withSides(t.left, t.right.remove(x))
	}
	return merge(t.left, t.right)
}

// split gives the items on either side of x, and whether x is in t.
func (t *tree) split(x Value) (less *tree, found bool, greater *tree) {
	if t == nil {
		return nil, false, nil
	}
	switch order := Compare(x, t.item); {
	case order < 0:
		less, found, greater = t.left.split(x)
		return less, found, join(greater, t.item, t.right)
	case order > 0:
		less, found, greater = t.right.split(x)
		return join(t.left, t.item, less), found, greater
	}
	return t.left, true, t.right
}
