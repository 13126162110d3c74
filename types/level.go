package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
)

// Once the types of a unit are known, this file finds where its values may have holes.
//
// First it finds the levels of the rule and pattern variables. A rule variable takes the
// level of the most open place at which it occurs. Each side of a unification is a place
// of the other's level, so that goes on until no level changes.
//
// Then it notes what each place needs. Any place that it passes over needs a complete
// value. So a construct that knows nothing of holes never meets one.

// levels is what Info knows of an expression that has or may take holes.
type levels struct {
	has, needs holes.Level
	onlyGives  bool
	mustExist  bool
}

// HasHoles reports whether any code that has been checked has a value with holes.
func (info *Info) HasHoles() bool { return len(info.levels) > 0 }

// MeetsHoles reports whether the value of e, or its place, may have holes.
func (info *Info) MeetsHoles(e ast.Expr) bool {
	has, needs := info.Holes(e)
	return has != holes.None || needs != holes.None
}

// holeNotes is what inference collects in a unit, once a logic type has been written.
type holeNotes struct {
	exprs    []ast.Expr            // all that have a value
	wanted   map[ast.Expr]Type     // the type of the place that each flows to
	targets  map[ast.Expr]ast.Expr // the target of each assigned value
	subjects map[ast.Expr]ast.Expr // what each whole pattern is matched against
	isGoal   map[ast.Expr]bool     // for each "=" and "in"
	isKept   map[ast.Expr]bool     // whose place takes whatever level it has
	isWalked map[ast.Expr]bool     // by a for loop

	constraints []ast.Expr
}

// notes gives those of the current unit. Without logic types it gives nil.
func (c *checker) notes() *holeNotes {
	if c.hasLogic && c.unit.holes == nil {
		c.unit.holes = &holeNotes{
			wanted: map[ast.Expr]Type{}, targets: map[ast.Expr]ast.Expr{}, subjects: map[ast.Expr]ast.Expr{},
			isGoal: map[ast.Expr]bool{}, isKept: map[ast.Expr]bool{}, isWalked: map[ast.Expr]bool{},
		}
	}
	return c.unit.holes
}

func (n *holeNotes) noteExpr(e ast.Expr) {
	if n != nil {
		n.exprs = append(n.exprs, e)
	}
}

// noteFlow keeps the first type for e, since a flow that is tried again has lost its holes.
func (n *holeNotes) noteFlow(e ast.Expr, to Type) {
	if n != nil && n.wanted[e] == nil {
		n.wanted[e] = to
	}
}

func (n *holeNotes) noteAssignment(target, value ast.Expr) {
	if n != nil {
		n.targets[value] = target
	}
}

func (n *holeNotes) noteMatch(pattern, subject ast.Expr) {
	if n != nil {
		n.subjects[pattern] = subject
	}
}

func (n *holeNotes) noteGoal(e ast.Expr) {
	if n != nil {
		n.isGoal[e] = true
	}
}

func (n *holeNotes) noteKept(e ast.Expr) {
	if n != nil {
		n.isKept[e] = true
	}
}

func (n *holeNotes) noteWalked(e ast.Expr) {
	if n != nil {
		n.isWalked[e] = true
	}
}

// A leveller finds the levels in one unit.
type leveller struct {
	*checker
	*holeNotes
	own     map[*Var]holes.Level // the variables that the unit declares
	inside  map[ast.Expr]bool    // the parts of what is converted
	changed bool
}

func (c *checker) findLevels() {
	if c.unit.holes == nil || c.unit.failed {
		return
	}
	l := &leveller{checker: c, holeNotes: c.unit.holes, own: map[*Var]holes.Level{}, changed: true}
	for _, v := range c.unit.vars {
		if v.Kind == RuleVar || v.Kind == PatternVar {
			l.own[v] = holes.None
		}
	}
	l.findConvertedParts()
	l.claimUntilSettled()
	l.claimConstrained()
	l.claimUntilSettled()
	for v, level := range l.own {
		v.Type = withHoles(v.Type, level)
	}
	for _, e := range l.exprs {
		l.set(e, levels{has: l.natural(e), onlyGives: l.isConverted(e)})
	}
	for _, e := range l.exprs {
		l.need(e, holes.None)
	}
	l.eachPlace(l.needUnlessNone)
	l.eachPlace(l.noteWidened)
	for _, e := range l.exprs {
		l.needOperands(e)
	}
	for pattern, subject := range l.subjects {
		l.eachSubpattern(pattern, l.natural(subject), l.needInPattern)
	}
	for _, check := range c.unit.levelled {
		check()
	}
}

func (l *leveller) claimUntilSettled() {
	for l.changed {
		l.changed = false
		l.eachPlace(l.claim)
	}
}

// eachPlace visits the expressions whose places can make a rule variable logic.
func (l *leveller) eachPlace(visit func(ast.Expr, holes.Level)) {
	for e, t := range l.wanted {
		visit(e, LevelOf(t))
	}
	for value, target := range l.targets {
		visit(value, l.natural(target))
	}
	for goal := range l.isGoal {
		if e := goal.(*ast.Binary); e.Op == ast.In {
			l.eachSideOfIn(e, visit)
		} else if !isNilLit(e.X) && !isNilLit(e.Y) {
			l.eachSide(e, visit)
		}
	}
	for pattern, subject := range l.subjects {
		l.eachSubpattern(pattern, l.natural(subject), l.claimInPattern)
	}
}

func isNilLit(e ast.Expr) bool { return literalType(e) == Nil }

// eachSide visits the operands of a comparison at the level at which they meet. Holes
// are shared only within one type, so an operand of a narrower type must be complete.
func (l *leveller) eachSide(e *ast.Binary, visit func(ast.Expr, holes.Level)) {
	var sides []ast.Expr
	level := holes.None
	for _, pair := range [][2]ast.Expr{{e.X, e.Y}, {e.Y, e.X}} {
		if l.canHold(pair[0], l.convertedType(pair[1])) {
			sides, level = append(sides, pair[0]), level.Join(l.natural(pair[0]))
		}
	}
	for _, side := range sides {
		visit(side, level)
	}
}

// canHold reports whether the holes of e may be filled with values of type t.
func (l *leveller) canHold(e ast.Expr, t Type) bool {
	return !l.info.ToReal[e] && (t == Nil || l.subtype(t, l.typeOfExpr(e)))
}

// eachSideOfIn visits the X of "X in c" at the level at which it meets the members.
func (l *leveller) eachSideOfIn(e *ast.Binary, visit func(ast.Expr, holes.Level)) {
	isTested := asRange(e.Y) != nil && !l.isDiscrete(l.typeOfExpr(e.Y))
	if !isTested && l.canHold(e.X, l.elementType(e.Y)) {
		visit(e.X, l.natural(e.X).Join(l.sharedMembers(e)))
	}
}

// sharedMembers gives the level at which "X in c" takes the members of c.
func (l *leveller) sharedMembers(e *ast.Binary) holes.Level {
	if !identical(resolved(l.convertedType(e.X)), resolved(l.elementType(e.Y))) {
		return holes.None
	}
	return memberLevel(l.typeOfExpr(e.Y), l.natural(e.Y))
}

// memberLevel gives the level of what "in" finds in a collection of type t.
func memberLevel(t Type, level holes.Level) holes.Level {
	switch t := t.(type) {
	case *Array:
		return LevelOf(t.Elem)
	case *List:
		return level.Elem()
	}
	return holes.None
}

// isConverted reports whether e flows to a place of another type, as an integer does
// to a real. Its value must then be complete.
func (l *leveller) isConverted(e ast.Expr) bool {
	wanted, t := l.wanted[e], l.typeOfExpr(e)
	if l.info.ToList[e] {
		t = &List{elementOf(t)}
	}
	return l.info.ToReal[e] || l.inside[e] || wanted != nil && t != Nil && !identical(resolved(withoutHoles(wanted)), resolved(t))
}

// eachPart visits what e is put together from, with the level that each needs for e to
// be made at some level. It reports whether e is such a construct.
func (l *leveller) eachPart(e ast.Expr, level holes.Level, visit func(ast.Expr, holes.Level)) bool {
	if l.info.ToList[e] {
		return false
	}
	switch e := e.(type) {
	case *ast.Paren:
		visit(e.X, level)
	case *ast.Conditional:
		visit(e.Then, level)
		visit(e.Else, level)
	case *ast.ListLit:
		if !is[*List](l.typeOfExpr(e)) {
			return false
		}
		for _, elem := range e.Elems {
			visit(elem, level.Elem())
		}
		if e.Tail != nil {
			visit(e.Tail, level)
		}
	default:
		constructor, args := l.info.Construction(e)
		for _, arg := range args {
			visit(arg, level)
		}
		return constructor != nil
	}
	return true
}

// claim has the rule variables that e is made of admit the values of a place.
func (l *leveller) claim(e ast.Expr, level holes.Level) {
	if level == holes.None || l.isConverted(e) || l.info.ToList[e] || l.eachPart(e, level, l.claim) {
		return
	}
	if v := l.variableOf(e); v != nil && v.Kind == RuleVar {
		l.widen(v, level)
	}
}

func (l *leveller) claimInPattern(e ast.Expr, level holes.Level) {
	if v := l.variableOf(e); v != nil && v.Kind == PatternVar {
		l.widen(v, level)
	}
}

func (l *leveller) widen(v *Var, level holes.Level) {
	if old, isOwn := l.own[v]; isOwn && !old.Admits(level) {
		l.own[v], l.changed = level, true
	}
}

// eachSubpattern visits a pattern and those inside it, each with the level that it meets.
func (l *leveller) eachSubpattern(pattern ast.Expr, level holes.Level, visit func(ast.Expr, holes.Level)) {
	visit(pattern, level)
	inside := func(part ast.Expr, level holes.Level) { l.eachSubpattern(part, level, visit) }
	callee, parts := splitCall(pattern)
	if name, isClass := l.info.Object(callee).(*TypeName); !l.eachPart(pattern, level, inside) && isClass {
		for i, part := range parts {
			inside(part, LevelOf(name.Type.(*Class).Def.Fields[i].Type))
		}
	}
}
