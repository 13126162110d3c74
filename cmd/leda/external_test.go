package main

import (
	"errors"
	"os/exec"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

// withOracle makes a folder with main.leda and ./lib.so.
func withOracle(t *testing.T, program, c string) string {
	header := finish(t, leda(t, "", "header"), "").stdout
	cmd := exec.Command(needs(t, "gcc"), "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "-shared", "-fPIC", "-o", "lib.so", "lib.c")
	cmd.Dir = testfolder.With(t, tree{"main.leda": program, "leda.h": header, "lib.c": "#include \"leda.h\"\n" + c})
	if got := finish(t, cmd, ""); got.status != 0 {
		t.Fatal(got.stderr)
	}
	return cmd.Dir
}

func TestOnlyRunningLoadsALibrary(t *testing.T) {
	dir := withOracle(t, "external procedure p from C './lib.so';", `
		#include <stdio.h>
		__attribute__((constructor)) static void loaded(void) { fputs("loaded", stderr); }
		void p(void) {}`)
	for _, c := range []struct {
		args    string
		status  int
		message string
	}{
		{"run", exitOK, "loaded"},
		{"check", exitOK, ""},
		{"run --sandbox", exitRejected, "the sandbox does not allow routines from C"},
		{"check --sandbox", exitRejected, "the sandbox does not allow routines from C"},
	} {
		got := finish(t, leda(t, dir, append(strings.Fields(c.args), "main.leda")...), "")
		if got.status != c.status || !strings.Contains(got.stderr, c.message) || strings.Contains(got.stderr, "loaded") != (c.args == "run") {
			t.Errorf("leda %s: %+v", c.args, got)
		}
	}
}

func TestCrashKeepsEarlierOutput(t *testing.T) {
	dir := withOracle(t, "external procedure crash from C './lib.so'; begin write('before'); crash; write('after') end.",
		"#include <stdlib.h>\nvoid crash(void) { abort(); }")
	stdout, err := leda(t, dir, "run", "main.leda").Output()
	crash, crashed := errors.AsType[*exec.ExitError](err)
	if string(stdout) != "before" || !crashed || !strings.HasPrefix(string(crash.Stderr), "SIGABRT") {
		t.Errorf("the output is %q, and the process ended with %v", stdout, err)
	}
}

func TestHeaderSuitsCPlusPlus(t *testing.T) {
	cmd := exec.Command(needs(t, "g++"), "-x", "c++", "-fsyntax-only", "-Wall", "-Wextra", "-pedantic", "-Werror", "-")
	if got := finish(t, cmd, finish(t, leda(t, "", "header"), "").stdout+"LEDA_ORACLE(r_) { leda_yield(c); }\n"); got.status != 0 {
		t.Error(got.stderr)
	}
}
