package differential

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Rules must have Prolog's solutions, in Prolog's order. A rare seed runs out of time with no fault to show, because a
// pattern that prunes Prolog's search is matched here only after each solution.
func TestRulesAgainstProlog(t *testing.T) {
	t.Parallel()
	var programs []twin
	var numbers []int
	batch := ":- style_check(-singleton), style_check(-no_effect), style_check(-var_branches).\n"
	for d := range seeds(t) {
		program := (&ruleMaker{dice: d}).program()
		programs, numbers = append(programs, program), append(numbers, d.seed)
		batch += program.peer
	}
	batch += fmt.Sprintf(`
		main :- forall(member(N, %s), (
			atom_concat(queries, N, Queries),
			call_with_inference_limit(Queries, 30000, Result),
			(Result = inference_limit_exceeded -> writeln('%s') ; true),
			writeln('%s'))).
		`, strings.ReplaceAll(fmt.Sprint(numbers), " ", ","), tooLong, endOfCase)
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "batch.pl"), []byte(batch), 0o666); err != nil {
		t.Fatal(err)
	}
	solutions := 0
	for i, want := range askPeer(t, folder, len(programs), "swipl", "-g", "main", "-t", "halt", "batch.pl") {
		if !strings.Contains(want, tooLong) && !t.Failed() {
			expect(t, numbers[i], programs[i].leda, want)
			solutions += strings.Count(want, ";")
		}
	}
	t.Logf("%d solutions", solutions)
	if solutions < len(programs) {
		t.Error("the programs have too few solutions to prove much")
	}
}

const showing = "function show[T](x : T) : string; begin if defined(x) then return str(x); return '_' end;"

const tooLong = "this takes too long"

// program makes some relations, each of which may call those before it, and queries of them in several modes.
func (g *ruleMaker) program() twin {
	parts := []twin{{leda: "type tree : (leaf, node(item : integer; rest : tree));\n" + showing}}
	for range 2 + g.IntN(4) {
		parts = append(parts, g.relation())
	}
	var queries []twin
	for _, r := range g.relations {
		for range 3 {
			queries = append(queries, g.query(r))
		}
	}
	main := join("", queries)
	parts = append(parts, twin{"begin\n" + main.leda + "end.\n", fmt.Sprintf("queries%d :- %s true.\n", g.seed, main.peer)})
	return join("\n", parts)
}

// query prints every solution of one call. The call is a goal with rule variables, or else a statement with declared
// ones, of which the translator knows nothing.
func (g *ruleMaker) query(r *relation) twin {
	c := &clause{ruleMaker: g, relation: &relation{}, ground: map[string]bool{}}
	call := c.call(r, nil)
	shown := same("';'")
	declarations := ""
	for _, v := range c.variables {
		shown = format("show(%s), ',', %s", "%s, ',', %s", same(v.name), shown)
		declarations += fmt.Sprintf("var %s : %s; ", v.name, v.sort)
	}
	leda := fmt.Sprintf("every %s do write(%s)", call.leda, shown.leda)
	switch g.IntN(3) {
	case 0:
		leda = fmt.Sprintf("every begin %s%s; write(%s) end", declarations, call.leda, shown.leda)
	case 1:
		leda = fmt.Sprintf("begin var held := %s; %s end", r.name, strings.Replace(leda, r.name, "held", 1))
	}
	leda = "    try " + leda + " on e : UndefinedError do write(e.message) end; writeln;\n"
	return twin{leda, fmt.Sprintf("forall(%s, maplist(write, [%s])), nl, ", call.peer, shown.peer)}
}
