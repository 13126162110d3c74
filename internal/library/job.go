package library

import (
	"bytes"
	"cmp"
	"io"
	"time"

	"github.com/leda-lang/leda/internal/library/child"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A job is another program, as the run waits for it. To read a job is to get the output
// that is kept. Meanwhile it passes on or gathers the rest, and holds to the limits.
type job struct {
	*child.Process
	library *Library
	host    native.Host // of the call under way
	keeps   keeping

	words   value.Value
	seconds value.Value // for which it may run; undefined for no limit

	unread  []byte
	errors  bytes.Buffer
	failure error // that has ended the reading, if it was not the program's end
}

// Read gives io.EOF only once the program has ended.
func (j *job) Read(p []byte) (int, error) {
	for len(j.unread) == 0 {
		if j.failure != nil {
			return 0, j.failure
		}
		chunk, isOpen, err := j.await()
		switch {
		case err != nil:
			j.failure = err
		case isOpen:
			j.failure = j.take(chunk)
		default:
			j.failure = j.awaitInterrupt()
			return 0, cmp.Or(j.failure, io.EOF)
		}
	}
	n := copy(p, j.unread)
	j.unread = j.unread[n:]
	return n, nil
}

// cause gives the job's own failure, which a reader around it may have wrapped in err.
func (j *job) cause(err error) error { return cmp.Or(j.failure, err) }

// await sends on our own output first, since the wait may be long.
func (j *job) await() (chunk child.Chunk, isOpen bool, err error) {
	_, err = flush(j.host, nil)
	for err == nil {
		select {
		case chunk, isOpen = <-j.Chunks():
			return chunk, isOpen, j.checkLimits()
		case <-time.After(pollInterval):
			err = j.checkLimits()
		}
	}
	return chunk, false, err
}

func (j *job) checkLimits() error {
	if err := j.host.Reserve(0); err != nil {
		return err
	}
	if j.IsOverdue() {
		j.Stop() // which waits until it has been
		return native.Faultf(value.IOError, "%s has run for longer than its limit of %g seconds", value.Show(j.words), j.seconds.Float())
	}
	return nil
}

func (j *job) take(chunk child.Chunk) (err error) {
	switch {
	case chunk.IsError && j.keeps == keepsBoth:
		room := j.errors.Cap()
		j.errors.Write(chunk.Data)
		return reserveGrowth(j.host, room, j.errors.Bytes())
	case chunk.IsError && j.library.config.Stderr != nil:
		_, err = j.library.config.Stderr.Write(chunk.Data)
	case chunk.IsError:
	case j.keeps == keepsNothing:
		_, err = j.host.Streams().Out.Write(chunk.Data)
	default:
		j.unread = chunk.Data
	}
	return native.OutputError(err)
}

// awaitInterrupt is for Ctrl-C at a terminal, which goes to the program and to us at
// once. If the program has died of it first, the run must still end, and not go on to
// its next command.
func (j *job) awaitInterrupt() error {
	const interrupted, polls = 130, 10
	for i := 0; i < polls && j.Status() == interrupted; i++ {
		time.Sleep(pollInterval)
		if err := j.host.Reserve(0); err != nil {
			return err
		}
	}
	return nil
}
