package tests

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

var ruleSetCount = flag.Int("rulesets", 15, "how many random rule sets to run on each database; eight times as many run in memory")

// A ruleWriter makes up rule sets over three tables with few values.
type ruleWriter struct {
	*rand.Rand
	bound     []string // the rule variables that a goal has named
	undefined bool     // some columns are, so nothing may compute with a variable
	constants []string // the values
	opaque    bool     // they are not the small numbers, so they can only be compared
	updates   bool     // rules may update, and so throw a MatchError
}

func (w *ruleWriter) pick(choices ...string) string { return choices[w.IntN(len(choices))] }

func (w *ruleWriter) call(arg func() string) string {
	return fmt.Sprintf("%s(%s, %s)", w.pick("p", "q", "r"), arg(), arg())
}

func (w *ruleWriter) known() string { return w.pick(w.bound...) }

func (w *ruleWriter) binding() string {
	w.bound = append(w.bound, w.pick("_A", "_B", "_C", "_D"))
	return w.bound[len(w.bound)-1]
}

func (w *ruleWriter) value() string {
	if w.undefined || w.IntN(3) > 0 {
		return w.known()
	}
	if w.opaque {
		return w.cell()
	}
	return fmt.Sprintf("(%s %s %s) mod 6", w.known(), w.pick("+", "-", "*"), w.pick(w.known(), "1", "-5"))
}

func (w *ruleWriter) goal() string {
	switch n := w.IntN(11); {
	case n == 0:
		return "not " + w.call(func() string { return w.pick(w.known(), w.known(), "_") })
	case n == 1:
		return "(" + w.call(w.known) + " or " + w.call(w.known) + ")"
	case n == 2 && w.undefined:
		return "defined(" + w.known() + ")"
	case n == 2:
		return w.value() + w.pick(" < ", " <> ", " = ") + w.value()
	case n == 3 && !w.undefined:
		return "small(" + w.known() + ")"
	case n == 4:
		either := func() string { return w.pick(w.known(), "_") }
		return "not (" + w.call(either) + w.pick(", ", " or ") + w.call(either) + ")"
	case n == 5 && !w.undefined:
		return w.call(w.value)
	}
	return w.call(w.binding)
}

func (w *ruleWriter) update(arg func() string) string {
	picked := w.call(func() string { return w.pick("_", arg(), arg()) })
	a, b := "a: "+arg(), "b: "+arg()
	return fmt.Sprintf("update %s to (%s)", picked, w.pick(a, b, a+", "+b))
}

// goals starts afresh, with no variable bound.
func (w *ruleWriter) goals() []string {
	w.bound = nil
	goals := []string{w.call(w.binding)}
	for range w.IntN(3) {
		goals = append(goals, w.goal())
	}
	return goals
}

// rule has the comment {first} where a goal may be put in.
func (w *ruleWriter) rule(name int) string {
	goals := w.goals()
	actions := "then insert " + w.call(w.value)
	switch w.IntN(5) {
	case 0:
		actions = "thenonce " + w.pick("delete ", "replace ") + w.call(w.value) + ", " + w.pick("insert ", "delete ") + w.call(w.value)
	case 1:
		row := w.call(w.known)
		goals, actions = append(goals, "not "+row), "then insert "+row+", write('.')"
	case 2:
		if w.updates {
			actions = "thenonce " + w.update(w.value) + w.pick("", "", ", insert "+w.call(w.value), ", "+w.update(w.value))
		}
	}
	return fmt.Sprintf("rule r%d: if {first} %s %s after write(%[1]d);\n", name, strings.Join(goals, ", "), actions)
}

func (w *ruleWriter) cell() string {
	if w.undefined && w.IntN(5) == 0 {
		return "nil"
	}
	return w.pick(w.constants...)
}

// filling gives statements that put new rows in place of those in the tables.
func (w *ruleWriter) filling() string {
	statements := "delete p(_, _); delete q(_, _); delete r(_, _);\n"
	for range 10 {
		statements += "insert " + w.call(w.cell) + "; "
	}
	return statements
}

func randomRuleSets(count int) string {
	w := &ruleWriter{Rand: rand.New(rand.NewPCG(12, 10)), constants: strings.Fields("0 1 2 3 4 5")}
	var declarations, main strings.Builder
	for i := range count {
		w.undefined = i%2 == 1
		fmt.Fprintf(&declarations, "ruleset s%d; begin\n%s%s%send;\n", i, w.rule(1), w.rule(2), w.rule(3))
		main.WriteString(w.filling())
		fmt.Fprintf(&main, "write('s%d '); s%[1]d; show(p); show(q); show(r); writeln;\n", i)
	}
	return `
table p(a, b : integer);
table q(a, b : integer);
table r(a, b : integer);
function small(n : integer) : boolean; begin return n < 4 end;
function digit(n : integer) : integer; begin if defined(n) then return n; return 9 end;
procedure show(t : table(integer, integer));
var rows : set[integer] := [10 * digit(A) + digit(B) where t(A, B)];
begin write(rows) end;
` + declarations.String() + "begin\n" + main.String() + "end."
}

// plainly gives the output of random rule sets when a block in each condition
// rules out every short cut.
func plainly(t *testing.T, program string) string {
	got := newSQLite(t).run(t, strings.ReplaceAll(program, "{first}", "begin end,"))
	if got.Status != examples.OK {
		t.Fatal(got.Stderr)
	}
	return got.Stdout
}

// expectOutput allows the warnings of undefined keys, which random rules often have.
func expectOutput(t *testing.T, got harness.Outcome, output string) {
	t.Helper()
	if strings.Count(got.Stderr, "warning: ") == strings.Count(got.Stderr, "came from an undefined column") && got.Status == examples.OK {
		got.Stderr = ""
	}
	harness.Expect(t, "with a database", got, examples.Example{Stdout: output})
}

func TestIncrementalRulesAgreeWithPlainOnes(t *testing.T) {
	t.Parallel()
	program := randomRuleSets(8 * *ruleSetCount)
	expectOutput(t, newSQLite(t).run(t, program), plainly(t, program))
}

func checkRandomRules(t *testing.T, db database) {
	program := randomRuleSets(*ruleSetCount)
	expectOutput(t, db.run(t, storing(program)), plainly(t, program))
}

// Each rule negates the table of the next, so they must be tried from the last up.
func TestLongChainOfNegationsIsOrdered(t *testing.T) {
	const rules = 300
	var tables, set strings.Builder
	for i := range rules {
		fmt.Fprintf(&tables, "table t%d(x : integer);\n", i+1)
		fmt.Fprintf(&set, "rule r%d: if X in 1..3, not t%d(X) then insert t%[1]d(X);\n", i, i+1)
	}
	const program = "table t0(x : integer);\n%sruleset s; begin\n%send;\nbegin s; write(length(t0), length(t1)) end."
	newSQLite(t).expect(t, fmt.Sprintf(program, &tables, &set), "03")
}
