package repl

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/fatih/color"
	"github.com/peterh/liner"
	"golang.org/x/term"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/text"
)

// A console is the standard streams, each of which may be a terminal or not.
// The terminal is in its usual mode, except while a line is being edited or a
// key is awaited.
type console struct {
	keyboard *keyboard
	terminal sharedTerminal
	screen   *screen
	editor   *editor // nil unless lines can be edited
	stderr   io.Writer
	print    func(...*diag.Diagnostic)

	interactive bool          // standard input is a terminal
	watched     bool          // and so is standard output
	waited      time.Duration // for the user, so far
	errors      int           // how often any have been reported
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

func newConsole(config Config, complete liner.WordCompleter) *console {
	stdin, stdout := config.Driver.Stdin, config.Driver.Stdout
	c := &console{
		keyboard:    &keyboard{},
		screen:      &screen{out: stdout, colour: stdout == os.Stdout && diag.WantsColour(os.Stdout)},
		stderr:      config.Driver.Library.Stderr,
		print:       config.Report,
		interactive: stdin == os.Stdin && isTerminal(os.Stdin),
	}
	if c.interactive {
		c.keyboard.source = keys{&c.terminal}
	} else {
		c.keyboard.source = text.NewReader(stdin, func(message string) {
			c.print(diag.Warningf(diag.NotUTF8, ast.Span{}, "standard input: %s", message))
		})
	}
	c.watched = c.interactive && stdout == os.Stdout && isTerminal(os.Stdout)
	if c.watched && liner.TerminalSupported() {
		c.editor = newEditor(c.keyboard, config.History, complete)
	}
	return c
}

func (c *console) close() {
	if c.watched {
		c.screen.endLine()
	}
	if c.editor != nil {
		c.editor.close()
	}
}

// tell writes what is only for somebody at a terminal, such as a prompt.
func (c *console) tell(text string) {
	if c.watched {
		io.WriteString(c.screen.out, text)
	} else if c.interactive {
		io.WriteString(c.stderr, text)
	}
}

// inform writes a line that is about the session, and not one of its answers.
func (c *console) inform(format string, args ...any) {
	if c.watched {
		c.screen.endLine()
	}
	fmt.Fprintf(c.stderr, format+"\n", args...)
}

func (c *console) report(diagnostics ...*diag.Diagnostic) {
	if c.watched && len(diagnostics) > 0 {
		c.screen.endLine()
	}
	if diag.List(diagnostics).HasErrors() {
		c.errors++
	}
	c.print(diagnostics...)
}

// sawInterrupt notes that the terminal has echoed Ctrl-C.
func (c *console) sawInterrupt() { c.screen.midLine = c.screen.midLine || c.watched }

// dropTypeAhead does for the bytes already read what a terminal does on Ctrl-C.
func (c *console) dropTypeAhead() {
	if c.interactive {
		c.keyboard.pending = nil
	}
}

func (c *console) wait() (done func()) {
	start := time.Now()
	return func() { c.waited += time.Since(start) }
}

// readLine gives the next line, without its end.
func (c *console) readLine(ctx context.Context, prompt string) (line string, err error) {
	defer c.wait()()
	if c.watched {
		c.screen.endLine()
	}
	if c.editor != nil && c.editor.fits(prompt) {
		line, err = c.editor.readLine(ctx, prompt)
	} else {
		line, err = c.readPlainLine(ctx, prompt)
	}
	return string(text.Compose([]byte(strings.ToValidUTF8(line, "\uFFFD")))), err
}

func (c *console) readPlainLine(ctx context.Context, prompt string) (string, error) {
	c.tell(prompt)
	if err := c.keyboard.await(ctx, hasLine); err != nil {
		c.tell("\n")
		return "", err
	}
	return strings.TrimSuffix(string(c.keyboard.take(c.keyboard.lineLength())), "\n"), nil
}

// remember lets an input be recalled.
func (c *console) remember(input string) {
	if c.editor != nil && strings.TrimSpace(input) != "" {
		c.editor.remember(input)
	}
}

// ahead gives the whole lines that have been pasted or piped but not yet read.
func (c *console) ahead(ctx context.Context) []string {
	if !c.interactive {
		c.keyboard.gather(ctx)
	}
	lines := strings.Split(string(c.keyboard.pending), "\n")
	if last := len(lines) - 1; lines[last] == "" || c.keyboard.err == nil && !c.interactive {
		return lines[:last]
	}
	return lines
}

// Read is ReadContext with no way to abandon the wait.
func (c *console) Read(p []byte) (int, error) { return c.ReadContext(context.Background(), p) }

// ReadContext is the standard input of running code. It gives one line at most,
// so that the rest is left for the prompt.
func (c *console) ReadContext(ctx context.Context, p []byte) (int, error) {
	defer c.wait()()
	typedAhead := hasLine(c.keyboard.pending)
	isEnough := func(pending []byte) bool { return len(pending) >= len(p) || hasLine(pending) }
	if err := c.keyboard.await(ctx, isEnough); err != nil {
		return 0, err
	}
	line := c.keyboard.take(min(len(p), c.keyboard.lineLength()))
	if c.watched && typedAhead && c.editor != nil {
		c.screen.Write(line) // it came while the terminal did not echo
	} else if c.watched {
		c.screen.midLine = !hasLine(line)
	}
	return copy(p, line), nil
}

// handOver runs a program, which has the terminal to itself if there is one.
func (c *console) handOver(program *exec.Cmd) error {
	defer c.wait()()
	program.Stdout, program.Stderr = c.stderr, c.stderr
	if c.interactive {
		program.Stdin = os.Stdin
		defer c.terminal.lend()()
		if usual, err := term.GetState(int(os.Stdin.Fd())); err == nil {
			defer term.Restore(int(os.Stdin.Fd()), usual)
		}
	}
	if c.watched {
		program.Stdout = os.Stdout
	}
	return program.Run()
}

// ask waits for a key that says what is to follow an answer.
func (c *console) ask(ctx context.Context) wish {
	if !c.watched {
		return wantAll
	}
	if c.awaitKey(ctx, "; next   a all   Enter stop ") != nil {
		return wantNoMore
	}
	// Anything but these keys is the start of the next input.
	if line := c.keyboard.pending[:c.keyboard.lineLength()]; len(bytes.Trim(line, "; a\n\x03\x04")) > 0 && line[0] != ';' {
		return wantNoMore
	}
	switch c.keyboard.take(1)[0] {
	case ';', ' ':
		return wantNext
	case 'a':
		return wantAll
	}
	return wantNoMore
}

// awaitKey shows a question until a key is pending.
func (c *console) awaitKey(ctx context.Context, question string) error {
	defer c.wait()()
	usual, err := term.MakeRaw(int(os.Stdin.Fd()))
	if err != nil {
		return err
	}
	defer term.Restore(int(os.Stdin.Fd()), usual)
	if width, _, err := term.GetSize(int(os.Stdout.Fd())); err == nil && width > 0 {
		question = question[:min(len(question), width-1)] // a second row would not be rubbed out
	}
	c.tell(c.screen.paint(question, color.Faint))
	defer c.tell("\r" + strings.Repeat(" ", len(question)) + "\r")
	return c.keyboard.await(ctx, hasKey)
}
