package repl

import (
	"io"

	"github.com/fatih/color"
)

// A screen is standard output, shared by the REPL and the code that it runs.
type screen struct {
	out     io.Writer
	colour  bool
	midLine bool
	err     error // the first that writing has met
}

func (s *screen) Write(p []byte) (int, error) {
	n, err := s.out.Write(p)
	if n > 0 {
		s.midLine = p[n-1] != '\n'
	}
	if s.err == nil {
		s.err = err
	}
	return n, err
}

// endLine ends a line that running code has left open.
func (s *screen) endLine() {
	if s.midLine {
		io.WriteString(s, "\n")
	}
}

// line prints text on a line of its own.
func (s *screen) line(text string) {
	s.endLine()
	io.WriteString(s, text+"\n")
}

func (s *screen) paint(text string, attribute color.Attribute) string {
	if !s.colour {
		return text
	}
	brush := color.New(attribute)
	brush.EnableColor()
	return brush.Sprint(text)
}
