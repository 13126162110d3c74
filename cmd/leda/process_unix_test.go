//go:build unix

package main

import (
	"bufio"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"

	"github.com/leda-lang/leda/internal/testfolder"
)

// leaving makes a temporary file, and starts a program that starts another. Both hold
// our standard error open for as long as they live. Then it does what is put in its place.
func leaving(ending string) string {
	return `import io, paths, process;
		begin
			temporaryFile('scratch');
			outputLines(['sh', '-c', 'sleep 1000 & echo started; wait']);
			writeError('ready');
			` + ending + `
		end.`
}

func TestNothingOutlivesARun(t *testing.T) {
	const waiting = "run(['sleep', '1000'])"
	for name, c := range map[string]struct {
		ending, flag string
		signal       syscall.Signal
		status       int
	}{
		"end":       {},
		"halt":      {ending: "halt(5)", status: 5},
		"error":     {ending: "writeln(1 div 0)", status: exitFailed},
		"time":      {ending: waiting, flag: "--timeout=1s", status: exitFailed},
		"memory":    {ending: "outputOf(['yes'])", flag: "--max-memory=8MB", status: exitFailed},
		"errors":    {ending: "capture(['sh', '-c', 'yes >&2'])", flag: "--max-memory=8MB", status: exitFailed},
		"one line":  {ending: "outputLines(['cat', '/dev/zero'])", flag: "--max-memory=8MB", status: exitFailed},
		"interrupt": {ending: waiting, signal: syscall.SIGINT, status: exitInterrupted},
		"terminate": {ending: waiting, signal: syscall.SIGTERM, status: -1},
		"stubborn":  {ending: `outputLines(['sh', '-c', 'trap "" TERM; echo; sleep 1000'])`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			cmd := leda(t, testfolder.With(t, map[string]string{"main.leda": leaving(c.ending)}), strings.Fields("run "+c.flag+" main.leda")...)
			cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} // so it has no terminal
			checkNothingIsLeft(t, cmd, c.signal, c.status)
		})
	}
}

func TestNothingOutlivesARunAtATerminal(t *testing.T) {
	t.Parallel()
	if _, err := os.Stat("/proc/self/stat"); err != nil {
		t.Skip("only /proc shows what a program has started")
	}
	keyboard, terminal, err := pty.Open()
	if err != nil {
		t.Skip("there is no terminal: ", err)
	}
	defer keyboard.Close()
	defer terminal.Close()
	io.WriteString(keyboard, "7\n")
	cmd := leda(t, testfolder.With(t, map[string]string{"main.leda": leaving(`halt(statusOf(['sh', '-c', 'read n; exit $n']))`)}), "main.leda")
	cmd.Stdin, cmd.SysProcAttr = terminal, &syscall.SysProcAttr{Setsid: true, Setctty: true}
	checkNothingIsLeft(t, cmd, 0, 7)
}

// checkNothingIsLeft runs a program that leaving has made, and sends it any signal once it is ready.
func checkNothingIsLeft(t *testing.T, cmd *exec.Cmd, signal syscall.Signal, status int) {
	t.Helper()
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("sh is not installed")
	}
	temporary := t.TempDir()
	cmd.Env = append(cmd.Env, "TMPDIR="+temporary)
	pipe, err := cmd.StderrPipe()
	if err != nil || cmd.Start() != nil {
		t.Fatal("cannot start: ", err)
	}
	pipe.(*os.File).SetReadDeadline(time.Now().Add(time.Minute))
	messages := bufio.NewReader(pipe)
	first, _ := messages.ReadString('\n')
	if signal != 0 {
		cmd.Process.Signal(signal)
	}
	rest, err := io.ReadAll(messages)
	if err != nil {
		t.Error("something is still running: ", err)
	}
	_ = cmd.Wait() // the status is checked
	left, _ := os.ReadDir(temporary)
	if cmd.ProcessState.ExitCode() != status || len(left) > 0 || first != "ready\n" && !strings.Contains(first, "limit of 1s") {
		t.Errorf("it ended with %v, left %v, and said %s%s", cmd.ProcessState, left, first, rest)
	}
}

func TestOutputKeepsItsOrderAroundPrograms(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("cat"); err != nil {
		t.Skip("cat is not installed")
	}
	dir := testfolder.With(t, map[string]string{"main.leda": `import process; begin write('<'); run(['cat']); write('>') end.`})
	if got := finish(t, leda(t, dir, "main.leda"), "typed"); got != (outcome{stdout: "<typed>"}) {
		t.Errorf("%+v", got)
	}
}

func TestSandboxRefusesProgramsAndPaths(t *testing.T) {
	t.Parallel()
	calls := strings.Fields(`run(c) statusOf(c) outputOf(c) outputLines(c) capture(c) readBytes(p) writeBytes(p,[])
		absolutePath(p) relativePath(p,p) realPath(p) isFile(p) fileSize(p) modified(p) modifiedSeconds(p) isLink(p) linkTarget(p)
		makeLink(p,p) walk(p) walkWhere(p,isFile) walkThroughLinks(p) glob(p) copyFile(p,p) deleteFolder(p) temporaryFolder() temporaryFile(p)
		sha256OfFile(p) md5OfFile(p)`)
	program := "import digests, io, paths, process; const p = 'x'; c = ['true']; begin write(joinPath(p, p), hasProgram('sh'));"
	for _, call := range calls {
		program += "try " + call + " on e : IOError do writeln(e.message) end;"
	}
	got := finish(t, leda(t, t.TempDir(), "run", "--sandbox", "-"), program+"end.")
	if !strings.HasPrefix(got.stdout, "x/xfalse") || strings.Count(got.stdout, "the sandbox does not allow") != len(calls) {
		t.Errorf("%+v", got)
	}
}
