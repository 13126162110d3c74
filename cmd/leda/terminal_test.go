//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
	"golang.org/x/term"

	"github.com/leda-lang/leda/internal/testfolder"
)

const terminalProgram = `
type names : (leda, zeus, helen, pollux);
relation child(var C, F : names); begin child(helen, zeus). child(pollux, zeus). end;
function naturals() : integer; begin var n := 0; while true do begin n := n + 1; suspend n end end;
class Point; var across, down : integer; end;
var origin := Point(3, 4); line : string;`

// A terminal is a session on a pseudo-terminal.
type terminal struct {
	t             *testing.T
	cmd           *exec.Cmd
	keyboard, tty *os.File
	modes         *term.State // before the session
	output        chan []byte
	unseen        []byte // what no expectation has passed yet
}

// startTerminal runs the REPL in dir. Adjust, unless nil, changes the command first.
func startTerminal(t *testing.T, dir string, adjust func(*terminal)) *terminal {
	keyboard, tty, err := pty.Open()
	if err != nil {
		t.Skipf("there is no pseudo-terminal: %v", err)
	}
	t.Cleanup(func() { tty.Close(); keyboard.Close() })
	pty.Setsize(keyboard, &pty.Winsize{Rows: 24, Cols: 120})
	s := &terminal{t: t, cmd: leda(t, dir, "repl", "start.leda"), keyboard: keyboard, tty: tty, output: make(chan []byte, 1000)}
	s.modes, _ = term.GetState(int(keyboard.Fd()))
	s.cmd.Env = append(s.cmd.Env, "TERM=xterm", "NO_COLOR=", "LEDA_HISTORY="+filepath.Join(dir, "history"))
	s.cmd.Stdin, s.cmd.Stdout, s.cmd.Stderr = tty, tty, tty
	s.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true, Ctty: 2}
	if adjust != nil {
		adjust(s)
	}
	if err := s.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go s.watch()
	return s
}

func newTerminal(t *testing.T, adjust func(*terminal)) *terminal {
	t.Parallel()
	return startTerminal(t, testfolder.With(t, map[string]string{"start.leda": terminalProgram}), adjust)
}

func (s *terminal) watch() {
	for {
		data := make([]byte, 4096)
		n, err := s.keyboard.Read(data)
		if err != nil {
			return
		}
		s.output <- data[:n]
	}
}

// expect waits for each of texts in turn, and gives what came before the last.
func (s *terminal) expect(texts ...string) (before string) {
	s.t.Helper()
	for _, text := range texts {
		for !bytes.Contains(s.unseen, []byte(text)) {
			select {
			case data := <-s.output:
				s.unseen = append(s.unseen, data...)
			case <-time.After(30 * time.Second): // only so that a hang ends
				s.t.Fatalf("%q does not come; the terminal shows %.3000q", text, s.unseen)
			}
		}
		passed, rest, _ := bytes.Cut(s.unseen, []byte(text))
		before, s.unseen = string(passed), rest
	}
	return before
}

// press sends keys, and then expects texts.
func (s *terminal) press(keys string, texts ...string) string {
	s.t.Helper()
	s.keyboard.WriteString(keys)
	return s.expect(texts...)
}

// enter types a line at the next prompt. It then expects texts after that line.
func (s *terminal) enter(line string, texts ...string) string {
	s.t.Helper()
	s.expect("\nleda> ")
	s.press(line+"\r", "\r")
	return s.expect(texts...)
}

// finish checks the status of the session, and that the terminal is as it was.
func (s *terminal) finish(status int) {
	s.t.Helper()
	s.cmd.Wait()
	if s.cmd.ProcessState.ExitCode() != status {
		s.t.Errorf("the session ends with %v, not the status %d", s.cmd.ProcessState, status)
	}
	if modes, err := term.GetState(int(s.keyboard.Fd())); err != nil || !reflect.DeepEqual(modes, s.modes) {
		s.t.Errorf("the terminal's modes were %v, and are now %v (%v)", s.modes, modes, err)
	}
}

const question = "Enter stop"

func TestTerminalAnswers(t *testing.T) {
	s := newTerminal(t, nil)
	s.enter("6 * 7", "\x1b[36m42 : integer")
	s.enter("naturals()", "1 : integer", question)
	s.press(";", "2 : integer", question)
	s.press(" ", "3 : integer", question)
	if shown := s.press("\r", "leda> "); strings.Contains(shown, "4") {
		t.Errorf("Enter does not stop: %q", shown)
	}
	s.press("?- X in 1..3\r", "X = 1", question)
	s.press("a", "X = 2", "X = 3")
	s.enter("?- child(K, zeus), K < pollux.", "K = helen", question)
	s.press(";", "no more")
	s.enter("naturals()", question)
	s.press("abs(-8)\r", "8 : integer")
	s.enter("naturals()", question)
	s.press("\x03", "leda> ")
	s.press("halt(7)\r")
	s.finish(7)
}

func TestTerminalInterrupts(t *testing.T) {
	s := newTerminal(t, nil)
	s.enter("begin", "  ... ")
	s.press("writeln(", "writeln(")
	s.press("\x03", "^C")
	s.enter("assign(line, 'x'); writeln(1000 + 1); while true do ;", "1001")
	s.press("\x03", "interrupted")
	s.enter("write(2000 + 2); try readln(line) on e : Error do line := 'caught' end", "2002")
	s.press("half a line\x03", "interrupted")
	s.enter("line", "nil : string")
	s.enter("write(3000 + 3); readln(line)", "3003")
	s.press("typed\r")
	s.enter("line", "'typed' : string")
	s.enter("write(4000 + 4); eof()", "4004")
	s.press("\x04", "true : boolean")
	s.expect("leda> ")
	s.cmd.Process.Signal(os.Interrupt)
	s.expect("^C")
	s.enter(":quit")
	s.finish(0)
}

func TestTerminalPaste(t *testing.T) {
	s := newTerminal(t, nil)
	s.expect("leda> ")
	s.press(strings.ReplaceAll(`program pasted;
var	a : integer;
	b : integer;
function first() : integer;
begin
	return	second() + 1
end;
function second() : integer; begin return 40 end;
begin
	readln(a);
	b := 1;
	writeln('sum ', first() + b, ' ', a * 2)
end.
50
a + 1
`, "\n", "\r"), "sum 42 100", "51 : integer")
	s.enter(":quit")
	s.finish(0)
}

func TestTerminalCompletionAndHistory(t *testing.T) {
	s := newTerminal(t, nil)
	s.expect("leda> ")
	s.press("ori\t", "origin")
	s.press(".ac\t", "origin.across")
	s.press("\r", "3 : integer", "leda> ")
	s.press(":ty\t", ":type")
	s.press(" natu\t", "naturals")
	s.press("\r", "function () : integer", "leda> ")
	s.press("table stock(fruit : string; kilos : integer)\r", "\nleda> ")
	s.press("update stock(fru\t", "(fruit:")
	s.press(" 'fig') to (kil\t", "(kilos:")
	s.press(" 1)\r", "\nleda> ")
	s.press(":load st\t", "start.leda")
	s.press("\x15writ\t\t", "writeln")
	s.press("\x03", "^C")
	s.enter("length('"+strings.Repeat("x", 5000)+"')", "5000 : integer")
	s.enter("11 * 11", "121 : integer", "leda> ")
	s.press("\x04")
	s.finish(0)

	s = startTerminal(t, s.cmd.Dir, nil)
	s.expect("leda> ")
	s.press("\x1b[A\r", "121 : integer")
	s.enter(":quit")
	s.finish(0)
}

func TestTerminalWithoutEditing(t *testing.T) {
	for name, adjust := range map[string]func(*terminal){
		"dumb":     func(s *terminal) { s.cmd.Env = append(s.cmd.Env, "TERM=dumb") },
		"no width": func(s *terminal) { pty.Setsize(s.keyboard, &pty.Winsize{}) },
	} {
		t.Run(name, func(t *testing.T) {
			s := newTerminal(t, adjust)
			s.expect("leda> ")
			s.press("1 +\x03")
			s.enter("naturals()", "1 : integer", question)
			s.press(";", "2 : integer", question)
			s.press("\r", "leda> ")
			s.press("\x04")
			s.finish(0)
		})
	}
}

func TestTerminalWithOutputRedirected(t *testing.T) {
	var stdout bytes.Buffer
	s := newTerminal(t, func(s *terminal) { s.cmd.Stdout = &stdout })
	s.enter("?- child(K, zeus).")
	s.enter("nope", "unknown name", "leda> ")
	s.press("\x04")
	s.finish(0)
	if stdout.String() != "K = helen\nK = pollux\n" {
		t.Errorf("the output is %q", stdout.String())
	}
}

func TestTerminalWithInputRedirected(t *testing.T) {
	s := newTerminal(t, func(s *terminal) { s.cmd.Stdin = strings.NewReader("?- child(K, zeus).\nwrite('end')") })
	if shown := regexp.MustCompile("\x1b.*?m").ReplaceAllString(s.expect("end"), ""); shown != "K = helen\r\nK = pollux\r\n" {
		t.Errorf("the terminal shows %q", shown)
	}
	s.finish(0)
}
