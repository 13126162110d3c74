package parser

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/ast"
)

// checkAnyText insists on a sound tree, or on errors that each have a place.
func checkAnyText(t *testing.T, text string) {
	src := source(strings.ToValidUTF8(text, "?"))
	file, diags := ParseFile(src)
	if len(diags) == 0 {
		checkSpans(t, file)
		ast.Inspect(file, func(n ast.Node) bool {
			if isPartial(n) {
				t.Errorf("a partial %T without an error in\n%s", n, text)
			}
			return true
		})
	}
	_, inputDiags, _ := ParseInput(src)
	_, goalDiags := ParseGoal(src)
	for _, d := range slices.Concat(diags, inputDiags, goalDiags) {
		if d.Span.Source != src || d.Span.End < d.Span.Start || d.Span.End > len(src.Text) {
			t.Errorf("%q has no place in\n%s", d.Message, text)
		}
	}
}

func isPartial(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.BadExpr, *ast.BadStmt:
		return true
	case *ast.RoutineDecl:
		return (n.Kind == ast.Function) != (n.Result != nil) ||
			n.Kind != ast.Relation && n.Body == nil && n.Rules == nil && n.External == nil && !n.Abstract
	}
	return false
}

func FuzzParse(f *testing.F) {
	f.Add(wholeGrammar(f))
	for _, program := range faultyPrograms(f) {
		f.Add(program.text)
	}
	f.Fuzz(checkAnyText)
}

// TestShuffledTokens reaches further into the grammar than changing bytes does.
func TestShuffledTokens(t *testing.T) {
	text := wholeGrammar(t)
	tokens := slices.Collect(lex(text))
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		i := random.IntN(len(tokens))
		j := min(i+random.IntN(3), len(tokens)-1)
		inserted := " "
		for range random.IntN(3) {
			inserted += tokens[random.IntN(len(tokens))].Value + " "
		}
		checkAnyText(t, text[:tokens[i].Pos.Offset]+inserted+text[tokens[j].Pos.Offset:])
	}
}
