// Package searchview holds the search view, which draws a run in a browser.
//
// A Recording takes the first events of a trace. With each it keeps the place in the
// text, and the variables of only those frames in which one has changed. WritePage
// puts that as JSON into one file with the script and style sheet in assets/, which
// replay the events to draw any moment of the run. The playground bundles the same assets.
package searchview

import (
	"encoding/json"
	"errors"
	"iter"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/tools/trace"
)

// DefaultLimit is how many events a Recording keeps unless it is told otherwise.
const DefaultLimit = 20_000

// These bound what an event costs.
const (
	mostOutput    = 1 << 20 // bytes in all
	mostFrames    = 8       // whose variables are looked at, from the newest
	mostVariables = 100     // of one frame, or global
)

// A Recording is the trace.Sink that keeps the first events of a run.
// assets/recording.js describes its JSON.
type Recording struct {
	// Full, if set, is called when the Recording stops before the run does.
	Full func()

	data      recorded
	limit     int
	output    int
	sources   map[*ast.Source]int
	variables map[int][]variable // as last recorded, by frame
}

type (
	recorded struct {
		Sources []source `json:"sources"`
		Events  []event  `json:"events"`
		Cut     bool     `json:"cut"`
		Ending  string   `json:"ending"`
	}
	source struct {
		Name string `json:"name"`
		Text string `json:"text"`
	}
	event struct {
		Kind    trace.Kind `json:"kind"`
		Text    string     `json:"text"`
		Place   *place     `json:"place,omitempty"`
		Frame   int        `json:"frame"`
		Choice  int        `json:"choice,omitempty"`
		Offers  string     `json:"offers,omitempty"`
		Choices int        `json:"choices"`
		Trail   int        `json:"trail"`
		Changes []change   `json:"changes,omitempty"`
	}
	place struct {
		Source int `json:"source"`
		Line   int `json:"line"`
		From   int `json:"from"`
		To     int `json:"to"`
	}
	change struct {
		Frame     int        `json:"frame"`
		Variables []variable `json:"variables"`
	}
	variable [2]string
)

// globals is the frame number under which the global variables are recorded.
const globals = 0

// NewRecording makes a Recording of at most limit events.
func NewRecording(limit int) *Recording {
	return &Recording{
		data:  recorded{Sources: []source{}, Events: []event{}},
		limit: limit, sources: map[*ast.Source]int{}, variables: map[int][]variable{},
	}
}

// Take keeps e, if there is room.
func (r *Recording) Take(e trace.Event) bool {
	if e.Kind == trace.Output {
		r.output += len(e.Text)
	}
	if len(r.data.Events) >= r.limit || r.output > mostOutput {
		r.data.Cut = true
		if r.Full != nil {
			r.Full()
		}
		return false
	}
	kept := event{Kind: e.Kind, Text: e.Text, Place: r.place(e.Span), Choices: e.Choices, Trail: e.Trail}
	if e.Frame != nil {
		kept.Frame = e.Frame.Number
		if e.Frame.Name == "" && e.Kind.IsPort() {
			kept.Text = ""
		}
	}
	if e.Choice != nil {
		kept.Choice, kept.Offers = e.Choice.Number, e.Choice.Offers
	}
	if e.Globals != nil {
		r.noteChanges(&kept, globals, e.Globals)
		for f, n := e.Frame, 0; f != nil && n < mostFrames; f, n = f.Caller, n+1 {
			r.noteChanges(&kept, f.Number, f.Variables)
			for f.Continues() {
				f = f.Caller
			}
		}
	}
	r.data.Events = append(r.data.Events, kept)
	return true
}

func (r *Recording) noteChanges(e *event, frame int, variables iter.Seq2[string, string]) {
	now := []variable{}
	for name, text := range variables {
		now = append(now, variable{name, text})
		if len(now) == mostVariables {
			break
		}
	}
	if !slices.Equal(now, r.variables[frame]) {
		r.variables[frame], e.Changes = now, append(e.Changes, change{frame, now})
	}
}

// place gives the part of span that is on its first line, counted as JavaScript
// counts the characters of a string.
func (r *Recording) place(span ast.Span) *place {
	if span.Source == nil {
		return nil
	}
	index, known := r.sources[span.Source]
	if !known {
		index, r.sources[span.Source] = len(r.sources), len(r.sources)
		r.data.Sources = append(r.data.Sources, source{span.Source.Name, span.Source.Text})
	}
	line, _ := span.Source.Position(span.Start)
	before := span.Source.Text[:span.Start]
	marked, _, _ := strings.Cut(span.Snippet(), "\n")
	from := units(before[strings.LastIndexByte(before, '\n')+1:])
	return &place{index, line, from, from + units(marked)}
}

func units(text string) (n int) {
	for _, r := range text {
		n += utf16.RuneLen(r)
	}
	return n
}

// Cut reports whether the run had more events than were kept.
func (r *Recording) Cut() bool { return r.data.Cut }

// CutWarning says that a page of this recording shows only the start of the run.
func (r *Recording) CutWarning(page string) *diag.Diagnostic {
	return diag.Warningf(diag.TraceCutShort, ast.Span{}, "%s shows only the first %d events of the run", page, len(r.data.Events))
}

// JSON gives the recording of a run that ended with an error, which may be nil.
// The text holds no "<", so it may stand inside a script element.
func (r *Recording) JSON(ending error) []byte {
	if ending != nil && !errors.As(ending, &native.Exit{}) {
		r.data.Ending, _, _ = strings.Cut(ending.Error(), "\n")
	}
	data, _ := json.Marshal(r.data) // of types that cannot fail
	return data
}
