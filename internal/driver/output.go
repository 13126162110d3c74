package driver

import (
	"io"
	"sync/atomic"
)

// An output is standard output, behind the program's buffer.
type output struct {
	to      io.Writer
	writing atomic.Bool
}

func (o *output) Write(p []byte) (int, error) {
	o.writing.Store(true)
	defer o.writing.Store(false)
	return o.to.Write(p)
}

// flush empties the buffer. If that fails, what was in it is dropped, so that the
// next run can write again.
func (in *Interpreter) flush() error {
	err := in.streams.Out.Flush()
	if err != nil {
		in.streams.Out.Reset(&in.output)
	}
	return err
}

// Salvage writes out what a run has left in the buffer, unless it is waiting to do
// that itself. It is only for a run that is stuck, just before the process ends, since
// it takes no turns with the run.
func (in *Interpreter) Salvage() {
	if !in.output.writing.Load() {
		_ = in.streams.Out.Flush() // there is worse to report
	}
}
