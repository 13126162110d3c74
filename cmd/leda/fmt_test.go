package main

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

const untidy, tidy = "begin\nx:=1\nend.\n", "begin\n    x := 1\nend.\n"

func TestFmtCommand(t *testing.T) {
	files := tree{"a.leda": untidy, "ok.leda": tidy, "lib/b.leda": untidy, ".hidden/c.leda": untidy, "old.led": untidy}
	checkUses(t, []use{
		{name: "print", args: "fmt a.leda ok.leda", files: files, stdout: tidy + tidy},
		{name: "list", args: "fmt . -l", files: files, stdout: "a.leda\nlib/b.leda\n"},
		{name: "diff", args: "fmt -d a.leda ok.leda", files: files, status: 1,
			stdout: "diff a.leda.orig a.leda\n--- a.leda.orig\n+++ a.leda\n@@ -1,3 +1,3 @@\n begin\n-x:=1\n+    x := 1\n end.\n"},
		{name: "refused", args: "fmt -l old.led gone.leda a.leda", files: files, status: 2, stdout: "a.leda\n", messages: []string{"book's dialect", "there is no file gone.leda"}},
		{name: "nowhere to write", args: "fmt -w -", status: 2, messages: []string{"cannot write to standard input"}},
	})
}

func TestFmtWrites(t *testing.T) {
	const broken = "begin\nx:=\nend."
	dir := testfolder.With(t, tree{"src/script": untidy, "broken.leda": broken, "locked.leda": untidy})
	for _, err := range []error{
		os.Chmod(filepath.Join(dir, "src", "script"), 0o750), os.Chmod(filepath.Join(dir, "locked.leda"), 0o444),
		os.Symlink(filepath.Join("src", "script"), filepath.Join(dir, "link")),
	} {
		if err != nil {
			t.Skip("this file system has no permissions or links: ", err)
		}
	}
	got := finish(t, leda(t, dir, "fmt", "-w", "-l", ".", "link"), "")
	if got.status != exitRejected || got.stdout != "link\n" || !regexp.MustCompile(`(?s)broken.leda:\d.*locked.leda is left as it was`).MatchString(got.stderr) {
		t.Errorf("%+v", got)
	}
	for name, want := range (tree{"src/script": tidy, "broken.leda": broken, "locked.leda": untidy}) {
		if text := readFile(t, filepath.Join(dir, name)); text != want {
			t.Errorf("%s holds %q", name, text)
		}
	}
	entries, _ := os.ReadDir(filepath.Join(dir, "src"))
	if info, _ := entries[0].Info(); len(entries) != 1 || info.Mode() != 0o750 {
		t.Errorf("the folder holds %v, and the first has the mode %v", entries, info.Mode())
	}
}

func TestFormattingPage(t *testing.T) {
	blocks := regexp.MustCompile("(?ms)^```[^\\n]*\\n(.*?)^```").FindAllStringSubmatch(readFile(t, root(t, "docs", "formatting.md")), 2)
	if got := finish(t, leda(t, t.TempDir(), "fmt", "-"), blocks[0][1]); got != (outcome{stdout: blocks[1][1]}) {
		t.Errorf("docs/formatting.md should show\n%s%s", got.stdout, got.stderr)
	}
}
