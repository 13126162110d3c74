package driver

import "github.com/leda-lang/leda/ast"

// accept takes code that the checker has passed, and makes it ready to run. It
// may still report errors.
func (in *Interpreter) accept(code ast.Node) {
	in.program.Declare(code)
	in.link(code)
	in.expectStored(code)
}
