//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

// withFIFO makes a folder that holds a program and a named pipe, "pipe".
func withFIFO(t *testing.T, statements string) (dir, pipe string) {
	dir = testfolder.With(t, map[string]string{"main.leda": "import io; begin " + statements + " end."})
	pipe = filepath.Join(dir, "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Skip("a named pipe cannot be made: ", err)
	}
	return dir, pipe
}

func TestTimeoutEndsAWaitForAFIFO(t *testing.T) {
	const flood = "var s := 'x'; for i := 1 to 21 do s := s + s; writeFile('pipe', s)"
	for _, statements := range []string{"writeln(readFile('pipe'))", flood} {
		for _, otherEndIsOpen := range []bool{false, true} {
			dir, pipe := withFIFO(t, "try "+statements+" on e : Error do writeln('caught') end")
			if otherEndIsOpen {
				other, err := os.OpenFile(pipe, os.O_RDWR, 0)
				if err != nil {
					t.Fatal(err)
				}
				defer other.Close()
			}
			got := finish(t, leda(t, dir, "run", "--timeout=100ms", "main.leda"), "")
			if got.status != exitFailed || got.stdout != "" || !strings.Contains(got.stderr, "longer than") {
				t.Errorf("%s, with the other end open: %v\n%+v", statements, otherEndIsOpen, got)
			}
		}
	}
}

func TestReadingAFIFO(t *testing.T) {
	dir, pipe := withFIFO(t, "write(readFile('pipe'))")
	text := strings.Repeat("a line\n", 5000)
	go os.WriteFile(pipe, []byte(text), 0)
	if got := finish(t, leda(t, dir, "run", "main.leda"), ""); got != (outcome{stdout: text}) {
		t.Errorf("%.500v", got)
	}
}
