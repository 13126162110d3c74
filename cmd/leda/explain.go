package main

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/tools/explain"
)

func explainCommand() command {
	return command{
		name: "explain", arguments: "[CODE]", summary: "say more about the [code] of a message; alone, list the codes",
		examples: []string{"leda explain unknown-name"},
		setUp:    func(*flag.FlagSet) func([]string) int { return explainCode },
	}
}

func explainCode(args []string) int {
	accounts := explain.All()
	var codes []string
	for _, account := range accounts {
		codes = append(codes, string(account.Code))
	}
	if len(args) == 0 {
		fmt.Println(strings.Join(codes, "\n"))
		return exitOK
	}
	code := strings.Trim(strings.Join(args, "-"), "[]")
	if i := slices.Index(codes, code); i >= 0 {
		fmt.Print(accounts[i])
		return exitOK
	}
	return rejected(diag.Errorf(diag.BadUsage, ast.Span{}, "there is no code %q", code).Suggest(code, codes).
		Notef(`a code stands in brackets on the first line of a message; "leda explain" lists them all`))
}

// offerAccount says how to learn more about the first error in a program, or else its first warning.
func offerAccount(shown diag.List) {
	if len(shown) == 0 {
		return
	}
	first := shown[max(0, slices.IndexFunc(shown, func(d *diag.Diagnostic) bool { return d.Severity == diag.Error }))]
	if first.Span.Source != nil {
		fmt.Fprintf(os.Stderr, "For more about this, run: leda explain %s\n", first.Code)
	}
}
