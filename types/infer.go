package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// Inference works on one unit at a time: a rule, or an expression that stands
// in a statement or declaration. A type that is not known yet, such as that of
// a rule variable, is an unknown, which unification solves. A check that cannot
// be made without an unknown waits for it. When the whole unit has been read and
// checks still wait, the best founded of them guesses a solution, which may wake
// others, and so on. Statements inside the unit are checked after that, so they
// never meet an unknown.

// An unknown is a type that is still being inferred.
type unknown struct {
	solution Type
	waiting  []*constraint
	lower    []Type // the types of the values that it must accept
	awaited  bool   // a waiting check will solve it, so others should not

	isParameter bool // it is the hint for an argument whose callee is not known yet
}

func (u *unknown) String() string {
	if u.solution != nil {
		return u.solution.String()
	}
	if len(u.lower) > 0 {
		return u.lower[0].String()
	}
	return "?"
}

// A rank says how well founded a guess is. Lower ranks guess first.
type rank int

const (
	withoutGuess rank = iota // a check that has all it needs, and only waits for its turn
	fromValue                // the unknown receives a value of a known type
	fromTarget               // it is given where a known type is needed
	fromOperand              // it meets a known type in an operation
	fromCommas               // it is the type of a comma list, or of a part, that nothing has shown to be a tuple
	fromNothing
	lastResort // a check that goes ahead without the types that it has waited for
	ranks
)

// A constraint is a check that waits for unknowns.
type constraint struct {
	retry func() // makes the check again, once one of them is solved
	guess func() // tries to solve one
	done  bool
}

type unit struct {
	unknowns []*unknown
	waiting  [ranks][]*constraint
	woken    []*constraint
	waking   bool

	typed       []ast.Expr // their entries in Info may hold unknowns
	vars        []*Var     // so may their types
	holes       *holeNotes
	openUses    []*Instance // of generic open relations
	hasRuleVars bool
	errors      int  // how many had been reported when the unit began
	failed      bool // whether inference reported any; set when it ends

	afterwards []func() // checks that need every type
	levelled   []func() // checks that need the levels too
	postponed  []func() // checks of the statements within
}

func (u *unit) hasErrors(c *checker) bool { return c.errors > u.errors }

// infer runs check as a unit. The context that check leaves stays in force.
func (c *checker) infer(check func()) {
	outer, u := c.unit, &unit{errors: c.errors}
	c.unit = u
	check()
	c.solve()
	c.fillIn()
	u.failed = u.hasErrors(c)
	for _, check := range u.afterwards {
		check()
	}
	c.findLevels()
	c.unit = outer
	for _, check := range u.postponed {
		check()
	}
}

// afterwards puts off a check until every type in the unit is known.
func (c *checker) afterwards(check func()) { c.unit.afterwards = append(c.unit.afterwards, check) }

// postpone puts off a check that has units of its own until this one is over.
func (c *checker) postpone(check func()) {
	saved := c.context
	saved.goal, saved.inHead = nil, false
	c.unit.postponed = append(c.unit.postponed, func() {
		defer c.restore(c.context)
		c.context = saved
		check()
	})
}

func (c *checker) newUnknown() *unknown {
	u := &unknown{}
	c.unit.unknowns = append(c.unit.unknowns, u)
	return u
}

// prune looks through solved unknowns.
func prune(t Type) Type {
	end := t
	for u, ok := end.(*unknown); ok && u.solution != nil; u, ok = end.(*unknown) {
		end = u.solution
	}
	for u, ok := t.(*unknown); ok && u.solution != nil; u, ok = t.(*unknown) {
		t, u.solution = u.solution, end
	}
	return end
}

// solveAs solves whichever of two types is an unknown as the other.
func (c *checker) solveAs(a, b Type) bool {
	u, ok := a.(*unknown)
	if other, both := b.(*unknown); !ok || both && outranks(u, other) {
		u, b = other, a
	}
	if b == Nil || b == noValue || anyPart(b, func(part Type) bool { return part == u }) {
		return false
	}
	c.bind(u, b)
	return true
}

// outranks reports whether a should stand for both when it is unified with b.
func outranks(a, b *unknown) bool {
	if a.awaited != b.awaited {
		return a.awaited
	}
	return len(a.waiting) > len(b.waiting)
}

func (c *checker) bind(u *unknown, solution Type) {
	u.solution = solution
	c.unit.woken = append(c.unit.woken, u.waiting...)
	u.waiting, u.lower = nil, nil
}

// abandon gives up on the unknowns within types, after an error.
func (c *checker) abandon(types ...Type) {
	for _, t := range types {
		anyPart(t, func(part Type) bool {
			if u, ok := part.(*unknown); ok {
				c.bind(u, invalid)
			}
			return false
		})
	}
}

// wait has retry called once any unknown among types is solved.
func (c *checker) wait(r rank, guess, retry func(), types ...Type) {
	con := &constraint{retry: retry, guess: guess}
	c.unit.waiting[r] = append(c.unit.waiting[r], con)
	for _, t := range types {
		if u, ok := t.(*unknown); ok {
			u.waiting = append(u.waiting, con)
		}
	}
}

func (c *checker) wake() {
	u := c.unit
	if u.waking {
		return
	}
	u.waking = true
	for i := 0; i < len(u.woken); i++ {
		if con := u.woken[i]; !con.done {
			con.done = true
			con.retry()
		}
	}
	u.woken, u.waking = u.woken[:0], false
}

// solve makes every check that waits.
func (c *checker) solve() {
	u := c.unit
	c.wake()
	for r := withoutGuess; r < ranks; {
		if len(u.waiting[r]) == 0 {
			r++
			continue
		}
		con := u.waiting[r][0]
		u.waiting[r] = u.waiting[r][1:]
		if !con.done {
			con.guess()
			u.woken = append(u.woken, con)
			c.wake()
			r = withoutGuess
		}
	}
}

// known gives as much as can be said of t at this point. Where no rule variable
// could bring news later, it settles an unknown on the values that it has received.
func (c *checker) known(t Type) Type {
	c.wake()
	if u, ok := prune(t).(*unknown); ok && len(u.lower) > 0 && !c.unit.hasRuleVars {
		c.settle(u)
		c.wake()
	}
	return prune(t)
}

// settle solves u as the narrowest type that accepts the values it has received.
func (c *checker) settle(u *unknown) {
	lower := u.lower
	t := lower[0]
	for _, other := range lower[1:] {
		if isNumber(t) && other == Real {
			t = Real
		} else if joined := c.join(t, other); joined != nil {
			t = joined
		}
	}
	c.force(u, t)
}

// force unifies the types of a guess. If they cannot be, it reports nothing but
// still solves an unknown, so that the check that guessed can report the clash.
func (c *checker) force(a, b Type) {
	if c.unify(a, b) {
		return
	}
	for _, t := range []Type{a, b} {
		if u, ok := prune(t).(*unknown); ok {
			c.bind(u, Integer)
		}
	}
}

// given gives check(t), where t is the type of e. While t is unknown, it gives
// an unknown that stands for that result. If nothing else solves t, it is taken
// to be guess (integer, where that is unknown too), or is an error where guess is
// nil. The check may run when the context has moved on, so it must not look up
// names.
func (c *checker) given(e ast.Expr, t, guess Type, check func(Type) Type) Type {
	t = c.known(t)
	if !isUnknown(t) {
		return check(t)
	}
	result := c.newUnknown()
	result.awaited = true
	r := fromOperand
	if guess == nil {
		r = fromNothing
	}
	var retry func()
	retry = func() {
		t = prune(t)
		if !isUnknown(t) {
			c.deliver(e, result, check(t))
			return
		}
		c.wait(r, func() { c.guessType(e, t, guess) }, retry, t)
	}
	retry()
	return result
}

func (c *checker) guessType(e ast.Expr, t, guess Type) {
	guess = prune(guess)
	switch {
	case c.unit.hasErrors(c):
		c.abandon(t)
	case guess == nil:
		c.cannotInfer(e)
		c.abandon(t)
	case isUnknown(guess):
		c.force(t, Integer)
	default:
		c.force(t, guess)
	}
}

func (c *checker) cannotInfer(e ast.Expr) {
	d := c.errorf(diag.CannotInfer, e, "cannot tell the type of %s", quote(e))
	if v, ok := c.info.Object(e).(*Var); ok && v.Kind == RuleVar {
		d.Notef("it is a rule variable, and no head or goal gives it a value")
		c.suggestVisible(d, v.Name, mayBeValue)
	}
}

// deliver solves the unknown that has stood for the result of a check on e.
func (c *checker) deliver(e ast.Expr, result *unknown, t Type) {
	if u, ok := prune(result).(*unknown); ok && t == noValue {
		c.bind(u, t)
		return
	}
	result.awaited, t = false, withoutHoles(t)
	if !c.unify(result, t) {
		c.typeErrorf(diag.TypeMismatch, e, "what is made of %s here has type %s, but is used as %s", quote(e), t, result)
		c.abandon(result, t)
	}
}

// fillIn ends inference. What is still unknown is the type of no value, as of
// the elements of [], so any type will do.
func (c *checker) fillIn() {
	u := c.unit
	var anyType Type = Integer
	if u.hasErrors(c) {
		anyType = invalid
	}
	for _, unknown := range u.unknowns {
		if unknown.solution == nil {
			unknown.solution = anyType
		}
	}
	for _, v := range u.vars {
		v.Type = resolved(v.Type)
	}
	for _, e := range u.typed {
		t := c.info.Types[e]
		if t == nil || prune(t) == noValue {
			delete(c.info.Types, e)
			continue
		}
		if !u.hasErrors(c) {
			t = c.limited(e, t)
		}
		c.info.Types[e] = resolved(t)
	}
}
