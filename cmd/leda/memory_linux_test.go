package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
	"github.com/leda-lang/leda/internal/testsuite"
)

// endless is a line that never ends.
type endless struct{}

func (endless) Read(p []byte) (int, error) { return copy(p, bytes.Repeat([]byte("x"), len(p))), nil }

// This uses the REPL, whose process lives on to be asked for its peak. The figure that
// a parent gets afterwards includes the parent's own.
func TestResidentMemoryKeepsToTheLimit(t *testing.T) {
	testsuite.Slow(t)
	stress(t)
	const limit = 48
	for name, statements := range map[string]string{
		"array":         "var a : array of integer; while true do push(a, 1)",
		"map":           "var m : map[integer, integer]; for i := 1 to 1000000000 do m[i] := i",
		"string":        "var s := 'x'; while true do s := s + s",
		"list":          "var xs := [1]; while true do xs := [1 | xs]",
		"choice points": "while true do either orelse end",
		"trail":         "var a : array [1..1500000] of integer; either for i := 1 to 1500000 do assign(a[i], i) orelse end",
		"making a set":  "var xs := [1]; for i := 1 to 1700000 do xs := [i | xs]; writeln(length(setOf(xs)), length(xs))",
		"backwards":     "var s := backwards(repeated('é', 20000000))",
		"capitals":      "var s := upper(repeated('é', 20000000))",
		"like":          "var b := like(repeated('a', 40000000), '%b')",
		"short rows":    `var s := parseCsv(repeated("1,2\n", 1200000))`,
		"sorting":       "var xs := [1]; for i := 1 to 1700000 do xs := [i | xs]; writeln(length(sort(xs)), length(xs))",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			cmd := leda(t, testfolder.With(t, inRoutine("import csv, lists, sets, strings, tables;", statements)), "repl", fmt.Sprintf("--max-memory=%dMB", limit), "main.leda")
			stdin, _ := cmd.StdinPipe()
			stderr, _ := cmd.StderrPipe()
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			defer cmd.Wait()
			defer stdin.Close()
			io.WriteString(stdin, "work; assert(false, 'it ended');\n")
			message := make([]byte, 200)
			n, _ := stderr.Read(message)
			if !bytes.Contains(message[:n], []byte("more memory than its limit")) {
				t.Fatalf("%s", message[:n])
			}
			status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", cmd.Process.Pid))
			_, figure, _ := strings.Cut(string(status), "VmHWM:")
			var peak int
			if _, err := fmt.Sscan(figure, &peak); err != nil || peak>>10 > limit*3/2+40 {
				t.Errorf("the peak is %d MB (%v)", peak>>10, err)
			}
		})
	}
}

func TestMemoryLimitEndsAnEndlessLine(t *testing.T) {
	t.Parallel()
	cmd := leda(t, testfolder.With(t, inRoutine("", "readln()")), "run", "--max-memory=8MB", "main.leda")
	cmd.Stdin = endless{}
	if output, _ := cmd.CombinedOutput(); !bytes.Contains(output, []byte("main.leda:2:23: error: the program needs more memory")) {
		t.Errorf("%s", output)
	}
}
