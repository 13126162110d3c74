package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

func TestDatabaseIsOpenedOnlyForStoredTables(t *testing.T) {
	const program = "table t(n : integer); begin insert t(length(t)); writeln(length(t)) end."
	dir := testfolder.With(t, map[string]string{
		"plain.leda": program, "sub/kept.leda": "stored " + program,
		"tested.leda": "stored table t(n : integer); procedure testKept; begin insert t(1); assert(t(1)) end;",
	})
	for _, c := range []struct{ args, output, files string }{
		{"plain.leda", "1", ""},
		{"check sub/kept.leda", "", ""},
		{"run --sandbox sub/kept.leda", `the sandbox does not allow the stored table "t"`, ""},
		{"run --db mysql://me:hunter2@host.invalid sub/kept.leda", "a URL that starts with postgres://", ""},
		{"run --db postgres://me:hunter2@x@host.invalid sub/kept.leda", "write @ as %40", ""},
		{"run --db plain.leda sub/kept.leda", "plain.leda: file is not a database", ""},
		{"test -v tested.leda", "PASS: testKept", ""},
		{"sub/kept.leda", "1", "kept.db"},
		{"sub/kept.leda", "2", "kept.db"},
	} {
		got := finish(t, leda(t, dir, strings.Fields(c.args)...), "")
		files, _ := filepath.Glob(filepath.Join(dir, "*.db*"))
		output := got.stdout + got.stderr
		if strings.ReplaceAll(strings.Join(files, " "), dir+string(filepath.Separator), "") != c.files ||
			!strings.Contains(output, c.output) || strings.Contains(output, "hunter2") {
			t.Errorf("leda %s left the files %v and printed\n%s", c.args, files, output)
		}
	}
}

func TestSignalLeavesStoredTablesAsTheyWere(t *testing.T) {
	const declarations = `stored table t(n : integer);
		procedure pause; begin writeln('paused'); readln end;
		ruleset change; begin rule r: if true thenonce insert t(2), pause, insert t(3); end;`
	for signal, status := range map[os.Signal]int{os.Interrupt: exitInterrupted, os.Kill: -1} {
		db := filepath.Join(t.TempDir(), "test.db")
		dir := testfolder.With(t, tree{"main.leda": declarations + "begin insert t(1); change end."})
		process, wait := untilFirstLine(t, leda(t, dir, "run", "--db", db, "main.leda"))
		if err := process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		if got := wait(); got.status != status || got.stdout != "paused\n" {
			t.Errorf("%v: %+v", signal, got)
		}
		got := finish(t, leda(t, dir, "run", "--db", db, "-"), declarations+"begin writeln([N where t(N)]) end.")
		if want := (outcome{stdout: "[1]\n"}); got != want {
			t.Errorf("after %v: %+v", signal, got)
		}
	}
}
