package parser

import (
	"runtime/debug"
	"strings"
	"testing"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/testsuite"
)

func TestMain(m *testing.M) {
	debug.SetGCPercent(400) // parsing leaves much garbage and little else
	m.Run()
}

func TestLongPrograms(t *testing.T) {
	if testing.Short() {
		t.Skip("a stress case")
	}
	testsuite.Slow(t)
	const n = 100_000
	for _, test := range []struct {
		before, link, after string
		links               int
	}{
		{"relation p; begin ", "p(x).\n", "end", n},
		{"const a = [", "x, ", "1]", n},
		{"const a = ", "x + ", "1", n},
		{"const a = ", "x => ", "1", n},
		{"begin ", "if x then else ", "end", 10 * MaxNesting},
		{"begin ", "every begin x; ", strings.Repeat(" end", 300) + " end", 300},
		{"const a = ", "(x + ", "1" + strings.Repeat(")", MaxNesting), MaxNesting},
	} {
		found := 0
		ast.Inspect(mustParse(t, test.before+strings.Repeat(test.link, test.links)+test.after), func(n ast.Node) bool {
			if name, ok := n.(*ast.Name); ok && name.Text == "x" {
				found++
			}
			return true
		})
		if found != test.links {
			t.Errorf("%q: found %d links of %d", test.link, found, test.links)
		}
	}
}

func TestRefusals(t *testing.T) {
	if testing.Short() {
		t.Skip("a stress case")
	}
	const nested = "nested too deeply"
	for _, test := range []struct {
		before, link string
		links        int
		want         string
	}{
		{"const a = ", "(", 1_000_000, nested},
		{"", "begin ", 1_000_000, nested},
		{"const a = ", "not ", 2 * MaxNesting, nested},
		{"begin ", "if a then ", 2 * MaxNesting, nested},
		{"begin ", "try ", 2 * MaxNesting, nested},
		{"var a : ", "array of ", 2 * MaxNesting, nested},
		{"", "procedure p; ", 2 * MaxNesting, nested},
		{"const a = 1", "+1", MaxTreeDepth + 1, "chain is too long"},
		{"const a = ", "1", MaxDigits + 1, "number is too long"},
		{"", ";", MaxTokens + 1, "file is too long"},
		{"", " ", MaxSourceBytes + 1, "a.leda is too large"},
	} {
		_, diags := ParseFile(source(test.before + strings.Repeat(test.link, test.links)))
		if len(diags) != 1 || !strings.Contains(diags[0].Message, test.want) {
			t.Errorf("%q: want %q, got\n%v", test.link, test.want, diags)
		}
	}
}

func TestErrorsAreCapped(t *testing.T) {
	_, diags := ParseFile(source("begin\n" + strings.Repeat("x = 1;\n", 10*maxErrors)))
	if len(diags) != maxErrors+1 || !strings.Contains(diags[maxErrors].Message, "too many errors") {
		t.Errorf("got %d errors", len(diags))
	}
}
