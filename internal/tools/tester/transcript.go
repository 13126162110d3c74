package tester

import (
	"fmt"
	"strings"
	"sync"
)

// mostKept is how many bytes of a test's output, and of its message, are kept.
const mostKept = 64 << 10

// A transcript keeps the start of what a test writes. A test in an endless loop
// could otherwise fill the memory.
type transcript struct {
	mutex   sync.Mutex
	kept    []byte
	dropped int
}

func (t *transcript) Write(p []byte) (int, error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	n := min(len(p), mostKept-len(t.kept))
	t.kept, t.dropped = append(t.kept, p[:n]...), t.dropped+len(p)-n
	return len(p), nil
}

// take gives the text as whole lines, and empties the transcript.
func (t *transcript) take() string {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	text := strings.ToValidUTF8(string(t.kept), "")
	if text != "" && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	if t.dropped > 0 {
		text += fmt.Sprintf("... and %d more bytes of output\n", t.dropped)
	}
	t.kept, t.dropped = nil, 0
	return text
}
