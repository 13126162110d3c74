package types

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// A rule is the state of checking one rule of a relation.
type rule struct {
	relation *Routine // whose parameters the rule can see, or nil
	around   ast.Span // the declaration that holds the rule
	head     ast.Span
	goal     *goal
	warned   map[*Var]bool

	isGrammar bool
}

func (r *rule) hasParam(v *Var) bool { return v.Kind == Parameter && v.Owner == r.relation }

// occurrences tells where and how a rule variable occurs.
type occurrences struct {
	count       int
	extent      ast.Span   // from the first of them to the last
	assumptions []ast.Expr // the left sides of "=>" around the first

	exempt bool // from the warning about a single occurrence
	input  bool // it names an argument that unification may not bind

	inEarlierBlock bool // it occurs in a block, which is checked late, before where it seems to be new
}

func looksLikeRuleVar(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return first == '_' || unicode.IsUpper(first) || unicode.IsTitle(first)
}

// leavesNameFree reports whether a rule variable can have the name of object,
// which may be nil. A type parameter is never a value, so "[H | T]" means the
// same in a relation that is generic in T.
func leavesNameFree(object Object) bool {
	name, ok := object.(*TypeName)
	return object == nil || isSubmittedVariable(object) || ok && name.Alias == nil && isTypeParam(name.Type)
}

func (c *checker) newRuleVar(name *ast.Name, g *goal) *Var {
	v := c.newVar(name, RuleVar, c.newUnknown())
	v.Global = false
	v.occurrences = &occurrences{
		count: 1, extent: name.Span, assumptions: slices.Clone(g.assumptions),
		exempt: strings.HasPrefix(name.Text, "_"),
	}
	c.unit.hasRuleVars = true
	c.info.Objects[name] = v
	g.vars = append(g.vars, v)
	if name.Text != "_" {
		g.scope.insert(name.Text, v)
	}
	return v
}

// introduces reports whether e is the first occurrence of a rule variable.
func (c *checker) introduces(e ast.Expr) bool {
	v := c.variableOf(e)
	return v != nil && v.Kind == RuleVar && v.Span == ast.Unparen(e).Extent()
}

// paramInRule checks the name of a parameter inside a rule, and gives its type.
func (c *checker) paramInRule(name *ast.Name, param *Var) Type {
	if c.goal != nil && contains(c.rule.head, name.Span) {
		v := c.newRuleVar(name, c.rule.goal)
		v.occurrences.exempt = true
		return v.Type
	}
	c.errorf(diag.ParameterNotInHead, name, "the parameter %q is used in this rule, but does not occur in its head", name.Text).
		Notef("a rule reaches its arguments only through the names in its head").
		Notef("if %q here is a rule variable of its own, rename it or the parameter", name.Text)
	c.rule.goal.scope.insert(param.Name, &brokenName{})
	return invalid
}

// noteOccurrence counts a use of a rule variable, and warns of a variable that
// only looks like one.
func (c *checker) noteOccurrence(name *ast.Name, v *Var) {
	if o := v.occurrences; o != nil {
		o.count++
		o.inEarlierBlock = o.inEarlierBlock || c.sealed != "" && name.Start < v.Span.Start
		o.extent.Start, o.extent.End = min(o.extent.Start, name.Start), max(o.extent.End, name.End)
		return
	}
	r := c.rule
	isData := v.Kind != Constant && !is[*Table](v.Type)
	if r != nil && isData && looksLikeRuleVar(v.Name) && !contains(r.around, v.Span) && !r.warned[v] {
		if r.warned == nil {
			r.warned = map[*Var]bool{}
		}
		r.warned[v] = true
		c.warnf(diag.HiddenRuleVariable, name, "%q looks like a rule variable, but is the variable declared at %s", name.Text, v.Span.Place()).
			Notef("if you mean a rule variable, choose another name")
	}
}

// closeGoal records the variables of a goal, once all that can use them is checked.
func (c *checker) closeGoal(g *goal) {
	slices.SortStableFunc(g.vars, func(a, b *Var) int {
		return cmp.Compare(a.occurrences.extent.Start, b.occurrences.extent.Start)
	})
	for _, v := range g.vars {
		o, owner := v.occurrences, g.node
		for _, assumption := range o.assumptions {
			if contains(assumption.Extent(), o.extent) && !contains(assumption.Extent(), g.node.Extent()) {
				owner = assumption
			}
		}
		c.info.RuleVars[owner] = append(c.info.RuleVars[owner], v)
		c.shortLived[v.Name] = v
		if o.count == 1 && !o.exempt && !g.isQuery && !isInvalid(v.Type) {
			c.singletons = append(c.singletons, singleton{v, g.scope, g.node.Extent()})
		}
	}
}

// A singleton is a rule variable that occurs once in its scope.
type singleton struct {
	v     *Var
	scope *scope
	goal  ast.Span
}

// warnOfSingletons comes last, since an error may yet show that one of them was
// meant to occur again, and a routine that is checked late may use it.
func (c *checker) warnOfSingletons() {
	for _, s := range c.singletons {
		if o := s.v.occurrences; !o.exempt && o.count == 1 && !c.hasErrorNear(s) {
			c.warnOfSingleton(s.v, s.scope)
		}
	}
}

// hasErrorNear reports whether an error may be why a variable occurs only once: one in its
// goal, or a faulty rule after it that was meant as a part of it.
func (c *checker) hasErrorNear(s singleton) bool {
	return c.errors > 0 && slices.ContainsFunc(c.diags[:min(len(c.diags), mostSuggestions)], func(d *diag.Diagnostic) bool {
		isNext := d.Span.Source == s.goal.Source && d.Span.Start >= s.goal.End && strings.TrimLeft(d.Span.Source.Text[s.goal.End:d.Span.Start], ".; \t\n") == ""
		return d.Code == diag.MalformedRule && (isNext || contains(s.goal, d.Span)) || d.Code == diag.UnknownName && contains(s.goal, d.Span)
	})
}

func (c *checker) warnOfSingleton(v *Var, around *scope) {
	d := c.warnf(diag.SingletonVariable, v.Span, "the rule variable %q occurs only once", v.Name)
	if len(v.Name) >= shortestMisspelt {
		c.suggest(d, v.Name, func() []string { return around.visible(mayBeValue) })
	}
	if len(d.Notes) > 0 {
		d.Notef("if the two are meant to be one variable, spell them alike")
		return
	}
	if prune(v.Type) == String && len(v.Name) >= shortestMisspelt {
		d.Notef("a name with a capital is a variable, which fits anything; as text it needs quotes: '%s'", v.Name)
	}
	if around.lookup("_"+v.Name) != nil { // that name would make one variable of two
		d.Notef(`if its value does not matter, write "_"`).OfferInstead("_")
		return
	}
	d.Notef(`if its value does not matter, write "_" or "_%s"`, v.Name).OfferInstead("_" + v.Name)
}

// clauses checks the body of a relation, or of a declaration that extends it.
func (c *checker) clauses(clauses []ast.Clause, relation *Routine, around ast.Span) {
	for _, clause := range c.skim(clauses, relation) {
		switch clause := clause.(type) {
		case *ast.Block:
			c.sealedBlock(clause, "a block that stands between rules")
		case *ast.Rule:
			c.checkRule(clause, relation, around)
		default:
			panic(unknownNode(clause))
		}
	}
}

// checkRule checks a rule of a relation, which is nil after an error.
func (c *checker) checkRule(written *ast.Rule, relation *Routine, around ast.Span) {
	defer c.restore(c.context)
	g := c.openCertainGoal(written)
	c.rule = &rule{relation: relation, around: around, head: written.Name.Span, goal: g}
	if written.Grammar != nil {
		c.rule.head, c.rule.isGrammar = written.Name.Through(written.Grammar.Arrow), true
	} else if n := len(written.Args); n > 0 {
		c.rule.head = written.Name.Through(written.Args[n-1].Extent())
	}
	c.infer(func() {
		head, relation := call{whole: written.Name, callee: written.Name, args: written.Args}, c.headRelation(written.Name, relation)
		if written.Grammar != nil {
			written.Args, written.Body = c.grammarHead(head, written.Grammar, relation)
		} else {
			c.head(head, relation)
		}
		if written.Body != nil {
			c.mayCut = true
			c.goalExpr(written.Body)
		}
	})
	c.closeGoal(g)
}

// headRelation gives the relation if the head of a rule names it, or else nil.
func (c *checker) headRelation(name *ast.Name, relation *Routine) *Routine {
	if relation == nil {
		return nil
	}
	if name.Text != relation.Name && c.scope.lookup(name.Text) != relation {
		d := c.errorf(diag.MalformedRule, name, "this rule is in the relation %q, so its head must start with that name, not with %q", relation.Name, name.Text)
		c.adviseOnStrayHead(d, name, relation)
		return nil
	}
	c.info.Objects[name] = relation
	return relation
}

// adviseOnStrayHead looks at how the rule before a head has ended, since it may have been meant to go on.
func (c *checker) adviseOnStrayHead(d *diag.Diagnostic, name *ast.Name, relation *Routine) {
	rules := rulesOf(relation)
	i := slices.IndexFunc(rules, func(rule *ast.Rule) bool { return rule.Name == name })
	switch {
	case strings.HasSuffix(strings.TrimRight(name.Source.Text[:name.Start], " \t"), ";"):
		d.Notef(`";" ends a rule; between goals, write "," or "or"`)
	case i > 0 && rules[i-1].Body != nil && rules[i].Body == nil && c.scope.lookup(name.Text) != nil:
		line, _ := name.Source.Position(rules[i-1].Body.Extent().End)
		d.Notef(`the rule before has ended on line %d; if this is one of its goals, put a comma there: a full stop ends the rule`, line)
	default:
		d.Suggest(name.Text, []string{relation.Name})
		if len(d.Notes) == 0 {
			d.Notef("the facts and rules of %q need a relation of their own", name.Text)
		}
	}
}

// head checks the arguments in the head of a rule for a relation, which is nil
// after an error.
func (c *checker) head(k call, relation *Routine) {
	defer func(outer bool) { c.inHead = outer }(c.inHead)
	c.inHead = true
	if relation == nil {
		c.skip(k.args...)
		return
	}
	k.op.object = relation
	if !c.countArgs(k, relation.Signature, len(relation.Params)) {
		c.skip(k.args...)
		return
	}
	for i, param := range c.headSignature(k, relation).Params {
		arg := k.args[i]
		c.value(arg, param.Type, k.parameterRole(i))
		if !c.introduces(arg) {
			c.checkBindings(arg, param.Type)
		} else if param.Passing == ast.ByValue && len(c.goal.assumptions) == 0 {
			c.variableOf(arg).occurrences.input = true
		}
	}
}
