package playground

import (
	"context"
	"io"
	"strings"
)

// stdin gives the input that was prepared. If there is none, a person types it.
func (r Request) stdin() io.Reader {
	if r.Input != "" || r.AskLine == nil {
		return strings.NewReader(r.Input)
	}
	return &keyboard{askLine: r.AskLine}
}

// A keyboard asks for each line when the program wants it. Once ended, it asks no more.
type keyboard struct {
	askLine func() (line string, ok bool)
	unread  string
	ended   bool
}

func (k *keyboard) Read(p []byte) (int, error) {
	if k.unread == "" && !k.ended {
		line, ok := k.askLine()
		k.unread, k.ended = line+"\n", !ok
	}
	if k.ended {
		return 0, io.EOF
	}
	n := copy(p, k.unread)
	k.unread = k.unread[n:]
	return n, nil
}

// ReadContext tells the driver that the input is typed, so nothing is read ahead. No wait
// need be abandoned, since the page stops a run by ending its worker.
func (k *keyboard) ReadContext(_ context.Context, p []byte) (int, error) { return k.Read(p) }
