//go:build js && wasm

// Command wasm is the interpreter of the playground. It runs in a worker, and gives that
// the functions ledaRun and ledaAnswer: see web/src/worker.js.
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
	js.Global().Set("ledaRun", js.FuncOf(run))
	js.Global().Set("ledaAnswer", js.FuncOf(answer))
	select {}
}

// run takes the JSON of a request, and the object to tell. The program has a goroutine of
// its own, so that the worker can take messages while that waits for a line.
func run(_ js.Value, args []js.Value) any {
	listener := page{args[1]}
	request := decode[playground.Request](args[0])
	request.AskLine = listener.askLine
	go func() { listener.Call("done", request.Run(context.Background(), listener)) }()
	return nil
}

// A question may also carry the bytes of a file.
type question struct {
	playground.Question
	Data []byte `json:"data"`
}

// answer takes a topic and the JSON of a question, and gives JSON.
func answer(_ js.Value, args []js.Value) any {
	switch topic, q := args[0].String(), decode[question](args[1]); topic {
	case "check":
		return problemsOf(q.Check())
	case "complete":
		return encode(q.Complete())
	case "hover":
		return encode(q.Hover())
	case "indent":
		return encode(q.Indent())
	case "format":
		return encode(q.Format())
	case "decode":
		return encode(playground.Decode(q.Name, q.Data))
	default:
		panic("there is no topic " + topic)
	}
}

func decode[T any](text js.Value) (value T) {
	if err := json.Unmarshal([]byte(text.String()), &value); err != nil {
		panic(err)
	}
	return value
}

func encode[T any](value T) string {
	data, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(data)
}

// problemsOf gives a JSON array.
func problemsOf(diagnostics diag.List) string {
	var lines strings.Builder
	_ = diag.WriteJSON(&lines, diagnostics) // a Builder takes all
	return "[" + strings.ReplaceAll(strings.TrimSpace(lines.String()), "\n", ",") + "]"
}

// A page is the worker's listener.
type page struct{ js.Value }

// Write passes bytes, because a buffer may end in the middle of a character.
func (p page) Write(output []byte) (int, error) {
	bytes := js.Global().Get("Uint8Array").New(len(output))
	js.CopyBytesToJS(bytes, output)
	p.Call("write", bytes)
	return len(output), nil
}

func (p page) Report(diagnostics diag.List) {
	var text strings.Builder
	diag.NewPrinter(&text, false).Print(diagnostics)
	p.Call("report", text.String(), diagnostics.HasErrors())
}

func (p page) Draw(recording []byte) { p.Call("draw", string(recording)) }

func (p page) askLine() (line string, ok bool) {
	typed := make(chan js.Value, 1)
	take := js.FuncOf(func(_ js.Value, args []js.Value) any {
		typed <- args[0]
		return nil
	})
	defer take.Release()
	p.Call("askLine", take)
	if reply := <-typed; !reply.IsNull() {
		return reply.String(), true
	}
	return "", false
}
