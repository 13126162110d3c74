package repl

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/load"
)

// This file runs the editor that VISUAL or EDITOR names.

// runEditor reports whether the editor has written the file.
func (r *repl) runEditor(path string, line int) (isSaved bool, err error) {
	editor := cmp.Or(os.Getenv("VISUAL"), os.Getenv("EDITOR"))
	if strings.TrimSpace(editor) == "" && r.console.watched {
		editor = usualEditor()
	}
	if strings.TrimSpace(editor) == "" {
		return false, errors.New("there is no editor to run")
	}
	located, err := filepath.Abs(path)
	if err != nil {
		return false, err
	}
	before := versionOf(located)
	if err := r.console.handOver(editorCommand(editor, located, line)); err != nil {
		return false, fmt.Errorf("the editor %q has failed (%w), so nothing has been run", editor, err)
	}
	after := versionOf(located)
	return after != before && after != version{}, nil
}

// A version tells one state of a file from another. It is zero if there is no file.
type version struct {
	written  int64
	contents string
}

func versionOf(path string) version {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return version{}
	}
	data, _ := load.OSFiles{}.ReadFile(path)
	return version{info.ModTime().UnixNano(), string(data)}
}

func usualEditor() string {
	for _, name := range []string{"nano", "vi", "notepad"} {
		if _, err := exec.LookPath(name); err == nil {
			return name
		}
	}
	return ""
}

// editorCommand lets the editor have arguments of its own, as in "code --wait".
func editorCommand(editor, path string, line int) *exec.Cmd {
	words := strings.Fields(editor)
	args := []string{path}
	if line > 1 && slices.Contains([]string{"vi", "vim", "nvim", "nano", "emacs", "emacsclient", "micro"}, filepath.Base(words[0])) {
		args = []string{fmt.Sprint("+", line), path}
	}
	if _, err := exec.LookPath(editor); err == nil {
		return exec.Command(editor, args...)
	}
	if runtime.GOOS == "windows" {
		return exec.Command(words[0], append(words[1:], args...)...)
	}
	return exec.Command("/bin/sh", append([]string{"-c", editor + ` "$@"`, "sh"}, args...)...)
}
