package driver

import "github.com/leda-lang/leda/internal/external"

// This file holds what only the Go API needs.

// Program gives the run-time form of what has been declared.
func (in *Interpreter) Program() external.Program { return in.program }

// Commit is like Stop, but keeps the query's bindings.
func (q *Query) Commit() { q.attempt.Close(true) }

// DropTranslation frees the code of the queries that have been released. What is
// still needed is translated again.
func (in *Interpreter) DropTranslation() { in.program.DropTranslation() }
