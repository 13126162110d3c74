// Package searchview holds the search view, which draws a run in a browser.
//
// A Recording takes the first events of a trace. With each it keeps the place in the
// text, and only those variables, objects and tables that have changed (state.go). WritePage
// puts that as JSON into one file with the script and style sheet in assets/, which
// replay the events to draw any moment of the run. The playground bundles the same assets.
package searchview

import (
	"encoding/json"
	"errors"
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
	mostOutput  = 1 << 20 // bytes in all
	mostUntried = 3       // alternatives that a cut is shown to remove
)

// A Recording is the trace.Sink that keeps the first events of a run.
// assets/recording.js describes its JSON.
type Recording struct {
	// Full, if set, is called when the Recording stops before the run does.
	Full func()

	// Only, unless it is empty, names the routines whose events are wanted.
	Only []string

	data    recorded
	limit   int
	output  int
	sources map[*ast.Source]int
	kept    selection
	state   state
}

type (
	recorded struct {
		Sources  []source `json:"sources"`
		Events   []event  `json:"events"`
		Cut      bool     `json:"cut"`
		Narrowed bool     `json:"narrowed,omitempty"`
		Ending   string   `json:"ending"`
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
		Choice  *choice    `json:"choice,omitempty"`
		Rule    int        `json:"rule,omitempty"`
		Asks    bool       `json:"asks,omitempty"`
		Dropped bool       `json:"dropped,omitempty"`
		Pass    bool       `json:"pass,omitempty"`
		Choices int        `json:"choices"`
		Trail   int        `json:"trail"`
		changes
	}
	choice struct {
		Number int        `json:"number"`
		Sort   trace.Sort `json:"sort"`
		Offers string     `json:"offers"`
		Frame  int        `json:"frame"`

		CutBy        string        `json:"cutBy,omitempty"`
		Untried      []alternative `json:"untried,omitempty"`
		UntriedCount int           `json:"untriedCount,omitempty"`
	}
	alternative struct {
		Text  string `json:"text"`
		Place *place `json:"place,omitempty"`
		Rule  int    `json:"rule,omitempty"`
	}
	place struct {
		Source int `json:"source"`
		Line   int `json:"line"`
		From   int `json:"from"`
		To     int `json:"to"`
	}
)

// NewRecording makes a Recording of at most limit events.
func NewRecording(limit int) *Recording {
	return &Recording{data: recorded{Sources: []source{}, Events: []event{}}, limit: limit, sources: map[*ast.Source]int{}}
}

// Take keeps e, if it is wanted and there is room.
func (r *Recording) Take(e trace.Event) bool {
	r.state.tables.takeAnswers(e.Tables)
	if !r.kept.admit(r.Only, e) {
		return true
	}
	if e.Kind == trace.Output {
		r.output += len(e.Text)
	}
	if len(r.data.Events) >= r.limit || r.output > mostOutput {
		r.data.Cut, r.state = true, state{}
		if r.Full != nil {
			r.Full()
		}
		return false
	}
	r.data.Events = append(r.data.Events, r.record(e))
	return true
}

func (r *Recording) record(e trace.Event) event {
	kept := event{
		Kind: e.Kind, Text: e.Text, Place: r.place(e.Span), Choice: r.choice(e), Rule: e.Rule, Asks: e.Asks, Dropped: e.IsDropped,
		Choices: r.kept.choices.count(), Trail: r.kept.trail.count(),
		changes: r.state.look(e.GlobalFrame(), r.kept.calls),
	}
	if calls := r.kept.calls; len(calls) > 0 {
		kept.Frame = calls[len(calls)-1].Number
	}
	if e.Kind.IsPort() {
		kept.Pass = e.Frame.IsPass
		if e.Frame.Name == "" {
			kept.Text = ""
		}
	}
	return kept
}

func (r *Recording) choice(e trace.Event) *choice {
	c := e.Choice
	if c == nil {
		return nil
	}
	kept := &choice{Number: c.Number, Sort: c.Sort, Offers: c.Offers, Frame: c.Frame.Number}
	if e.Kind == trace.Cut {
		kept.CutBy, kept.UntriedCount = e.By, len(c.Untried)
		for _, a := range c.Untried[:min(len(c.Untried), mostUntried)] {
			kept.Untried = append(kept.Untried, alternative{a.Text, r.place(a.Span), a.Number})
		}
	}
	return kept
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
	r.data.Narrowed = len(r.Only) > 0
	data, _ := json.Marshal(r.data) // of types that cannot fail
	return data
}
