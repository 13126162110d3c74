package ir

import "github.com/leda-lang/leda/ast"

// A Scan calls a table: it completes once for each row that fits Args. An
// undefined column fits only an undefined argument, and leaves it so.
type Scan struct {
	ast.Span
	Table *Var // which is defined
	Args  []FactArg
}

func (*Scan) node() {}
func (*Scan) stmt() {}
