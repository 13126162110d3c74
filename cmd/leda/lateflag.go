package main

import (
	"flag"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// lateFlag gives a warning if one of the command's own flags stands after the file, or else nil.
// It is only for a program that does not read its arguments.
func lateFlag(flags *flag.FlagSet, file string, args []string) *diag.Diagnostic {
	for _, arg := range args {
		name, _, _ := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		if strings.HasPrefix(arg, "-") && flags.Lookup(name) != nil {
			return diag.Warningf(diag.BadUsage, ast.Span{}, "%s stands after the file, so it is handed to the program, which takes no arguments", arg).
				Notef("flags go before the file: leda run %s %s", strings.Join(args, " "), file)
		}
	}
	return nil
}
