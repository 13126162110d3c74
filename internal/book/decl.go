package book

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/object"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A routine is a function, a method, or code that is passed by name.
type routine struct {
	*ir.Routine
	code      *value.Code
	signature *signature
	frame

	isGlobal  bool              // so that it can capture nothing
	isMethod  bool              // it takes self, and must capture nothing
	isDelayed bool              // it is part of the function around it
	hides     *routine          // the earlier global function of the same name
	primitive *object.Primitive // that is its whole body, if any
}

func (c *checker) newRoutine(name string, at ast.Span, t *signature) *routine {
	r := &routine{Routine: &ir.Routine{Name: name, Span: at}, code: c.world.NewCode(name, t.shape()), signature: t}
	c.routines = append(c.routines, r)
	family := c.family(t.shape())
	family.Members = append(family.Members, r.Routine)
	return r
}

// family holds the routines that a call of a function value of some shape may reach.
func (c *checker) family(shape object.Shape) *ir.Family {
	if c.families[shape] == nil {
		c.families[shape] = &ir.Family{}
	}
	return c.families[shape]
}

// declarations gives the code that sets the constants among decls.
func (c *checker) declarations(decls []syntax.Decl) ir.Stmt {
	s, outer := c.scope, c.scope.decls
	s.decls = decls
	defer func() { s.decls = outer }()
	var setUp []ir.Stmt
	for _, decl := range decls {
		switch d := decl.(type) {
		case *syntax.Include:
			setUp = append(setUp, c.include(d))
		case *syntax.ConstDecl:
			setUp = append(setUp, c.constDecl(d))
		case *syntax.VarDecl:
			c.varDecl(d)
		case *syntax.TypeDecl:
			c.declare(d.Name, typeName{c.resolve(d.Type)})
		case *syntax.FunctionDecl:
			c.functionDecl(d)
		case *syntax.ClassDecl:
			setUp = append(setUp, c.classDecl(d))
		default:
			panic(unknownNode(d))
		}
	}
	return ir.Join(setUp...)
}

func (c *checker) constDecl(d *syntax.ConstDecl) ir.Stmt {
	x := c.expr(d.Value)
	v := c.newVariable(d.Text, x.typ)
	v.isConstant = true
	if class := c.scope.class; class == nil {
		c.declare(d.Name, v)
	} else if c.isFree(d.Name) {
		class.members[d.Text] = v
		c.noteDeclared(d.Name)
	}
	return &ir.Store{Var: c.load(v, d.Span), X: c.value(x)}
}

func (c *checker) varDecl(d *syntax.VarDecl) {
	t := c.resolve(d.Type)
	if class := c.scope.class; class == nil {
		c.declare(d.Name, c.newVariable(d.Text, t))
	} else if c.isFree(d.Name) {
		class.addField(d.Text, t)
		c.noteDeclared(d.Name)
	}
}

func (c *checker) newVariable(name string, t typ) *variable {
	v := &variable{name: name, typ: t, mode: syntax.ByValue, owner: c.scope.owner}
	if v.owner != nil {
		v.owner.locals = append(v.owner.locals, v)
		return v
	}
	v.global = new(value.Value)
	if c.isTraced() {
		c.landmarks.Global(name, v.global)
	}
	return v
}

func (c *checker) functionDecl(d *syntax.FunctionDecl) {
	outer, name := c.scope, d.Text
	if outer.class != nil {
		name = outer.class.Name + "." + name
	}
	r, inner := c.heading(name, d.Name.Span, d.TypeParams, d.Function)
	earlier, _ := outer.names[d.Text].(*routine)
	r.isGlobal = outer.owner == nil
	switch {
	case outer.class != nil:
		c.addMethod(d.Name, r, inner)
	case r.isGlobal && earlier != nil:
		r.hides, outer.names[d.Text] = earlier, r
		c.noteDeclared(d.Name)
	default:
		c.declare(d.Name, r)
	}
	if !c.inPrelude {
		c.functions = append(c.functions, name)
	} else if d.Primitive != nil {
		r.primitive = c.world.Primitive(d.Primitive.Text)
	}
	body := func() { c.functionBody(r, inner, d.Function) }
	if c.inPrelude && outer.owner == nil {
		c.postponed = append(c.postponed, body)
	} else {
		body()
	}
}

// heading makes the routine for a function, and the scope of its body.
func (c *checker) heading(name string, at ast.Span, typeParams []syntax.Param, f *syntax.Function) (*routine, *scope) {
	inner := newScope(c.scope)
	defer c.enter(inner, c.routine)()
	r := c.newRoutine(name, at, c.signature(c.typeParams(typeParams), &f.FunctionType))
	inner.owner = r
	for i, p := range f.Params {
		c.declare(p.Name, r.addParam(p.Name.Text, r.signature.params[i]))
	}
	return r, inner
}

func (c *checker) functionBody(r *routine, inner *scope, f *syntax.Function) {
	defer c.enter(inner, r)()
	if r.primitive == nil {
		c.body(f.Body)
		return
	}
	var args []operand
	for _, v := range slices.Concat([]*variable{r.self}, r.params) {
		args = append(args, operand{typ: v.typ, form: v})
	}
	r.Body = &ir.Return{X: c.applyPrimitive(ast.Span{}, r.primitive, args)}
}

// body builds the current routine. One that runs to its end gives NIL.
func (c *checker) body(b syntax.Body) {
	end := ast.Span{Source: b.Block.Source, Start: b.Block.End - len("end"), End: b.Block.End}
	c.routine.Body = ir.Join(c.declarations(b.Decls), c.statement(b.Block))
	if c.isTraced() {
		c.weave(end)
	}
	c.routine.Body = ir.Join(c.routine.Body, &ir.Return{X: ir.Nil(end)})
}

func (c *checker) functionLiteral(f *syntax.Function) operand {
	name := "a function in " + c.functionName()
	if c.inPrelude {
		name = c.functionName()
	}
	r, inner := c.heading(name, f.Span, nil, f)
	c.functionBody(r, inner, f)
	return operand{f.Span, r.signature, r}
}

// functionName names the innermost declared function around the current scope.
func (c *checker) functionName() string {
	for s := c.scope; s.owner != nil; s = s.outer {
		if s.owner.isGlobal || s.owner.isMethod || s.outer.names[s.owner.Name] == s.owner {
			return s.owner.Name
		}
	}
	return "the main program"
}

// delayed makes a function with no parameters, whose body build gives. That uses
// the variables of the current scope, as if it ran in place.
func (c *checker) delayed(name string, at ast.Span, build func() ir.Stmt) ir.Expr {
	r := c.newRoutine(name, at, &signature{})
	r.isDelayed = true
	defer c.enter(c.scope, r)()
	r.Body = build()
	return c.closure(r, at)
}

func (c *checker) closure(r *routine, at ast.Span) ir.Expr {
	if r.isGlobal {
		return ir.NewConst(at, c.world.Function(r.code))
	}
	return ir.NewApply(at, ir.MakeClosure{Code: r.code})
}
