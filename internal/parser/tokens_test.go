package parser

import (
	"fmt"
	"slices"
	"testing"

	"github.com/leda-lang/leda/ast"
)

func TestCommentsKeepTheirPlaces(t *testing.T) {
	src := ast.NewSource("main.leda", "#!/bin/leda\n// first\nx := f'{y}//'; { second\n  line } (* third *)\nend // last")
	var got []string
	for _, c := range Comments(src) {
		got = append(got, fmt.Sprintf("%s %q %q %q %t", c.Place(), c.Text(), c.Before.Snippet(), c.After.Snippet(), c.Trails))
	}
	want := []string{
		`main.leda:2:1 "first" "" "x" false`,
		`main.leda:3:16 "second\nline" ";" "end" true`,
		`main.leda:4:10 "third" ";" "end" false`,
		`main.leda:5:5 "last" "end" "" true`,
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestTokensAreAsWritten(t *testing.T) {
	var got []string
	for token := range Tokens(ast.NewSource("main.leda", "a != f'é{b}' { c }\n'd")) {
		got = append(got, token.Snippet())
	}
	if want := []string{"a", "!=", "f'é{", "b", "}'", "{ c }", "'d"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
