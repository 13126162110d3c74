package reference

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// A handler is the continuation of throw.
type handler func(exception *object) step

// An errorClass is the name of a predeclared subclass of Error.
type errorClass string

const (
	undefinedError  errorClass = "UndefinedError"
	arithmeticError errorClass = "ArithmeticError"
	indexError      errorClass = "IndexError"
	matchError      errorClass = "MatchError"
	assertionError  errorClass = "AssertionError"
	ioError         errorClass = "IOError"
)

// raise throws one of the interpreter's own errors. It does not return. The message
// is marked, so that a test can see when a program has printed one.
func (c *context) raise(class errorClass, format string, args ...any) {
	divert(c.throwNew(class, text("(reference) "+fmt.Sprintf(format, args...))))
}

func (c *context) throwNew(class errorClass, message value) step {
	at := slices.IndexFunc(c.info.Classes, func(def *types.ClassDef) bool { return def.Name == string(class) })
	return c.throw(&object{c.info.Classes[at], []*cell{c.newCell(message)}})
}

func (c *context) throw(exception *object) step {
	c.checkNotSkippable()
	return c.observe(func() step {
		if c.handler != nil {
			return c.handler(exception)
		}
		message, _ := exception.fields[0].value.(text)
		return end(Outcome{Ending: Uncaught, Status: 1, Class: exception.class.Name, Detail: string(message)})
	})
}

func (c *context) guardedBy(h handler) *context {
	inner := c.copy()
	inner.handler = h
	return inner
}

func (c *context) execTry(s *ast.Try, next step) step {
	height, trail := len(c.choices), len(c.trail)
	return c.guardedBy(func(exception *object) step {
		for _, h := range s.Handlers {
			if exception.isA(c.info.Denoted[h.Class].(*types.Class).Def) {
				c.cutTo(height)
				c.undoTo(trail)
				return c.with(c.info.Objects[h.Var], c.newCell(exception)).exec(h.Body, next)
			}
		}
		return c.throw(exception)
	}).exec(s.Body, next)
}
