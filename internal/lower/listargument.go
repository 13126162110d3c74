package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
)

// listed translates an array or a set that is given for a list.
func (b *builder) listed(e ast.Expr) ir.Expr {
	return convertLevel(ir.CallGo(e, operator.Elements(quote(e)), b.asWritten(e)), b.has(e), b.needed(e))
}

// lastElement translates the library's "last" of an array or a set, so that it makes
// no list. It gives nil for any other call.
func (b *builder) lastElement(c call) ir.Expr {
	if libraryName(b.info.Object(c.callee)) != "lists.last" || !b.info.ToList[c.args[0]] || b.has(c.args[0]) != holes.None {
		return nil
	}
	return ir.CallGo(c, operator.LastElement(quote(c.args[0])), b.asWritten(c.args[0]))
}
