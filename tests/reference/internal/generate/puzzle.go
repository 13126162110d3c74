package generate

import "strings"

// A puzzle is a statement that prints the answers of a few relations of its own. Those
// need more of a plan than random rules have: to come to an end, or to have any answers.

func (g *generator) puzzle() *node {
	return g.oneOf(
		option{when(g.uses[tabling], 2), g.shortestPaths},
		option{when(g.uses[tabling], 2), g.game},
		option{1, g.grammar},
		option{1, g.constrainedPairs},
		option{1, g.listsInStep},
		option{3, g.listInTurns},
		option{when(g.uses[assumptions], 2), g.assumptionsByType},
	)
}

// declarePuzzle adds declarations in which "@" stands for a suffix that makes names new.
// It gives a statement that is written likewise.
func (g *generator) declarePuzzle(declarations, statement string) *node {
	suffix := g.name("")
	g.bodies.add(form(strings.ReplaceAll(declarations, "@", suffix)))
	return form(strings.ReplaceAll(statement, "@", suffix))
}

// roads makes the relation road@, between a few places.
func (g *generator) roads() string {
	facts := ""
	for range g.between(2, 7) {
		facts += "road@(" + g.number(0, 3) + ", " + g.number(0, 3) + ", " + g.number(0, 9) + "). "
	}
	return "relation road@(var From, To, Km : integer); begin " + facts + "end;\n"
}

func (g *generator) remembering() string { return pick(g, "tabled", "recomputed") + " relation " }

func (g *generator) shortestPaths() *node {
	mark, both := "min", pick(g, "K + L", "max(K, L)")
	if g.oneIn(3) {
		mark, both = "max", "min(K, L)"
	}
	leg := func() string { return pick(g, "road@", "way@", "step@") }
	rules := []string{"step@(A, B, K) :- road@(A, B, K). ", "step@(A, C, " + both + ") :- way@(A, B, K), " + pick(g, "road@", "way@") + "(B, C, L). "}
	g.Shuffle(2, func(i, j int) { rules[i], rules[j] = rules[j], rules[i] })
	ask := func() string {
		return "[K where " + leg() + "(" + pick(g, "_", "0", "1") + ", " + pick(g, "_", "K", "2") + ", K)], way@(0, _, " + g.number(0, 9) + ")"
	}
	return g.declarePuzzle(g.roads()+
		g.remembering()+"step@(var From, To, Km : integer); begin "+strings.Join(rules, "")+"end;\n"+
		g.remembering()+"way@(var From, To : integer; var "+mark+" Km : integer); begin way@(A, B, K) :- step@(A, B, K). end;",
		"writeln("+ask()+", "+ask()+")")
}

func (g *generator) game() *node {
	loses := pick(g, "not wins@(M)", "[1 where wins@(M)] = []", "(if wins@(M) then fail else true)")
	return g.declarePuzzle(g.roads()+
		g.remembering()+"wins@(var Place : integer); begin wins@(N) :- road@(N, M, _), "+pick(g, "", "M < N, ")+loses+". "+
		pick(g, "", "wins@(N) :- road@(M, N, 3), wins@(M). ")+"end;",
		"writeln([N where N in 0..3, wins@(N)], [N where wins@(N)])")
}

func (g *generator) grammar() *node {
	part := func() string {
		return pick(g, "[0]", "[1]", "[]", "!", "not [1]", "([0] or [_, 1])", "([1], phrase@(_))", "write('.')")
	}
	rules := ""
	for range g.between(1, 3) {
		rules += "phrase@(" + g.number(1, 9) + ") --> " + part() + ", " + part() + pick(g, ". ", ", [_], phrase@(_). ")
	}
	tokens := "[" + g.number(0, 1) + ", " + g.number(0, 1) + ", " + g.number(0, 1) + "]"
	return g.declarePuzzle("relation phrase@(var Rule : integer; Before : list[integer]; var After : list[integer]); begin "+rules+"end;",
		"writeln([[N | Rest] where phrase@(N, "+tokens+", Rest)], phrase@(_, "+tokens+", []))")
}

// listsInStep walks two lists at once, with elements that the engine's quickest tests may give up on.
func (g *generator) listsInStep() *node {
	items := pick(g, []string{"0", "1"}, []string{"'a'", "'b'"}, []string{"1", "18446744073709551617"}, []string{"[0]", "[1]"})
	list := func() string {
		return "[" + pick(g, items...) + pick(g, "", ", "+pick(g, items...), ", "+items[0]+", "+items[1]) + "]"
	}
	test := pick(g, "X = Y", "X <= Y", "X <> Y")
	rules := []string{"step@([], Rest, Rest). ", "step@([X | A], [Y | B], Rest) :- " + test + ", step@(A, B, Rest). "}
	g.Shuffle(2, func(i, j int) { rules[i], rules[j] = rules[j], rules[i] })
	return g.declarePuzzle("relation step@[T : ordered](A, B : list[T]; var Rest : list[T]); begin "+strings.Join(rules, "")+"end;",
		"writeln([R where step@("+list()+", "+list()+", R)], step@("+list()+", "+list()+", _))")
}

// assumptionsByType assumes facts of several types, for a generic relation and a local one.
func (g *generator) assumptionsByType() *node {
	fact := func() string { return "known@(" + pick(g, "1", "2", "'a'", "[3]", "['b']") + ")" }
	return g.declarePuzzle(`open relation known@[T](var Item : T); begin end;
procedure tell@[T](x : T; depth : integer; outer : relation (var T));
  open relation mine(var Item : T); begin mine(X) :- known@(X). end;
begin
  every (mine(x), known@([x])) => begin
    writeln([X where `+pick(g, "mine", "outer", "known@[T]")+`(X)], [X where known@[list[T]](X)]);
    if depth > 0 then `+pick(g, "tell@(x, depth - 1, mine)", "tell@([x], depth - 1, known@)")+`
  end do write('.')
end;`, "every ("+fact()+", "+fact()+") => begin tell@("+pick(g, "0", "'z'", "[4]")+", "+g.number(0, 2)+", known@) end do writeln")
}

// constrainedPairs puts constraints on two rule variables, among goals that fill and link them.
func (g *generator) constrainedPairs() *node {
	operand := func() string { return pick(g, "A", "B", "A", "B", "N", g.number(0, 3)) }
	number := func() string {
		return pick(g, operand(), operand()+pick(g, " + ", " - ", " * ")+operand(), operand()+pick(g, " div ", " mod ")+pick(g, "A", "B"), "abs(A - B)")
	}
	comparison := func() string { return number() + pick(g, " = ", " <> ", " < ", " >= ") + number() }
	constraint := func() string {
		return "constrain(" + pick(g, comparison(), comparison()+" or "+comparison(), "not ("+comparison()+" and "+comparison()+")", "odd(A + B)", "[A, 1] <> [N, B]") + ")"
	}
	goals := []string{"A in -2..2", "(small@(B) or A = B)", constraint(), pick(g, constraint(), "("+constraint()+" or "+constraint()+")")}
	g.Shuffle(len(goals), func(i, j int) { goals[i], goals[j] = goals[j], goals[i] })
	return g.declarePuzzle("relation small@(N : logic integer); begin small@(0). small@(3). small@(-1). end;\n"+
		"relation pair@(N : integer; "+pick(g, "var A, B : integer", "A, B : logic integer")+"); begin pair@(N, A, B) :- "+
		strings.Join(goals, ", ")+pick(g, "", "", ", !")+". end;",
		"writeln([(A, B) where pair@("+g.number(0, 2)+", A, B)], pair@(1, _, "+g.number(0, 1)+"))")
}
