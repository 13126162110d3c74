package main

import (
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

func TestCommandLine(t *testing.T) {
	dir := testfolder.With(t, map[string]string{
		"hello.leda":  "begin writeln('hello') end.",
		"script":      "#!/usr/bin/env leda\nbegin writeln('script'); halt(7) end.",
		"wrong.leda":  "begin writeln(helo) end.",
		"reads.leda":  "import os; begin writeln(arguments()) end.",
		"folder/a.md": "",
	})
	for _, c := range []struct {
		line, stdin, stdout, stderr string
		status                      int
	}{
		{line: "hello.leda", stdout: "hello\n"},
		{line: "run hello.leda --not-a-flag", stdout: "hello\n"},
		{line: "hello.leda --trace", stdout: "hello\n", stderr: "leda run --trace hello.leda"},
		{line: "reads.leda --trace", stdout: "['--trace']\n"},
		{line: "check hello.leda --sandbox", stderr: "must stand before the files", status: exitRejected},
		{line: "script", stdout: "script\n", status: 7},
		{line: "run -", stdin: "begin writeln(6 * 7) end.", stdout: "42\n"},
		{line: "run --core hello.leda", stdout: "main()\n    go writeln('hello')\n"},
		{line: "run --core wrong.leda", stderr: "wrong.leda:1:15: error: ", status: exitRejected},
		{line: "check hello.leda"},
		{line: "check wrong.leda hello.leda", stderr: "wrong.leda:1:15: error: ", status: exitRejected},
		{line: "check wrong.leda", stderr: "leda explain unknown-name\n", status: exitRejected},
		{line: "explain [missing-semicolon]", stdout: "Mended:\n\n    begin\n        writeln('one');\n"},
		{line: "explain", stdout: "\nbad-index\n"},
		{line: "explain bad-indx", stderr: `did you mean "bad-index"?`, status: exitRejected},
		{line: "help", stdout: "Examples:"},
		{line: "help run", stdout: "--max-memory SIZE"},
		{line: "run --help", stdout: "--timeout TIME"},
		{line: "version", stdout: "leda "},
		{line: "run", stderr: "which file", status: exitRejected},
		{line: "chek hello.leda", stderr: `did you mean "check"?`, status: exitRejected},
		{line: "hello", stderr: `did you mean "hello.leda"?`, status: exitRejected},
		{line: "helo.leda", stderr: "did you mean hello.leda?", status: exitRejected},
		{line: "run folder", stderr: "folder is a folder", status: exitRejected},
		{line: "run --timout 1s hello.leda", stderr: "did you mean --timeout?", status: exitRejected},
	} {
		got := finish(t, leda(t, dir, strings.Fields(c.line)...), c.stdin)
		holds := func(text, part string) bool { return strings.Contains(text, part) && (text == "") == (part == "") }
		if got.status != c.status || !holds(got.stdout, c.stdout) || !holds(got.stderr, c.stderr) {
			t.Errorf("leda %s: %+v", c.line, got)
		}
	}
}
