// Package pattern makes the commonest searches of package regexp quicker.
//
// That package tries a pattern's alternatives anew at each character, which takes several
// times as long as in Perl or Python. Once a pattern has seen enough text, this one uses a
// deterministic automaton instead, which costs one look in a table for each character. It
// cannot tell what groups have matched, and some patterns need too many states. Those
// searches are left to regexp, whose results are always the same.
package pattern

import (
	"regexp"
	"sync"
)

// worthAutomaton is how many bytes regexp reads in about the time that building one takes.
const worthAutomaton = 16 << 10

// A Pattern is a regular expression. Its texts must be valid UTF-8.
type Pattern struct {
	*regexp.Regexp

	busy     sync.Mutex // a search that has been abandoned may still be running
	seen     int        // bytes of text
	searcher *searcher
}

// A Span is where a match starts and ends, in bytes.
type Span struct{ Start, End int }

// Compile is as regexp.Compile.
func Compile(source string) (*Pattern, error) {
	re, err := regexp.Compile(source)
	return &Pattern{Regexp: re}, err
}

// Matches reports whether p matches some part of a text.
func (p *Pattern) Matches(text string) bool {
	if matches, isKnown := p.quickMatch(text); isKnown {
		return matches
	}
	return p.MatchString(text)
}

// MayMatch is a quick test that is false only if Matches is.
func (p *Pattern) MayMatch(text string) bool {
	matches, isKnown := p.quickMatch(text)
	return matches || !isKnown
}

func (p *Pattern) quickMatch(text string) (matches, isKnown bool) {
	isKnown = p.quickly(text, func(s *searcher) { matches = s.end(text, 0, true) != nowhere })
	return matches, isKnown
}

// Spans gives every match, from left to right and without overlapping.
func (p *Pattern) Spans(text string) []Span {
	var quick, plain []Span
	if p.quickly(text, func(s *searcher) { quick = s.spans(text) }) {
		return quick
	}
	for _, match := range p.FindAllStringIndex(text, -1) {
		plain = append(plain, Span{match[0], match[1]})
	}
	return plain
}

// quickly reports whether it has run a search of a text to its end.
func (p *Pattern) quickly(text string, search func(*searcher)) bool {
	if !p.busy.TryLock() {
		return false
	}
	defer p.busy.Unlock()
	if p.searcher == nil {
		p.seen += len(text)
		if p.seen < worthAutomaton {
			return false
		}
		p.searcher = newSearcher(p.String())
	}
	if !p.searcher.gaveUp {
		search(p.searcher)
	}
	return !p.searcher.gaveUp
}
