package terms

import "github.com/leda-lang/leda/internal/value"

// Alike reports whether two values of one level are the same as they stand, except that b
// may have other empty holes for those of a, one for one, if isNew passes them.
func Alike(a, b value.Value, isNew func(hole value.Value) bool) bool {
	return (&renaming{isNew: isNew}).covers(a, b)
}

// A renaming pairs the holes of one value with those of another.
type renaming struct {
	isNew    func(hole value.Value) bool
	to, from map[value.Value]value.Value
}

// covers goes along ordinary lists itself, since their elements may have holes.
func (r *renaming) covers(a, b value.Value) bool {
	if a.Kind() != value.List || b.Kind() != value.List {
		p := pairing{renaming: r}
		return p.agree(a, b, 0) && p.finish()
	}
	x, y := a.Cell(), b.Cell()
	for ; x != y && !x.Empty() && !y.Empty(); x, y = x.Tail, y.Tail {
		if !r.covers(x.Head, y.Head) {
			return false
		}
	}
	return x.Empty() == y.Empty()
}

func (r *renaming) admits(a, b value.Value) bool {
	if !a.IsHole() || !b.IsHole() || !r.isNew(b) {
		return false
	}
	if r.to == nil {
		r.to, r.from = map[value.Value]value.Value{}, map[value.Value]value.Value{}
	}
	if !r.to[a].Defined() && !r.from[b].Defined() {
		r.to[a], r.from[b] = b, a
	}
	return r.to[a] == b
}
