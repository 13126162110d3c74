package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// fold gives the value of e if it is a literal, or a list, variant or constant
// made of literals. Otherwise it gives undefined, as it does where an integer
// would be rounded to a real, since not every use wants that.
func (p *Program) fold(e ast.Expr) value.Value {
	v := p.foldUnconverted(e)
	if !v.Defined() || !p.info.ToReal[e] {
		return v
	}
	if x := value.RealIfExact(v); x.IsReal() {
		return x
	}
	return value.Value{}
}

func (p *Program) foldUnconverted(e ast.Expr) value.Value {
	switch e := e.(type) {
	case *ast.IntegerLit:
		return value.Big(e.Value)
	case *ast.RealLit:
		return value.Float(e.Value)
	case *ast.StringLit:
		return value.Str(e.Value)
	case *ast.BooleanLit:
		return value.Bool(e.Value)
	case *ast.Paren:
		return p.fold(e.X)
	case *ast.Unary:
		if x := p.fold(e.X); e.Op == ast.Minus && x.IsReal() {
			return value.Float(-x.Float())
		} else if e.Op == ast.Minus && x.Defined() {
			return value.NegInt(x)
		}
	case *ast.ListLit:
		return p.foldList(e)
	case *ast.Call, *ast.Binary:
		if c, args := p.info.Construction(e); c != nil {
			return p.foldVariant(c, args)
		}
	case *ast.Name, *ast.Select, *ast.Index:
		return p.foldName(p.info.Object(e))
	}
	return value.Value{}
}

func (p *Program) foldName(object types.Object) value.Value {
	switch object := object.(type) {
	case *types.Constructor:
		return p.foldVariant(object, nil)
	case *types.Var:
		if decl, ok := object.Decl.(*ast.ConstDecl); ok {
			if _, known := p.constants[object]; !known {
				p.constants[object] = p.fold(decl.Value)
			}
			return p.constants[object]
		}
	}
	return value.Value{}
}

func (p *Program) foldAll(exprs []ast.Expr) ([]value.Value, bool) {
	values := make([]value.Value, len(exprs))
	for i, e := range exprs {
		values[i] = p.fold(e)
		if !values[i].Defined() {
			return nil, false
		}
	}
	return values, true
}

func (p *Program) foldList(e *ast.ListLit) value.Value {
	if items, ok := p.foldAll(e.Elems); ok && e.Tail == nil {
		switch p.info.Types[e].(type) {
		case *types.List, nil: // one in a skimmed fact has no entry
			return value.NewList(items)
		case *types.Set:
			return value.NewSet(items)
		}
	}
	return value.Value{}
}

func (p *Program) foldVariant(c *types.Constructor, args []ast.Expr) value.Value {
	fields, ok := p.foldAll(args)
	if !ok || len(fields) != len(c.Fields) {
		return value.Value{}
	}
	return p.heap.NewVariant(p.constructor(c), fields...)
}
