package vet

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/parser"
)

// This file applies comments such as "// leda:ignore empty-range". One that follows code
// is for its own line. Any other is for the next line that has code.

const marker = "leda:ignore"

// Unsilenced gives the diagnostics without the warnings that comments silence. Where such a
// comment names other codes, a warning on its line stays, and gains a note about that.
func Unsilenced(list diag.List) (kept diag.List) {
	bySource := map[*ast.Source]map[int][]diag.Code{}
	for _, d := range list {
		if source := d.Span.Source; d.Severity == diag.Warning && source != nil {
			if bySource[source] == nil {
				bySource[source] = ignoredCodes(source)
			}
			line, _ := source.Position(d.Span.Start)
			codes, hasComment := bySource[source][line]
			if slices.Contains(codes, d.Code) {
				continue
			} else if hasComment {
				d.Notef("to silence this warning, the comment must name its code: %s %s", marker, d.Code)
			}
		}
		kept = append(kept, d)
	}
	return kept
}

// ignoredCodes gives the codes that are silenced on each line.
func ignoredCodes(source *ast.Source) map[int][]diag.Code {
	ignored := map[int][]diag.Code{}
	if !strings.Contains(source.Text, marker) {
		return ignored
	}
	for _, comment := range parser.Comments(source) {
		code := comment.After
		if comment.Trails {
			code = comment.Before
		}
		if codes := codesIn(comment.Text()); codes != nil && code.Source != nil {
			line, _ := source.Position(code.Start)
			ignored[line] = append(ignored[line], codes...)
		}
	}
	return ignored
}

// codesIn gives the codes, parted by commas, that follow the marker at the start of a comment.
// Any words after them are a reason. A marker with no code gives the empty one.
func codesIn(comment string) (codes []diag.Code) {
	rest, isMarked := strings.CutPrefix(strings.TrimSpace(comment), marker)
	for isMarked {
		rest = strings.TrimLeft(rest, " \t")
		after := strings.TrimLeft(rest, "abcdefghijklmnopqrstuvwxyz0123456789-")
		codes = append(codes, diag.Code(rest[:len(rest)-len(after)]))
		rest, isMarked = strings.CutPrefix(after, ",")
	}
	return codes
}
