package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"
	"time"
)

var errInterrupted = errors.New("interrupted")

// interruptible gives a context that Ctrl-C ends. A second one ends the process.
func interruptible(parent context.Context) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancelCause(parent)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	go func() {
		select {
		case <-signals:
			cancel(errInterrupted)
		case <-ctx.Done():
		}
		signal.Stop(signals)
	}()
	return ctx, func() { cancel(nil) }
}

// hangUp is SIGHUP, which package syscall does not name on every platform.
const hangUp = syscall.Signal(1)

// terminations gives the signals that ask the process to end. One that it was started
// to ignore, as by nohup, stays ignored.
func terminations() chan os.Signal {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGTERM, hangUp} {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	return signals
}

// dieOf lets a signal end the process after all, so that its parent sees the cause.
// Where that cannot be done, it gives the status that a shell would show.
func dieOf(s os.Signal) int {
	signal.Reset(s)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Pid != 1 && self.Signal(s) == nil {
		time.Sleep(time.Second) // another thread may take it
	}
	if s == hangUp {
		return exitHungUp
	}
	return exitTerminated
}
