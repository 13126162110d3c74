package generate

// scanningLoop makes a loop that looks through an array or a string, and does nothing in most of
// its turns. It may run off either end, or meet an element that is undefined or a big integer.
func (g *generator) scanningLoop(s scope) *node {
	items, i := g.name("items"), g.name("i")
	declaration, test := g.scanned(items, items+"["+i+pick(g, "", "", " + 1", " - 1")+"]")
	from, to := g.number(0, 6), g.number(0, 6)
	if g.oneIn(2) {
		inside := s.with(variable{name: i, typ: integer, fixed: true})
		heading := "for " + i + " := " + from + pick(g, " to ", " downto ") + to
		body := g.loopBody(inside)
		if s.routine != nil && s.routine.suspends && g.oneIn(2) {
			body = g.leave(inside, "suspend")
		}
		return form("begin "+declaration+"; "+heading+" do if "+test+" then begin %; % end end", g.show(form(i)), body)
	}
	if !g.oneIn(3) {
		test = i + pick(g, " < ", " <= ", " > ", " >= ") + to + " and " + test
	}
	loop := "while " + test + " do " + i + pick(g, " += 1", " -= 1")
	return form("begin "+declaration+"; var "+i+" := "+from+"; try "+loop+" on e : Error do "+printClass+" end; % end", g.show(form(i)))
}

// scanned gives the declaration of some items, and a test of one of them.
func (g *generator) scanned(items, item string) (declaration, test string) {
	kind, samples := "integer", []string{"1", "1", "1", "2", "2", "-3", "9223372036854775808"}
	switch g.between(1, 3) {
	case 1:
		text := pick(g, "'aab b'", "'bbbbbb'", "'abéab'", "''")
		return "var " + items + " := " + text, g.comparisonOf(item, pick(g, "'a'", "'b'", "'b'", "'é'", "'ab'"))
	case 2:
		kind, samples, test = "boolean", []string{"true", "false"}, pick(g, "", "not ")+item
	default:
		test = g.comparisonOf(item, pick(g, samples...))
	}
	declaration = "var " + items + " : array [" + g.number(0, 1) + "..6] of " + kind
	for _, index := range "123456" {
		if !g.oneIn(12) {
			declaration += "; " + items + "[" + string(index) + "] := " + pick(g, samples...)
		}
	}
	return declaration, test
}

func (g *generator) comparisonOf(x, y string) string {
	if g.oneIn(3) {
		x, y = y, x
	}
	return x + pick(g, " = ", " <> ", " < ", " <= ", " > ", " >= ") + y
}
