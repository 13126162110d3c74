// Package playground checks and runs programs for the page in web/. It knows
// nothing of browsers: web/wasm connects it to one.
//
// Each Request gets a new interpreter in a sandbox, whose only files are the page's
// modules. That runs the main block, or else loads the declarations and solves the
// query (query.go). Output and diagnostics go to the Page as they come. If a drawing
// is wanted, the run is traced, and the recording goes when it is full or the run ends.
//
// The editor's questions go to package assist, as those of "leda lsp" do (editing.go).
package playground

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing/fstest"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/library"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/tools/searchview"
	"github.com/leda-lang/leda/internal/tools/trace"
)

// A Request is what the page holds. web/src/protocol.js describes its JSON.
type Request struct {
	Name    string            `json:"name"`
	Program string            `json:"program"`
	Modules map[string]string `json:"modules"` // by path
	Input   string            `json:"input"`
	Query   string            `json:"query"` // if not empty, to solve in place of the main block
	Draw    bool              `json:"draw"`  // the search view is wanted

	// AskLine, if set, waits for a typed line, and reports false at the end of the input.
	// It is used only if Input is empty.
	AskLine func() (line string, ok bool) `json:"-"`
}

// A Page takes what a run gives, as it comes.
type Page interface {
	io.Writer
	Report(diag.List)
	Draw(recording []byte)
}

// A tab has less memory than a process.
const (
	mostDepth  = 1_100_000
	mostMemory = 1 << 30
)

func (r Request) files() fstest.MapFS {
	files := fstest.MapFS{}
	for path, text := range r.Modules {
		files[path] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}

func (r Request) interpreter(output io.Writer, warn func(*diag.Diagnostic)) *driver.Interpreter {
	return driver.New(driver.Config{
		Stdin: r.stdin(), Stdout: output, Watched: true, Warn: warn,
		Library: library.Config{Stderr: output},
		Files:   r.files(), Sandbox: true, Limits: eval.Limits{Depth: mostDepth, Memory: mostMemory, WholeProcess: true},
	})
}

// Check gives the errors and warnings of the program.
func (r Request) Check() diag.List {
	_, diagnostics := r.interpreter(io.Discard, nil).Load(r.Name, []byte(r.Program))
	return diagnostics
}

// A run is one Request under way.
type run struct {
	Request
	page      Page
	in        *driver.Interpreter
	recording *searchview.Recording // nil until there is one
	tracer    *trace.Tracer
}

// Run runs the program or the query, and gives the status that the command would.
func (r Request) Run(ctx context.Context, page Page) (status int) {
	const failed, rejected = 1, 2
	current := &run{Request: r, page: page}
	current.in = r.interpreter(page, func(d *diag.Diagnostic) { page.Report(diag.List{d}) })
	start := current.program
	if strings.TrimSpace(r.Query) != "" {
		start = current.query
	}
	err := start(ctx)
	if current.recording != nil && !current.recording.Cut() {
		page.Draw(current.recording.JSON(err))
	}
	exit, halted := errors.AsType[native.Exit](err)
	switch {
	case err == nil, halted:
		return exit.Status
	case errors.Is(err, errRejected):
		return rejected
	}
	page.Report(diag.List{eval.Diagnose(err)})
	return failed
}

var errRejected = errors.New("rejected")

func (r *run) program(ctx context.Context) error {
	module, diagnostics := r.in.Load(r.Name, []byte(r.Program))
	r.page.Report(diagnostics)
	if module == nil {
		return errRejected
	}
	r.startDrawing()
	return r.in.Run(ctx, module)
}

// startDrawing sends a full recording at once, because the run may never end.
func (r *run) startDrawing() {
	if r.Draw {
		r.recording = searchview.NewRecording(searchview.DefaultLimit)
		r.recording.Full = func() { r.page.Draw(r.recording.JSON(nil)) }
		r.tracer = trace.New(r.recording)
		r.in.Trace(r.tracer)
	}
}
