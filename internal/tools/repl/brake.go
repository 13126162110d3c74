package repl

import "sync/atomic"

// A brake lets Ctrl-C pause a run that the debugger is hurrying through, where it would
// otherwise end it. It works once, so that a second Ctrl-C ends a run which has no more
// events. It is all that the debugger shares with the goroutine that takes the signal.
type brake struct {
	isReady  atomic.Bool
	isPulled atomic.Bool
}

// release ends the effect of any pull, and says whether another is to have one.
func (b *brake) release(isReady bool) {
	b.isPulled.Store(false)
	b.isReady.Store(isReady)
}

// pull reports whether it has had an effect.
func (b *brake) pull(c *console) bool {
	if !b.isReady.Swap(false) {
		return false
	}
	c.tell(" pauses at the next event; a second Ctrl-C before then stops the input\n")
	b.isPulled.Store(true)
	return true
}
