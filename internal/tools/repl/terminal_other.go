//go:build !unix

package repl

import "os"

// A sharedTerminal reads standard input. On Windows liner reads the console by itself,
// so no read is under way after a command, and lending takes nothing.
type sharedTerminal struct{}

func (*sharedTerminal) lend() (takeBack func())    { return func() {} }
func (*sharedTerminal) Read(p []byte) (int, error) { return os.Stdin.Read(p) }
