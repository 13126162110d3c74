package differential

import (
	"fmt"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/eval"
)

// A model is a few integers a, b, c and d with ranges, and random conditions on them.
type model struct {
	*dice
	holes  []string
	ranges [][2]string
	offset string // what the values lie around

	// forPeer leaves out what clpfd lacks, and division by what may be zero, which it
	// takes otherwise inside "or" and "not".
	forPeer bool
}

func newModel(d *dice, forPeer bool) *model {
	m := &model{dice: d, holes: []string{"a", "b", "c", "d"}[:1+d.IntN(4)], offset: "0", forPeer: forPeer}
	if !forPeer && d.oneIn(6) {
		m.offset = pick(d, "9223372036854775805", "-9223372036854775806", "3037000499", "100000000000000000000")
	}
	width := []int{90, 24, 9, 5}[len(m.holes)-1]
	for range m.holes {
		low := d.IntN(width) - width*2/3
		m.ranges = append(m.ranges, [2]string{m.near(low), m.near(low + d.IntN(width))})
	}
	return m
}

func (m *model) near(n int) string {
	if m.offset == "0" {
		return fmt.Sprintf("(%d)", n)
	}
	return fmt.Sprintf("(%s + (%d))", m.offset, n)
}

func (m *model) hole() twin {
	name := pick(m.dice, m.holes...)
	return twin{name, strings.ToUpper(name)}
}

func (m *model) number(depth int) twin {
	if depth == 0 || m.oneIn(5) {
		return pick(m.dice, m.hole(), m.hole(), m.hole(), same(m.near(m.IntN(13)-4)), same(fmt.Sprint(m.IntN(5))))
	}
	x, y := m.number(depth-1), m.number(depth-1)
	kinds := 13
	if m.forPeer {
		kinds = 9
	}
	switch m.IntN(kinds) {
	case 0, 1, 2, 3:
		pattern := pick(m.dice, "(%s + %s)", "(%s - %s)", "(%s + (-%s))")
		return format(pattern, pattern, x, y)
	case 4:
		return format("(%s * %s)", "(%s * %s)", x, y)
	case 5, 6:
		y = pick(m.dice, m.hole(), same("3"), format("(%s - %s)", "(%s - %s)", m.hole(), y)) // a constant zero would throw
		if m.forPeer {
			y = same(pick(m.dice, "2", "3", "(-2)", "5"))
		}
		pattern := pick(m.dice, "(%s div %s)", "(%s mod %s)")
		return format(pattern, pattern, x, y)
	case 7:
		return format("abs(%s)", "abs(%s)", x)
	case 8:
		pattern := pick(m.dice, "min(%s, %s)", "max(%s, %s)")
		return format(pattern, pattern, x, y)
	case 9:
		return same(fmt.Sprintf("(if %s then %s else %s)", m.condition(depth-1).leda, x.leda, y.leda))
	case 10:
		return same("ord(" + m.condition(depth-1).leda + ")")
	case 11:
		return same("twice(" + m.hole().leda + " + 1)")
	}
	return same(fmt.Sprintf("[%s][1 + %s mod %d]", strings.Join(m.holes, ", "), m.hole().leda, len(m.holes)))
}

func (m *model) condition(depth int) twin {
	kinds := 11
	if m.forPeer {
		kinds = 7
	}
	switch kind := m.IntN(kinds); {
	case kind < 4 || depth == 0:
		operator := pick(m.dice, twin{"=", "#="}, twin{"<>", `#\=`}, twin{"<", "#<"}, twin{"<=", "#=<"}, twin{">", "#>"}, twin{">=", "#>="})
		return format("(%s %s %s)", "(%s %s %s)", m.number(depth), operator, m.number(depth/2))
	case kind < 6:
		operator := pick(m.dice, twin{"or", `#\/`}, twin{"or", `#\/`}, twin{"and", `#/\`})
		return format("(%s %s %s)", "(%s %s %s)", m.condition(depth-1), operator, m.condition(depth-1))
	case kind == 6:
		return format("(not %s)", `(#\ %s)`, m.condition(depth-1))
	case kind == 7:
		return same(fmt.Sprintf("(%s in %s..%s)", m.number(depth-1).leda, m.number(depth-1).leda, m.number(depth-1).leda))
	case kind == 8:
		return same(fmt.Sprintf("(%s in [%s, %s, 2..4])", m.number(depth-1).leda, m.number(0).leda, m.number(0).leda))
	case kind == 9:
		return same(fmt.Sprintf("(%s %s %s)", m.condition(depth-1).leda, pick(m.dice, "=", "<>"), m.condition(depth-1).leda))
	}
	return same(pick(m.dice, "odd("+m.hole().leda+")", fmt.Sprintf("((%s, %s) <> (%s, 1))", m.hole().leda, m.hole().leda, m.hole().leda)))
}

// requirement gives a goal, and the test that says the same of ordinary integers.
func (m *model) requirement() (goal, test string) {
	x, y, z := m.hole().leda, m.hole().leda, m.hole().leda
	all := strings.Join(m.holes, ", ")
	switch m.IntN(12) {
	case 0:
		return "allDifferent([" + all + "])", fmt.Sprintf("length(setOf([%s])) = %d", all, len(m.holes))
	case 1:
		return fmt.Sprintf("weightedSum([2, -3, 1], [%s, %s, 4], %s)", x, y, z), fmt.Sprintf("2 * %s - 3 * %s + 4 = %s", x, y, z)
	case 2:
		return fmt.Sprintf("element(%s, [3, %s, -1], %s)", x, y, z), fmt.Sprintf("%s in 1..3 and [3, %s, -1][%s] = %s", x, y, x, z)
	case 3:
		return x + " = " + y, x + " = " + y
	}
	condition := m.condition(1 + m.IntN(3)).leda
	return "constrain(" + condition + ")", condition
}

const modelStart = `import constraints, sets, lists;
function twice(n : integer) : integer; begin return 2 * n end;
`

// Labelling must give just the solutions that trying every value does, in the same order,
// and the best must be the first of those with the least cost.
func TestConstraintsAgainstBruteForce(t *testing.T) {
	solved := 0
	for d := range seeds(t) {
		solver, loops := randomModel(newModel(d, false))
		want, _ := run(t, loops, false, eval.Limits{})
		if !strings.HasPrefix(want, "[]") {
			solved++
		}
		expect(t, d.seed, solver, want)
	}
	if solved < *seedCount/4 && !t.Failed() {
		t.Errorf("only %d of %d models have a solution", solved, *seedCount)
	}
}

func randomModel(m *model) (solver, loops string) {
	var goals, tests []string
	for range 1 + m.IntN(3) {
		goal, test := m.requirement()
		goals, tests = append(goals, goal), append(tests, "("+test+")")
	}
	nested := ""
	for i, name := range m.holes {
		goals = append(goals, fmt.Sprintf("constrain(%s in %s..%s)", name, m.ranges[i][0], m.ranges[i][1]))
		nested += fmt.Sprintf("for %s := %s to %s do ", name, m.ranges[i][0], m.ranges[i][1])
	}
	m.Shuffle(len(goals), func(i, j int) { goals[i], goals[j] = goals[j], goals[i] })
	all, cost := strings.Join(m.holes, ", "), fmt.Sprintf("abs(%s - 2 * %s)", m.hole().leda, m.hole().leda)
	solver = fmt.Sprintf(modelStart+`var %[1]s, cost : logic integer;
relation model(); begin model() :- %[2]s, constrain(cost = %[3]s). end;
function values() : list[integer]; begin return [%[1]s] end;
begin
    writeln([values() where model(), label([%[1]s])]);
    writeln(sort([values() where model(), labelFirstFail([%[1]s])]));
    writeln([values() where model(), minimise(cost, [%[1]s])], [values() where model(), maximise(cost, [%[1]s])])
end.
`, all, strings.Join(goals, ",\n    "), cost)
	loops = fmt.Sprintf(modelStart+`var found, least, most : list[list[integer]] := []; low, high : integer;
begin
    %[4]s try
        if %[2]s then begin
            found := [[%[1]s] | found];
            if not defined(low) or %[3]s < low then begin low := %[3]s; least := [[%[1]s]] end;
            if not defined(high) or %[3]s > high then begin high := %[3]s; most := [[%[1]s]] end
        end
    on e : ArithmeticError do begin end
    end;
    writeln(reverse(found)); writeln(reverse(found)); writeln(least, most)
end.
`, all, strings.Join(tests, " and "), cost, nested)
	return solver, loops
}

// Labelling must give the solutions that SWI-Prolog's clpfd does, in the same order.
func TestConstraintsAgainstProlog(t *testing.T) {
	for _, m := range askProlog(t, randomPeerModel) {
		expect(t, m.seed, m.leda, m.want)
	}
}

func randomPeerModel(d *dice) twin {
	m := newModel(d, true)
	var goals, holes []twin
	for i, name := range m.holes {
		holes = append(holes, twin{name, strings.ToUpper(name)})
		goals = append(goals, format("constrain(%s in %s..%s)", "%s in %s..%s", holes[i], same(m.ranges[i][0]), same(m.ranges[i][1])))
	}
	for range 1 + d.IntN(3) {
		goals = append(goals, format("constrain%s", "%s", m.condition(2)))
	}
	all := join(", ", holes)
	if d.oneIn(3) {
		goals = append(goals, format("allDifferent([%s])", "all_different([%s])", all))
	}
	return format(
		"import constraints; var %[1]s : logic integer; begin writeln([[%[1]s] where %[2]s, label([%[1]s])]) end.\n",
		":- use_module(library(clpfd)).\nqueries@ :- findall([%[1]s], (%[2]s, label([%[1]s])), Found), writeln(Found).\n",
		all, join(", ", goals))
}
