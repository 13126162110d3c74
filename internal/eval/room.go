//go:build !wasm

package eval

// plainRoom is how deep plain nodes may nest on Go's stack. Calls beyond that
// run as steps, whose frames are all that they need.
const plainRoom = 100_000

// Go's stack has a fixed limit, so callbacks that nest very deep go on with the
// stack of another goroutine, while this one waits.
const callbacksPerStack = 50_000
