package library

import (
	"cmp"
	"path/filepath"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/value"
)

// NameProgram tells the library the path of the main program, for the help of its options.
func (l *Library) NameProgram(path string) { l.program = filepath.Base(path) }

func (l *Library) optionRoutines() routines {
	return routines{
		"programName": pure(func([]value.Value) value.Value { return value.Str(text.Escape(cmp.Or(l.program, "leda"))) }),
		"reversed":    pure(reverse),
		"nearest": pure(func(args []value.Value) value.Value {
			if near, ok := diag.Nearest(args[0].Text(), textsOf(args[1])); ok {
				return value.Str(near)
			}
			return value.Value{}
		}),
	}
}
