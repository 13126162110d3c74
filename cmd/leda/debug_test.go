//go:build unix

package main

import (
	"strings"
	"testing"
	"time"

	"github.com/leda-lang/leda/internal/testsuite"
)

const paused = "q abandon"

func TestTerminalDebugs(t *testing.T) {
	s := newTerminal(t, nil)
	s.paste(":deb\t", ":debug")
	s.press(" child(K, zeus)\r", "call child(K, zeus)", paused)
	s.press(up+"as", "choice point 1", paused)
	s.press("v", "in child: C = nil, F = zeus", paused)
	s.press(";", "K = helen", paused)
	s.press(" ", "another answer is wanted", paused)
	s.press("continue\r", "K = pollux")

	s.enter(":debug naturals()", paused)
	s.press("c", "1 : integer", question)
	s.press("\r")
	s.paste(":debug line := 'never'\n", paused)
	s.press("\x03", "abandoned")
	s.enter(":debug every naturals() > 1 do if not defined(line) then begin line := 'once'; writeln(1000 + 1) end", paused)
	s.press("c", "1001")
	s.press("\x03", "interrupted")
	s.enter(":debug write(2000 + 2); readln(line); writeln(length(line) * 100)", paused)
	s.press("s", "2002", "step readln", paused)
	s.press("s", "\r")
	s.press("some\r", "step writeln", paused)
	s.press("o", "400")
	s.enter(":quit")
	s.finish(0)
}

func TestTerminalInterruptPausesTheDebugger(t *testing.T) {
	s := newTerminal(t, nil)
	s.enter("procedure spin; begin writeln(1000 + 1); while true do origin.down += 1 end")
	s.enter(":debug spin", paused)
	s.press("s", "call spin", paused)
	s.press("o", "1001")
	s.press("\x03", "pauses at the next event", "step ", paused)
	s.press("q", "abandoned")
	s.enter(":quit")
	s.finish(0)
}

func TestTerminalPausesAreOffTheClock(t *testing.T) {
	testsuite.Slow(t)
	const limit = 2 * time.Second
	s := newTerminal(t, func(s *terminal) { s.cmd.Args = []string{s.cmd.Args[0], "repl", "--timeout", limit.String()} })
	s.enter(":debug for i := 1 to 3 do writeln(i * 111); while true do begin end", paused)
	time.Sleep(limit) // this is what is tested; a longer wait does no harm
	if shown := s.press("c", "longer than its limit"); !strings.Contains(shown, "333") {
		t.Errorf("the pause has used up the time: %q", shown)
	}
	s.enter(":quit")
	s.finish(0)
}
