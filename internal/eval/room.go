//go:build !wasm

package eval

// plainRoom is how deep plain nodes may nest on Go's stack. Calls beyond that
// run as steps, whose frames are all that they need.
const plainRoom = 100_000
