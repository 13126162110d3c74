package types

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
)

// A pattern with undefined variables is not passed to an ordinary var parameter. The
// relation gets an undefined value, and its solutions are matched afterwards. That gives
// what Prolog would, unless the relation commits itself on that value, which this file
// looks for, or searches for ever without it, which endless.go does.

// A parameter is one place at which a relation takes an argument.
type parameter struct {
	relation *Routine
	index    int
}

// A lateMatch is a call whose argument for an ordinary parameter may be such a pattern.
type lateMatch struct {
	parameter
	args []ast.Expr
}

func (c *checker) noteLateMatch(k call, arg ast.Expr) {
	if relation, ok := k.op.object.(*Routine); ok && relation.Decl.Kind == ast.Relation && slices.Contains(k.args, arg) {
		c.lateMatches = append(c.lateMatches, lateMatch{parameter{relation, slices.Index(k.args, arg)}, k.args})
	}
}

// warnOfLateMatches comes last, since it reads the rules of the callees.
func (c *checker) warnOfLateMatches() {
	for _, m := range c.lateMatches {
		pattern := m.args[m.index]
		switch param := m.relation.Params[m.index]; {
		case LevelOf(param.Type) != holes.None || len(c.partsOf(pattern)) == 0 || len(c.newVariablesIn(pattern)) == 0:
		case param.Passing == ast.ByValue:
			c.warnOfOpenInput(m, pattern)
		case !c.matchesAnything(pattern):
			c.warnOfLateMatch(m, pattern)
		}
	}
}

// adviseHoles names the cure, where the parameter may have a logic type.
func (p parameter) adviseHoles(d *diag.Diagnostic) {
	param, decl := p.relation.Params[p.index], p.relation.Decl
	if isFromLists(p.relation) {
		d.Notef("%s", holes.ListAdvice)
	} else if !decl.Tabled && !decl.Recomputed && decl.External == nil {
		d.Notef("for the rules to see the pattern, declare %q, and the parameters that it is passed on to, as: logic %s", param.Name, param.Type)
	}
}

func (c *checker) warnOfOpenInput(m lateMatch, pattern ast.Expr) {
	variable := c.newVariablesIn(pattern)[0]
	d := c.warnf(diag.IncompleteInput, variable, "%s has no value yet, but %q needs a complete value here", quote(variable), m.relation.Name).
		Notef(`its parameter %q has no "var", so it is an input`, m.relation.Params[m.index].Name)
	m.adviseHoles(d)
}

func (c *checker) warnOfLateMatch(m lateMatch, pattern ast.Expr) {
	name := m.relation.Name
	warn := func(why, note string) {
		m.adviseHoles(c.warnf(diag.LateMatch, pattern, "this pattern is matched only after %q has found a solution, %s", name, why).Notef("%s", note))
	}
	if m.relation.hasCut.ask(func() bool { return holdsCut(m.relation.Decl) }) {
		warn(fmt.Sprintf("and %q holds a cut", name), "the cut may drop the solutions that would match")
	} else if found := c.commitmentOn(m.parameter, map[parameter]bool{}); found != nil {
		warn(fmt.Sprintf("and before that %q uses %q on the argument", found.relation.Name, found.word),
			fmt.Sprintf("so the %q at %s decides without the pattern, and may drop the solutions that would match", found.word, found.at.Place()))
	} else if c.fixesSize(pattern) && c.growsForEver(m) {
		warn("so it cannot end the search", fmt.Sprintf("%q gets an undefined argument, and will go on making larger values for it", name))
	}
}

// partsOf gives the parts of a list literal, a constructor's call or a tuple, or else nil.
func (c *checker) partsOf(e ast.Expr) []ast.Expr {
	if list, ok := ast.Unparen(e).(*ast.ListLit); ok && is[*List](c.typeOfExpr(list)) {
		if list.Tail != nil {
			return append(slices.Clone(list.Elems), list.Tail)
		}
		return list.Elems
	}
	_, parts := c.info.Construction(e)
	return parts
}

// termLeaves lists what a term is made of. One that has no parts is its own leaf.
func (c *checker) termLeaves(term ast.Expr) (leaves []ast.Expr) {
	parts := c.partsOf(term)
	if len(parts) == 0 {
		return []ast.Expr{term}
	}
	for _, part := range parts {
		leaves = append(leaves, c.termLeaves(part)...)
	}
	return leaves
}

// newVariablesIn lists the leaves of a term that are surely undefined.
func (c *checker) newVariablesIn(term ast.Expr) []ast.Expr {
	return slices.DeleteFunc(c.termLeaves(term), func(leaf ast.Expr) bool {
		return !c.introduces(leaf) || c.variableOf(leaf).occurrences.inEarlierBlock
	})
}

// matchesAnything reports whether a pattern only takes a value apart, as "(Q, R)" does.
func (c *checker) matchesAnything(pattern ast.Expr) bool {
	constructor, parts := c.info.Construction(pattern)
	if constructor == nil {
		return c.introduces(pattern)
	}
	return len(constructor.Variant.Constructors) == 1 && !slices.ContainsFunc(parts, func(part ast.Expr) bool { return !c.matchesAnything(part) })
}

func holdsCut(relation *ast.RoutineDecl) bool {
	found := false
	for _, clause := range relation.Clauses {
		ast.Inspect(clause, func(node ast.Node) bool {
			_, isCut := node.(*ast.Cut)
			_, isOther := node.(*ast.AssumedRule)
			found = found || isCut
			return !found && !isOther
		})
	}
	return found
}

// rulesOf lists the rules of a relation whose heads fit its heading.
func rulesOf(relation *Routine) (rules []*ast.Rule) {
	for _, clause := range relation.Decl.Clauses {
		if rule, ok := clause.(*ast.Rule); ok && len(rule.Args) == len(relation.Params) {
			rules = append(rules, rule)
		}
	}
	return rules
}

// calledRelation takes apart a goal that calls a relation by its name. For another it gives nil.
func (c *checker) calledRelation(goal ast.Expr) (*Routine, []ast.Expr) {
	callee, args := splitCall(goal)
	if r, ok := c.info.Object(callee).(*Routine); ok && r.Decl.Kind == ast.Relation && len(args) == len(r.Params) {
		return r, args
	}
	return nil, nil
}

// variablesIn lists the variables that e mentions.
func (c *checker) variablesIn(e ast.Expr) (found []*Var) {
	ast.Inspect(e, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok && c.variableOf(name) != nil {
			found = append(found, c.variableOf(name))
		}
		return true
	})
	return found
}

// A commitment is where a relation gives up some solutions, because of an argument.
type commitment struct {
	relation *Routine
	word     string
	at       ast.Span
}

// commitmentOn looks for one on a parameter, in its relation and in the callees.
func (c *checker) commitmentOn(p parameter, seen map[parameter]bool) *commitment {
	param := p.relation.Params[p.index]
	if seen[p] || param.Passing != ast.ByReference && LevelOf(param.Type) == holes.None {
		return nil
	}
	seen[p] = true
	rules := rulesOf(p.relation)
	for i, rule := range rules {
		f := &follower{checker: c, relation: p.relation, seen: seen}
		start := f.afterHead(rule, p.index)
		start.isChosen = start.isChosen && i < len(rules)-1
		f.follow(rule.Body, start)
		if f.found != nil {
			return f.found
		}
	}
	return nil
}

// A follower follows an undefined argument through the goals of one rule.
type follower struct {
	*checker
	relation *Routine
	seen     map[parameter]bool
	found    *commitment
}

// A progress is what has become of the argument at some goal.
type progress struct {
	open     []*Var // that stand for it or its parts, and are still undefined
	isChosen bool   // a value has been chosen for some of it, which a cut would make final
}

func (f *follower) afterHead(rule *ast.Rule, index int) (p progress) {
	var shared []*Var
	for i, arg := range rule.Args {
		if i != index {
			shared = append(shared, f.variablesIn(arg)...)
		}
	}
	for _, leaf := range f.termLeaves(rule.Args[index]) {
		if v := f.variableOf(leaf); v != nil && v.Kind == RuleVar && !slices.Contains(shared, v) {
			p.open = append(p.open, v)
		}
	}
	p.isChosen = !slices.Contains(p.open, f.variableOf(rule.Args[index]))
	return p
}

func (f *follower) commit(word string, at ast.Node) {
	if f.found == nil {
		f.found = &commitment{f.relation, word, at.Extent()}
	}
}

// follow gives the progress after a goal, which may be nil.
func (f *follower) follow(goal ast.Expr, p progress) progress {
	switch e := goal.(type) {
	case nil:
		return p
	case *ast.Paren:
		return f.follow(e.X, p)
	case *ast.Cut:
		if p.isChosen {
			f.commit("!", e)
		}
		return p
	case *ast.OnceGoal:
		return f.decide("once", e, p)
	case *ast.Conditional:
		return eitherOf(f.follow(e.Then, f.decide("if", e.Cond, p)), f.follow(e.Else, p))
	case *ast.Unary:
		if e.Op == ast.Not {
			return f.decide("not", e, p)
		}
	case *ast.Binary:
		switch e.Op {
		case ast.Comma, ast.And:
			return f.follow(e.Y, f.follow(e.X, p))
		case ast.Or:
			return eitherOf(f.follow(e.X, p), f.follow(e.Y, p))
		case ast.Implies:
			return f.follow(e.Y, p)
		}
	}
	return f.followSimple(goal, p)
}

func eitherOf(a, b progress) progress {
	isClosed := func(v *Var) bool { return !slices.Contains(b.open, v) }
	return progress{slices.DeleteFunc(slices.Clone(a.open), isClosed), a.isChosen || b.isChosen}
}

// decide takes a goal of which at most one solution counts.
func (f *follower) decide(word string, goal ast.Expr, p progress) progress {
	if slices.ContainsFunc(f.variablesIn(goal), func(v *Var) bool { return slices.Contains(p.open, v) }) {
		f.commit(word, goal)
	}
	return p
}

// followSimple takes a goal that holds no other to define what it mentions.
func (f *follower) followSimple(goal ast.Expr, p progress) progress {
	isOpen := func(e ast.Expr) bool { return slices.Contains(p.open, f.variableOf(e)) }
	callee, args := f.calledRelation(goal)
	for i, arg := range args {
		if f.found == nil && slices.ContainsFunc(f.termLeaves(arg), isOpen) {
			f.found = f.commitmentOn(parameter{callee, i}, f.seen)
		}
	}
	mentioned := f.variablesIn(goal)
	open := slices.DeleteFunc(slices.Clone(p.open), func(v *Var) bool { return slices.Contains(mentioned, v) })
	return progress{open, p.isChosen || len(open) < len(p.open)}
}
