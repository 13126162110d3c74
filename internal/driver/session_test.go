package driver

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

func TestPreparedQuery(t *testing.T) {
	s := New(Config{Stdin: strings.NewReader(""), Stdout: io.Discard, Files: load.OSFiles{}}).NewSession(nil)
	enter := func(text string) {
		input, diagnostics := s.Check(ast.NewSource("input", text))
		if input == nil {
			t.Fatal(diagnostics)
		}
		if err := s.Run(t.Context(), input, nil); err != nil {
			t.Fatal(err)
		}
	}
	enter("relation edge(var A, B : integer); begin edge(1, 2). edge(1, 3). edge(2, 4). end;")
	query, diagnostics := s.Prepare(ast.NewSource("query", "edge(start, X), edge(_Any, X)"), &types.Var{Declaration: types.Declaration{Name: "start"}})
	if query == nil {
		t.Fatal(diagnostics)
	}
	defer query.Release()
	for start, want := range [][]int64{nil, {2, 3}, {4}} {
		if err := query.Start(t.Context(), value.Int(int64(start))); err != nil {
			t.Fatal(err)
		}
		var got []int64
		for query.Next(t.Context()) {
			got = append(got, query.Values[0].Int())
		}
		query.Stop()
		if query.Err() != nil || !slices.Equal(got, want) {
			t.Errorf("from %d: got %v, %v; want %v", start, got, query.Err(), want)
		}
		enter("class Later; end;") // so that all is translated again
	}
}
