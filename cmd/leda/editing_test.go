//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

const up = "\x1b[A"

// paste sends several lines at once, at the next prompt.
func (s *terminal) paste(lines string, texts ...string) string {
	s.t.Helper()
	s.expect("leda> ")
	return s.press(strings.ReplaceAll(lines, "\n", "\r"), texts...)
}

func TestTerminalRecallsWholeInputs(t *testing.T) {
	t.Parallel()
	const released = "length('↵⇥') * 1000\n"
	dir := testfolder.With(t, map[string]string{"start.leda": terminalProgram, "history": released})
	s := startTerminal(t, dir, nil)
	s.paste(up+"\n", "2000 : integer")
	s.paste("['a\tb // ↵', // one\n\t{ two\n  } 'c'] + [\n'd']\n", `["a\tb // ↵", 'c', 'd'] : list[string]`)
	s.paste(up, "'d']")
	s.press("\x7f\x7f\x7fe']\r", `["a\tb // ↵", 'c', 'e'] : list[string]`)
	s.paste("'x\t", "x⇥")
	s.press("'\r", `"x\t" : string`)
	s.paste("var a := 1;\n    b := 2;\n:quit\n")
	s.finish(0)

	s = startTerminal(t, dir, nil)
	s.paste("['"+up+"\n", `["a\tb // ↵", 'c', 'e'] : list[string]`)
	s.paste("var"+up+"\nb * 21\n", "42 : integer")
	s.paste("begin\n  writeln(6 * 6);\n", "(6 * 6);", "  ... ")
	s.press("\x03", "^C")
	s.paste(up+" end\n", "36")
	s.enter(":quit")
	s.finish(0)
}

func TestTerminalCompletesForCommands(t *testing.T) {
	s := newTerminal(t, nil)
	s.paste(":ad\t", ":add")
	s.press(" ch\t", ":add child")
	s.press("(leda, ze\t", "zeus")
	s.press(")\r", "\nleda> ")
	s.press(":ed\t", ":edit")
	s.press(" natu\t", "naturals")
	s.press("\x15:save! st\t", "start.leda")
	s.press("\x15:help :sa\t", ":help :save")
	s.press("\r", ":add RULE", ":edit [NAME|FILE]", ":save FILE")
	s.enter("child(leda, zeus)", "yes")
	s.enter(":exit")
	s.finish(0)
}

// scriptedEditor shows its file, and then applies to it the line that it reads, as a script of sed.
const scriptedEditor = `cat "$1"; printf 'script? '; read -r script
[ "$script" = leave ] && exit 0
sed "$script" "$1" > "$1.new" && mv "$1.new" "$1" && [ "$script" != s/1/9/ ]`

func TestTerminalEdits(t *testing.T) {
	t.Parallel()
	needs(t, "sed")
	dir := testfolder.With(t, map[string]string{"start.leda": terminalProgram, "editor": scriptedEditor})
	s := startTerminal(t, dir, func(s *terminal) { s.cmd.Env = append(s.cmd.Env, "VISUAL=sh editor", "EDITOR=false") })

	// The paste leaves a read under way, which must not take the editor's keys.
	s.paste("{ Adds. }\nfunction f() : integer; begin return 20 + 1 end\nf()\n:edit\n", "21 : integer", "script? ")
	s.press("s/f()/f() * 2/\r", "42 : integer")
	s.enter(":edit f", "{ Adds. }", "20 + 1", "script? ")
	s.press("s/20/base/\r", `unknown name "base"`, "not lost")
	s.enter("const base = 50")
	s.enter(":edit f", "base + 1", "script? ")
	s.press("s/1/2/\r")
	s.enter("f()", "52 : integer")

	s.enter("writeln(1)")
	s.enter(":edit", "script? ")
	s.press("leave\r", "nothing has changed")
	s.enter(":edit", "script? ")
	s.press("s/1/9/\r", "has failed")
	s.enter(":edit", "writeln(9)", "script? ")
	s.press("leave\r", "nothing has changed")

	s.enter(":add child(leda, leda).")
	s.enter(":edit origin", "class Point", "script? ")
	s.press("s/(3, 4)/(5, 6)/\r", "reloaded")
	s.enter("origin.across + f(); child(leda, leda)", "57 : integer", "yes")

	// Nothing is typed after this, since the signal may reach the session late and drop it.
	s.enter(":edit", "script? ")
	s.press("\x03", "has failed", "leda> ")
	s.cmd.Process.Kill()
	s.cmd.Wait()
}

func TestEditingAndSavingFromAPipe(t *testing.T) {
	t.Parallel()
	const module = "module prices; export base; const base = "
	dir := testfolder.With(t, map[string]string{"prices.leda": module + "1;", "dearer": module + "7;", "plain": "const c = 4;", "cheaper": module + "3;",
		"shop.leda": "module shop; import prices; export cost; const cost = 10 * base;", "pair.leda": "const a = 2; b = 3;", "repriced": "const a = 2; b = 4;"})
	for _, step := range []struct {
		args, editor, stdin string
		want                outcome // with only a part of stderr
	}{
		{"", "cp plain", ":edit new.leda\nc\n:edit\n", outcome{"4 : integer\n", "", 0}},
		{"", "cp dearer", "import prices\n:edit base\nbase\nvar shown := base\n:save kept\n", outcome{"7 : integer\n", "afresh: shown", 0}},
		{"", "cp cheaper", "import shop\n:edit prices.leda\ncost\n", outcome{"30 : integer\n", "", 0}},
		{"repl pair.leda", "cp repriced", "const a = 20; b = 30\n:edit pair\na + b\n:reload\na + b\n", outcome{"24 : integer\n6 : integer\n", "", 0}},
		{"run kept.leda", "", "", outcome{"", "", 0}},
		{"", "", ":edit\n", outcome{"", "there is no editor", 0}},
		{"", "true", ":edit writeln\n", outcome{"", "comes with LEDA", 0}},
		{"", "true", ":edit nope\n", outcome{"", `no name or file "nope"`, 0}},
		{"repl --sandbox", "cp plain", ":edit boxed.leda\n", outcome{"", "does not allow :edit", 0}},
		{"repl --sandbox", "", "const c = 1\n:save boxed.leda\n", outcome{"", "does not allow :save", 0}},
	} {
		cmd := leda(t, dir, strings.Fields(step.args)...)
		cmd.Env = append(cmd.Env, "VISUAL=", "EDITOR="+step.editor)
		expectSession(t, cmd, step.stdin, step.want)
	}
	if _, err := os.Stat(filepath.Join(dir, "boxed.leda")); err == nil {
		t.Error("a file has been written from the sandbox")
	}
}
