//go:build unix

package main

import (
	"testing"

	"github.com/creack/pty"

	"github.com/leda-lang/leda/internal/testfolder"
)

// The terminal stays open, so the program would hang if eof looked past the blank line.
func TestEOFDoesNotReadAheadAtATerminal(t *testing.T) {
	keyboard, tty, err := pty.Open()
	if err != nil {
		t.Skipf("there is no pseudo-terminal: %v", err)
	}
	defer keyboard.Close()
	defer tty.Close()
	dir := testfolder.With(t, tree{"main.leda": `var verb, noun : string;
		begin while not eof() do begin readln(verb, noun); if verb = '' then halt; write(noun) end end.`})
	cmd := leda(t, dir, "main.leda")
	cmd.Stdin = tty
	keyboard.WriteString("go north\n\n")
	if got, err := cmd.Output(); string(got) != "north" || err != nil {
		t.Errorf("got %q, %v", got, err)
	}
}
