package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
)

// This file says, for each kind of expression, which level its value has and which
// levels its operands need. level.go says how that is used.

// Holes gives the level that the value of e has, and the one that its place needs. A
// construct that is made of parts, such as a list literal, has the level at which it is
// to be made. A pattern needs the level of what it is matched against.
func (info *Info) Holes(e ast.Expr) (has, needs holes.Level) {
	found := info.levels[e]
	return found.has, found.needs
}

// OnlyGives reports whether e meets values of a wider type than its own. Its value must
// then be complete, and unification may neither bind it nor fill its holes.
func (info *Info) OnlyGives(e ast.Expr) bool { return info.ToReal[e] || info.levels[e].onlyGives }

// MemberHoles gives the level of the values that "in" takes from a collection.
func (info *Info) MemberHoles(collection ast.Expr) holes.Level {
	return memberLevel(info.Types[collection], info.levels[collection].needs)
}

func (l *leveller) set(e ast.Expr, found levels) {
	if found == (levels{}) {
		delete(l.info.levels, e)
	} else {
		l.info.levels[e] = found
	}
}

// natural gives the level of e where its place does not say.
func (l *leveller) natural(e ast.Expr) holes.Level {
	level := holes.None
	isMade := l.eachPart(e, holes.None, func(part ast.Expr, _ holes.Level) {
		if !l.isConverted(part) {
			level = level.Join(l.natural(part))
		}
	})
	switch e.(type) {
	case *ast.Paren, *ast.Conditional:
		if isMade {
			return level
		}
	}
	if level != holes.None {
		return holes.Anywhere
	}
	if v := l.variableOf(e); v != nil {
		return LevelOf(v.Type).Join(l.own[v])
	}
	if isMade || l.info.Object(e) != nil {
		return level
	}
	if elem := l.collected(e); elem != nil && !l.isConverted(elem) {
		return l.natural(elem).List()
	}
	switch e := e.(type) {
	case *ast.Select:
		return l.natural(e.X)
	case *ast.Index:
		return l.ofElement(e)
	case *ast.Call:
		return l.ofResult(e)
	case *ast.Binary:
		return l.ofJoined(e)
	}
	return holes.None
}

// collected gives the elem of a list that is written "[elem where G]" or "all(elem)".
func (l *leveller) collected(e ast.Expr) ast.Expr {
	if !is[*List](l.typeOfExpr(e)) {
		return nil
	}
	if where, ok := e.(*ast.Where); ok {
		return where.Elem
	}
	if call, ok := e.(*ast.Call); ok && l.builtinName(call) == "all" {
		return call.Args[0]
	}
	return nil
}

func (l *leveller) builtinName(e *ast.Call) string {
	if builtin, ok := l.info.Object(e.Callee).(*Builtin); ok {
		return builtin.Name
	}
	return ""
}

func (l *leveller) ofElement(e *ast.Index) holes.Level {
	container := l.containerOf(e)
	_, elem := keyAndElem(container)
	switch isSlice := asRange(e.Indexes[0]) != nil; {
	case is[*List](container) && isSlice:
		return l.natural(e.X).Spine()
	case is[*List](container), is[*Variant](container):
		return l.natural(e.X).Elem()
	case isSlice:
		return holes.None
	}
	return LevelOf(elem)
}

func (l *leveller) ofResult(e *ast.Call) holes.Level {
	if l.builtinName(e) == "pop" {
		return memberLevel(l.typeOfExpr(e.Args[0]), holes.None)
	}
	if sig, ok := l.typeOfExpr(e.Callee).(*Signature); ok {
		return LevelOf(sig.Result)
	}
	return holes.None
}

// ofJoined gives the level of "xs + ys".
func (l *leveller) ofJoined(e *ast.Binary) holes.Level {
	level := holes.None
	l.eachJoined(e, func(list ast.Expr) { level = level.Join(l.natural(list).Spine()) })
	return level
}

func (l *leveller) eachJoined(e *ast.Binary, visit func(list ast.Expr)) {
	t := l.typeOfExpr(e)
	for _, list := range []ast.Expr{e.X, e.Y} {
		if is[*List](t) && identical(resolved(l.typeOfExpr(list)), resolved(t)) {
			visit(list)
		}
	}
}

// need notes that the place of e needs a level, and passes that on to the parts of e.
func (l *leveller) need(e ast.Expr, level holes.Level) {
	if l.isConverted(e) {
		level = holes.None
	}
	found := l.info.levels[e]
	found.needs = level
	if list, ok := e.(*ast.ListLit); ok && hasRange(list) {
		level = level.Spine()
	}
	if l.eachPart(e, level, l.need) {
		found.has = level
	} else if elem := l.collected(e); elem != nil {
		l.need(elem, level.Elem())
		found.has = l.info.levels[elem].needs.List()
	}
	l.set(e, found)
}

func hasRange(e *ast.ListLit) bool {
	for _, elem := range e.Elems {
		if asRange(elem) != nil {
			return true
		}
	}
	return false
}

func (l *leveller) needUnlessNone(e ast.Expr, level holes.Level) {
	if level != holes.None {
		l.need(e, level)
	}
}

func (l *leveller) needAsItIs(e ast.Expr) { l.needUnlessNone(e, l.natural(e)) }

// needSpine lets a list have holes, but not for its end.
func (l *leveller) needSpine(e ast.Expr) {
	if is[*List](l.typeOfExpr(e)) {
		l.needUnlessNone(e, l.natural(e).Spine())
	}
}

func (l *leveller) needInPattern(e ast.Expr, level holes.Level) {
	found := l.info.levels[e]
	found.needs = level
	l.set(e, found)
}

// needOperands notes which operands of e may have holes.
func (l *leveller) needOperands(e ast.Expr) {
	if l.isKept[e] {
		l.needAsItIs(e)
	}
	if l.isWalked[e] {
		l.needSpine(e)
	}
	switch e := e.(type) {
	case *ast.FormattedString:
		for _, part := range e.Parts {
			l.needAsItIs(part)
		}
	case *ast.Formatted:
		if e.Decimals == nil {
			l.needAsItIs(e.X)
		}
	case *ast.Select:
		if is[*Variant](l.typeOfExpr(e.X)) {
			l.needAsItIs(e.X)
		}
	case *ast.Index:
		if is[*Variant](l.typeOfExpr(e.X)) {
			l.needAsItIs(e.X)
		}
		l.needSpine(e.X)
	case *ast.Call:
		l.needArguments(e)
	case *ast.Binary:
		l.needSides(e)
	}
}

func (l *leveller) needArguments(e *ast.Call) {
	for _, arg := range e.Args {
		switch l.builtinName(e) {
		case "write", "writeln", "str", "defined":
			l.needAsItIs(arg)
		case "length":
			l.needSpine(arg)
		}
	}
}

func (l *leveller) needSides(e *ast.Binary) {
	switch e.Op {
	case ast.Plus:
		level := l.ofJoined(e)
		l.eachJoined(e, func(list ast.Expr) { l.needUnlessNone(list, level) })
	case ast.Equal, ast.NotEqual, ast.Identical:
		if isNilLit(e.X) || isNilLit(e.Y) {
			l.needAsItIs(e.X)
			l.needAsItIs(e.Y)
		} else {
			l.eachSide(e, l.needUnlessNone)
			l.noteNarrower(e.X, l.convertedType(e.Y))
			l.noteNarrower(e.Y, l.convertedType(e.X))
		}
	case ast.In:
		l.needMembers(e)
		l.noteNarrower(e.X, l.elementType(e.Y))
	}
}

func (l *leveller) noteNarrower(e ast.Expr, meets Type) {
	if found := l.info.levels[e]; !l.canHold(e, meets) {
		found.onlyGives = true
		l.set(e, found)
	}
}

func (l *leveller) needMembers(e *ast.Binary) {
	t := l.typeOfExpr(e.Y)
	switch {
	case l.sharedMembers(e) != holes.None:
		l.needSpine(e.Y)
		l.eachSideOfIn(e, l.needUnlessNone)
	case memberLevel(t, holes.None) != holes.None:
		l.typeErrorf(diag.TypeMismatch, e.X, "%s has type %s, so it cannot share the holes of %s", quote(e.X), l.typeOfExpr(e.X), t).
			Notef("holes are shared only between values of exactly the same type")
	case !l.isGoal[e] && asRange(e.Y) == nil && (is[*List](t) || is[*Array](t)) && identical(resolved(l.convertedType(e.X)), resolved(elementOf(t))):
		l.needAsItIs(e.X) // with a hole, it is identical to no member
	}
}
