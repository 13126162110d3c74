package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime"
	"sync"
	"time"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
)

// A program normally ends itself at a limit or a signal, and tidies up as after any
// error. But loading, a routine in C and some large operations cannot be stopped. So
// the work is done on one goroutine while the first watches, ready to give it up, save
// what can be saved and end the process. A database then rolls back by itself.

// The watchdog keeps the first thread, to which signals go. So none cuts short a wait
// in C, after which the program would go on as if the wait were over.
func init() { runtime.LockOSThread() }

// A watchdog is how the work tells the watching goroutine what it needs to know.
type watchdog struct {
	givenUp chan *diag.Diagnostic

	mutex   sync.Mutex
	rescues []func()
}

// watched calls work with a context that SIGTERM and SIGHUP end, and gives the status.
func (s *settings) watched(work func(context.Context) int) int {
	status, fatal := s.watch(work)
	s.Library.TidyUp()
	if fatal != nil {
		return dieOf(fatal)
	}
	return status
}

// watch gives the status of the work, or else the signal that has ended it.
func (s *settings) watch(work func(context.Context) int) (status int, fatal os.Signal) {
	s.watchdog.givenUp = make(chan *diag.Diagnostic, 1)
	limitCollector(s.Limits.Memory)
	ctx, cancel := context.WithCancelCause(context.Background())
	defer cancel(nil)
	signals, done := terminations(), make(chan int, 1)
	go func() { done <- work(ctx) }()

	var received os.Signal
	select {
	case status := <-done:
		signal.Stop(signals)
		if len(signals) == 0 {
			return status, nil
		}
		return 0, <-signals
	case reason := <-s.watchdog.givenUp:
		s.abandon(reason)
		return exitFailed, nil
	case received = <-signals:
	}
	cancel(errors.New(received.String()))
	select {
	case <-done:
	case reason := <-s.watchdog.givenUp:
		s.abandon(reason)
	case <-time.After(driver.Patience):
		s.abandon(unstoppable(context.Cause(ctx)))
	}
	return 0, received
}

// giveUp ends the process. Any goroutine may call it. The first reason stands.
func (w *watchdog) giveUp(reason *diag.Diagnostic) {
	select {
	case w.givenUp <- reason:
	default:
	}
}

// ifGivenUp adds to what is done first if the work is given up. The work may still be
// going on then.
func (w *watchdog) ifGivenUp(rescue func()) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.rescues = append(w.rescues, rescue)
}

// abandon gives each rescue only a moment, since a stream may be blocked.
func (s *settings) abandon(reason *diag.Diagnostic) {
	const moment = 200 * time.Millisecond
	s.watchdog.mutex.Lock()
	defer s.watchdog.mutex.Unlock()
	for _, rescue := range append(s.watchdog.rescues, func() { s.report(reason) }) {
		done := make(chan struct{})
		go func() {
			defer close(done)
			rescue()
		}()
		select {
		case <-done:
		case <-time.After(moment):
		}
	}
}

func unstoppable(cause error) *diag.Diagnostic {
	return eval.Diagnose(cause).Notef("it was in something that cannot be stopped, such as loading, a routine from C or one large operation")
}

// holdToLimits gives up the work whenever a run passes a limit and does not stop.
func (s *settings) holdToLimits() {
	giveUp := func(cause error) { s.watchdog.giveUp(unstoppable(cause)) }
	s.Stuck = giveUp
	watchResidentMemory(s.Limits.Memory, func() { giveUp(eval.MemoryLimitError(s.Limits.Memory)) })
}

// loading gives up the work if ctx ends or the time runs out before done is called.
func (s *settings) loading(ctx context.Context, file string) (done func()) {
	ctx, cancel := s.withTimeLimit(ctx)
	forget := context.AfterFunc(ctx, func() {
		if cause := context.Cause(ctx); cause != errInterrupted {
			s.watchdog.giveUp(eval.Diagnose(cause).Notef("%s was still being loaded", sourceName(file)))
		}
	})
	return func() {
		defer cancel()
		if !forget() && context.Cause(ctx) != errInterrupted {
			select {} // the process is ending
		}
	}
}

func (s *settings) withTimeLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.Limits.Time == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeoutCause(ctx, s.Limits.Time, eval.TimeLimitError(s.Limits.Time))
}
