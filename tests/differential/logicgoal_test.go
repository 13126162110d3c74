package differential

import "fmt"

// A termKind is a type, as it is written after "logic".
type termKind string

const (
	smallNumber  termKind = "integer"
	shape        termKind = "shape"
	shapes       termKind = "list[shape]"
	smallNumbers termKind = "list[integer]"
	sizedShape   termKind = "tuple[integer, shape]"
)

func someKind(d *dice) termKind {
	return pick(d, smallNumber, shape, shape, shape, shapes, shapes, smallNumbers, sizedShape)
}

func (k termKind) element() termKind {
	if k == smallNumbers {
		return smallNumber
	}
	return shape
}

// A logicClause makes the terms and goals of one rule or query.
type logicClause struct {
	*dice
	callees   []*logicRelation
	own       *logicRelation // nil in a query
	variables []*termVariable
}

type termVariable struct {
	name       string
	kind       termKind
	isLogic    bool // it has occurred at a logic place
	isComplete bool // it is part of an ordinary argument
}

// A termPlace says which variables a term may have.
type termPlace int

const (
	atLogicPlace termPlace = iota
	inOrdinaryHead
	inOrdinaryArgument // only complete ones
	inTest             // no new ones, since nothing would make them logic
	inPattern          // only "_"
)

func (c *logicClause) term(kind termKind, depth int, place termPlace) twin {
	if depth == 0 || c.oneIn(5) {
		return c.leaf(kind, place)
	}
	part := func(kind termKind) twin { return c.term(kind, depth-1, place) }
	switch choice := c.IntN(4); {
	case kind == smallNumber:
		return c.leaf(kind, place)
	case kind == sizedShape:
		return format(pick(c.dice, "(%s, %s)", "tuple(%s, %s)"), "''(%s, %s)", part(smallNumber), part(shape))
	case kind == shape && choice == 0:
		return format("wrap(%s)", "wrap(%s)", part(shape))
	case kind == shape && choice == 1:
		return format("bag(%s, %s)", "bag(%s, %s)", part(smallNumber), part(shapes))
	case kind == shape:
		return format("pair(%s, %s)", "pair(%s, %s)", part(shape), part(shape))
	case choice == 0:
		return format("[%s, %s]", "[%s, %s]", part(kind.element()), part(kind.element()))
	case choice == 1:
		return format("[%s]", "[%s]", part(kind.element()))
	}
	return format("[%s | %s]", "[%s | %s]", part(kind.element()), part(kind))
}

func (c *logicClause) leaf(kind termKind, place termPlace) twin {
	v := c.someVariable(func(v *termVariable) bool { return v.kind == kind && (v.isComplete || place != inOrdinaryArgument) })
	mayBeNew := place == atLogicPlace || place == inOrdinaryHead
	switch {
	case c.oneIn(6):
		return c.constant(kind)
	case place == inPattern, mayBeNew && c.oneIn(8):
		return same("_")
	case mayBeNew && (v == nil || c.oneIn(2)):
		v = &termVariable{name: c.name("V"), kind: kind}
		c.variables = append(c.variables, v)
	case v == nil:
		return c.constant(kind)
	}
	v.isLogic = v.isLogic || place == atLogicPlace
	v.isComplete = v.isComplete || place == inOrdinaryHead
	return same(v.name)
}

func (c *logicClause) constant(kind termKind) twin {
	switch kind {
	case smallNumber:
		return same(fmt.Sprint(c.IntN(3)))
	case shape:
		return same(pick(c.dice, "dot", "dot", "wrap(dot)"))
	case sizedShape:
		return format("(%s, dot)", "''(%s, dot)", c.constant(smallNumber))
	}
	return same("[]")
}

// someVariable gives nil if none fits.
func (c *logicClause) someVariable(fits func(*termVariable) bool) *termVariable {
	for _, i := range c.Perm(len(c.variables)) {
		if fits(c.variables[i]) {
			return c.variables[i]
		}
	}
	return nil
}

func (c *logicClause) argument(kind termKind) twin {
	if c.oneIn(5) {
		return c.term(kind, 2, inOrdinaryArgument)
	}
	return c.term(kind, pick(c.dice, 0, 0, 0, 1, 1, 2), atLogicPlace)
}

func (c *logicClause) goals(depth int, mayCut bool) twin {
	var goals []twin
	for range pick(c.dice, 1, 1, 2, 2, 3) {
		goals = append(goals, c.goal(depth, mayCut))
	}
	return format("(%s)", "(%s)", join(", ", goals))
}

func (c *logicClause) goal(depth int, mayCut bool) twin {
	v := c.someVariable(func(v *termVariable) bool { return v.isLogic })
	switch choice := c.IntN(13 + 6*min(depth, 1)); {
	case choice == 0 && mayCut:
		return same("!")
	case choice <= 2 && v != nil:
		return c.test(v)
	case choice <= 6 && v != nil:
		return c.equation(v)
	case choice == 7:
		return c.listGoal()
	case choice == 8:
		return c.deepGoal()
	case choice == 13 || choice == 14:
		return format("(%s or %s)", "(%s ; %s)", c.goals(depth-1, mayCut), c.goals(depth-1, mayCut))
	case choice == 15:
		return format("not %s", `\+ %s`, c.goals(depth-1, false))
	case choice == 16:
		return format("(if %s then %s else %s)", "(%s -> %s ; %s)", c.goals(depth-1, false), c.goals(depth-1, mayCut), c.goals(depth-1, mayCut))
	case choice == 17:
		return format("once %s", "once(%s)", c.goals(depth-1, false))
	case choice == 18:
		return c.collection(depth - 1)
	}
	return c.call()
}

func (c *logicClause) call() twin {
	if c.own != nil && (len(c.callees) == 0 || c.oneIn(2)) {
		return format("(Depth > 0, %s(Depth - 1, %s))", "(Depth > 0, Less is Depth - 1, %s(Less, %s))", same(c.own.name), c.arguments(c.own))
	}
	callee := pick(c.dice, c.callees...)
	return format("%s(%s, %s)", "%s(%s, %s)", same(callee.name), same(fmt.Sprint(c.IntN(4))), c.arguments(callee))
}

func (c *logicClause) arguments(callee *logicRelation) twin {
	var args []twin
	for _, param := range callee.params {
		if param.isOrdinary {
			args = append(args, c.term(param.kind, 2, inOrdinaryArgument))
		} else {
			args = append(args, c.argument(param.kind))
		}
	}
	return join(", ", args)
}

// equation makes a goal that may fill the holes of v.
func (c *logicClause) equation(v *termVariable) twin {
	const unify = "unify_with_occurs_check(%s, %s)"
	name, result := same(v.name), same(c.name("Result"))
	switch choice := c.IntN(10); {
	case choice == 0:
		return format("%s in [%s, %s]", "member(%s, [%s, %s])", name, c.term(v.kind, 1, inTest), c.term(v.kind, 1, inTest))
	case choice == 1:
		return format("%[1]s = renamed(%[2]s)", "(copy_term(%[2]s, %[3]s), unify_with_occurs_check(%[1]s, %[3]s))", c.argument(v.kind), name, result)
	case choice <= 3 && v.kind == smallNumber:
		return format("%s in 0..2", "member(%s, [0, 1, 2])", name)
	case choice == 4 && v.kind == smallNumber:
		return format("(defined(%[1]s), %[1]s = 2 - %[1]s)", "(nonvar(%[1]s), %[1]s =:= 1)", name)
	case choice <= 4 && v.kind == shape:
		return format("%s = %s", unify, format("pair(%s, %s)", "pair(%s, %s)", c.argument(shape), name), c.term(shape, 2, atLogicPlace))
	case choice <= 6:
		return format("%s = %s", unify, c.argument(v.kind), name)
	}
	return format("%s = %s", unify, name, c.argument(v.kind))
}

// test makes a goal that only looks at v.
func (c *logicClause) test(v *termVariable) twin {
	name := same(v.name)
	switch c.IntN(8) {
	case 0:
		return format("%s == %s", "%s == %s", name, c.term(v.kind, c.IntN(2), inTest))
	case 1:
		return format("%s <> %s", `%s \== %s`, name, c.term(v.kind, c.IntN(2), inTest))
	case 2:
		return format("defined(%s)", "nonvar(%s)", name)
	case 3:
		return format("not defined(%s)", "var(%s)", name)
	case 4:
		return format("isComplete(%s)", "ground(%s)", name)
	case 5:
		return format("(%[1]s is %[2]s)", "subsumes_term(%[2]s, %[1]s)", name, c.term(v.kind, 1+c.IntN(2), inPattern))
	}
	return format("write('<', %s, '>')", "show@(['<', %s, '>'])", name)
}

// listGoal calls a relation of the module terms.
func (c *logicClause) listGoal() twin {
	kind := pick(c.dice, shapes, shapes, smallNumbers)
	instance := same("[" + string(kind.element()) + "]")
	list := func() twin { return c.argument(kind) }
	switch c.IntN(6) {
	case 0:
		return format("member%[1]s(%[2]s, %[3]s)", "member(%[2]s, %[3]s)", instance, c.argument(kind.element()), list())
	case 1:
		return format("select%[1]s(%[2]s, %[3]s, %[4]s)", "select(%[2]s, %[3]s, %[4]s)", instance, c.argument(kind.element()), list(), list())
	case 2:
		return format("permutation%[1]s(%[2]s, %[3]s)", "permutation(%[2]s, %[3]s)", instance, list(), list())
	case 3:
		return format("listLength%[1]s(%[2]s, %[3]s)", "length(%[2]s, %[3]s)", instance, list(), c.argument(smallNumber))
	}
	return format("append%[1]s(%[2]s, %[3]s, %[4]s)", "append(%[2]s, %[3]s, %[4]s)", instance, list(), list(), list())
}

// deepGoal buries a term, so far down that the occurs check treats it in another way.
func (c *logicClause) deepGoal() twin {
	depth := same(pick(c.dice, "1", "2", "3", "3", "5", "6", "9", "9", "210"))
	return format("deep(%s, %s, %s)", "deep@(%s, %s, %s)", depth, c.argument(shape), c.term(shape, 0, atLogicPlace))
}

// collection is Prolog's findall. The variables that are new in it are its own.
func (c *logicClause) collection(depth int) twin {
	list := c.someVariable(func(v *termVariable) bool { return v.isLogic && (v.kind == shapes || v.kind == smallNumbers) })
	if list == nil {
		return c.listGoal()
	}
	outer := len(c.variables)
	goal := c.goals(depth, false)
	element := c.term(list.kind.element(), c.IntN(2), inTest)
	c.variables = c.variables[:outer]
	return format("%[1]s = [%[2]s where %[3]s]", "(findall(%[2]s, %[3]s, %[4]s), unify_with_occurs_check(%[1]s, %[4]s))",
		same(list.name), element, goal, same(c.name("Result")))
}
