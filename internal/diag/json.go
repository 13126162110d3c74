package diag

import (
	"encoding/json"
	"io"
	"unicode/utf8"

	"github.com/leda-lang/leda/ast"
)

type (
	jsonDiagnostic struct {
		Severity Severity `json:"severity"`
		jsonPlace
		EndLine   int        `json:"endLine"`
		EndColumn int        `json:"endColumn"`
		Message   string     `json:"message"`
		Notes     []string   `json:"notes"`
		Calls     []jsonCall `json:"calls"`
		Code      Code       `json:"code"`
	}
	jsonPlace struct {
		File   string `json:"file"`
		Line   int    `json:"line"`
		Column int    `json:"column"`
	}
	jsonCall struct {
		Routine string `json:"routine"`
		jsonPlace
		Repeats int `json:"repeats"`
		Omitted int `json:"omitted"`
	}
)

// WriteJSON writes every diagnostic as one JSON object on a line of its own.
// All keys are always present. Lines and columns count from 1, columns in code
// points, and the end is just past the span. Where there is no place, the file
// is empty and the numbers are 0.
func WriteJSON(w io.Writer, list List) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	places := locator{}
	for _, d := range list {
		end := places.find(d.Span.Source, d.Span.End)
		object := jsonDiagnostic{
			Severity: d.Severity, jsonPlace: places.find(d.Span.Source, d.Span.Start), EndLine: end.Line, EndColumn: end.Column,
			Message: d.Message, Notes: append([]string{}, d.Notes...), Calls: []jsonCall{}, Code: d.Code,
		}
		for _, call := range d.Calls {
			object.Calls = append(object.Calls, jsonCall{call.Routine, places.find(call.Span.Source, call.Span.Start), call.Repeats, call.Omitted})
		}
		if err := encoder.Encode(object); err != nil {
			return err
		}
	}
	return nil
}

// A locator finds places in a time that does not grow with the length of a
// line. For each source it keeps the place of every stride-th byte.
type locator map[*ast.Source][]jsonPlace

const stride = 512

func (l locator) find(src *ast.Source, offset int) jsonPlace {
	if src == nil {
		return jsonPlace{}
	}
	known := l[src]
	if known == nil {
		known = []jsonPlace{{src.Name, 1, 1}}
	}
	for n := len(known); n <= offset/stride; n++ {
		known = append(known, known[n-1].after(src.Text[(n-1)*stride:n*stride]))
	}
	l[src] = known
	return known[offset/stride].after(src.Text[offset/stride*stride : offset])
}

func (p jsonPlace) after(text string) jsonPlace {
	for i := range len(text) {
		if text[i] == '\n' {
			p.Line, p.Column = p.Line+1, 1
		} else if utf8.RuneStart(text[i]) {
			p.Column++
		}
	}
	return p
}
