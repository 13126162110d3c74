//go:build js && wasm

// Command wasm is the interpreter of the playground. It runs in a worker, and
// gives that the function ledaServe: see web/src/worker.js.
package main

import (
	"context"
	"encoding/json"
	"strings"
	"syscall/js"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/tools/playground"
)

func main() {
	js.Global().Set("ledaServe", js.FuncOf(serve))
	select {}
}

// serve takes "check" or "run", the JSON of a request, and the object to tell.
// It gives the exit status.
func serve(_ js.Value, args []js.Value) any {
	var request playground.Request
	if err := json.Unmarshal([]byte(args[1].String()), &request); err != nil {
		panic(err)
	}
	listener := page{args[2]}
	if args[0].String() == "run" {
		return request.Run(context.Background(), listener)
	}
	listener.Report(request.Check())
	return 0
}

type page struct{ listener js.Value }

// Write passes bytes, because a buffer may end in the middle of a character.
func (p page) Write(output []byte) (int, error) {
	bytes := js.Global().Get("Uint8Array").New(len(output))
	js.CopyBytesToJS(bytes, output)
	p.listener.Call("write", bytes)
	return len(output), nil
}

func (p page) Report(diagnostics diag.List) {
	var text, lines strings.Builder
	diag.NewPrinter(&text, false).Print(diagnostics)
	_ = diag.WriteJSON(&lines, diagnostics) // a Builder takes all
	p.listener.Call("report", text.String(), lines.String())
}

func (p page) Draw(recording []byte) { p.listener.Call("draw", string(recording)) }
