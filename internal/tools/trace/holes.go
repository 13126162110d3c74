package trace

import (
	"cmp"
	"maps"
	"strconv"
	"strings"
	"weak"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// One unification may fill any number of holes, deep in its terms, where no probe could
// stand. So the engine tells the Tracer of each, and the next probe reports them.

// A filledHole is one that no event has shown to be filled yet.
type filledHole struct {
	filling      *value.Value
	empty, other value.Value // what that was, and room for what it is now
}

// Filling takes the filling of an empty hole, just before it is set.
func (t *Tracer) Filling(filling *value.Value) {
	if len(t.sinks) > 0 {
		t.filled = append(t.filled, filledHole{filling: filling, empty: *filling})
	}
}

// reportFillings empties the holes that have been filled since the last probe, and fills
// them again one by one, so that each event shows the terms as they were then.
func (t *Tracer) reportFillings(at ast.Span, next *moment) {
	for i := range t.filled {
		hole := &t.filled[i]
		hole.other, *hole.filling = *hole.filling, hole.empty
	}
	for _, hole := range t.filled {
		if !hole.other.Defined() { // backtracking has emptied it already
			continue
		}
		name := t.holes.nameOf(hole.filling)
		*hole.filling = hole.other
		t.report(change{Fill, hole.filling, name, at}, hole.other, binding{kind: Empty, undo: name}, next)
	}
	t.filled = nil
}

// Narrowed reports that the domain of a hole has narrowed. It does so at once, and not at the
// next probe, so that a trace also shows the narrowing that leads to a failure.
func (t *Tracer) Narrowed(hole value.Value, from, to domain.Domain) {
	if len(t.sinks) == 0 || t.frame == nil {
		return
	}
	at, next := t.last.span(), &moment{serial: t.serial + 1, height: t.last.height}
	t.reportFillings(at, next)
	if to.IsPoint() {
		return
	}
	name := t.holes.Name(hole)
	was := cmp.Or(strings.Join(from.Conditions(name), ", "), name+" to any integer")
	narrowing := change{Narrow, hole.Filling(), strings.Join(to.Conditions(name), ", "), at}
	t.report(narrowing, hole, binding{kind: Widen, undo: was}, next)
}

// holeNames gives each hole a name for as long as it lives. The third that is made for
// a variable X is _X3, and one that belongs to no variable has only a number.
type holeNames struct {
	globals *Frame
	names   map[weak.Pointer[value.Value]]holeName // by the hole's filling
	counts  map[string]int                         // of the names with each stem
	count   int                                    // of all the names
	sweepAt int                                    // the size at which dead holes are next forgotten
}

type holeName struct {
	text   string
	serial int
}

func newHoleNames(globals *Frame) *holeNames {
	return &holeNames{globals: globals, names: map[weak.Pointer[value.Value]]holeName{}, counts: map[string]int{}}
}

// Name gives the name of a hole.
func (n *holeNames) Name(hole value.Value) string { return n.nameOf(hole.Filling()) }

func (n *holeNames) nameOf(filling *value.Value) string { return n.nameAfter("", filling) }

// nameAll names the new holes that the variables of a frame hold.
func (n *holeNames) nameAll(f *Frame) {
	for _, v := range f.scope {
		if held := *f.address(v); held.IsHole() {
			n.nameAfter(v.Name, held.Filling())
		}
	}
}

// nameAfter gives the name of a hole. A new one is called after the global variable that
// holds it, or else after the given one.
func (n *holeNames) nameAfter(variable string, filling *value.Value) string {
	key := weak.Make(filling)
	if name, isKnown := n.names[key]; isKnown {
		return name.text
	}
	for _, v := range n.globals.scope {
		if v.Global.IsHole() && v.Global.Filling() == filling {
			variable = v.Name
			break
		}
	}
	stem := "_" + strings.TrimLeft(variable, "_")
	if strings.TrimRight(stem, "0123456789") != stem {
		stem += "_"
	}
	n.sweep()
	n.counts[stem]++
	n.count++
	n.names[key] = holeName{stem + strconv.Itoa(n.counts[stem]), n.count}
	return n.names[key].text
}

// isAmongFirst reports whether a hole that has a name was one of the first to get one.
func (n *holeNames) isAmongFirst(filling *value.Value, count int) bool {
	return n.names[weak.Make(filling)].serial <= count
}

func (n *holeNames) sweep() {
	const fewest = 1 << 12
	if len(n.names) >= n.sweepAt {
		maps.DeleteFunc(n.names, func(key weak.Pointer[value.Value], _ holeName) bool { return key.Value() == nil })
		n.sweepAt = max(2*len(n.names), fewest)
	}
}
