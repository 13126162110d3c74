package tests

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

var datalogPrograms = flag.Int("datalog", 6, "how many random programs TestFixedPoint runs")

// A datalog is a random program of binary relations over the nodes of a graph.
// Relation 0 is the graph's edges, the next are tabled or recomputed, and the last
// is a plain one that recursion may go through.
type datalog struct {
	*rand.Rand
	nodes int
	rules [][]datalogRule // by relation
	edges pairs

	text, output strings.Builder
}

type (
	pairs = map[[2]int]bool

	datalogAtom struct {
		relation int
		vars     [2]int
	}

	datalogRule struct {
		head [2]int // variables
		body []datalogAtom
	}
)

func newDatalog(seed uint64) *datalog {
	d := &datalog{Rand: rand.New(rand.NewPCG(seed, 0)), edges: pairs{}}
	d.nodes, d.rules = 3+d.IntN(6), make([][]datalogRule, 3+d.IntN(3))
	plain := len(d.rules) - 1
	for r := 1; r <= plain; r++ {
		callable, longest := len(d.rules), 3
		if r == plain { // its solutions repeat, so it must have few
			callable, longest = plain, 1
		}
		d.rules[r] = []datalogRule{d.rule(1, min(2, longest))}
		for range 1 + d.IntN(2) {
			d.rules[r] = slices.Insert(d.rules[r], d.IntN(len(d.rules[r])+1), d.rule(callable, longest))
		}
	}
	return d
}

// rule makes a chain of calls, in any order and some of them backwards.
func (d *datalog) rule(callable, longest int) datalogRule {
	length := 1 + d.IntN(min(longest, 2+d.IntN(2)))
	rule := datalogRule{head: [2]int{0, length}}
	for i := range length {
		atom := datalogAtom{d.IntN(callable) * min(1, d.IntN(4)), [2]int{i, i + 1}}
		if d.IntN(6) == 0 {
			atom.vars = [2]int{i + 1, i}
		}
		rule.body = slices.Insert(rule.body, max(0, i-d.IntN(5)/3), atom)
	}
	if d.IntN(8) == 0 {
		rule.body = append(rule.body, datalogAtom{d.IntN(callable), [2]int{d.IntN(length), d.IntN(length)}})
	}
	return rule
}

// fixedPoint applies every rule to all that is known, until nothing is new.
func (d *datalog) fixedPoint(edges pairs) []pairs {
	known := []pairs{edges}
	for range d.rules[1:] {
		known = append(known, pairs{})
	}
	for grown := true; grown; {
		grown = false
		for r, rules := range d.rules {
			for _, rule := range rules {
				solveAtoms(known, rule.body, [4]int{}, func(values [4]int) {
					pair := [2]int{values[rule.head[0]], values[rule.head[1]]}
					grown, known[r][pair] = grown || !known[r][pair], true
				})
			}
		}
	}
	return known
}

// solveAtoms takes the values of the variables so far, where 0 is undefined.
func solveAtoms(known []pairs, body []datalogAtom, values [4]int, found func([4]int)) {
	if len(body) == 0 {
		found(values)
		return
	}
	for pair := range known[body[0].relation] {
		next, fits := values, true
		for i, v := range body[0].vars {
			fits, next[v] = fits && (next[v] == 0 || next[v] == pair[i]), pair[i]
		}
		if fits {
			solveAtoms(known, body[1:], next, found)
		}
	}
}

func (d *datalog) say(format string, args ...any) { fmt.Fprintf(&d.text, format+"\n", args...) }

// Each edge that is found reads a line of input, and throws if that is not empty.
// No table changes for that, so what an exception leaves behind is used again.
const datalogPrelude = `table edge(a, b : integer);
procedure fuse(); var line : string; begin if not eof() then begin readln(line); assert(line = '') end end;
open relation r0(var P, Q : integer);
begin r0(P, Q) :- edge(P, Q), fuse. end;`

// fuses gives input that throws a number of times.
func (d *datalog) fuses() string {
	var input strings.Builder
	for range 12 {
		input.WriteString(strings.Repeat("\n", d.IntN(1<<d.IntN(11))) + "throw\n")
	}
	return input.String()
}

// print emits the printing of an expression, which is tried until it does not throw.
func (d *datalog) print(expression string, want any) {
	d.say("while true do try writeln(%s); break; on e : AssertionError do continue end;", expression)
	fmt.Fprintln(&d.output, want)
}

func (d *datalog) declare() {
	d.say(datalogPrelude)
	marks := append(slices.Repeat([]string{"tabled"}, len(d.rules)-1), "")
	marks[d.IntN(len(marks)-1)] = "recomputed" // only one, since their costs multiply
	for r := 1; r < len(d.rules); r++ {
		d.say("%s relation r%d(var P, Q : integer);\nbegin", marks[r], r)
		for _, rule := range d.rules[r] {
			var goals []string
			for _, atom := range rule.body {
				goals = append(goals, fmt.Sprintf("r%d(V%d, V%d)", atom.relation, atom.vars[0], atom.vars[1]))
			}
			d.say("  r%d(V%d, V%d) :- %s.", r, rule.head[0], rule.head[1], strings.Join(goals, ", "))
		}
		d.say("end;")
	}
}

func (d *datalog) pair() [2]int { return [2]int{1 + d.IntN(d.nodes), 1 + d.IntN(d.nodes)} }

func (d *datalog) toggleEdge() {
	pair := d.pair()
	if d.edges[pair] {
		delete(d.edges, pair)
		d.say("delete edge(%d, %d);", pair[0], pair[1])
	} else {
		d.edges[pair] = true
		d.say("insert edge(%d, %d);", pair[0], pair[1])
	}
}

// call gives a call of a tabled relation in any mode, and its answers for edges.
func (d *datalog) call(edges pairs) (goal, tuple string, answers []string) {
	r, wanted, args := 1+d.IntN(len(d.rules)-2), d.pair(), [2]string{"_A", "_B"}
	for i := range args {
		if d.IntN(2) == 0 {
			args[i] = fmt.Sprint(wanted[i])
		} else {
			wanted[i] = 0
		}
	}
	ascending := func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }
	for _, pair := range slices.SortedFunc(maps.Keys(d.fixedPoint(edges)[r]), ascending) {
		if (wanted[0] == 0 || wanted[0] == pair[0]) && (wanted[1] == 0 || wanted[1] == pair[1]) {
			answers = append(answers, fmt.Sprintf("[%d, %d]", pair[0], pair[1]))
		}
	}
	tuple = args[0] + ", " + args[1]
	return fmt.Sprintf("r%d(%s)", r, tuple), tuple, answers
}

func (d *datalog) ask(assumption string, edges pairs) {
	goal, tuple, answers := d.call(edges)
	d.print(fmt.Sprintf("[[%s] where %s%s]", tuple, assumption, goal), "["+strings.Join(answers, ", ")+"]")
}

func (d *datalog) step() {
	switch d.IntN(8) {
	case 0:
		d.toggleEdge()
	case 1: // abandoned after its first answer
		goal, _, answers := d.call(d.edges)
		d.print(goal, len(answers) > 0)
	case 2: // given up after an exception
		goal, _, _ := d.call(d.edges)
		d.say("try every %s do begin end; on e : AssertionError do begin end end;", goal)
	case 3:
		pair, more := d.pair(), maps.Clone(d.edges)
		more[pair] = true
		d.ask(fmt.Sprintf("r0(%d, %d) => ", pair[0], pair[1]), more)
	default:
		d.ask("", d.edges)
	}
}

// TestFixedPoint asks random programs a series of questions, and compares their
// answers with a naive fixed point.
func TestFixedPoint(t *testing.T) {
	t.Parallel()
	var programs []examples.Example
	for seed := range *datalogPrograms {
		d := newDatalog(uint64(seed))
		d.declare()
		d.say("begin")
		for range d.nodes + d.IntN(3) {
			d.toggleEdge()
		}
		for range 25 {
			d.step()
		}
		d.say("end.")
		e := examples.Of(d.text.String())
		e.Name, e.Stdin, e.Stdout = fmt.Sprint(seed), d.fuses(), d.output.String()
		programs = append(programs, e)
	}
	harness.Each(t, programs, harness.Check)
}
