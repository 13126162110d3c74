// Package skim says where the checker has skimmed facts, as types/skim.go describes.
//
// These would be methods of types.Info, but whatever that package exports must be kept for
// ever. So Info embeds a Record, which has no exported names, and is passed to the functions here.
package skim

import (
	"cmp"
	"slices"

	"github.com/leda-lang/leda/ast"
)

// ShortestRun is the fewest facts in a row that are skimmed.
const ShortestRun = 64

// A Record lists the runs of facts that have been skimmed. The zero Record allows none.
type Record struct {
	isAllowed bool
	runs      map[*ast.Source][]run // in the order of the text
}

type run struct {
	ast.Span
	number int
}

// An Info is a *types.Info.
type Info interface{ record() *Record }

func (r *Record) record() *Record { return r }

// Allow lets the checker that fills info skim.
func Allow(info Info) { info.record().isAllowed = true }

// IsAllowed reports whether Allow has been called.
func IsAllowed(info Info) bool { return info.record().isAllowed }

// Add notes a run of facts, under a number that RunAround gives back.
func Add(info Info, facts ast.Span, number int) {
	r := info.record()
	if r.runs == nil {
		r.runs = map[*ast.Source][]run{}
	}
	runs := r.runs[facts.Source]
	r.runs[facts.Source] = slices.Insert(runs, countBefore(runs, facts.Start), run{facts, number})
}

// Covers reports whether n is a skimmed fact, or a part of one.
func Covers(info Info, n ast.Node) bool {
	_, found := RunAround(info, n)
	return found
}

// RunAround gives the number of the run that n lies in.
func RunAround(info Info, n ast.Node) (number int, found bool) {
	r := info.record()
	if len(r.runs) == 0 {
		return 0, false
	}
	at := n.Extent()
	runs := r.runs[at.Source]
	started := countBefore(runs, at.Start+1)
	if started == 0 || at.End > runs[started-1].End {
		return 0, false
	}
	return runs[started-1].number, true
}

// countBefore says how many of runs start before an offset.
func countBefore(runs []run, offset int) int {
	count, _ := slices.BinarySearchFunc(runs, offset, func(r run, offset int) int { return cmp.Compare(r.Start, offset) })
	return count
}
