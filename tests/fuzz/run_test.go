package fuzz

import (
	"runtime/debug"
	"testing"
)

func TestMain(m *testing.M) {
	debug.SetGCPercent(800) // the heap is tiny, so much of the time would go on collecting it
	m.Run()
}

const programFile = "fuzz.leda"

// FuzzRun requires that a program does the same, specialised and not.
//
// Few changes to bytes give a program that checks, so the second argument is a
// list of changes to tokens. Every seed is a program that checks.
func FuzzRun(f *testing.F) {
	for _, source := range startingPoints(f, programFile, 6) {
		f.Add(source, acceptedEdit(source))
	}
	f.Fuzz(func(t *testing.T, source string, edits []byte) {
		compare(t, programFile, edited(source, edits), way{name: "not specialised", general: true})
	})
}

// acceptedEdit gives a change after which source still checks, or else no change.
// It depends on source alone, so adding a program changes no other seed.
func acceptedEdit(source string) []byte {
	const tries = 8
	for n := len(source); n < len(source)+tries; n++ {
		edit := []byte{byte(n * 5), byte(n / 3), byte(n * 7), byte(n * 13)}
		if isAccepted(programFile, edited(source, edit)) {
			return edit
		}
	}
	return nil
}
