// Package domain has the sets of integers that constraints narrow.
//
// A Domain is an Interval with gaps. It never changes, so backtracking needs only the
// old one, and narrowing a bound shares the gaps that stay. Its ends are Bounds, which
// have no limit of size, so no arithmetic here can overflow.
package domain

import (
	"slices"
	"sort"
)

// A Domain is a set of integers. Unless it is empty, it holds each finite end of its Interval.
type Domain struct {
	Interval
	gaps []Interval // in order, and with a member before and after each
}

// From gives the Domain that is an Interval.
func From(i Interval) Domain { return Domain{Interval: i} }

// Without gives all the integers but n.
func Without(n Bound) Domain { return Domain{Whole(), []Interval{Point(n)}} }

// OfRuns gives the integers that are in any of some intervals, which it may reorder.
func OfRuns(runs []Interval) Domain {
	runs = slices.DeleteFunc(runs, Interval.IsEmpty)
	slices.SortFunc(runs, func(a, b Interval) int { return a.Low.compare(b.Low) })
	return ofOrderedRuns(runs)
}

func ofOrderedRuns(runs []Interval) Domain {
	if len(runs) == 0 {
		return From(Nothing())
	}
	d := From(runs[0])
	for _, run := range runs[1:] {
		if d.High.Next().Less(run.Low) {
			d.gaps = append(d.gaps, Interval{d.High.Next(), run.Low.Previous()})
		}
		d.High = Max(d.High, run.High)
	}
	return d
}

// Gaps lists, in order, what is missing between the ends of d. It must not be changed.
func (d Domain) Gaps() []Interval { return d.gaps }

// Runs lists, in order, the intervals that d is made of.
func (d Domain) Runs() []Interval {
	if d.IsEmpty() {
		return nil
	}
	runs, low := make([]Interval, 0, len(d.gaps)+1), d.Low
	for _, gap := range d.gaps {
		runs, low = append(runs, Interval{low, gap.Low.Previous()}), gap.High.Next()
	}
	return append(runs, Interval{low, d.High})
}

// Size counts the members. It may give the upper infinity.
func (d Domain) Size() Bound {
	if d.IsEmpty() {
		return Int(0)
	}
	size := d.High.Minus(d.Low).Next()
	for _, gap := range d.gaps {
		size = size.Minus(gap.High.Minus(gap.Low).Next())
	}
	return size
}

// Bits gives the size of the largest finite end of d, or of one of its gaps.
func (d Domain) Bits() int {
	if len(d.gaps) == 0 {
		return d.Interval.Bits()
	}
	return max(d.Interval.Bits(), d.gaps[0].Bits(), d.gaps[len(d.gaps)-1].Bits())
}

// Holds reports whether n is a member.
func (d Domain) Holds(n Bound) bool {
	if n.Less(d.Low) || d.High.Less(n) {
		return false
	}
	next := d.firstGapReaching(n)
	return next == len(d.gaps) || n.Less(d.gaps[next].Low)
}

// Meets reports whether any member is in i.
func (d Domain) Meets(i Interval) bool {
	i = i.Overlap(d.Interval)
	if i.IsEmpty() {
		return false
	}
	next := d.firstGapReaching(i.Low)
	return next == len(d.gaps) || !d.gaps[next].Covers(i)
}

// firstGapReaching gives the position of the first gap that does not end below n.
func (d Domain) firstGapReaching(n Bound) int {
	return sort.Search(len(d.gaps), func(i int) bool { return !d.gaps[i].High.Less(n) })
}

// Within reports whether other holds every member of d, which must not be empty.
func (d Domain) Within(other Domain) bool {
	return other.Covers(d.Interval) && !slices.ContainsFunc(other.gaps, d.Meets)
}

// Between gives the members that are in i.
func (d Domain) Between(i Interval) Domain {
	d.Interval = d.Overlap(i)
	if len(d.gaps) == 0 || d.IsEmpty() {
		return From(d.Interval)
	}
	d.gaps = d.gaps[d.firstGapReaching(d.Low):]
	if len(d.gaps) > 0 && !d.Low.Less(d.gaps[0].Low) {
		d.Low, d.gaps = d.gaps[0].High.Next(), d.gaps[1:]
	}
	inside := d.firstGapReaching(d.High)
	if inside < len(d.gaps) && !d.High.Less(d.gaps[inside].Low) {
		d.High = d.gaps[inside].Low.Previous()
	}
	d.gaps = d.gaps[:inside]
	return d
}

// Intersect gives the integers that are in both.
func (d Domain) Intersect(other Domain) Domain {
	return Domain{Whole(), merged(d.gaps, other.gaps)}.Between(d.Overlap(other.Interval))
}

// Union gives the integers that are in either.
func (d Domain) Union(other Domain) Domain {
	switch {
	case d.IsEmpty():
		return other
	case other.IsEmpty() || other.Within(d):
		return d
	}
	return ofOrderedRuns(merged(d.Runs(), other.Runs()))
}

// merged gives the intervals of two ordered lists, in order, and joined where they touch.
func merged(a, b []Interval) []Interval {
	switch {
	case len(a) == 0:
		return b
	case len(b) == 0:
		return a
	}
	all := make([]Interval, 0, len(a)+len(b))
	for len(a)+len(b) > 0 {
		if len(a) == 0 || len(b) > 0 && b[0].Low.Less(a[0].Low) {
			a, b = b, a
		}
		all, a = joined(all, a[0]), a[1:]
	}
	return all
}

// joined adds an interval that starts no lower than the last of a list.
func joined(list []Interval, next Interval) []Interval {
	if last := len(list) - 1; last >= 0 && !list[last].High.Next().Less(next.Low) {
		list[last].High = Max(list[last].High, next.High)
		return list
	}
	return append(list, next)
}

// Complement gives the integers that are not in d.
func (d Domain) Complement() Domain {
	if d.IsEmpty() {
		return From(Whole())
	}
	runs := make([]Interval, 0, len(d.gaps)+2)
	if d.Low.IsFinite() {
		runs = append(runs, AtMost(d.Low.Previous()))
	}
	runs = append(runs, d.gaps...)
	if d.High.IsFinite() {
		runs = append(runs, AtLeast(d.High.Next()))
	}
	return ofOrderedRuns(runs)
}

// Negated gives -n for each member n.
func (d Domain) Negated() Domain { return d.Solving(Int(-1), Int(0)) }

// Solving gives the integers n for which factor * n + offset is a member. Both must be finite.
func (d Domain) Solving(factor, offset Bound) Domain {
	switch {
	case d.IsEmpty(), factor == Int(0) && !d.Holds(offset):
		return From(Nothing())
	case factor == Int(0) || len(d.gaps) == 0:
		return From(d.Interval.Solving(factor, offset))
	}
	gaps, descends := make([]Interval, 0, len(d.gaps)), factor.Less(Int(0))
	for i := range d.gaps {
		if descends {
			i = len(d.gaps) - 1 - i
		}
		if gap := d.gaps[i].Solving(factor, offset); !gap.IsEmpty() {
			gaps = joined(gaps, gap)
		}
	}
	return Domain{Whole(), gaps}.Between(d.Interval.Solving(factor, offset))
}
