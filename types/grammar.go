package types

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// A grammar rule is spelt out as an ordinary one before it is checked, so nothing else
// needs to know of it. Each part of its body that reads tokens goes from one list to the
// next, and those lists are rule variables with names that no program can write:
//
//	pair --> ['('], item(X), X > 0, [')'].
//	pair(['(' | Tokens#1], Tokens#out) :- item(X, Tokens#1, Tokens#2), X > 0, Tokens#2 = [')' | Tokens#out].
//
// Each new goal has the span of what it stands for, which is what messages and traces show.

// A threader spells out one grammar rule.
type threader struct {
	*checker
	prefix string // of the names of the lists
	lists  int    // how many have a number
}

// unwanted stands for the list after a part, where that is of no interest.
const unwanted = "_"

func (c *checker) newThreader() *threader {
	t := &threader{checker: c, prefix: "Tokens#"}
	for n := 2; c.scope.lookup(t.last()) != nil; n++ {
		t.prefix = fmt.Sprintf("Tokens%d#", n) // another rule shares this scope
	}
	return t
}

func (t *threader) last() string { return t.prefix + "out" }

func (t *threader) newList() string {
	t.lists++
	return fmt.Sprint(t.prefix, t.lists)
}

// nameBefore and nameAfter give the name of a list, at one end of the part that it borders.
func nameBefore(part ast.Node, list string) *ast.Name {
	at := part.Extent()
	at.End = at.Start
	return &ast.Name{Span: at, Text: list}
}

func nameAfter(part ast.Node, list string) *ast.Name {
	at := part.Extent()
	at.Start = at.End
	return &ast.Name{Span: at, Text: list}
}

// grammarHead checks the head of a grammar rule. It gives the head's arguments and the
// body, both spelt out. After an error the body is nil.
func (c *checker) grammarHead(head call, written *ast.Grammar, relation *Routine) (args []ast.Expr, body ast.Expr) {
	if relation == nil || !c.fitsGrammar(head.callee, written, relation) {
		c.skip(written.Args...)
		c.excuseSingletons()
		return written.Args, nil
	}
	t := c.newThreader()
	first, next, parts := t.start(written)
	head.args = slices.Concat(written.Args, []ast.Expr{first, nameAfter(written.Arrow, t.last())})
	c.head(head, relation)
	// The types of the head's variables are known now, and one of them may be called.
	return head.args, t.sequence(written.Body, parts, next, t.last())
}

func (c *checker) excuseSingletons() {
	for _, v := range c.goal.vars {
		v.occurrences.exempt = true
	}
}

func (c *checker) fitsGrammar(callee ast.Expr, written *ast.Grammar, relation *Routine) bool {
	sig := relation.Signature
	switch {
	case isInvalid(sig):
	case !takesTokens(sig):
		c.errorf(diag.BadGrammarRule, written.Arrow, `a rule with "-->" needs a relation whose last two parameters are lists, and %q is not one`, relation.Name).
			Notef("they are the tokens before and after the phrase, as in: relation %s(Before : list[string]; var After : list[string])", relation.Name)
	case len(written.Args) != len(sig.Params)-2:
		k := call{whole: callee, callee: callee, args: written.Args}
		c.wrongCount(k, count(len(sig.Params)-2, "argument")+` before "-->"`).
			Notef("it is declared as %s", relation.shortHeading()).Notef("a grammar rule leaves out the last two")
	default:
		return true
	}
	return false
}

// takesTokens reports whether sig is that of a relation whose last two parameters are lists.
func takesTokens(sig *Signature) bool {
	if sig == nil || sig.Kind != ast.Relation || len(sig.Params) < 2 {
		return false
	}
	return !slices.ContainsFunc(sig.Params[len(sig.Params)-2:], func(p Param) bool { return !is[*List](prune(withoutHoles(p.Type))) })
}

// start gives the head's argument for the tokens before the phrase. That takes in those
// that the body starts with, so that a call can pick its rule by them. It also gives the
// parts that are left, and the list that they start from.
func (t *threader) start(written *ast.Grammar) (first ast.Expr, next string, parts []ast.Expr) {
	parts = operands(written.Body, ast.Comma, ast.And)
	tokens, ok := parts[0].(*ast.ListLit)
	if !ok {
		next = t.prefix + "in"
		return nameBefore(written.Arrow, next), next, parts
	}
	next = t.last()
	if len(parts) > 1 {
		next = t.newList()
	}
	return t.followedBy(tokens, next), next, parts[1:]
}

// operands lists what e joins with one of ops.
func operands(e ast.Expr, ops ...ast.Operator) (found []ast.Expr) {
	for stack := []ast.Expr{e}; len(stack) > 0; {
		e, stack = ast.Unparen(stack[len(stack)-1]), stack[:len(stack)-1]
		if binary, ok := e.(*ast.Binary); ok && slices.Contains(ops, binary.Op) {
			stack = append(stack, binary.Y, binary.X)
		} else {
			found = append(found, e)
		}
	}
	return found
}

// joined undoes operands. It gives nil for no goals.
func joined(op ast.Operator, goals []ast.Expr) ast.Expr {
	if len(goals) == 0 {
		return nil
	}
	whole := goals[0]
	for _, goal := range goals[1:] {
		at := whole.Extent().Through(goal.Extent())
		at.Start = min(at.Start, goal.Extent().Start)
		whole = &ast.Binary{Span: at, Op: op, OpSpan: goal.Extent(), X: whole, Y: goal}
	}
	return whole
}

// between spells out a part that goes from one list to another.
func (t *threader) between(e ast.Expr, from, to string) ast.Expr {
	if goal := t.sequence(e, operands(e, ast.Comma, ast.And), from, to); goal != nil {
		return goal
	}
	return &ast.BooleanLit{Span: e.Extent(), Value: true}
}

// sequence is between for the parts of whole, but gives nil if no goal is needed. The
// list after it is met last of all, so that it cannot affect a cut or a test.
func (t *threader) sequence(whole ast.Expr, parts []ast.Expr, from, to string) ast.Expr {
	var goals []ast.Expr
	for i, part := range parts {
		tokens, _ := part.(*ast.ListLit)
		negation, _ := part.(*ast.Unary)
		switch {
		case tokens != nil && len(tokens.Elems) == 0:
		case !t.reads(part):
			goals = append(goals, part)
		case negation != nil:
			goals = append(goals, &ast.Unary{Span: negation.Span, Op: ast.Not, X: t.between(negation.X, from, unwanted)})
		default:
			next := to
			if _, commits := part.(*ast.OnceGoal); commits || i < len(parts)-1 {
				next = t.newList()
			}
			goals, from = append(goals, t.reader(part, from, next)), next
		}
	}
	if from != to && to != unwanted {
		goals = append(goals, equation(whole, nameAfter(whole, to), nameBefore(whole, from)))
	}
	return joined(ast.Comma, goals)
}

func equation(at ast.Node, x, y ast.Expr) ast.Expr {
	return &ast.Binary{Span: at.Extent(), Op: ast.Equal, OpSpan: at.Extent(), X: x, Y: y}
}

// reads reports whether a part of a body looks at any tokens.
func (t *threader) reads(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.ListLit, *ast.StringLit:
		return true
	case *ast.Unary:
		return e.Op == ast.Not && t.reads(e.X)
	case *ast.OnceGoal:
		return t.reads(e.Goal)
	case *ast.Conditional:
		return t.reads(e.Cond) || t.reads(e.Then) || t.reads(e.Else)
	case *ast.Binary:
		if e.Op == ast.Implies {
			defer t.foresee(e.X)()
			return t.reads(e.Y)
		}
		return isJunction(e.Op) && slices.ContainsFunc(operands(e, ast.Comma, ast.And, ast.Or), t.reads)
	}
	callee, args := splitCall(e)
	sig := signatureOf(t.glimpse(callee))
	return takesTokens(sig) && len(args) == len(sig.Params)-2
}

// reader spells out a part that reads, and is neither a sequence nor a negation.
func (t *threader) reader(e ast.Expr, from, to string) ast.Expr {
	switch e := e.(type) {
	case *ast.ListLit:
		return equation(e, nameBefore(e, from), t.followedBy(e, to))
	case *ast.StringLit:
		t.errorf(diag.BadGrammarRule, e, "the tokens of a grammar rule stand in a list").Notef("write [%s]", e.Snippet())
		return equation(e, nameBefore(e, from), nameAfter(e, to))
	case *ast.OnceGoal:
		return &ast.OnceGoal{Span: e.Span, Goal: t.between(e.Goal, from, to)}
	case *ast.Conditional:
		cond, middle := e.Cond, from
		if t.reads(cond) {
			middle = t.newList()
			cond = t.between(cond, from, middle)
		}
		return &ast.Conditional{Span: e.Span, Cond: cond, Then: t.between(e.Then, middle, to), Else: t.between(e.Else, from, to)}
	case *ast.Binary:
		if e.Op == ast.Implies {
			defer t.foresee(e.X)()
			return &ast.Binary{Span: e.Span, Op: e.Op, OpSpan: e.OpSpan, X: e.X, Y: t.between(e.Y, from, to)}
		}
		branches := operands(e, ast.Or)
		for i, branch := range branches {
			branches[i] = t.between(branch, from, to)
		}
		return joined(ast.Or, branches)
	}
	return t.phrase(e, from, to)
}

// phrase gives a call its last two arguments.
func (t *threader) phrase(e ast.Expr, from, to string) ast.Expr {
	callee, args := splitCall(e)
	params := signatureOf(t.glimpse(callee)).Params
	if rest := params[len(params)-1]; rest.Passing == ast.ByValue && is[*List](prune(rest.Type)) && to != t.last() {
		t.errorf(diag.BadGrammarRule, e, "%s cannot hand on the tokens that it leaves, because its last parameter is only an input", quote(callee)).
			Notef(`put "var" before that parameter`)
	}
	return &ast.Call{Span: e.Extent(), Callee: callee, Args: slices.Concat(args, []ast.Expr{nameBefore(e, from), nameAfter(e, to)})}
}

// followedBy gives the list that has some tokens in front of another.
func (t *threader) followedBy(tokens *ast.ListLit, rest string) ast.Expr {
	elems := slices.Clone(tokens.Elems)
	if len(elems) == 0 {
		return nameAfter(tokens, rest)
	}
	if tokens.Tail != nil {
		t.errorf(diag.BadGrammarRule, tokens.Tail, `the tokens of a grammar rule are written one by one, with no "|"`).
			Notef("to read those of a list, call a relation with the rules: each([]) --> []. each([X | Xs]) --> [X], each(Xs).")
	}
	for i, elem := range elems {
		if bounds := asRange(elem); bounds != nil {
			t.errorf(diag.BadGrammarRule, elem, "a range cannot stand among the tokens of a grammar rule").
				Notef("to read one token that is in it, write: [X], X in %s", elem.Extent().Snippet())
			elems[i] = bounds.X
		}
	}
	return &ast.ListLit{Span: tokens.Span, Elems: elems, Tail: nameAfter(tokens, rest)}
}

// noteGrammar explains a call that has been given too few or too many arguments, where
// grammar rules may be the reason.
func (c *checker) noteGrammar(d *diag.Diagnostic, k call, sig *Signature) {
	given := len(k.args)
	switch inGrammar := c.rule != nil && c.rule.isGrammar; {
	case !takesTokens(sig):
	case inGrammar && given != len(sig.Params)-2:
		d.Notef("in a grammar rule, a call that leaves out just the last two reads tokens")
	case given == len(sig.Params)-2 && (inGrammar || hasGrammarRules(k.op.object)):
		d.Notef(`the last two, the tokens before and after, are left out only in the head and the goals of a rule with "-->"`)
	}
}

func hasGrammarRules(object Object) bool {
	relation, ok := object.(*Routine)
	return ok && slices.ContainsFunc(relation.Decl.Clauses, func(clause ast.Clause) bool {
		rule, ok := clause.(*ast.Rule)
		return ok && rule.Grammar != nil
	})
}
