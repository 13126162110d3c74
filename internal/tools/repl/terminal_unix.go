//go:build unix

package repl

import (
	"os"
	"sync"

	"golang.org/x/sys/unix"
)

// A sharedTerminal reads standard input, except while that is lent to another program.
// A read that is under way cannot be called off, and would take that program's first
// keys. So none is begun until there is something to read.
type sharedTerminal struct{ turn sync.Mutex }

func (t *sharedTerminal) lend() (takeBack func()) {
	t.turn.Lock()
	return t.turn.Unlock
}

func (t *sharedTerminal) Read(p []byte) (int, error) {
	for {
		isReadable(nil)
		t.turn.Lock()
		if isReadable(&unix.Timeval{}) {
			defer t.turn.Unlock()
			return os.Stdin.Read(p)
		}
		t.turn.Unlock()
	}
}

// isReadable waits until a read of standard input would not. A nil patience has no end.
func isReadable(patience *unix.Timeval) bool {
	var wanted unix.FdSet
	wanted.Set(unix.Stdin)
	n, err := unix.Select(unix.Stdin+1, &wanted, nil, nil, patience)
	return n != 0 && err != unix.EINTR
}
