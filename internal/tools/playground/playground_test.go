package playground

import (
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/diag"
)

// A transcript is a Page that shows the output, and a line for each message and drawing.
type transcript struct{ strings.Builder }

func (t *transcript) Draw([]byte) { t.WriteString("drawn\n") }

func (t *transcript) Report(diagnostics diag.List) {
	for _, d := range diagnostics {
		t.WriteString(d.Span.Place() + ": " + d.Message + "\n")
	}
}

func TestRun(t *testing.T) {
	const program = `var start : integer := 5;
		relation from(N : integer; var X : integer); begin from(N, N). from(N, X) :- from(N + 1, X). end;
		begin writeln('main'); halt(3) end.`
	for _, c := range []struct {
		query, ending string
		status        int
	}{
		{"", "main\ndrawn\n", 3},
		{"from(start, 6)", "yes\ndrawn\n", 0},
		{"?- start = 6.", "no\ndrawn\n", 0},
		{"from(1, X)", "X = 100\n... and more; only the first 100 are shown\ndrawn\n", 0},
		{"start * 2", "10 : integer\ndrawn\n", 0},
		{"from(1, stat)", "query:1:12: unknown name \"stat\"\n", 2},
		{"str(stat)", "query:1:5: unknown name \"stat\"\n", 2},
		{"from(1, 2", "query:1:13: expected \",\" or \")\", but found the end of the input\n", 2},
		{"X = start div 0", "drawn\nquery:1:8: ArithmeticError: division of 5 by zero\n", 1},
	} {
		var page transcript
		status := Request{Name: "main.leda", Program: program, Query: c.query, Draw: true}.Run(t.Context(), &page)
		if got := page.String(); status != c.status || !strings.HasSuffix(got, c.ending) || c.query != "" && strings.Contains(got, "main") {
			t.Errorf("%q gives status %d, and\n%s", c.query, status, got)
		}
	}
}

func TestStandardErrorIsShown(t *testing.T) {
	var page transcript
	Request{Name: "main.leda", Program: "import io; begin write('a'); writeError('b'); write('c') end."}.Run(t.Context(), &page)
	if got := page.String(); got != "ab\nc" {
		t.Errorf("the page shows %q", got)
	}
}
