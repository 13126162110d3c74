package interp_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// blocks gives the blocks of code in the manual's page that have a marking.
func blocks(t *testing.T, marking string) (found []string) {
	for _, m := range regexp.MustCompile("(?ms)^```"+marking+"\n(.*?)^```").FindAllStringSubmatch(read(t, "../docs/embedding.md"), -1) {
		found = append(found, m[1])
	}
	if found == nil {
		t.Fatalf("no block is marked %s", marking)
	}
	return found
}

// The first program of the page is built as a user would, in a module of its own.
func TestManualProgram(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("go is not installed")
	}
	project, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	const name = "github.com/leda-lang/leda"
	goMod := strings.Replace(read(t, "../go.mod"), "module "+name, "module family", 1) + "require " + name + " v0.0.0\nreplace " + name + " => " + project + "\n"
	cmd := exec.Command("go", "run", ".")
	cmd.Dir = t.TempDir()
	for file, text := range map[string]string{
		"go.mod": goMod, "go.sum": read(t, "../go.sum"), "main.go": blocks(t, "go")[0], "family.leda": blocks(t, "leda file=family.leda")[0],
	} {
		if err := os.WriteFile(filepath.Join(cmd.Dir, file), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := cmd.CombinedOutput(); err != nil || string(got) != blocks(t, "text")[0] {
		t.Errorf("%v\n%s", err, got)
	}
}

// The other blocks of Go are parts of the examples, which run as tests.
func TestManualExcerpts(t *testing.T) {
	squeeze := func(code string) string { return strings.Join(strings.Fields(code), " ") }
	examples := squeeze(read(t, "example_test.go"))
	for _, block := range blocks(t, "go")[1:] {
		if !strings.Contains(examples, squeeze(block)) {
			t.Errorf("this is in no example:\n%s", block)
		}
	}
}
