package parser

import (
	"reflect"
	"strings"
	"testing"
)

func TestEarlyFactsChangeNothing(t *testing.T) {
	facts := strings.Repeat("p(1, -2.5, [f('a'), (m.b, true, nil)]). // c\n", factsBeforeEarly+2)
	calls := strings.Repeat("p(1); ", callsBeforeEarly+2)
	deep := "p(" + strings.Repeat("- ", earlyDepth+1) + "1).\n"
	for i, test := range []struct {
		text    string
		isEarly bool
	}{
		{"relation p; begin\n" + facts + "end;", true},
		{"relation p; begin " + calls + "; end;", true},
		{"relation p; begin\n" + facts + "p(X) :- q(X).\n" + facts + "begin end\n" + facts + "end;\n// doc\nconst a = 1;", true},
		{"relation p; begin\n" + facts + deep + facts + "end;", true},
		{"begin " + calls + "end.", false},
		{"relation p; begin\n" + facts + "p(1).p(2).\nend;", false},
		{"relation p; begin\n" + facts + "p(1, (2).\n" + facts + "end;", false},
		{"relation p; begin\n" + facts + "p(\"\\q\").\np(1, `).\np(−1).\nend;", false},
		{"relation p; begin\n" + facts, false},
		{"begin end.\n" + facts, false},
	} {
		src := source(test.text)
		got, p := run(src, "file", (*parser).file)
		plain := newParser(src, "file")
		want := pass(plain, (*parser).file)
		plain.diags.Sort()
		if !reflect.DeepEqual(got, want) || !reflect.DeepEqual(p.diags, plain.diags) {
			t.Errorf("text %d has another tree, or the errors\n%v\nin place of\n%v", i, p.diags, plain.diags)
		}
		if isEarly := len(p.tokens) < len(plain.tokens); isEarly != test.isEarly {
			t.Errorf("text %d: it is %v that tokens were dropped", i, isEarly)
		}
	}
}
