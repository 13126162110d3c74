package library

import (
	"time"

	"github.com/leda-lang/leda/internal/native"
)

// pollInterval is how long a routine waits before it asks whether the run is
// being stopped.
const pollInterval = 10 * time.Millisecond

// patiently does work that cannot be stopped, on an integer of so many bits or a
// text of so many bytes. Long work goes on aside, and is abandoned if the run ends
// first, so it must change nothing that the program can reach.
func patiently[T any](host native.Host, size int, work func() T) (T, error) {
	const small = 4096
	if size <= small {
		return work(), nil
	}
	return aside(host, work, func(T) {})
}

// aside waits for work until the run ends. A result that comes later is discarded.
func aside[T any](host native.Host, work func() T, discard func(T)) (result T, err error) {
	done := make(chan T, 1)
	go func() { done <- work() }()
	for err == nil {
		select {
		case result = <-done:
			return result, nil
		case <-time.After(pollInterval):
			err = host.Reserve(0)
		}
	}
	go func() { discard(<-done) }()
	return result, err
}
