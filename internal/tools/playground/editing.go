package playground

import (
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/tools/assist"
	"github.com/leda-lang/leda/internal/tools/format"
)

// A Question is what the editor asks about a place in its program. web/src/protocol.js
// describes its JSON, and that of the answers.
type Question struct {
	Request
	At assist.Position `json:"at"`
}

func (q Question) workspace() *assist.Workspace {
	workspace := assist.New(assist.Config{Files: q.files()})
	workspace.SetText(q.Name, q.Program)
	return workspace
}

// Completions are the words that could stand in place of what has been typed.
type Completions struct {
	Words []assist.Completion
	Typed assist.Range
}

// Complete lists what could be written at the place.
func (q Question) Complete() Completions {
	words, typed := q.workspace().Complete(q.Name, q.At)
	return Completions{words, typed}
}

// Hover describes the name at the place, or gives nil.
func (q Question) Hover() *assist.Hover { return q.workspace().Hover(q.Name, q.At) }

// Indent gives the column in which the place's line should start, or nil.
func (q Question) Indent() *int {
	if column, isKnown := q.workspace().Indent(q.Name, q.At.Line); isKnown {
		return &column
	}
	return nil
}

// A Formatting has the edits that "leda fmt" would make, or says why it cannot.
type Formatting struct {
	Edits   []assist.Edit
	Refusal string
}

// Format lays the program out.
func (r Request) Format() Formatting {
	if book.IsDialect(r.Name) {
		return Formatting{Refusal: "the book's dialect has no one style"}
	}
	if _, problems := format.File(r.Name, []byte(r.Program)); problems != nil {
		return Formatting{Refusal: firstMessage(problems)}
	}
	return Formatting{Edits: Question{Request: r}.workspace().Format(r.Name)}
}

// A Decoding is the text of a file. Remark says why there is none, or what was guessed.
type Decoding struct {
	Text    string
	Refused bool
	Remark  string
}

// Decode reads the bytes of a file as the command would.
func Decode(name string, data []byte) Decoding {
	source, problems := text.Source(name, data)
	if problems.HasErrors() {
		return Decoding{Refused: true, Remark: firstMessage(problems)}
	}
	return Decoding{Text: source.Text, Remark: firstMessage(problems)}
}

func firstMessage(problems diag.List) string {
	if len(problems) == 0 {
		return ""
	}
	first := problems[0]
	if place := first.Span.Place(); place != "" {
		return place + ": " + first.Message
	}
	return first.Message
}
