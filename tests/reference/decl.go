package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// declare runs the sections of a routine. Every name gets its cell first, since an
// initialiser may call a routine that sees the later ones.
func (c *context) declare(decls []ast.Decl, k func(*context) step) step {
	for _, object := range c.declaredBy(decls) {
		c = c.with(object, c.newCell(nil))
	}
	return c.initialise(decls, func() step { return k(c) })
}

// declaredBy lists the constants, variables, tables and routines of some sections.
func (m *machine) declaredBy(decls []ast.Decl) []types.Object {
	var objects []types.Object
	for _, decl := range decls {
		for _, name := range namesIn(decl) {
			objects = append(objects, m.info.Objects[name])
		}
	}
	return objects
}

func namesIn(decl ast.Decl) []*ast.Name {
	switch decl := decl.(type) {
	case *ast.ConstDecl:
		return []*ast.Name{decl.Name}
	case *ast.VarDecl:
		return decl.Names
	case *ast.TableDecl:
		return []*ast.Name{decl.Name}
	case *ast.RoutineDecl:
		return []*ast.Name{decl.Name}
	}
	return nil
}

// initialise fills the cells of some sections: the routines, and then the rest
// from the top.
func (c *context) initialise(decls []ast.Decl, next step) step {
	for _, object := range c.declaredBy(decls) {
		if routine, ok := object.(*types.Routine); ok {
			c.store(c.cellOf(routine), c.closure(routine))
		}
	}
	return forEach(decls, c.initialiseSection, next)
}

func (c *context) initialiseSection(decl ast.Decl, next step) step {
	if decl, ok := decl.(*ast.VarDecl); ok && decl.Tuple != nil {
		height := len(c.choices)
		return c.unpack(decl.Tuple, decl.Value, func(values []value) step {
			c.cutTo(height)
			for i, name := range decl.Names {
				c.store(c.cellOf(c.info.Objects[name]), values[i])
			}
			return next
		})
	}
	if is[*ast.RoutineDecl](decl) {
		return next
	}
	return forEach(namesIn(decl), func(name *ast.Name, next step) step {
		return c.firstValue(decl, c.once(func(first value) step {
			c.store(c.cellOf(c.info.Objects[name]), first)
			return next
		}))
	}, next)
}

// declareInBlock runs a var statement, which makes new variables each time. Unlike
// a declaration in a section, it keeps the choice points of its initialiser.
func (c *context) declareInBlock(decl *ast.VarDecl, k func(*context) step) step {
	declare := func(values []value) step {
		inner := c
		for i, name := range decl.Names {
			inner = inner.with(c.info.Objects[name], c.newCell(values[i]))
		}
		return k(inner)
	}
	if decl.Tuple != nil {
		return c.unpack(decl.Tuple, decl.Value, declare)
	}
	return gather(decl.Names, func(_ int, _ *ast.Name, k func(value) step) step { return c.firstValue(decl, k) }, declare)
}

// firstValue gives what one name of a declaration starts as.
func (c *context) firstValue(decl ast.Decl, k then) step {
	switch decl := decl.(type) {
	case *ast.TableDecl:
		return k(c.newTable(nil))
	case *ast.ConstDecl:
		return c.initialiser(decl.Type, decl.Value, k)
	case *ast.VarDecl:
		if decl.Value != nil {
			return c.initialiser(decl.Type, decl.Value, k)
		}
		s := c.shapeOf(decl.Type)
		return c.evalAll(s.dimensions, func(bounds []value) step { return k(c.blank(bounds, s.innermost)) })
	}
	return k(nil) // the message of an Error
}

// initialiser evaluates e for a variable of a written type, which may be nil.
// Brackets take the bounds of that type.
func (c *context) initialiser(written ast.Type, e ast.Expr, k then) step {
	if choice, ok := ast.Unparen(e).(*ast.Conditional); ok && is[*types.Array](c.info.Types[e]) {
		then := func(inner *context) step { return inner.initialiser(written, choice.Then, k) }
		return c.test(choice.Cond, then, func() step { return c.initialiser(written, choice.Else, k) })
	}
	if written == nil || !is[*ast.ListLit](ast.Unparen(e)) {
		return c.eval(e, k)
	}
	return c.evalAll(c.shapeOf(written).dimensions, func(bounds []value) step {
		return c.eval(e, func(v value) step {
			c.fitToBounds(e, v, bounds)
			return k(v)
		})
	})
}

// assignedValue evaluates the right side of ":=". Brackets take the declared
// bounds of the variable, if those are constants that do not start at 1.
func (c *context) assignedValue(s *ast.Assign, k then) step {
	var decl *ast.VarDecl
	if v, ok := c.info.Object(s.Target).(*types.Var); ok {
		decl, _ = v.Decl.(*ast.VarDecl)
	}
	if decl == nil || decl.Type == nil {
		return c.eval(s.Value, k)
	}
	dimensions := c.shapeOf(decl.Type).dimensions
	for _, dimension := range dimensions {
		if !c.isConstant(dimension) {
			return c.eval(s.Value, k)
		}
	}
	return c.evalAll(dimensions, func(bounds []value) step {
		for _, bound := range bounds {
			if c.position(bound.(span).from).clamped() != 1 {
				return c.initialiser(decl.Type, s.Value, k)
			}
		}
		return c.eval(s.Value, k)
	})
}

// isConstant reports whether e is a literal, a constant, or an operation on those.
func (c *context) isConstant(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.IntegerLit:
		return true
	case *ast.Unary:
		return c.isConstant(e.X)
	case *ast.Binary:
		return c.isConstant(e.X) && c.isConstant(e.Y)
	}
	v := c.variableIn(e)
	return v != nil && v.Kind == types.Constant
}

// fitToBounds gives declared bounds to the new arrays that the brackets e have made.
func (c *context) fitToBounds(e ast.Expr, v value, bounds []value) {
	brackets, ok := ast.Unparen(e).(*ast.ListLit)
	if !ok || len(bounds) == 0 {
		return
	}
	a, declared := v.(*array), bounds[0].(span)
	if len(a.cells) != c.size(declared) {
		c.raise(indexError, "the array has %d elements, not %d", c.size(declared), len(a.cells))
	}
	a.low = c.lowBound(declared)
	if len(bounds) > 1 {
		for i, element := range brackets.Elems {
			c.fitToBounds(element, a.cells[i].value, bounds[1:])
		}
	}
}

func (c *context) lowBound(bounds span) int {
	low := c.position(bounds.from)
	if low.BitLen() > 50 {
		unsupported("an array with a huge bound")
	}
	return low.clamped()
}

// blank makes what a variable with no initialiser starts as.
func (c *context) blank(bounds []value, innermost types.Type) value {
	if len(bounds) == 0 {
		switch innermost.(type) {
		case *types.Array:
			return c.newArray(1, nil)
		case *types.Map:
			return &dictionary{made: c.tick()}
		}
		return c.unset(types.LevelOf(innermost))
	}
	dimension := bounds[0].(span)
	c.reserve(c.size(dimension))
	elements := make([]value, c.size(dimension))
	for i := range elements {
		elements[i] = c.blank(bounds[1:], innermost)
	}
	a := c.newArray(c.lowBound(dimension), elements)
	if first, ok := dimension.from.(*variant); ok {
		a.enumeration = first.constructor.Variant
	}
	return a
}

// A shape is a written type, with the names of types spelt out: some dimensions,
// perhaps none, around a type that has none.
type shape struct {
	dimensions []ast.Expr
	innermost  types.Type
}

func (m *machine) shapeOf(written ast.Type) shape { return m.shapeWith(written, nil) }

// shapeWith is shapeOf inside a generic type declaration, given its arguments.
func (m *machine) shapeWith(written ast.Type, arguments map[types.Type]shape) shape {
	switch written := written.(type) {
	case *ast.ArrayType:
		if len(written.Dimensions) > 0 {
			s := m.shapeWith(written.Elem, arguments)
			return shape{slices.Concat(written.Dimensions, s.dimensions), s.innermost}
		}
	case *ast.NamedType:
		if name, ok := m.info.Objects[written.Name].(*types.TypeName); ok && name.Alias != nil {
			inner := map[types.Type]shape{}
			for i, argument := range written.Args {
				inner[name.TypeParams[i]] = m.shapeWith(argument, arguments)
			}
			return m.shapeWith(name.Alias, inner)
		}
	}
	if argument, ok := arguments[m.info.Denoted[written]]; ok {
		return argument
	}
	return shape{innermost: m.info.Denoted[written]}
}
