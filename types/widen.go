package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
)

// Holes are shared only within one type, or a Cat could fill the hole of a Dog. This file
// marks where a value goes to a logic type that is wider than its own.

// MustExist reports whether e goes to such a place. Being undefined is then as much an
// error as having a hole, since no new hole could stand for it.
func (info *Info) MustExist(e ast.Expr) bool { return info.levels[e].mustExist }

// findConvertedParts has the parts of an assigned tuple count as converted if the whole is,
// because each goes to its target alone.
func (l *leveller) findConvertedParts() {
	l.inside = map[ast.Expr]bool{}
	var mark func(ast.Expr, holes.Level)
	mark = func(part ast.Expr, _ holes.Level) {
		l.inside[part] = l.targets[part] != nil || l.isKept[part]
		l.eachPart(part, holes.None, mark)
	}
	for e := range l.wanted {
		if l.isConverted(e) {
			l.eachPart(e, holes.None, mark)
		}
	}
}

// noteWidened looks at e, and at its parts, where its place has some level.
func (l *leveller) noteWidened(e ast.Expr, level holes.Level) {
	if !l.isConverted(e) {
		l.eachPart(e, level, l.noteWidened)
	} else if level == holes.Anywhere {
		found := l.info.levels[e]
		found.mustExist = true
		l.set(e, found)
	}
}

// noteCounter marks the declared variable of a loop as OnlyGives, if the loop gives it
// values of a narrower type.
func (c *checker) noteCounter(name *ast.Name, given, declared Type) {
	c.unit.levelled = append(c.unit.levelled, func() {
		if found := c.info.levels[name]; found.has != holes.None && !identical(resolved(given), resolved(declared)) {
			found.onlyGives = true
			c.info.levels[name] = found
		}
	})
}
