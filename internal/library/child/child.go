// Package child runs other programs, and sees to it that they end.
//
// A program's input is written, and each of its outputs is read, by a goroutine of its
// own, so no full pipe can hold up another. What is read goes down one short channel.
// The reader can therefore wait for that and for other things at once, and a program
// that prints faster than it is read has to wait.
package child

import (
	"bytes"
	"io"
	"maps"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// A Spec says what to run.
type Spec struct {
	Words       []string      // the program and its arguments
	Folder      string        // "" for the current one
	Environment []string      // each NAME=VALUE, on top of our own
	Limit       time.Duration // after which it is stopped; 0 for none

	// Input may be nil for none. A file is handed to the program itself.
	Input io.Reader

	// The program writes to these itself. Where one is nil, that comes in Chunks.
	Output, Errors *os.File
}

// A Chunk is some of what a program has written.
type Chunk struct {
	Data    []byte
	IsError bool // it is of standard error
}

// A Launcher starts programs, and knows which have not been stopped. The zero
// Launcher is ready for use, by any goroutines.
type Launcher struct {
	mutex   sync.Mutex
	started map[*Process]bool
}

// A Process is a program that has been started. It must be stopped.
type Process struct {
	launcher *Launcher
	cmd      *exec.Cmd
	pipes    []io.Closer
	workers  []func() // which move its input and output, once it has started
	reading  sync.WaitGroup

	chunks   chan Chunk
	stopping chan struct{}
	ended    chan struct{}
	stop     sync.Once
	overdue  atomic.Bool
}

// Start starts a program. The error is one of package exec.
func (l *Launcher) Start(spec Spec) (*Process, error) {
	const chunksAhead = 2
	p := &Process{launcher: l, chunks: make(chan Chunk, chunksAhead), stopping: make(chan struct{}), ended: make(chan struct{})}
	p.cmd = exec.Command(spec.Words[0], spec.Words[1:]...)
	p.cmd.Dir = spec.Folder
	p.cmd.Env = append(p.cmd.Environ(), spec.Environment...)
	p.cmd.SysProcAttr = attributes()

	l.mutex.Lock()
	defer l.mutex.Unlock()
	started := make(chan error)
	go p.attend(spec, started)
	if err := <-started; err != nil {
		return nil, err
	}
	if l.started == nil {
		l.started = map[*Process]bool{}
	}
	l.started[p] = true
	return p, nil
}

// StopAll stops every program that is still running.
func (l *Launcher) StopAll() {
	l.mutex.Lock()
	running := slices.Collect(maps.Keys(l.started))
	l.mutex.Unlock()
	var stops sync.WaitGroup
	for _, p := range running {
		stops.Go(p.Stop)
	}
	stops.Wait()
}

// attend sees a program from its start to its end. It keeps to one thread, because
// Linux takes the end of the thread that started a program for the end of its parent.
func (p *Process) attend(spec Spec, started chan<- error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	err := p.connect(spec)
	if err == nil {
		err = p.cmd.Start()
	}
	if err != nil {
		p.closePipes()
		started <- err
		return
	}
	started <- nil
	if spec.Limit > 0 {
		defer time.AfterFunc(spec.Limit, p.expire).Stop()
	}
	for _, work := range p.workers {
		go work()
	}
	p.reading.Wait()
	_ = p.cmd.Wait() // Status tells how it has ended
	close(p.ended)
	close(p.chunks)
}

func (p *Process) expire() {
	p.overdue.Store(true)
	p.Stop()
}

// IsOverdue reports whether the program has reached its Limit. Some of its output may
// then be missing.
func (p *Process) IsOverdue() bool { return p.overdue.Load() }

func (p *Process) connect(spec Spec) error {
	if err := p.connectInput(spec.Input); err != nil {
		return err
	}
	if spec.Output != nil {
		p.cmd.Stdout = spec.Output
	} else if err := p.connectOutput(p.cmd.StdoutPipe, false); err != nil {
		return err
	}
	if spec.Errors != nil {
		p.cmd.Stderr = spec.Errors
		return nil
	}
	return p.connectOutput(p.cmd.StderrPipe, true)
}

func (p *Process) connectInput(input io.Reader) error {
	if _, isFile := input.(*os.File); isFile || input == nil {
		p.cmd.Stdin = input
		return nil
	}
	pipe, err := p.cmd.StdinPipe()
	if err != nil {
		return err
	}
	p.pipes = append(p.pipes, pipe)
	p.workers = append(p.workers, func() {
		defer pipe.Close()
		_, _ = io.Copy(pipe, input) // a program need not read all of its input
	})
	return nil
}

func (p *Process) connectOutput(open func() (io.ReadCloser, error), isError bool) error {
	pipe, err := open()
	if err != nil {
		return err
	}
	p.pipes = append(p.pipes, pipe)
	p.reading.Add(1)
	p.workers = append(p.workers, func() {
		defer p.reading.Done()
		p.pump(pipe, isError)
	})
	return nil
}

// pump goes on reading while the program is being stopped, so that it can say its last
// words without meeting a broken pipe.
func (p *Process) pump(pipe io.Reader, isError bool) {
	buffer := make([]byte, 32<<10)
	for {
		n, err := pipe.Read(buffer)
		if err != nil {
			return
		}
		select {
		case p.chunks <- Chunk{bytes.Clone(buffer[:n]), isError}:
		case <-p.stopping:
		}
	}
}

func (p *Process) closePipes() {
	for _, pipe := range p.pipes {
		pipe.Close()
	}
}

// Chunks is closed once the program has ended, and nothing else holds its outputs open.
func (p *Process) Chunks() <-chan Chunk { return p.chunks }

// Status gives the exit status as a shell would, after Chunks has been closed.
func (p *Process) Status() int { return statusOf(p.cmd.ProcessState) }

// Stop asks the program to end, with those that it has started, and soon makes them. If
// it has ended by itself, what it has left running is spared. Stop may be called again.
func (p *Process) Stop() {
	const timeToTidyUp, timeToDie = 500 * time.Millisecond, 200 * time.Millisecond
	p.stop.Do(func() {
		defer p.launcher.forget(p)
		select {
		case <-p.ended:
			return
		default:
		}
		close(p.stopping)
		kill := terminate(p.cmd)
		p.awaitEnd(timeToTidyUp)
		kill()
		p.closePipes()
		p.awaitEnd(timeToDie) // it may belong to another user by now
	})
}

func (p *Process) awaitEnd(patience time.Duration) {
	select {
	case <-p.ended:
	case <-time.After(patience):
	}
}

func (l *Launcher) forget(p *Process) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	delete(l.started, p)
}
