package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A case, or a chain of "else if", that tests one variable against constants or constructors
// looks the variable up, and jumps over the arms that cannot fit. That is safe because those
// would only have found their first test false. A variable that is undefined takes no jump.

// fewestJumps is how many arms cost more to try than a jump does. A string longer than a
// character has to be hashed, which costs more.
const (
	fewestJumps       = 3
	fewestHashedJumps = 8
)

// An arm is an If of a chain.
type arm struct {
	*ir.If
	keys    []value.Value // one of which the subject must fit, if Cond is to hold
	decided bool          // Cond holds if the subject is one of the keys
}

// ifChain builds s and the Ifs that follow its "else", and then next.
func (c *compiler) ifChain(s *ir.If, next block) block {
	subject, arms := armsOf(s)
	if len(arms) == 0 {
		return c.fork(s.Cond, c.blockThen(s.Then, next), c.blockThen(s.Else, next))
	}
	j := &jump{subject: placeOf(subject), otherwise: c.blockThen(arms[len(arms)-1].Else, next)}
	j.inOrder = j.otherwise
	fewest := fewestJumps
	for _, arm := range slices.Backward(arms) {
		body := c.blockThen(arm.Then, next)
		j.inOrder = c.fork(arm.Cond, body, j.inOrder)
		for _, key := range arm.keys {
			number, isExact := jumpKey(key)
			j.arms.set(number, new(j.inOrder))
			if !isExact {
				fewest = fewestHashedJumps
			} else if arm.decided && key.Kind() != value.String {
				j.arms.set(number, &body)
			}
		}
	}
	if !c.quick || len(arms) < fewest {
		return j.inOrder
	}
	return formBlock(jumpForm(j))
}

// armsOf gives the Ifs at the start of a chain that have keys for one variable.
func armsOf(s *ir.If) (subject *ir.Var, arms []arm) {
	for s != nil {
		a := arm{If: s, decided: true}
		if !a.findKeys(s.Cond, &subject) {
			break
		}
		arms = append(arms, a)
		s, _ = s.Else.(*ir.If)
	}
	return subject, arms
}

// findKeys reports whether cond has keys for the subject, which it sets if that is nil.
func (a *arm) findKeys(cond ir.Expr, subject **ir.Var) bool {
	if logic, ok := cond.(*ir.Logic); ok {
		a.decided = a.decided && logic.Or
		return a.findKeys(logic.X, subject) && (!logic.Or || a.findKeys(logic.Y, subject))
	}
	test, ok := cond.(*ir.Apply)
	if !ok || !keyOf(test).Defined() {
		return false
	}
	v, ok := test.Args[0].(*ir.Var)
	if !ok || v.Indirect || *subject != nil && placeOf(v) != placeOf(*subject) {
		return false
	}
	_, isMatch := test.Op.(ir.Match)
	*subject, a.keys, a.decided = v, append(a.keys, keyOf(test)), a.decided && !isMatch
	return true
}

// keyOf gives the constant or the constructor that a test asks for, if any.
func keyOf(test *ir.Apply) value.Value {
	switch op := test.Op.(type) {
	case ir.Match:
		if op.Constructor != nil && op.Constructor.Siblings != nil {
			return op.Constructor.Constant()
		}
	case ir.Compare:
		k, isConstant := test.Args[1].(*ir.Const)
		if isConstant && op.Outcomes == ir.Equal && (k.Value.IsSmall() && op.Domain == ir.Integers || op.Domain == ir.Tags || op.Domain == ir.Strings) {
			return k.Value
		}
	}
	return value.Value{}
}

// jumpKey gives a number that is the same for equal values. If it is exact, it is small
// enough to be looked up without hashing, or is at least cheap to find.
func jumpKey(v value.Value) (number uint64, isExact bool) {
	if v.Kind() != value.String {
		return ir.KeyOf(v), true
	}
	if text := v.Text(); len(text) == 1 {
		return uint64(text[0]), true
	}
	return value.Hash(v), false
}

type jump struct {
	subject   place
	arms      keyTable[*block]
	inOrder   block // tries each arm
	otherwise block
}

//go:noinline
func jumpForm(j *jump) form {
	return func(f *frame) (form, value.Value) {
		v := *j.subject.in(f)
		number := v.Bits()
		switch v.Kind() {
		case value.SmallInteger, value.Boolean:
		case value.Variant:
			number = uint64(v.Ordinal())
		case value.String:
			number, _ = jumpKey(v)
		default:
			return j.inOrder.enter()
		}
		if arm := j.arms.get(number); arm != nil {
			return arm.enter()
		}
		return j.otherwise.enter()
	}
}
