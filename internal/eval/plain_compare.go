package eval

import (
	"cmp"
	"math"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

func (c *compiler) comparison(e *ir.Apply, op ir.Compare) tester {
	n := comparison{c.binary(e), op.Outcomes}
	switch op.Domain {
	case ir.Integers:
		if k, ok := smallConstant(e.Args[1]); ok && k != math.MinInt64 && k != math.MaxInt64 {
			low, high := rangeOf(op.Outcomes, k)
			return &compareConstant{n, uint64(low), uint64(high - low)}
		}
		return &compareInts{n}
	case ir.Reals:
		return &compareReals{n}
	case ir.Tags:
		return &compareTags{n}
	case ir.Strings:
		return &compareStrings{n}
	case ir.Ordered:
		return &compareOrdered{n}
	case ir.Contents:
		return &compareContents{n}
	}
	return &compareObjects{n, c.host(e)}
}

// rangeOf gives the integers whose comparison with k has one of the outcomes.
// Those unequal to k are a range too, which wraps around.
func rangeOf(outcomes ir.Outcome, k int64) (low, high int64) {
	switch outcomes {
	case ir.Less:
		return math.MinInt64, k - 1
	case ir.Less | ir.Equal:
		return math.MinInt64, k
	case ir.Equal:
		return k, k
	case ir.Greater | ir.Equal:
		return k, math.MaxInt64
	case ir.Greater:
		return k + 1, math.MaxInt64
	}
	return k + 1, k - 1
}

type comparison struct {
	binary
	outcomes ir.Outcome
}

// accepts takes an order of -1, 0 or 1.
func (n *comparison) accepts(order int) truth { return truth(n.outcomes>>uint(order+1)) & yes }

// holds is accepts for the results of "<" and ">", and needs no branch.
func holds(outcomes ir.Outcome, less, greater bool) truth {
	return truth(outcomes>>((1+truthOf(greater)-truthOf(less))&3)) & yes
}

func (n *comparison) generalLeft(f *frame, a value.Value) truth {
	return n.general(f, a, n.second(f, a))
}

func (n *comparison) general(f *frame, a, b value.Value) truth {
	if n.refuses(f, a, b) {
		return aborted
	}
	return n.accepts(value.Compare(a, b))
}

type compareConstant struct {
	comparison
	low, width uint64
}

func (n *compareConstant) test(f *frame) truth {
	a := n.x.get(f)
	if !a.IsSmall() {
		return n.generalLeft(f, a)
	}
	return truthOf(a.Bits()-n.low <= n.width)
}

type compareInts struct{ comparison }

func (n *compareInts) test(f *frame) truth {
	a := n.x.get(f)
	if !a.IsSmall() {
		return n.generalLeft(f, a)
	}
	x, b := a.Int(), n.y.get(f)
	if !b.IsSmall() {
		return n.general(f, value.Int(x), b)
	}
	return holds(n.outcomes, x < b.Int(), x > b.Int())
}

type compareReals struct{ comparison }

func (n *compareReals) test(f *frame) truth {
	a := n.x.get(f)
	if !a.IsReal() {
		return n.generalLeft(f, a)
	}
	x, b := a.Float(), n.y.get(f)
	if !b.IsReal() {
		return n.general(f, value.Float(x), b)
	}
	return holds(n.outcomes, x < b.Float(), x > b.Float())
}

type compareTags struct{ comparison }

func (n *compareTags) test(f *frame) truth {
	a, b, ok := n.both(f)
	if !ok {
		return aborted
	}
	return n.accepts(cmp.Compare(a.Bits(), b.Bits()))
}

type compareOrdered struct{ comparison }

func (n *compareOrdered) test(f *frame) truth {
	a, b, ok := n.both(f)
	switch {
	case !ok:
		return aborted
	case a.IsSmall() && b.IsSmall():
		return holds(n.outcomes, a.Int() < b.Int(), a.Int() > b.Int())
	}
	return n.accepts(value.Compare(a, b))
}

type compareStrings struct{ comparison }

func (n *compareStrings) test(f *frame) truth {
	a := n.x.get(f)
	if !usable(a) {
		return n.generalLeft(f, a)
	}
	b := n.y.get(f)
	if !usable(b) {
		return n.general(f, a, b)
	}
	return holds(n.outcomes, a != b && !value.EqualText(a, b), false)
}

type compareContents struct{ comparison }

func (n *compareContents) test(f *frame) truth {
	a, b, ok := n.both(f)
	if !ok {
		return aborted
	}
	return holds(n.outcomes, a != b && !value.Equal(a, b), false)
}

type compareObjects struct {
	comparison
	host *host
}

func (n *compareObjects) test(f *frame) truth {
	a, b, ok := n.both(f)
	if !ok {
		return aborted
	}
	n.host.frame = f
	equal, err := n.host.Equal(a, b)
	if err != nil {
		n.raise(f, err)
		return aborted
	}
	return holds(n.outcomes, !equal, false)
}
