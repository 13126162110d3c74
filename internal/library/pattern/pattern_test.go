package pattern

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

var patterns = flag.Int("patterns", 400, "how many random patterns to compare with package regexp")

func oneOf(r *rand.Rand, choices ...string) string { return choices[r.IntN(len(choices))] }

func randomPattern(r *rand.Rand, depth int) string {
	if depth == 0 {
		return oneOf(r, "a", "b", "ab", "k", "é", " ", `\n`, ".", "[ab]", "[^a]", `\w`, `\s`, `\pL`, "^", "$", `\b`, `\B`, `\A`, `\z`, "")
	}
	left, right := randomPattern(r, r.IntN(depth)), randomPattern(r, depth-1)
	switch r.IntN(5) {
	case 0:
		return "(" + left + "|" + right + ")"
	case 1:
		return "(?:" + right + ")" + oneOf(r, "*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,2}?")
	case 2:
		return oneOf(r, "(?i:", "(?m:", "(?s:", "(?U:") + right + ")"
	}
	return left + right
}

func randomText(r *rand.Rand, length int, characters ...string) string {
	var text strings.Builder
	for range length {
		text.WriteString(oneOf(r, characters...))
	}
	return text.String()
}

// seasoned gives a pattern that uses its automata from the first search.
func seasoned(t *testing.T, source string) *Pattern {
	p, err := Compile(source)
	if err != nil {
		t.Fatal(err)
	}
	p.seen = worthAutomaton
	return p
}

func compareWithRegexp(t *testing.T, p *Pattern, text string) {
	var want []Span
	for _, match := range p.FindAllStringIndex(text, -1) {
		want = append(want, Span{match[0], match[1]})
	}
	if got := p.Spans(text); !slices.Equal(got, want) {
		t.Fatalf("%q in %q: got %v, want %v", p, text, got, want)
	}
	if got := p.Matches(text); got != (want != nil) || got && !p.MayMatch(text) {
		t.Fatalf("%q in %q: Matches is %v, and MayMatch %v", p, text, got, p.MayMatch(text))
	}
}

func TestRandomPatternsMatchAsInRegexp(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range *patterns {
		p := seasoned(t, randomPattern(r, 1+r.IntN(6)))
		for range 8 {
			compareWithRegexp(t, p, randomText(r, r.IntN(12), "a", "a", "b", "A", "K", "\u212a", "é", "É", " ", "\n"))
		}
		if p.searcher.gaveUp {
			t.Fatalf("%q was left to package regexp", p)
		}
	}
}

func TestLargeAutomataAreGivenUp(t *testing.T) {
	letters := randomText(rand.New(rand.NewPCG(3, 4)), 3000, "a", "b")
	var wide strings.Builder
	for r := range rune(2 * mostWideMoves) {
		wide.WriteRune('一' + r)
	}
	for source, text := range map[string]string{
		"[ab]*a[ab]{12}": letters, "[ab]{12}a[ab]*": letters, "a{300}|b": letters, `\pL+`: wide.String(),
	} {
		p := seasoned(t, source)
		compareWithRegexp(t, p, text)
		if !p.searcher.gaveUp {
			t.Errorf("%q was not given up", source)
		}
	}
}
