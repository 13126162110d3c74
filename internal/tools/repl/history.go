package repl

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"
)

// A history is the name of the file that keeps the inputs, each as one line, or ""
// for none. Each is added at once, so sessions can share the file and none loses its
// inputs by being killed. A session goes on without a file that it cannot use.
type history string

// load gives the newest lines. It drops the others from a file that has many.
func (h history) load() []string {
	data, err := os.ReadFile(string(h))
	if err != nil {
		return nil
	}
	lines := strings.FieldsFunc(strings.ToValidUTF8(string(data), "\uFFFD"), func(r rune) bool { return r == '\n' })
	newest := lines[max(0, len(lines)-liner.HistoryLimit):]
	if len(lines) > 2*liner.HistoryLimit {
		os.WriteFile(string(h), []byte(strings.Join(newest, "\n")+"\n"), 0o600)
	}
	return newest
}

func (h history) add(line string) {
	if h == "" || os.MkdirAll(filepath.Dir(string(h)), 0o700) != nil {
		return
	}
	if file, err := os.OpenFile(string(h), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600); err == nil {
		file.WriteString(line + "\n")
		file.Close()
	}
}
