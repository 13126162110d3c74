package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

func TestSchemaCreatesAndChangesNothing(t *testing.T) {
	const declaration = "stored table t(n : integer);\n"
	dir := testfolder.With(t, tree{"full.leda": declaration, "empty.db": ""})
	finish(t, leda(t, dir, "full.leda"), "")
	contents := func() (all string) {
		files, _ := filepath.Glob(filepath.Join(dir, "*"))
		for _, file := range files {
			data, _ := os.ReadFile(file)
			all += file + string(data)
		}
		return all
	}
	before := contents()
	for _, c := range []struct {
		args, output string
		status       int
	}{
		{"--db full.db", declaration, exitOK},
		{"--db empty.db", "// The database has no tables.", exitOK},
		{"--db absent.db", "there is no file absent.db", exitFailed},
		{"--db full.leda", "file is not a database", exitFailed},
		{"full.db", "it takes only a database", exitRejected},
	} {
		got := finish(t, leda(t, dir, strings.Fields("schema "+c.args)...), "")
		if got.status != c.status || !strings.Contains(got.stdout+got.stderr, c.output) || contents() != before {
			t.Errorf("leda schema %s ends with %d, after\n%s%s", c.args, got.status, got.stdout, got.stderr)
		}
	}
}
