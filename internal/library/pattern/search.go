package pattern

import (
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

// A searcher finds the end of a match with one automaton, and then its start with
// another, which reads the pattern and the text backwards.
type searcher struct {
	forward, backward *automaton
	gaveUp            bool // an automaton has run out of room, so the latest result means nothing
}

const nowhere = -1

// newSearcher takes a pattern that has no fault.
func newSearcher(source string) *searcher {
	tree, _ := syntax.Parse(source, syntax.Perl)
	forward, _ := syntax.Compile(tree.Simplify())
	backward, _ := syntax.Compile(mirrored(tree).Simplify())
	return &searcher{
		forward: newAutomaton(forward, false), backward: newAutomaton(backward, true),
		gaveUp: max(len(forward.Inst), len(backward.Inst)) > mostInstructions,
	}
}

// mirrored gives a pattern that matches the same texts, read from their ends.
func mirrored(tree *syntax.Regexp) *syntax.Regexp {
	mirror := *tree
	mirror.Sub = nil
	for _, part := range tree.Sub {
		mirror.Sub = append(mirror.Sub, mirrored(part))
	}
	switch tree.Op {
	case syntax.OpConcat:
		slices.Reverse(mirror.Sub)
	case syntax.OpLiteral:
		mirror.Rune = slices.Clone(tree.Rune)
		slices.Reverse(mirror.Rune)
	case syntax.OpBeginLine:
		mirror.Op = syntax.OpEndLine
	case syntax.OpEndLine:
		mirror.Op = syntax.OpBeginLine
	case syntax.OpBeginText:
		mirror.Op = syntax.OpEndText
	case syntax.OpEndText:
		mirror.Op = syntax.OpBeginText
	}
	return &mirror
}

// end gives where the first match from an offset on ends, or nowhere. If any will do, it
// gives the earliest end of any match.
func (s *searcher) end(text string, from int, anyWillDo bool) int {
	found := nowhere
	behind, _ := runeBefore(text, from)
	for at, now := from, s.forward.start(behind); now != nil; {
		r, size := runeAt(text, at)
		now = s.forward.move(now, r)
		if now == nil {
			break
		}
		if now.matched {
			found = at
		}
		if now.isOver() || now.matched && anyWillDo {
			return found
		}
		at += size
	}
	s.gaveUp = true
	return nowhere
}

// start gives the least offset, from a given one on, of a match that has that end.
func (s *searcher) start(text string, from, end int) int {
	found := nowhere
	behind, _ := runeAt(text, end)
	for at, now := end, s.backward.start(behind); now != nil; {
		r, size := runeBefore(text, at)
		now = s.backward.move(now, r)
		if now == nil {
			break
		}
		if now.matched {
			found = at
		}
		if now.isOver() || at == from {
			return found
		}
		at -= size
	}
	s.gaveUp = true
	return nowhere
}

// spans passes over an empty match that touches the match before it, as package regexp does.
func (s *searcher) spans(text string) (spans []Span) {
	for from, lastEnd := 0, nowhere; from <= len(text) && !s.gaveUp; {
		end := s.end(text, from, false)
		if end == nowhere {
			break
		}
		if end != lastEnd {
			spans = append(spans, Span{s.start(text, from, end), end})
		}
		if end == from {
			_, size := runeAt(text, from)
			from += max(size, 1)
		} else {
			from = end
		}
		lastEnd = end
	}
	return spans
}

func runeAt(text string, at int) (r rune, size int) {
	if at == len(text) {
		return edge, 0
	}
	return utf8.DecodeRuneInString(text[at:])
}

func runeBefore(text string, at int) (r rune, size int) {
	if at == 0 {
		return edge, 0
	}
	return utf8.DecodeLastRuneInString(text[:at])
}
