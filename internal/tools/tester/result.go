package tester

import (
	"bytes"
	"encoding/json"
	"io"
	"slices"
	"sync"

	"github.com/leda-lang/leda/ast"
)

// A Status is how one test has gone.
type Status string

// The statuses.
const (
	Pass Status = "pass"
	Fail Status = "fail"
	Skip Status = "skip"
)

// A Result is what is known of one test at the end.
type Result struct {
	File    string  `json:"file"`
	Test    string  `json:"test"` // empty for a rejected file in which no test can be made out
	Status  Status  `json:"status"`
	Ran     bool    `json:"ran"` // false if it failed without being started
	Seconds float64 `json:"seconds"`
	Message string  `json:"message"` // why it failed or was skipped
	Output  string  `json:"output"`
}

// A ledger sees to it that each expected test gets exactly one Result. Any goroutine may use it.
type ledger struct {
	json io.Writer // gets a line for each Result; may be nil

	mutex    sync.Mutex
	expected []Result
	settled  []Result
	closed   bool
}

// expect replaces the tests that are expected of a file.
func (l *ledger) expect(file string, tests []*ast.RoutineDecl) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.expected = slices.DeleteFunc(l.expected, func(r Result) bool { return r.File == file })
	for _, test := range tests {
		l.expected = append(l.expected, Result{File: file, Test: test.Name.Text})
	}
}

func (l *ledger) add(result Result) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	i := slices.IndexFunc(l.expected, func(r Result) bool { return r.File == result.File && r.Test == result.Test })
	if i >= 0 {
		l.expected = slices.Delete(l.expected, i, i+1)
		l.settle(result)
	}
}

// reject fails all the tests of a file, or else the file itself.
func (l *ledger) reject(file, message string) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	isOfFile := func(r Result) bool { return r.File == file }
	if !slices.ContainsFunc(l.expected, isOfFile) {
		l.expected = append(l.expected, Result{File: file})
	}
	l.failExpected(isOfFile, message)
}

// close fails what is still expected, and gives all the results. Later ones are dropped.
func (l *ledger) close(message string) []Result {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.failExpected(func(Result) bool { return true }, message)
	l.closed = true
	return l.settled
}

func (l *ledger) failExpected(chosen func(Result) bool, message string) {
	for _, r := range l.expected {
		if chosen(r) {
			r.Status, r.Message = Fail, message
			l.settle(r)
		}
	}
	l.expected = slices.DeleteFunc(l.expected, chosen)
}

func (l *ledger) settle(result Result) {
	if l.closed {
		return
	}
	l.settled = append(l.settled, result)
	if l.json != nil {
		line, _ := json.Marshal(result) // it has only strings and finite numbers

		// JSON leaves this character bare, but some readers end a line at it.
		line = bytes.ReplaceAll(line, []byte("\u0085"), []byte(`\u0085`))
		_, _ = l.json.Write(append(line, '\n')) // the exit status still tells of a failure
	}
}
