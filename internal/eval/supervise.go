package eval

import (
	"context"
	"time"

	"github.com/leda-lang/leda/internal/diag"
)

// Supervise calls run, which uses the Machine. It gives the run its limits
// afresh, and stops it if it passes one or if ctx ends. Whatever run waits for
// should end with the context that it gets.
func (m *Machine) Supervise(ctx context.Context, run func(context.Context) error) error {
	if limit := m.limits.Time; limit > 0 {
		var cancel context.CancelCauseFunc
		ctx, cancel = context.WithCancelCause(ctx)
		defer cancel(nil)
		m.alarm = alarm{time.AfterFunc(limit, func() { cancel(TimeLimitError(limit)) }), time.Now().Add(limit)}
		defer func() {
			m.alarm.timer.Stop()
			m.alarm = alarm{}
		}()
	}
	m.steps = 0
	defer m.Resume()
	if m.limits.Memory > 0 {
		defer m.watchMemory()()
	}
	if ctx.Err() != nil {
		m.Stop(context.Cause(ctx))
	}
	// The run's own context ends second, so whoever it wakes finds the reason.
	inner, end := context.WithCancelCause(context.WithoutCancel(ctx))
	defer end(nil)
	forget := context.AfterFunc(ctx, func() {
		m.Stop(context.Cause(ctx))
		end(context.Cause(ctx))
	})
	defer func() {
		if !forget() {
			<-inner.Done() // a late Stop must not hit the next run
		}
	}()
	return run(inner)
}

// An alarm ends a run that has reached its limit on time.
type alarm struct {
	timer *time.Timer // nil unless a run with such a limit is under way
	due   time.Time
}

// OffTheClock calls wait, and does not count its time towards the limit of the run
// under way, if there is one. A run whose time is up already does not wait.
func (m *Machine) OffTheClock(wait func()) {
	if m.alarm.timer == nil {
		wait()
	} else if left := time.Until(m.alarm.due); m.alarm.timer.Stop() {
		wait()
		m.alarm.due = time.Now().Add(left)
		m.alarm.timer.Reset(left)
	}
}

// TimeLimitError gives the error for a limit on time that has been reached.
func TimeLimitError(limit time.Duration) error {
	return Limitf(diag.TimeLimit, "the program has run for longer than its limit of %v", limit)
}

// patiently does work that cannot poll, such as multiplying giant integers. If
// the run is stopped meanwhile, the work is left to finish unseen, so it must
// change nothing that the program can reach.
func (m *Machine) patiently(work func()) error {
	done := make(chan struct{})
	go func() {
		defer close(done)
		work()
	}()
	ticker := time.NewTicker(10 * time.Millisecond)
	defer ticker.Stop()
	for {
		select {
		case <-done:
			return nil
		case <-ticker.C:
			if reason := m.stopReason.Load(); reason != nil {
				return *reason
			}
		}
	}
}
