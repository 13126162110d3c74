package repl

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/peterh/liner"
	"golang.org/x/term"
)

const (
	ctrlC = "\x03"
	ctrlD = "\x04"

	lastKeys = "\n" + ctrlC + ctrlD // that may end a line
)

// An editor reads lines with liner.
//
// Liner buffers all that it can read, which would hide the rest of a pasted
// text from readln. So it reads a pipe, into which the editor feeds the keys of
// one line at a time. On Windows it reads the console's events instead.
type editor struct {
	liner          *liner.State
	usual, editing liner.ModeApplier
	keyboard       *keyboard
	pipe           *os.File // nil on Windows
	history        history
	inputs         []string // that can be recalled, oldest first, with their marks
}

// newEditor gives nil if the terminal does not allow editing.
func newEditor(keyboard *keyboard, historyFile string, complete liner.WordCompleter) *editor {
	e := &editor{keyboard: keyboard, history: history(historyFile)}
	var err error
	e.usual, err = liner.TerminalMode()
	if err != nil {
		return nil
	}
	if runtime.GOOS != "windows" {
		defer func(stdin *os.File) { os.Stdin = stdin }(os.Stdin)
		os.Stdin, e.pipe, err = os.Pipe()
		if err != nil {
			return nil
		}
	}
	e.liner = liner.NewLiner()
	defer e.usual.ApplyMode()
	e.editing, err = liner.TerminalMode()
	if err != nil {
		return nil
	}
	e.liner.SetCtrlCAborts(true)
	e.liner.SetMultiLineMode(true)
	e.liner.SetTabCompletionStyle(liner.TabPrints)
	e.liner.SetWordCompleter(complete)
	e.offer(e.history.load())
	return e
}

// remember adds a whole input to the history, in place of the lines that it was typed as.
func (e *editor) remember(input string) {
	e.history.add(marked(input))
	e.offer(append(e.inputs, marked(input)))
}

// offer sets the inputs that can be recalled.
func (e *editor) offer(inputs []string) {
	e.inputs = inputs[max(0, len(inputs)-liner.HistoryLimit):]
	e.liner.ClearHistory()
	for _, input := range e.inputs {
		e.liner.AppendHistory(input)
	}
}

func (e *editor) close() {
	e.liner.Close()
	e.pipe.Close()
}

// fits reports whether the terminal is wide enough for liner.
func (e *editor) fits(prompt string) bool {
	const room = 10
	width, _, err := term.GetSize(int(os.Stdout.Fd()))
	return err == nil && width >= len(prompt)+room
}

// readLine gives several lines if they have been recalled as one.
func (e *editor) readLine(ctx context.Context, prompt string) (string, error) {
	e.editing.ApplyMode()
	defer e.usual.ApplyMode()
	line, err := e.edit(ctx, prompt)
	if errors.Is(err, liner.ErrPromptAborted) {
		return "", errInterrupted
	} else if err != nil {
		io.WriteString(os.Stdout, "\n")
		return "", io.EOF
	}
	if len(e.keyboard.pending) > 0 {
		e.keyboard.gather(ctx) // the rest of a paste, before the terminal echoes again
	}
	if strings.TrimSpace(line) != "" {
		e.liner.AppendHistory(line) // for the later lines of this input
	}
	return unmarked(line), nil
}

func (e *editor) edit(ctx context.Context, prompt string) (string, error) {
	if e.pipe == nil {
		return e.liner.Prompt(prompt)
	}
	editing, finish := context.WithCancel(context.Background())
	fed := make(chan struct{})
	go func() {
		defer close(fed)
		e.feed(ctx, editing)
	}()
	defer func() { finish(); <-fed }()
	return e.liner.Prompt(prompt)
}

// feed passes keys on to liner for as long as it is editing. A signal to
// interrupt, which ends ctx, counts as Ctrl-C.
func (e *editor) feed(ctx, editing context.Context) {
	waiting, stop := context.WithCancel(ctx)
	defer context.AfterFunc(editing, stop)()
	defer stop()
	for isBlank := true; editing.Err() == nil; {
		keys := []byte(ctrlC)
		if err := e.keyboard.await(waiting, hasKey); err == nil {
			keys = e.nextKeys()
		} else if editing.Err() != nil {
			return
		} else if ctx.Err() == nil {
			e.pipe.Close() // the terminal has gone
			return
		}
		e.pipe.Write(untabbed(keys, isBlank))
		isBlank = isBlank && len(bytes.Trim(keys, " \t")) == 0
		if bytes.ContainsAny(keys, lastKeys) {
			awaitEnd(editing, keys)
		}
	}
}

// nextKeys takes the pending keys, through the first that may end the line.
func (e *editor) nextKeys() []byte {
	if last := bytes.IndexAny(e.keyboard.pending, lastKeys); last >= 0 {
		return e.keyboard.take(last + 1)
	}
	return e.keyboard.take(len(e.keyboard.pending))
}

// awaitEnd gives liner the time to act on keys that may end the line. Ctrl-D
// does so only on an empty line. Enter and Ctrl-C do unless liner is asking
// whether to list many completions.
func awaitEnd(editing context.Context, keys []byte) {
	patience := 2 * time.Second
	if bytes.HasSuffix(keys, []byte(ctrlD)) {
		patience = pause
	}
	select {
	case <-editing.Done():
	case <-time.After(patience):
	}
}
