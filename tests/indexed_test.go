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

var longRelations = flag.Uint64("relations", 4, "how many random relations TestIndexedRulesActAsWritten runs")

// A long relation is indexed only when it is specialised, so the general mode
// checks the index: the same solutions must come in the same order.
func TestIndexedRulesActAsWritten(t *testing.T) {
	t.Parallel()
	for seed := range *longRelations {
		run := harness.Prepare(t, examples.Of(longRelation(rand.New(rand.NewPCG(seed, 1)))))
		indexed := run.Do(t)
		run.General = true
		plain := run.Do(t)
		if indexed.Status != 0 || indexed.Stderr != "" || len(indexed.Stdout) < 1000 {
			t.Fatalf("seed %d: status %d, %d bytes of output, and the messages\n%s", seed, indexed.Status, len(indexed.Stdout), indexed.Stderr)
		}
		if indexed.Stdout != plain.Stdout {
			t.Errorf("seed %d: the output is\n%s\nbut without the index it is\n%s", seed, indexed.Stdout, plain.Stdout)
		}
	}
}

func longRelation(random *rand.Rand) string {
	var rules strings.Builder
	for i := range 200 {
		key, at := fmt.Sprint(random.IntN(12)), fmt.Sprintf("point(%d, %d)", random.IntN(3), random.IntN(3))
		body := []string{"", " :- true", " :- false or true", " :- write('.')", " :- fail"}[random.IntN(5)]
		switch random.IntN(40) {
		case 0:
			fmt.Fprintf(&rules, "r(K, point(1, Y), %d) :- K in 3..4, Y in 0..1.\n", i)
		case 1:
			fmt.Fprintf(&rules, "r(%s, %s, %d) :- !.\n", key, at, i)
		case 2:
			fmt.Fprintf(&rules, "r(%s, %s, noisy(%d))%s.\n", key, at, i, body)
		default:
			fmt.Fprintf(&rules, "r(%s, %s, %d)%s.\n", key, at, i, body)
		}
	}
	return `type place : (point(x, y : integer));
function noisy(n : integer) : integer; begin write('!'); return n end;
relation r(var Key : integer; var At : place; var N : integer);
begin
` + rules.String() + `end;
var k, n : integer; p : place;
begin
    writeln([N where r(_, _, N)], [N where r(N, _, N)]);
    for key := 0 to 12 do begin
        writeln([N where r(key, _, N)], [N where K = key, r(K, point(1, 1), N)]);
        k := key;
        every r(k, p, n) do write(p, n)
    end;
    k := nil;
    every X in 0..2, r(k, point(X, X), n) do write(k, ':', n, ' ')
end.`
}
