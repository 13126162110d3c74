package eval

// onNewStack calls run on another goroutine, while this one waits. The first to wait
// is the one that started the run, and it does errands meanwhile.
func (m *Machine) onNewStack(run func() error) error {
	var errands chan func()
	if m.errands == nil {
		errands = make(chan func())
		m.errands = errands
		defer func() { m.errands = nil }()
	}
	done := make(chan error)
	go func() { done <- run() }()
	for {
		select {
		case err := <-done:
			return err
		case errand := <-errands:
			errand()
		}
	}
}

// OnFirstGoroutine calls work on the goroutine that started the run, which may be
// locked to a thread.
func (h *host) OnFirstGoroutine(work func()) {
	errands := h.m.errands
	if errands == nil {
		work()
		return
	}
	done := make(chan struct{})
	h.m.errands = nil
	errands <- func() {
		defer close(done)
		work()
	}
	<-done
	h.m.errands = errands
}
