// Package fuzz changes the project's programs at random, and runs each result in two
// ways that must agree. The suite tries a fixed set of changes. For a search:
//
//	go test ./tests/fuzz -run XXX -fuzz FuzzRun
package fuzz
