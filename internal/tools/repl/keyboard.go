package repl

import (
	"bytes"
	"context"
	"io"
	"slices"
	"time"
)

// A keyboard is the only reader of standard input. The prompt, the question
// after an answer and a program's readln all take their bytes from it, so none
// of them can steal what is meant for another. Any wait can be abandoned.
type keyboard struct {
	source  io.Reader
	pending []byte     // read, but not yet taken
	err     error      // what comes after pending
	reading chan chunk // nil unless a read is under way
}

type chunk struct {
	data []byte
	err  error
}

// fill waits for more bytes, or for an error to follow those that are pending.
// It gives an error itself only if ctx ends first.
func (k *keyboard) fill(ctx context.Context) error {
	if k.reading == nil {
		result := make(chan chunk, 1)
		k.reading = result
		go func() {
			data := make([]byte, 32<<10)
			n, err := k.source.Read(data)
			result <- chunk{data[:n], err}
		}()
	}
	select {
	case c := <-k.reading:
		k.pending, k.err, k.reading = append(k.pending, c.data...), c.err, nil
		return nil
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// await waits until ready accepts the pending bytes. If the input ends first,
// any bytes have to do.
func (k *keyboard) await(ctx context.Context, ready func([]byte) bool) error {
	for !ready(k.pending) && k.err == nil {
		if err := k.fill(ctx); err != nil {
			return err
		}
	}
	if len(k.pending) > 0 {
		return nil
	}
	err := k.err
	k.err = nil // a terminal can go on after the end of its input
	return err
}

func hasKey(pending []byte) bool  { return len(pending) > 0 }
func hasLine(pending []byte) bool { return bytes.IndexByte(pending, '\n') >= 0 }

func (k *keyboard) take(n int) []byte {
	taken := k.pending[:n:n]
	k.pending = k.pending[n:]
	return taken
}

// lineLength gives the length of the first pending line, with its end.
func (k *keyboard) lineLength() int {
	if end := bytes.IndexByte(k.pending, '\n'); end >= 0 {
		return end + 1
	}
	return len(k.pending)
}

// waitingLine gives the first pending line, or "" unless the whole of it has come.
func (k *keyboard) waitingLine() string {
	if !hasLine(k.pending) {
		return ""
	}
	return string(k.pending[:k.lineLength()])
}

func (k *keyboard) unread(text string) {
	if text != "" {
		k.pending = slices.Concat([]byte(text), k.pending)
	}
}

// Text that is pasted or piped comes without pauses as long as this.
const pause = 30 * time.Millisecond

// mostAhead bounds the bytes that gather reads.
const mostAhead = 1 << 20

// gather reads on until the input pauses.
func (k *keyboard) gather(ctx context.Context) {
	for paused := false; !paused && k.err == nil && len(k.pending) < mostAhead; {
		brief, cancel := context.WithTimeout(ctx, pause)
		paused = k.fill(brief) != nil
		cancel()
	}
}

// keys reads a terminal, in which Enter gives "\r" or "\n" depending on its mode.
type keys struct{ io.Reader }

func (k keys) Read(p []byte) (int, error) {
	n, err := k.Reader.Read(p)
	text := bytes.ReplaceAll(p[:n], []byte("\r\n"), []byte("\n"))
	return copy(p, bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))), err
}
