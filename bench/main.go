// Bench runs each benchmark beside its twin in another language and prints the ratios of their times.
//
//	go run ./bench [FLAGS] [GROUP|NAME...]
//
// Every folder of bench/ is a group. A benchmark is a NAME.leda with a twin that prints the same: NAME.lua, NAME.pl,
// NAME.icn or NAME.sql. If there is a NAME.setup, that SQL makes a database for both beforehand, and is not timed.
// A NAME.pas for Free Pascal, or a NAME.pl beside a gnu.prolog for GNU Prolog, is also compiled and timed as "native".
// The group "start" times programs that only greet.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

type options struct {
	leda string // the command to measure; built afresh if empty
	runs int
	cpu  bool
}

func main() {
	var o options
	flag.StringVar(&o.leda, "leda", "", "measure this `binary` instead of building one")
	flag.IntVar(&o.runs, "runs", 5, "take the median of this `many` runs")
	flag.BoolVar(&o.cpu, "cpu", false, "report processor time, user and system, instead of wall time")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: go run ./bench [FLAGS] [GROUP|NAME...]")
		flag.PrintDefaults()
	}
	flag.Parse()
	if err := run(o, flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(o options, names []string) error {
	if o.runs < 1 {
		return errors.New("-runs must be at least 1")
	}
	root, err := moduleRoot()
	if err != nil {
		return err
	}
	all, err := findBenchmarks(filepath.Join(root, "bench"))
	if err != nil {
		return err
	}
	chosen, err := choose(all, names)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "leda-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	if o.leda == "" {
		o.leda, err = buildLeda(root, scratch)
	} else {
		o.leda, err = filepath.Abs(o.leda)
	}
	if err != nil {
		return err
	}
	return report(os.Stdout, chosen, stopwatch{options: o, scratch: scratch})
}

func moduleRoot() (string, error) {
	out, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}").Output()
	if err != nil {
		return "", fmt.Errorf("finding LEDA's source folder: %w", err)
	}
	return strings.TrimSpace(string(out)), nil
}

func buildLeda(root, folder string) (string, error) {
	binary := filepath.Join(folder, "leda")
	build := exec.Command("go", "build", "-o", binary, "./cmd/leda")
	build.Dir = root
	if out, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building leda: %w\n%s", err, out)
	}
	return binary, nil
}
