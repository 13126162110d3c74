package main

import (
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

func TestBookCommand(t *testing.T) {
	dir := testfolder.With(t, map[string]string{
		"course/greet.led": `function greet(); begin print("hello"); end;`,
		"work/main.led":    `include "greet.led"; begin greet(); end;`,
		"work/out.led":     `include "../course/greet.led"; begin greet(); end;`,
		"self.led":         `include "work/../self.led"; begin end;`,
		"loop.led":         `var i : integer; begin for integerRange(1, 0, 0, i) do ; end;`,
		"deep.led":         `function f() -> relation; begin return true & f(); end; begin if f() then ; end;`,
		"large.led":        `begin print(newArray[integer](1, 2000000000).size()); end;`,
		"nested.led":       "begin print(" + strings.Repeat("(", 100_000) + "1); end;",
	})
	for _, test := range []struct {
		args, stdout, message string
		status                int
	}{
		{"run --path course work/main.led", "hello", "", exitOK},
		{"check -I course work/main.led", "", "", exitOK},
		{"check work/main.led", "", `there is no file "greet.led"`, exitRejected},
		{"run work/out.led", "hello", "", exitOK},
		{"run --sandbox work/out.led", "", "in the sandbox", exitRejected},
		{"run --timeout 300ms loop.led", "", "loop.led:1:", exitFailed},
		{"run --max-steps 1000 loop.led", "", "more steps than its limit", exitFailed},
		{"run --max-depth 1000 deep.led", "", "nested more than 1000 deep", exitFailed},
		{"run --max-memory 64MB large.led", "", "large.led:1:13: error: the program needs more memory", exitFailed},
		{"check self.led", "", "a file may not include itself", exitRejected},
		{"test --path course work/main.led", "?   \twork/main.led\t[no tests to run]\n", "", exitOK},
		{"check nested.led", "", "nested too deeply", exitRejected},
	} {
		got := finish(t, leda(t, dir, strings.Fields(test.args)...), "")
		if got.stdout != test.stdout || got.status != test.status || !strings.Contains(got.stderr, test.message) || test.message == "" && got.stderr != "" {
			t.Errorf("leda %s: got %.1000v", test.args, got)
		}
	}
}
