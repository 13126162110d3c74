package driver

import (
	"context"
	"io"
	"os"
)

// An input is standard input, read in such a way that the end of the run's
// context ends the wait. What an abandoned read brings goes to the next one.
type input struct {
	source  io.Reader
	ctx     context.Context
	waiting chan chunk // nil unless a read is under way
	chunk
}

type chunk struct {
	data []byte
	err  error
}

// A contextReader is a source that can itself abandon a wait, and so never has a
// read under way that would take what is meant for its other readers.
type contextReader interface {
	ReadContext(ctx context.Context, p []byte) (int, error)
}

// isTyped reports whether the input comes from a terminal, or is shared with a prompt.
func (in *input) isTyped() bool {
	if file, ok := in.source.(*os.File); ok {
		info, err := file.Stat()
		return err == nil && info.Mode()&os.ModeCharDevice != 0
	}
	_, isShared := in.source.(contextReader)
	return isShared
}

func (in *input) Read(p []byte) (int, error) {
	if source, ok := in.source.(contextReader); ok {
		return source.ReadContext(in.ctx, p)
	}
	if len(in.data) == 0 && in.err == nil {
		if in.waiting == nil {
			in.waiting = make(chan chunk, 1)
			go read(in.source, in.waiting)
		}
		select {
		case in.chunk = <-in.waiting:
			in.waiting = nil
		case <-in.ctx.Done():
			return 0, context.Cause(in.ctx)
		}
	}
	n := copy(p, in.data)
	in.data = in.data[n:]
	if len(in.data) > 0 {
		return n, nil
	}
	err := in.err
	in.err = nil
	return n, err
}

func read(source io.Reader, result chan<- chunk) {
	data := make([]byte, 32<<10)
	n, err := source.Read(data)
	result <- chunk{data[:n], err}
}
