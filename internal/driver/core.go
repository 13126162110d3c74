package driver

import (
	"io"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/types"
)

// PrintCore writes the core language of a program that Load has accepted: its main
// block, and then each routine that it may call. It runs nothing.
func (in *Interpreter) PrintCore(w io.Writer, module *types.Module) error {
	if program := in.books[module]; program != nil {
		return ir.Print(w, program.Routines())
	}
	in.program.DropTranslation()
	in.program.Main(module)
	return ir.Print(w, in.program.Effects().Routines())
}
