package value

import "slices"

// A program often keeps what it has seen in a set: it asks "x in seen", and adds x. A tree makes
// each of those a long search, and the second a copy of the path too. So a set that grows one
// element at a time only notes the element, in a hash table that its versions share. They are put
// in order when something else is asked of the set.
//
// Such a version is a tree whose growth is set, and whose size is true. Its item is the element
// that it has added to the set in left. Once it has been sorted, right is its ordinary tree.

// A growth is what those versions share. Only the newest may add to it.
//
// Its table costs more memory than a tree, so a growth ends when the newest is sorted. It also ends
// when the set has doubled, and an heir takes the table: a small version that the program keeps must
// not keep all that was added later. The versions of a growth that has ended are sorted for any use.
type growth struct {
	first, size int     // the sizes at which it began, and of the newest
	sizes       MapData // for each element, the size from which a version has it
	base        *tree   // the elements that they all have, unless those are in sizes
	hasSorted   bool    // some version
}

func (g *growth) end() { *g = growth{hasSorted: g.hasSorted} }

func (g *growth) hasEnded() bool { return g.size == 0 }

// heir ends g, and gives a growth that goes on with its table.
func (g *growth) heir() *growth {
	next := &growth{first: g.size, size: g.size, sizes: g.sizes, base: g.base}
	g.end()
	return next
}

// isNewest reports whether t is the version that may add to a growth.
func (t *tree) isNewest() bool { return t.growth != nil && t.size == t.growth.size }

// growthStride spares small sets, and most of those that a search extends in many ways: a
// growth starts only at a size that is a multiple of it.
const growthStride = 32

// largestGrown bounds what a growth can add to the memory of a set.
const largestGrown = 1 << 18

// isHashed reports whether a growth takes x: a small integer, a string, or a tuple or other variant of those.
func isHashed(x Value) bool {
	isOther := func(v Value) bool { return !v.IsSmall() && v.Kind() != String }
	return !isOther(x) || x.Kind() == Variant && !slices.ContainsFunc(x.fields(), isOther)
}

// mayGrow reports whether grown can add x to t.
func (t *tree) mayGrow(x Value) bool {
	if t.growth != nil {
		return t.isNewest() && t.size < largestGrown && isHashed(x)
	}
	return t.size > 0 && t.size < largestGrown && t.size%growthStride == 0 && isHashed(x)
}

// grown gives the version that follows t, and has x too. That must be new.
func (t *tree) grown(x Value) *tree {
	g := t.growth
	if g == nil {
		g = &growth{first: t.size, size: t.size, base: t}
	} else if g.size == 2*g.first {
		g = g.heir()
	}
	x = lasting(x)
	g.size++
	g.sizes.Set(x, Int(int64(g.size)))
	if g.base != nil && g.sizes.Len() >= g.base.size/2 { // which has paid for this
		for _, item := range g.base.appendItems(nil) {
			g.sizes.Set(item, Int(0))
		}
		g.base = nil
	}
	return &tree{item: x, left: t, size: g.size, growth: g}
}

// lasting copies a variant, which a failure might free while an older version still leads to it.
func lasting(x Value) Value {
	if x.Kind() != Variant || !hasParts(x) {
		return x
	}
	twin := x.Constructor().At(allocateSingly(1 + len(x.fields())))
	copy(twin.fields(), x.fields())
	return twin
}

// has reports whether the version of some size has x, which isHashed.
func (g *growth) has(x Value, size int) bool {
	if size == g.size { // Has is quicker than Get
		return g.sizes.Has(x) || g.base.has(x)
	}
	if from := g.sizes.Get(x); from.Defined() {
		return from.Int() <= int64(size)
	}
	return g.base.has(x)
}

// sorted gives the ordinary tree for t.
func (t *tree) sorted() *tree {
	switch {
	case t.growth == nil:
		return t
	case t.right == nil:
		t.sort()
	}
	return t.right
}

// sort gives a version its ordinary tree. As a rule only one version of a growth needs that, and its
// elements are sorted in one go. A second suggests that the program keeps many, as for an undo. Then
// each on the way gets its tree by one insertion, so that they share all but a path.
func (t *tree) sort() {
	if t.isNewest() {
		t.growth.end()
	}
	waiting, before := t.unsorted()
	if t.growth.hasSorted {
		for i, version := range waiting {
			before = before.insert(version.item)
			version.left, version.right = nil, before
			waiting[i] = nil // the program may have dropped it
		}
		return
	}
	items := make([]Value, len(waiting))
	for i, version := range waiting {
		items[i] = version.item
	}
	slices.SortFunc(items, Compare)
	t.left, t.right = nil, union(before, treeOfSorted(items))
	t.growth.hasSorted = true
}

// unsorted gives the versions up to t that have no ordinary tree, oldest first, and the tree that they follow.
func (t *tree) unsorted() (versions []*tree, before *tree) {
	for ; t.growth != nil && t.right == nil; t = t.left {
		versions = append(versions, t)
	}
	slices.Reverse(versions)
	return versions, t.sorted()
}
