package terms

import "github.com/leda-lang/leda/internal/value"

// The occurs check asks whether a term holds the hole that it is about to fill. To search
// the whole term each time would make a grammar quadratic, since each token fills a hole
// with the rest of the list. So holes and Open structures have ranks, under one rule:
//
//	nothing has a higher rank than a structure or a hole that leads to it.
//
// A term whose rank is below the hole's cannot hold it, and needs no search. That is the
// usual case, because a new hole has the highest rank yet. Otherwise the search goes
// only through the parts that rank as high as the hole, and lowers them, as the rule
// demands. Lowering a part breaks no rule, and nor does emptying a hole, so ranks need
// not go on the trail.
//
// Any lower rank would be right, but the choice decides the cost of later checks:
//
//   - What lies deep in a term sinks below all that there is. The next search stops
//     there, so joining difference lists in any order goes through each cell about once.
//   - An empty hole near the top takes the rank of the hole being filled. It is likely
//     to be filled next, as the end of a growing list is, and so should stay high.
//   - A deep search also takes in what has never sunk, which it can tell by a rank above
//     zero, and which so costs each part one visit. A recursion that hands a term back through
//     ever older holes would otherwise search a little more of it at each step.

// nearTheTop is the depth down to which an empty hole stays as high as it may.
const nearTheTop = 4

// A visit is a hole or a structure whose parts are being searched.
type visit struct {
	node        value.Value
	next, parts int
	highest     int64 // the rank that the parts before next need it to have
}

// Admits reports whether an empty hole can be filled with a term, or with a
// structure that has the term as a part.
func (s *Store) Admits(hole, term value.Value) bool {
	return !term.IsLogic() || term.Rank() < hole.Rank() || s.sink(term, hole)
}

// sink lowers a term to the rank of hole or below, unless it holds that hole.
func (s *Store) sink(term, hole value.Value) bool {
	limit := hole.Rank()
	if term.IsHole() && !term.Filling().Defined() { // the commonest needs no path
		term.SetRank(limit)
		return term != hole
	}
	s.lowest = min(s.lowest, limit) - 1
	var room [nearTheTop]visit
	path, at := room[:0], visit{term, 0, term.Arity(), s.lowest}
	for {
		for at.next < at.parts {
			part := *at.node.Field(at.next)
			at.next++
			switch {
			case !part.IsLogic():
			case part.Rank() < limit && (part.Rank() <= 0 || len(path) <= nearTheTop):
				at.highest = max(at.highest, part.Rank())
			case part == hole:
				return false
			case part.IsHole() && !part.Filling().Defined() && len(path)+2 <= nearTheTop:
				part.SetRank(limit)
				at.highest = limit
			default:
				path, at = append(path, at), visit{part, 0, part.Arity(), s.lowest}
			}
		}
		at.node.SetRank(at.highest)
		if len(path) == 0 {
			return true
		}
		outer := path[len(path)-1]
		outer.highest = max(outer.highest, at.highest)
		path, at = path[:len(path)-1], outer
	}
}
