package ruleset

import (
	"iter"
	"math/bits"
)

// stratify keeps rules in their order, except that one which negates a table waits
// for those that fill it. Where rules wait for each other, the first goes first.
func (p *Plan) stratify(rules []int, first firstName) (ordered []int) {
	left := p.newGroup()
	for _, i := range rules {
		left.add(i)
	}
	awaited := p.awaited(left, first)
	for range rules {
		next := nextInOrder(left, awaited)
		ordered = append(ordered, next)
		left.remove(next)
	}
	return ordered
}

// nextInOrder gives the first rule that waits for none of those left. If all wait,
// it gives the first of the fewest rules that wait only for each other.
func nextInOrder(left group, awaited []group) (next int) {
	for i := range left.all() {
		if !awaited[i].meets(left) {
			return i
		}
	}
	// A rule that waits for a cycle from outside it reaches more than those inside do.
	fewest := len(awaited) + 1
	for i := range left.all() {
		if fewest <= len(awaited) && awaited[i].has(next) {
			continue // it reaches all that next does
		}
		reached := reachable(awaited[i], awaited, left)
		reached.add(i)
		if reached.count() < fewest {
			next, fewest = i, reached.count()
		}
	}
	return next
}

// awaited gives, for each of some rules, the others that fill a table which it
// negates, and those that feed them in turn, unless it feeds those itself.
func (p *Plan) awaited(rules group, first firstName) []group {
	fillers := p.fillers(rules, first)
	feeders, upstream, awaited := make([]group, len(p.Rules)), make([]group, len(p.Rules)), make([]group, len(p.Rules))
	for i := range rules.all() {
		feeders[i] = fillers(p.Rules[i].Reads)
	}
	for i := range rules.all() {
		upstream[i] = reachable(feeders[i], feeders, rules)
	}
	for i := range rules.all() {
		awaited[i] = fillers(p.Rules[i].Negates)
		for j := range reachable(awaited[i], feeders, rules).all() {
			if !upstream[j].has(i) {
				awaited[i].add(j)
			}
		}
		awaited[i].remove(i)
	}
	return awaited
}

// fillers gives the function that finds which of some rules fill any of some tables.
func (p *Plan) fillers(rules group, first firstName) func(tables []int) group {
	byTable := map[int][]int{}
	for i := range rules.all() {
		for _, t := range p.Rules[i].Fills {
			byTable[first(t)] = append(byTable[first(t)], i)
		}
	}
	return func(tables []int) group {
		found := p.newGroup()
		for _, t := range tables {
			for _, i := range byTable[first(t)] {
				found.add(i)
			}
		}
		return found
	}
}

// reachable gives the rules within a group that are among from, or that next leads
// to from there without leaving the group.
func reachable(from group, next []group, within group) group {
	found, most := make(group, len(within)), within.count()
	var pending []int
	take := func(rules group) {
		for w := range found {
			fresh := rules[w] & within[w] &^ found[w]
			found[w] |= fresh
			for ; fresh != 0; fresh &= fresh - 1 {
				pending = append(pending, w*wordSize+bits.TrailingZeros64(fresh))
			}
		}
	}
	take(from)
	for i := 0; i < len(pending) && len(pending) < most; i++ {
		take(next[pending[i]])
	}
	return found
}

// A group has a bit for each rule of a plan.
type group []uint64

const wordSize = 64

func (p *Plan) newGroup() group { return make(group, len(p.Rules)/wordSize+1) }

func (g group) has(i int) bool { return g[i/wordSize]>>(i%wordSize)&1 != 0 }
func (g group) add(i int)      { g[i/wordSize] |= 1 << (i % wordSize) }
func (g group) remove(i int)   { g[i/wordSize] &^= 1 << (i % wordSize) }

func (g group) meets(other group) bool {
	for w := range g {
		if g[w]&other[w] != 0 {
			return true
		}
	}
	return false
}

func (g group) count() (n int) {
	for _, word := range g {
		n += bits.OnesCount64(word)
	}
	return n
}

// all yields the rules of g in their order.
func (g group) all() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range g {
			for ; word != 0; word &= word - 1 {
				if !yield(w*wordSize + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
