package assist

import (
	"cmp"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/text"
)

// A Position is a line and a column as an editor counts them.
type Position = text.Position

// A Range is the text from Start up to End.
type Range struct{ Start, End Position }

// A Location is a range of a file.
type Location struct {
	File string
	Range
}

// An Edit puts Text in place of what is at a location.
type Edit struct {
	Location
	Text string
}

func comparePositions(a, b Position) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) }

func compareLocations(a, b Location) int {
	return cmp.Or(strings.Compare(a.File, b.File), comparePositions(a.Start, b.Start))
}

// Touches reports whether two ranges overlap or meet.
func (r Range) Touches(other Range) bool {
	return comparePositions(r.Start, other.End) <= 0 && comparePositions(other.Start, r.End) <= 0
}

func (s *snapshot) asSaved(file string) *text.Saved {
	key := s.key(file)
	if s.saved[key] != nil {
		return s.saved[key]
	}
	data, _ := s.ReadFile(file) // without data, every place is the start
	if _, isOpen := s.workspace.open[key]; isOpen {
		s.saved[key] = text.AsOpen(data)
	} else {
		s.saved[key] = text.AsSaved(data)
	}
	return s.saved[key]
}

// locate gives the location of a span that has a source. An open file has the path that
// the editor knows it by.
func (s *snapshot) locate(span ast.Span) Location {
	file := span.Source.Name
	if open, isOpen := s.workspace.open[s.key(file)]; isOpen {
		file = open.file
	}
	saved := s.asSaved(file)
	return Location{file, Range{saved.Position(span.Start), saved.Position(span.End)}}
}

func (s *snapshot) edits(edits []diag.Edit) []Edit {
	located := make([]Edit, len(edits))
	for i, edit := range edits {
		located[i] = Edit{s.locate(edit.Span), s.asSaved(edit.Span.Source.Name).WithLineEnds(edit.Text)}
	}
	return located
}

// holds reports whether an offset is in a span, or at one of its ends.
func holds(span ast.Span, offset int) bool { return span.Start <= offset && offset <= span.End }
