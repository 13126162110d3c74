package main

import (
	"errors"
	"flag"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/leda-lang/leda/internal/eval"
)

const defaultMemory = 4 << 30

func limitFlags(flags *flag.FlagSet, limits *eval.Limits) {
	limits.Memory, limits.WholeProcess = defaultMemory, true
	flags.Func("timeout", "end the run after this `TIME`, such as 2s or 500ms", func(text string) (err error) {
		limits.Time, err = time.ParseDuration(text)
		if err != nil || limits.Time <= 0 {
			return errors.New("write a time above 0 with its unit, such as 2s or 500ms")
		}
		return nil
	})
	flags.Func("max-steps", "end the run after `N` calls, loop turns, generated values and large operations", func(text string) (err error) {
		limits.Steps, err = parseCount(text)
		return err
	})
	flags.Func("max-depth", "end the run if calls nest more than `N` deep (default 5000000)", func(text string) error {
		depth, err := parseCount(text)
		limits.Depth = int(min(depth, math.MaxInt32))
		return err
	})
	flags.Func("max-memory", "end the run if it needs more than this `SIZE`, such as 256MB (default 4GB)", func(text string) (err error) {
		limits.Memory, err = parseSize(text)
		return err
	})
}

func parseCount(text string) (int64, error) {
	n, err := strconv.ParseInt(strings.ReplaceAll(text, "_", ""), 10, 64)
	if err != nil || n <= 0 {
		return 0, errors.New("write a whole number above 0")
	}
	return n, nil
}

func parseSize(text string) (int64, error) {
	text = strings.ToUpper(text)
	digits := strings.TrimRight(text, " KMGIB")
	unit := strings.TrimSuffix(strings.TrimSuffix(strings.TrimSpace(text[len(digits):]), "B"), "I")
	n, err := strconv.ParseFloat(digits, 64)
	n *= map[string]float64{"K": 1 << 10, "M": 1 << 20, "G": 1 << 30}[unit]
	if err != nil || !(n >= 1 && n < 1<<60) {
		return 0, errors.New("write a size above 0 with its unit, such as 256MB or 2GB")
	}
	return int64(n), nil
}
