package differential

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// The rules made here mean the same in LEDA and Prolog. Every solution defines all the arguments, and "=", "<" and
// "in" get defined operands where they need them. Prolog can pass a half-built value, and LEDA cannot; but only a
// cut or a "not" could tell, so an impure relation gets neither a pattern with undefined variables nor one such
// variable twice.

// A sort is a type, as LEDA writes it.
type sort string

const (
	integer sort = "integer"
	list    sort = "list[integer]"
	tree    sort = "tree"
)

type relation struct {
	name   string
	params []parameter
	impure bool
}

type parameter struct {
	sort  sort
	given bool // every call defines it
}

type ruleMaker struct {
	*dice
	relations []*relation

	// careless drops the care described above, so that some calls end in errors or leave arguments undefined.
	careless bool
}

func (g *ruleMaker) sort() sort { return pick(g.dice, integer, integer, integer, list, list, tree) }

func (g *ruleMaker) relation() twin {
	r := &relation{name: g.name(fmt.Sprintf("p%dx", g.seed)), impure: g.oneIn(2)}
	onlyFacts := len(g.relations) == 0 || g.oneIn(5)
	var heading []string
	for i := range 1 + g.IntN(3) {
		p := parameter{g.sort(), !onlyFacts && (i == 0 && g.oneIn(2) || g.oneIn(6))}
		passing := "var "
		if p.given && g.oneIn(2) {
			passing = ""
		}
		r.params, heading = append(r.params, p), append(heading, fmt.Sprintf("%sa%d : %s", passing, i, p.sort))
	}
	var rules []twin
	for range 2 + g.IntN(3) {
		if onlyFacts || g.oneIn(6) {
			rules = append(rules, g.fact(r), g.fact(r))
		} else {
			rules = append(rules, g.rule(r))
		}
	}
	g.relations = append(g.relations, r)
	body := join("\n    ", rules)
	return twin{fmt.Sprintf("relation %s(%s);\nbegin\n    %s\nend;", r.name, strings.Join(heading, "; "), body.leda), body.peer}
}

func (g *ruleMaker) fact(r *relation) twin {
	var args []string
	for _, p := range r.params {
		args = append(args, g.constant(p.sort))
	}
	return same(fmt.Sprintf("%s(%s).", r.name, strings.Join(args, ", ")))
}

func (g *ruleMaker) constant(s sort) string {
	switch {
	case s == integer:
		return fmt.Sprint(g.IntN(3))
	case g.oneIn(2):
		return empty(s)
	}
	return compound(s, g.constant(integer), g.constant(s))
}

func empty(s sort) string { return map[sort]string{list: "[]", tree: "leaf"}[s] }

func compound(s sort, first, rest string) string {
	if s == list {
		return fmt.Sprintf("[%s | %s]", first, rest)
	}
	return fmt.Sprintf("node(%s, %s)", first, rest)
}

type variable struct {
	name string
	sort sort
}

// A clause is a rule or a query that is being made.
type clause struct {
	*ruleMaker
	relation  *relation
	variables []variable
	ground    map[string]bool // the variables that are sure to be defined by now
	mentioned []string        // the variables of the latest terms
	smaller   string          // a part of the first argument, on which the rule may recurse
	negated   bool
	waits     bool // the head holds a sum, for which Prolog would wake inside a "not"
}

func (g *ruleMaker) rule(r *relation) twin {
	c := &clause{ruleMaker: g, relation: r, ground: map[string]bool{}}
	head, waiting := c.head()
	needed := slices.Clone(c.variables)
	var goals []twin
	for range g.IntN(4) {
		goals = append(goals, c.goal(2))
	}
	for _, v := range needed {
		if !c.ground[v.name] && !(g.careless && g.oneIn(3)) {
			goals = append(goals, c.define(v))
		}
	}
	if len(goals) == 0 {
		return twin{head.leda + ".", head.peer + " :- " + waiting + "true."}
	}
	return format("%s :- %s.", "%s :- "+waiting+"%s.", head, join(", ", goals))
}

// head also gives the Prolog goals that stand for sums in the head, which wait for their operands.
func (c *clause) head() (head twin, waiting string) {
	var args []twin
	for i, p := range c.relation.params {
		c.mentioned = nil
		switch {
		case i == 0 && p.given && p.sort != integer && !c.oneIn(3):
			c.smaller = c.fresh(p.sort)
			args = append(args, same(compound(p.sort, c.term(integer), c.smaller)))
		case !p.given && p.sort == integer && c.oneIn(6):
			operand, sum := c.variable(integer), c.name("Sum")
			args, c.waits = append(args, twin{operand + " + 1", sum}), true
			waiting += fmt.Sprintf("freeze(%s, %s is %[1]s + 1), ", operand, sum)
		default:
			args = append(args, same(c.term(p.sort)))
		}
		if p.given {
			c.learn()
		}
	}
	return format(c.relation.name+"(%s)", c.relation.name+"(%s)", join(", ", args)), waiting
}

// learn notes that the variables of the latest terms are defined.
func (c *clause) learn() {
	for _, name := range c.mentioned {
		c.ground[name] = true
	}
	c.mentioned = nil
}

func (c *clause) fresh(s sort) string {
	v := variable{c.name("V"), s}
	c.variables, c.mentioned = append(c.variables, v), append(c.mentioned, v.name)
	return v.name
}

// among picks a variable of a sort that passes a test, or gives "".
func (c *clause) among(s sort, test func(name string) bool) string {
	fitting := slices.DeleteFunc(slices.Clone(c.variables), func(v variable) bool { return v.sort != s || !test(v.name) })
	if len(fitting) == 0 {
		return ""
	}
	name := pick(c.dice, fitting...).name
	c.mentioned = append(c.mentioned, name)
	return name
}

func (c *clause) variable(s sort) string {
	if !c.oneIn(3) {
		if name := c.among(s, func(string) bool { return true }); name != "" {
			return name
		}
	}
	return c.fresh(s)
}

func (c *clause) term(s sort) string {
	switch {
	case c.oneIn(7):
		return c.constant(s)
	case s != integer && c.oneIn(3):
		return compound(s, c.term(integer), c.term(s))
	}
	return c.variable(s)
}

func (c *clause) groundTerm(s sort) string {
	if s != integer && c.oneIn(3) {
		return compound(s, c.groundTerm(integer), c.groundTerm(s))
	}
	if name := c.among(s, func(name string) bool { return c.ground[name] }); name != "" && !c.oneIn(5) {
		return name
	}
	return c.constant(s)
}

// unaliased gives a defined term, or a variable that no other argument of the call holds.
func (c *clause) unaliased(s sort) string {
	if c.oneIn(4) {
		return c.groundTerm(s)
	}
	if name := c.among(s, func(name string) bool { return !slices.Contains(c.mentioned, name) && !c.oneIn(4) }); name != "" {
		return name
	}
	return c.fresh(s)
}

// call takes the first arguments as they are given, and makes up the rest.
func (c *clause) call(r *relation, args []string) twin {
	c.mentioned = nil
	for _, p := range r.params[len(args):] {
		switch {
		case p.given:
			args = append(args, c.groundTerm(p.sort))
		case r.impure && !c.careless || c.oneIn(2):
			args = append(args, c.unaliased(p.sort))
		default:
			args = append(args, c.term(p.sort))
		}
	}
	c.learn()
	return same(fmt.Sprintf("%s(%s)", r.name, strings.Join(args, ", ")))
}

// define gives a goal that defines v.
func (c *clause) define(v variable) twin {
	first, second := same(c.groundTerm(v.sort)), same(c.groundTerm(v.sort))
	c.ground[v.name] = true
	if c.oneIn(2) {
		return format("%s = %s", "%s = %s", same(v.name), first)
	}
	return format("(%s = %s or %[1]s = %[3]s)", "(%s = %s ; %[1]s = %[3]s)", same(v.name), first, second)
}

func (c *clause) goal(depth int) twin {
	c.mentioned = nil
	callee := pick(c.dice, c.relations...)
	switch choice := c.IntN(16); {
	case choice < 3 && c.smaller != "":
		return c.call(c.relation, []string{c.smaller})
	case choice < 7 && (c.relation.impure || !callee.impure):
		return c.call(callee, nil)
	case choice < 9 && c.relation.impure && !c.negated:
		return same("!")
	case choice < 11 && depth > 0:
		return c.disjunction(depth - 1)
	case choice < 12 && depth > 0 && c.relation.impure && !c.waits:
		return c.negation(depth - 1)
	case choice < 14:
		operator := pick(c.dice, same("<"), same(">"), same(">="), twin{"<=", "=<"}, twin{"<>", `=\=`}, twin{"=", "=:="})
		return format("%s %s %s", "%s %s %s", same(c.groundTerm(integer)), operator, same(c.groundTerm(integer)))
	}
	return c.binding()
}

func (c *clause) binding() twin {
	defer c.learn()
	source := same(c.groundTerm(integer))
	switch c.IntN(4) {
	case 0:
		return format("%s = (%s + 1) mod 3", "%s is (%s + 1) mod 3", same(c.variable(integer)), source)
	case 1:
		return format("%s in 0..%s", "between(0, %[2]s, %[1]s)", same(c.variable(integer)), source)
	}
	s := pick(c.dice, list, tree)
	if c.careless && c.oneIn(2) {
		return c.sideEffect(s)
	}
	value := same(compound(s, source.leda, c.groundTerm(s)))
	return format("%s = %s", "%s = %s", same(c.term(s)), value)
}

// branch makes goals whose bindings may not happen, and gives what is defined after them.
func (c *clause) branch(depth int) (twin, map[string]bool) {
	before := maps.Clone(c.ground)
	goals := []twin{c.goal(depth)}
	for c.oneIn(2) {
		goals = append(goals, c.goal(depth))
	}
	after := c.ground
	c.ground = before
	return format("(%s)", "(%s)", join(", ", goals)), after
}

func (c *clause) disjunction(depth int) twin {
	left, afterLeft := c.branch(depth)
	right, afterRight := c.branch(depth)
	for name := range afterLeft {
		c.ground[name] = afterLeft[name] && afterRight[name]
	}
	return format("(%s or %s)", "(%s ; %s)", left, right)
}

func (c *clause) negation(depth int) twin {
	negated := c.negated
	c.negated = true
	goal, _ := c.branch(depth)
	c.negated = negated
	return format("not %s", `\+ %s`, goal)
}
