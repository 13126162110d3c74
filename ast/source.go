// Package ast declares the syntax tree of LEDA. Nodes are named after the
// productions of spec.md. Every node knows its span, and no later phase
// changes a node: what the checker learns goes into side tables.
//
// Most nodes are of four kinds: [Decl], [Stmt], [Expr] and [Type]. Goals and patterns
// are written like expressions, so they are Exprs too, and the checker tells them
// apart. A [Span] is two offsets into a [Source]; lines and columns are worked out only
// when they are shown. [Inspect] walks a tree in the order of its text.
package ast

import (
	"fmt"
	"sort"
	"strings"
	"unicode/utf8"
)

// A Source is the text of one file: UTF-8, with lines that end in "\n".
type Source struct {
	Name string
	Text string

	lineStarts []int
}

// NewSource indexes the lines of text. The name is shown in messages.
func NewSource(name, text string) *Source {
	starts := make([]int, 1, 1+strings.Count(text, "\n"))
	for i := range len(text) {
		if text[i] == '\n' {
			starts = append(starts, i+1)
		}
	}
	return &Source{Name: name, Text: text, lineStarts: starts}
}

// Position gives the line and column of a byte offset. Both count from 1, and
// columns count code points.
func (s *Source) Position(offset int) (line, column int) {
	line = sort.SearchInts(s.lineStarts, offset+1)
	return line, utf8.RuneCountInString(s.Text[s.lineStarts[line-1]:offset]) + 1
}

// Line gives the text of a line, without its ending.
func (s *Source) Line(line int) string {
	text, _, _ := strings.Cut(s.Text[s.lineStarts[line-1]:], "\n")
	return text
}

// A Span is the bytes from Start up to End of a Source. The zero Span stands
// for no place.
type Span struct {
	Source     *Source
	Start, End int
}

// Extent returns the span itself, so that a struct that embeds one is a Node.
func (s Span) Extent() Span { return s }

// Through gives the span from the start of s to the end of last.
func (s Span) Through(last Span) Span { return Span{s.Source, s.Start, last.End} }

// Snippet gives the source text that the span covers.
func (s Span) Snippet() string {
	if s.Source == nil {
		return ""
	}
	return s.Source.Text[s.Start:s.End]
}

// Place gives the start of the span as FILE:LINE:COLUMN.
func (s Span) Place() string {
	if s.Source == nil {
		return ""
	}
	line, column := s.Source.Position(s.Start)
	return fmt.Sprintf("%s:%d:%d", s.Source.Name, line, column)
}

// A Node is any part of the tree.
type Node interface{ Extent() Span }
