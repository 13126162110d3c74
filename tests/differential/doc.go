// Package differential compares the interpreter, on random programs, with other implementations: SWI-Prolog for rules,
// Icon for generators and math/big for integers. Package reference does the same for the language as a whole.
//
// Each program comes from a seed, and runs with specialisation on and off. For a longer search:
//
//	go test ./tests/differential -seeds 20000 -first 1000
package differential
