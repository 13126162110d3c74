package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// A sample is what one run of a command cost and printed.
type sample struct {
	time   time.Duration
	memory int64 // peak resident bytes
	output string
}

type stopwatch struct {
	options
	scratch string
}

// A comparison is what a benchmark and its twins cost.
type comparison struct {
	ours, peer sample
	native     *sample // nil if there is no compiled twin
}

// compare makes a benchmark and its twins ready, and measures them.
func (s stopwatch) compare(b benchmark) (comparison, error) {
	peer, err := b.peer(s.scratch)
	if err != nil {
		return comparison{}, err
	}
	native, err := b.native(s.scratch)
	if err != nil {
		return comparison{}, err
	}
	own := command{args: []string{s.leda, b.program}}
	if b.setup != "" {
		database := filepath.Join(s.scratch, b.name+".db")
		defer os.Remove(database)
		if _, err := s.measure(command{args: []string{"sqlite3", "-batch", "-bail", database}, input: b.setup}); err != nil {
			return comparison{}, err
		}
		own.args, peer.args = []string{s.leda, "run", "--db", database, b.program}, append(peer.args, database)
	}
	commands := []command{own, peer}
	if native != nil {
		commands = append(commands, *native)
	}
	summaries, err := s.byTurns(commands, b.twin != "")
	if err != nil {
		return comparison{}, err
	}
	c := comparison{ours: summaries[0], peer: summaries[1]}
	if native != nil {
		c.native = &summaries[2]
	}
	return c, nil
}

// byTurns runs commands by turns, so that a busy moment slows them all, and summarises each.
func (s stopwatch) byTurns(commands []command, mustAgree bool) ([]sample, error) {
	runs := make([][]sample, len(commands))
	for range s.runs {
		for i, c := range commands {
			run, err := s.measure(c)
			if err != nil {
				return nil, err
			}
			runs[i] = append(runs[i], run)
			if ours := runs[0][0].output; mustAgree && run.output != ours {
				return nil, fmt.Errorf("leda printed %q, but %s %q", ours, filepath.Base(c.args[0]), run.output)
			}
		}
	}
	summaries := make([]sample, len(commands))
	for i := range runs {
		summaries[i] = summarise(runs[i])
	}
	return summaries, nil
}

// measure runs c in an empty folder, so that no run finds a database that an earlier one left.
func (s stopwatch) measure(c command) (sample, error) {
	folder, err := os.MkdirTemp(s.scratch, "run")
	if err != nil {
		return sample{}, err
	}
	defer os.RemoveAll(folder)

	var stdout, stderr bytes.Buffer
	process := exec.Command(c.args[0], c.args[1:]...)
	process.Dir, process.Stdout, process.Stderr = folder, &stdout, &stderr
	if c.input != "" {
		input, err := os.Open(c.input)
		if err != nil {
			return sample{}, err
		}
		defer input.Close()
		process.Stdin = input
	}

	start := time.Now()
	err = process.Run()
	spent := time.Since(start)
	if err != nil {
		return sample{}, fmt.Errorf("%s: %w\n%s", c.args[0], err, &stderr)
	}
	if s.cpu {
		spent = process.ProcessState.UserTime() + process.ProcessState.SystemTime()
	}
	return sample{time: spent, memory: peakMemory(process.ProcessState), output: stdout.String()}, nil
}

// summarise gives the median time and the highest peak of memory.
func summarise(runs []sample) sample {
	var summary sample
	var times []time.Duration
	for _, run := range runs {
		times = append(times, run.time)
		summary.memory = max(summary.memory, run.memory)
	}
	slices.Sort(times)
	summary.time = (times[(len(times)-1)/2] + times[len(times)/2]) / 2
	return summary
}
