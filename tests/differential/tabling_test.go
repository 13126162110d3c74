package differential

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/eval"
)

// A match is a program in both languages, with what SWI-Prolog prints for it.
type match struct {
	twin
	seed int
	want string
}

// askProlog makes a program for each seed, and runs its goal queries@. In Prolog's
// text, "@" stands for the seed, which keeps the programs apart.
func askProlog(t *testing.T, program func(*dice) twin) []match {
	t.Helper()
	var matches []match
	var batch, main strings.Builder
	for d := range seeds(t) {
		m := match{twin: program(d), seed: d.seed}
		matches = append(matches, m)
		batch.WriteString(strings.ReplaceAll(m.peer, "@", fmt.Sprint("_", d.seed)))
		fmt.Fprintf(&main, "queries_%d, writeln('%s'), ", d.seed, endOfCase)
	}
	folder := t.TempDir()
	text := ":- style_check(-singleton), style_check(-discontiguous).\n" + batch.String() + "main :- " + main.String() + "true.\n"
	if err := os.WriteFile(filepath.Join(folder, "batch.pl"), []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	for i, want := range askPeer(t, folder, len(matches), "swipl", "-g", "main", "-t", "halt", "batch.pl") {
		matches[i].want = want
	}
	return matches
}

// randomRoads makes the relation road@. Where forward is set, it has no cycle.
func randomRoads(d *dice, places int, forward bool) twin {
	facts := ""
	for range places + d.IntN(2*places) {
		from, to := d.IntN(places), d.IntN(places)
		if forward {
			from, to = min(from, to), max(from, to)+1
		}
		facts += fmt.Sprintf("road@(%d, %d, %d).\n", from, to, d.IntN(10))
	}
	return twin{"relation road@(var From, To, Km : integer); begin\n" + facts + "end;\n", facts}
}

func withoutSeeds(program twin) twin {
	return twin{strings.ReplaceAll(program.leda, "@", ""), program.peer}
}

// Shortest, longest and widest paths must be those of Prolog's min and max.
func TestBestAnswersAgainstProlog(t *testing.T) {
	t.Parallel()
	for _, m := range askProlog(t, bestPaths) {
		expect(t, m.seed, m.leda, m.want)
	}
}

// bestPaths makes two relations that call each other and themselves in any way.
func bestPaths(d *dice) twin {
	type measure struct{ mark, both string }
	m := pick(d, measure{"min", "K + L"}, measure{"min", "K + 2 * L"}, measure{"max", "K + L"}, measure{"max", "min(K, L)"})
	places := 3 + d.IntN(5)
	parts := []twin{randomRoads(d, places, m == measure{"max", "K + L"})}
	for _, name := range []string{"p@", "q@"} {
		rules := []twin{same(name + "(A, B, K) :- road@(A, B, K), K > " + fmt.Sprint(d.IntN(4)-1) + ".\n")}
		for range 1 + d.IntN(2) {
			legs := fmt.Sprintf("%s(A, C, M) :- %s(A, B, K), %s(B, C, L), M", name, pick(d, "road@", "p@", "q@"), pick(d, "road@", "p@", "q@"))
			rules = append(rules, format("%s = %s.\n", "%s is %s.\n", same(legs), same(m.both)))
		}
		d.Shuffle(len(rules), func(i, j int) { rules[i], rules[j] = rules[j], rules[i] })
		parts = append(parts, format(pick(d, "tabled", "recomputed")+" relation %s(var From, To : integer; var %s Km : integer); begin\n%send;\n",
			":- table %s(_, _, %s).\n%s", same(name), same(m.mark), join("", rules)))
	}
	var queries []twin
	for range 4 {
		place := func(variable string) twin { return same(pick(d, variable, fmt.Sprint(d.IntN(places)))) }
		name, from, to, best := same(pick(d, "p@", "q@")), place("A"), place("B"), same(pick(d, "K", "K", fmt.Sprint(d.IntN(12))))
		queries = append(queries, format("writeln([[%[2]s, %[3]s, %[4]s] where %[1]s(%[2]s, %[3]s, %[4]s)]);\n",
			`\+ \+ (findall([%[2]s, %[3]s, %[4]s], (%[1]s(%[2]s, %[3]s, Best), Best = %[4]s), Found), msort(Found, Sorted), writeln(Sorted)), `, name, from, to, best))
	}
	return withoutSeeds(format("%sbegin\n%send.\n", "%squeries@ :- %s true.\n", join("", parts), join("", queries)))
}

// A call must have its truth in the well-founded model. It may be refused as depending on
// itself, and must be if it is undefined there, but not if each "not" leads to a lower place.
func TestTabledNotAgainstProlog(t *testing.T) {
	t.Parallel()
	verdicts := map[string]int{}
	for _, m := range askProlog(t, negations) {
		for _, general := range []bool{false, true} {
			output, _ := run(t, m.leda, general, eval.Limits{})
			got, want := strings.Fields(output), strings.Fields(m.want)
			for i, truth := range want {
				if len(got) != len(want) || got[i] != truth && (got[i] != "undefined" || isLayered(m.seed)) {
					t.Fatalf("seed %d\n%s\nprints\n%s\nbut should print\n%s", m.seed, m.leda, got, want)
				}
				verdicts[got[i]]++
			}
		}
	}
	if len(verdicts) != 3 {
		t.Errorf("the programs prove too little: %v", verdicts)
	}
}

func isLayered(seed int) bool { return seed%2 == 0 }

func negations(d *dice) twin {
	places, names := 3+d.IntN(5), []string{"p@", "q@", "r@"}
	parts := []twin{randomRoads(d, places, false)}
	var queries []twin
	for _, name := range names {
		rules := []twin{same(fmt.Sprintf("%s(%d).\n", name, d.IntN(places)))}
		for range 1 + d.IntN(2) {
			goals := []twin{same(fmt.Sprintf("%s(N) :- road@(N, M, K), K < %d", name, 3+d.IntN(7)))}
			for range 1 + d.IntN(2) {
				goals = append(goals, literal(d, pick(d, names...)))
			}
			rules = append(rules, format("%s.\n", "%s.\n", join(", ", goals)))
		}
		d.Shuffle(len(rules), func(i, j int) { rules[i], rules[j] = rules[j], rules[i] })
		parts = append(parts, format("tabled relation %s(N : integer); begin\n%send;\n", ":- table %s/1.\n%s", same(name), join("", rules)))
		for _, place := range d.Perm(places) {
			queries = append(queries, format("try writeln(%s) on e : UndefinedError do writeln('undefined') end;\n",
				`\+ \+ (call_delays(%s, Delays) -> (Delays == true -> writeln(true) ; writeln(undefined)) ; writeln(false)), `,
				same(fmt.Sprintf("%s(%d)", name, place))))
		}
	}
	return withoutSeeds(format("%sbegin\n%send.\n", "%squeries@ :- %s true.\n", join("", parts), join("", queries)))
}

// literal calls or negates a relation, in a rule that goes from the place N to M.
func literal(d *dice, name string) twin {
	positive, negative := same(name+"("+pick(d, "M", "M", "N")+")"), format("not %s", "tnot(%s)", same(name+"(M)"))
	if isLayered(d.seed) {
		positive, negative = format("M div 3 <= N div 3, %s", "M // 3 =< N // 3, %s", positive), format("M div 3 < N div 3, %s", "M // 3 < N // 3, %s", negative)
	}
	return pick(d, positive, negative)
}
