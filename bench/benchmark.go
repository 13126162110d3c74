package main

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// startGroup holds the programs that measure start-up. Their peer is SWI-Prolog doing nothing, so they have no twins.
const startGroup = "start"

type benchmark struct {
	group, name string
	program     string // the path of NAME.leda
	twin        string // the path of the same program for the peer
	setup       string // the path of the SQL that makes the database for both, if any
}

// A command is what to start, and the file to give it as standard input, if any.
type command struct {
	args  []string
	input string
}

// findBenchmarks lists the benchmarks in the folders of root, group by group.
func findBenchmarks(root string) ([]benchmark, error) {
	programs, err := filepath.Glob(filepath.Join(root, "*", "*.leda"))
	if err != nil {
		return nil, err
	}
	var found []benchmark
	for _, program := range programs {
		stem := strings.TrimSuffix(program, ".leda")
		b := benchmark{group: filepath.Base(filepath.Dir(stem)), name: filepath.Base(stem), program: program}
		for _, extension := range []string{".lua", ".pl", ".icn", ".sql"} {
			if exists(stem + extension) {
				b.twin = stem + extension
			}
		}
		if exists(stem + ".setup") {
			b.setup = stem + ".setup"
		}
		if b.twin == "" && b.group != startGroup {
			return nil, fmt.Errorf("%s has no twin", program)
		}
		found = append(found, b)
	}
	return found, nil
}

// choose keeps the benchmarks that names select by group, by name or as GROUP/NAME. No names select all.
func choose(all []benchmark, names []string) ([]benchmark, error) {
	if len(names) == 0 {
		return all, nil
	}
	for _, name := range names {
		if !slices.ContainsFunc(all, func(b benchmark) bool { return b.answersTo(name) }) {
			return nil, fmt.Errorf("there is no group or benchmark %q", name)
		}
	}
	return slices.DeleteFunc(slices.Clone(all), func(b benchmark) bool {
		return !slices.ContainsFunc(names, b.answersTo)
	}), nil
}

func (b benchmark) answersTo(name string) bool {
	return name == b.group || name == b.name || name == b.group+"/"+b.name
}

// peer returns the command that runs the twin. Icon's translator runs here, into scratch, and so is not timed.
func (b benchmark) peer(scratch string) (command, error) {
	switch filepath.Ext(b.twin) {
	case ".lua":
		return command{args: []string{"lua5.4", b.twin}}, nil
	case ".pl":
		return command{args: []string{"swipl", "-O", "-g", "main", "-t", "halt", b.twin}}, nil
	case ".sql":
		return command{args: []string{"sqlite3", "-batch", "-bail"}, input: b.twin}, nil
	case ".icn":
		translated := filepath.Join(scratch, b.name+"-icon")
		translate := exec.Command("icont", "-s", "-o", translated, b.twin)
		translate.Dir = scratch
		if out, err := translate.CombinedOutput(); err != nil {
			return command{}, fmt.Errorf("icont: %w\n%s", err, out)
		}
		return command{args: []string{translated}}, nil
	}
	return command{args: []string{"swipl", "-g", "halt"}}, nil
}
