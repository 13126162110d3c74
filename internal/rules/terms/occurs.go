package terms

import (
	"math"

	"github.com/leda-lang/leda/internal/value"
)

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
// The rule need not hold for a part whose type cannot lead back to the structure around it,
// as an integer cannot to its list (ir.Shape.Apart). A hole and the term that fills it have one
// type, so no way from the term down to the hole goes through such a part.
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

// Admits reports whether an empty hole can be filled with a term, or with a
// structure that has the term as a part.
func (s *Store) Admits(hole, term value.Value) bool {
	return !term.IsLogic() || term.Rank() < hole.Rank() || s.sink(term, hole)
}

// sink lowers a term to the rank of hole or below, unless it holds that hole.
func (s *Store) sink(term, hole value.Value) bool {
	limit := hole.Rank()
	if term.IsHole() && !term.Filling().Defined() { // the commonest needs no search
		term.SetRank(limit)
		return term != hole
	}
	s.lowest = min(s.lowest, limit) - 1
	search := sinking{hole: hole, limit: limit, lowest: s.lowest}
	return search.lower(term, 0) != holdsTheHole
}

// A sinking is one search for a hole.
type sinking struct {
	hole          value.Value
	limit, lowest int64
}

// holdsTheHole is above all ranks.
const holdsTheHole = math.MaxInt64

// passes reports whether the search need not go into a part of what lies at a depth.
func (s *sinking) passes(part value.Value, depth int) bool {
	return part.Rank() < s.limit && (part.Rank() <= 0 || depth <= nearTheTop)
}

// lower gives a hole or a structure its new rank, and gives that or else holdsTheHole.
func (s *sinking) lower(node value.Value, depth int) int64 {
	if depth > deepestCall {
		return s.lowerDeep(node)
	}
	highest := s.lowest
	for _, part := range node.Fields(node.Arity()) {
		switch {
		case !part.IsLogic():
		case s.passes(part, depth):
			highest = max(highest, part.Rank())
		case part == s.hole:
			return holdsTheHole
		case depth+2 <= nearTheTop && part.IsHole() && !part.Filling().Defined():
			part.SetRank(s.limit)
			highest = s.limit
		default:
			highest = max(highest, s.lower(part, depth+1))
			if highest == holdsTheHole {
				return highest
			}
		}
	}
	node.SetRank(highest)
	return highest
}

// A visit is a hole or a structure whose parts are being searched.
type visit struct {
	node    value.Value
	next    int
	highest int64 // the rank that the parts before next need it to have
}

// lowerDeep is lower with a stack of its own.
func (s *sinking) lowerDeep(node value.Value) int64 {
	var room [64]visit
	path, at := room[:0], visit{node, 0, s.lowest}
	for {
		for at.next < at.node.Arity() {
			part := *at.node.Field(at.next)
			at.next++
			switch {
			case !part.IsLogic():
			case s.passes(part, deepestCall):
				at.highest = max(at.highest, part.Rank())
			case part == s.hole:
				return holdsTheHole
			default:
				path, at = append(path, at), visit{part, 0, s.lowest}
			}
		}
		at.node.SetRank(at.highest)
		if len(path) == 0 {
			return at.highest
		}
		outer := path[len(path)-1]
		outer.highest = max(outer.highest, at.highest)
		path, at = path[:len(path)-1], outer
	}
}
