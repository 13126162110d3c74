package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

func TestPipedSession(t *testing.T) {
	dir := testfolder.With(t, map[string]string{"bad.leda": "var x : nope;", "my file.leda": "const c = 4;"})
	const twice = "function twice(n : integer) : integer; begin return 2 * n end\n"
	longRelation := "relation n(var X : integer);\nbegin\n" + strings.Repeat("  n(1).\n", 5000) + "end;\n"
	for _, test := range []struct {
		name, args, stdin string
		want              outcome // with only a part of stderr
	}{
		{"streams", "", "1 +* 2\n6 * 7", outcome{"42 : integer\n", "<input-1>:1:4: error:", 0}},
		{"the manual's", "", "var n : integer\nreadln(n)\n21\nn * 2\n", outcome{"42 : integer\n", "", 0}},
		{"halt", "", "write(1)\nhalt(3)\n2\n", outcome{"1", "", 3}},
		{"quit", "", ":q\n2\n", outcome{"", "", 0}},
		{"unfinished", "", "begin\nwriteln(1)\n", outcome{"", "error:", 0}},
		{"from Windows", "", "\ufeff1 +\r\n2\r\n", outcome{"3 : integer\n", "", 0}},
		{"time", "", ":time 1\n", outcome{"1 : integer\n", "time: ", 0}},
		{"trace", "", twice + ":trace\ntwice(2)\n", outcome{"4 : integer\n", "call twice(2)", 0}},
		{"trace by name", "", twice + ":trace twice\n:reset\n" + twice + "twice(3)\n", outcome{"6 : integer\n", "call twice(3)", 0}},
		{"trace the library", "", "import terms\n:trace --library\nappend([], [], [])\n", outcome{"yes\n", "terms.leda:", 0}},
		{"trace off", "", twice + ":trace on\n:trace off\ntwice(2)\n", outcome{"4 : integer\n", "", 0}},
		{"long", "", longRelation + "length([X where n(X)])", outcome{"5000 : integer\n", "", 0}},
		{"space in a name", "", ":load my file.leda\nc", outcome{"4 : integer\n", "", 0}},
		{"bad file", "repl bad.leda", "1\n", outcome{"", "bad.leda:1:9: error:", exitRejected}},
		{"missing file", "repl bda.leda", "1\n", outcome{"", "there is no file bda.leda", exitRejected}},
		{"limit", "repl --max-depth 50", "function f(n : integer) : integer; begin return 1 + f(n + 1) end\nf(0)\n2", outcome{"2 : integer\n", "more than 50 deep", 0}},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			expectSession(t, leda(t, dir, strings.Fields(test.args)...), test.stdin, test.want)
		})
	}
}

// expectSession takes want.stderr, unless it is empty, as only a part of that stream.
func expectSession(t *testing.T, cmd *exec.Cmd, stdin string, want outcome) {
	t.Helper()
	got := finish(t, cmd, stdin)
	if want.stderr != "" && strings.Contains(got.stderr, want.stderr) {
		got.stderr = want.stderr
	}
	if got != want {
		t.Errorf("%.200q: got %+v, want %+v", stdin, got, want)
	}
}

// TestReload also shows that an answer comes before the next line has been sent.
func TestReload(t *testing.T) {
	const program = "import prices; type size : (small, large); function cost(s : size) : integer; begin return base"
	dir := testfolder.With(t, map[string]string{"shop.leda": program + " end;", "prices.leda": "module prices; export base; const base = 1;"})
	cmd := leda(t, dir, "repl", "shop.leda")
	stdin, _ := cmd.StdinPipe()
	stdout, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	defer cmd.Wait()
	defer stdin.Close()
	answers := bufio.NewReader(stdout)
	for _, step := range []struct{ file, text, input, want string }{
		{"", "", "function two(s : size) : integer; begin return 2 * cost(s) end", "2"},
		{"prices.leda", "module prices; export base; const base = 5;", ":reload", "10"},
		{"shop.leda", program + " + 1 end;", ":load shop", "12"},
		{"shop.leda", program + " + end;", ":reload", "12"},
		{"extra.leda", "module extra; export more; const more = nope;", "import extra", "12"},
		{"extra.leda", "module extra; export more; const more = 7;", "import extra; function cost(s : size) : integer; begin return more end", "14"},
	} {
		if step.file != "" {
			if err := os.WriteFile(filepath.Join(dir, step.file), []byte(step.text), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		io.WriteString(stdin, step.input+"\ntwo(small)\n")
		if got, _ := answers.ReadString('\n'); got != step.want+" : integer\n" {
			t.Fatalf("after %s: got %q, want %s", step.input, got, step.want)
		}
	}
}
