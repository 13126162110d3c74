package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

func (c *checker) stmt(stmt ast.Stmt) {
	switch s := stmt.(type) {
	case *ast.Block:
		c.block(s, nil)
	case *ast.VarDecl:
		c.varDecl(s)
	case *ast.Assign:
		c.assignStmt(s)
	case *ast.Modify:
		c.infer(func() { c.modify(s.Operation) })
	case *ast.CallStmt:
		c.callStmt(s)
	case *ast.If:
		c.governed(s.Cond, func() { c.scoped(s.Then) })
		if s.Else != nil {
			c.scoped(s.Else)
		}
	case *ast.Case:
		c.caseStmt(s)
	case *ast.While, *ast.Repeat, *ast.For, *ast.ForIn, *ast.Every:
		c.loopStmt(s)
	case *ast.Break:
		c.loopJump(s, "break")
		c.broken[c.loop] = true
	case *ast.Continue:
		c.loopJump(s, "continue")
	case *ast.Return:
		c.returnStmt(s, "return", s.Value)
	case *ast.Suspend:
		c.returnStmt(s, "suspend", s.Value)
	case *ast.Once:
		c.scoped(s.Body)
	case *ast.Either:
		for _, branch := range s.Branches {
			c.stmt(branch)
		}
	case *ast.Try:
		c.stmt(s.Body)
		for _, handler := range s.Handlers {
			c.handler(handler)
		}
	case *ast.TableChange:
		c.tableChange(s)
	case *ast.Fail, *ast.Stop, *ast.BadStmt: // nothing to check
	default:
		panic(unknownNode(s))
	}
}

// block checks a block, and then, in its scope, calls finish unless that is nil.
func (c *checker) block(block *ast.Block, finish func()) {
	defer c.restore(c.context)
	c.openScope()
	c.stmts(block.Stmts)
	if finish != nil {
		finish()
	}
}

func (c *checker) stmts(stmts []ast.Stmt) {
	for _, stmt := range stmts {
		if decl, ok := stmt.(*ast.VarDecl); ok {
			c.announce(decl.Names...)
		}
	}
	for _, stmt := range stmts {
		c.stmt(stmt)
	}
}

// scoped checks a statement that is part of another. What it declares is its own.
func (c *checker) scoped(stmt ast.Stmt) {
	c.warnOfBraces(stmt)
	if _, declares := stmt.(*ast.VarDecl); declares {
		defer c.restore(c.context)
		c.openScope()
	}
	c.stmt(stmt)
}

// governed checks a condition, and then calls body with its variables in scope.
func (c *checker) governed(cond ast.Expr, body func()) {
	defer c.restore(c.context)
	var g *goal
	c.infer(func() { g = c.proposition(cond) })
	c.goal = nil
	body()
	c.closeGoal(g)
}

// solving checks the goal of node, and then calls body with its variables in scope.
func (c *checker) solving(node ast.Node, e ast.Expr, body func()) {
	defer c.restore(c.context)
	g := c.openCertainGoal(node)
	c.infer(func() { c.loopGoal(e) })
	c.goal = nil
	body()
	c.closeGoal(g)
}

func (c *checker) callStmt(s *ast.CallStmt) {
	defer c.restore(c.context)
	var g *goal
	c.infer(func() {
		k := c.startCall(s.Call)
		if t := k.calleeType(); isRelational(t) || t == invalid {
			g = c.openCertainGoal(s)
		}
		if k.whole == k.callee && !c.isBareStatement(k) {
			return
		}
		if _, makes := k.op.object.(*Constructor); makes {
			c.errorf(diag.NotAStatement, s, "this makes a value and does nothing with it")
		}
		t := c.finishCall(k, nil)
		if k.whole != k.callee {
			c.record(k.whole, t)
		}
	})
	if g != nil {
		c.closeGoal(g)
	}
}

// isBareStatement checks that a statement without parentheses names a routine.
func (c *checker) isBareStatement(k call) bool {
	switch object := k.op.object.(type) {
	case *Routine, *Builtin:
		return true
	case nil:
		if signatureOf(k.op.typ) != nil {
			return true
		}
		c.typeErrorf(diag.NotAStatement, k.whole, "%s is not a statement: it is a value of type %s", quote(k.whole), k.op.typ)
	default:
		c.errorf(diag.NotAStatement, k.whole, "%s is not a statement: it is %s", quote(k.whole), describe(object))
	}
	return false
}

func (c *checker) loopStmt(stmt ast.Stmt) {
	defer c.restore(c.context)
	c.loop = stmt
	switch s := stmt.(type) {
	case *ast.While:
		c.governed(s.Cond, func() { c.scoped(s.Body) })
	case *ast.Repeat:
		c.block(s.Body, func() { c.governed(s.Cond, func() {}) })
	case *ast.For:
		c.forLoop(s.Var, nil, s.Body, func() Type { return c.countedBounds(s.From, s.To, "a for loop") })
	case *ast.ForIn:
		if s.Tuple != nil {
			c.forTuple(s)
		} else {
			c.forLoop(s.Var, s.Collection, s.Body, func() Type { return c.elements(s.Collection, nil) })
		}
	case *ast.Every:
		if s.Goal == nil {
			c.scoped(s.Body)
		} else {
			c.solving(s, s.Goal, func() { c.scoped(s.Body) })
		}
	default:
		panic(unknownNode(s))
	}
}

// forLoop checks a loop whose variable takes values of the type that values gives.
// The collection is nil for a loop that counts.
func (c *checker) forLoop(name *ast.Name, collection ast.Expr, body ast.Stmt, values func() Type) {
	var t Type
	c.infer(func() {
		t = values()
		c.notes().noteWalked(collection)
		c.checkCounter(name, t)
	})
	t = withHoles(resolved(t), c.info.MemberHoles(collection))
	c.openScope()
	c.declareCounter(name, t)
	c.info.Counters[name].walks = collection
	c.scoped(body)
}

// checkCounter checks that the variable of that name which a loop sets too, if there is
// one, can take values of type t.
func (c *checker) checkCounter(name *ast.Name, t Type) {
	switch v := c.declaredCounter(name); {
	case v == nil:
		return
	case v.Kind == ForVar:
		c.errorf(diag.NotAssignable, name, "cannot assign to %q, which a for loop is counting with", name.Text).
			Notef("a loop inside another needs a variable of its own; give this one another name")
		return
	}
	have := c.target(name, false)
	if !c.subtype(c.known(t), have) {
		c.typeErrorf(diag.TypeMismatch, name, "this loop gives %q values of type %s, but it has type %s", name.Text, t, have)
	}
	c.noteCounter(name, t, have)
}

// declareCounter declares a loop's own variable.
func (c *checker) declareCounter(name *ast.Name, t Type) {
	v := c.declaredCounter(name)
	if v != nil {
		t, c.hasValue[v] = v.Type, true
	}
	counter := c.newVar(name, ForVar, resolved(t))
	c.declare(name, counter)
	c.info.Counters[name] = counter
	if v != nil {
		c.info.Objects[name] = v
	}
}

// declaredCounter gives the variable that a for loop would count with, or nil if
// the loop declares its own.
func (c *checker) declaredCounter(name *ast.Name) *Var {
	v, _ := c.scope.lookup(name.Text).(*Var)
	switch {
	case v == nil, v.submitted:
	case v.Kind == Variable, v.Kind == Parameter, v.Kind == Field, v.Kind == ForVar && v.Owner == c.routine:
		return v
	}
	return nil
}

func (c *checker) loopJump(s ast.Stmt, word string) {
	switch {
	case c.loop != nil:
	case c.sealed != "":
		c.errorf(diag.MisplacedJump, s, "%q cannot leave %s", word, c.sealed)
	default:
		c.errorf(diag.MisplacedJump, s, "%q can stand only inside a loop", word)
	}
}

// returnStmt checks return or suspend. The value may be nil.
func (c *checker) returnStmt(s ast.Stmt, word string, value ast.Expr) {
	r := c.routine
	switch {
	case c.sealed != "":
		c.errorf(diag.MisplacedJump, s, "%q cannot leave %s", word, c.sealed)
	case r == nil:
		d := c.errorf(diag.MisplacedJump, s, "%q can stand only inside a function or a procedure", word)
		if word == "return" {
			d.Notef("halt ends the program")
		}
	case r.Signature.Result == nil && value != nil:
		c.errorf(diag.UnwantedResult, value, "%s is a procedure, so it cannot %s a value", r.title(), word).
			Notef(`to give a result, declare it with "function", and put the result's type after its parameters, as in: function f(n : integer) : integer`)
	case r.Signature.Result != nil && value == nil:
		c.typeErrorf(diag.MissingResult, s, "%s is a function, so %q needs a value of type %s", r.title(), word, r.Signature.Result)
	case value != nil:
		c.infer(func() { c.value(value, r.Signature.Result, func() string { return "the result of " + r.title() }) })
		return
	}
	if value != nil {
		c.infer(func() { c.skip(value) })
	}
}

func (c *checker) handler(h *ast.Handler) {
	defer c.restore(c.context)
	t := c.validType(h.Class)
	if class, ok := t.(*Class); !ok || !c.subtype(class, c.errorClass) {
		c.typeErrorf(diag.NotAnError, h.Class, "a handler catches Error or a subclass of it, and %s is not one", t)
		t = invalid
	} else if len(class.Args) > 0 {
		c.errorf(diag.NotAnError, h.Class, "a handler cannot catch a generic class, because it cannot test type arguments").
			Notef("catch an ancestor or a subclass that has none")
	}
	c.openScope()
	c.declare(h.Var, c.newVar(h.Var, PatternVar, t))
	c.scoped(h.Body)
}
