package terms_test

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

var seedCount = flag.Int("seeds", 150, "how many random histories to try")

// TestAgainstNaiveUnifier makes terms, unifies them and backtracks, at random. All along
// the Store must agree with a textbook's substitution, and keep the rule of ranks.
func TestAgainstNaiveUnifier(t *testing.T) {
	cycles := 0
	for seed := range uint64(*seedCount) {
		h := newHistory(t, seed)
		for range 120 {
			h.step()
			h.checkRanks()
		}
		h.checkLooks()
		cycles += h.cycles
	}
	if cycles < *seedCount {
		t.Errorf("only %d unifications failed the occurs check", cycles)
	}
}

// A tree is a naive term. A hole has no constructor.
type tree struct {
	constructor *value.Constructor
	parts       []*tree
}

// A substitution has the filling of each hole.
type substitution map[*tree]*tree

func (s substitution) resolved(a *tree) *tree {
	for s[a] != nil {
		a = s[a]
	}
	return a
}

// holds reports whether a leads to a hole for which wanted holds.
func (s substitution) holds(a *tree, wanted func(hole *tree) bool) bool {
	a = s.resolved(a)
	return a.constructor == nil && wanted(a) || slices.ContainsFunc(a.parts, func(part *tree) bool { return s.holds(part, wanted) })
}

func (s substitution) unify(a, b *tree) (unifies, isCyclic bool) {
	a, b = s.resolved(a), s.resolved(b)
	if a.constructor != nil {
		a, b = b, a
	}
	switch {
	case a == b:
		return true, false
	case a.constructor == nil && s.holds(b, func(hole *tree) bool { return hole == a }):
		return false, true
	case a.constructor == nil:
		s[a] = b
		return true, false
	case a.constructor != b.constructor:
		return false, false
	}
	for i := range a.parts {
		if unifies, isCyclic := s.unify(a.parts[i], b.parts[i]); !unifies {
			return false, isCyclic
		}
	}
	return true, false
}

// spell appends the constructors of a, and its holes by the order in which they appear.
func (s substitution) spell(out []int, a *tree, holes map[*tree]int) []int {
	a = s.resolved(a)
	if a.constructor == nil {
		return append(out, numberOf(a, holes))
	}
	out = append(out, a.constructor.Index)
	for _, part := range a.parts {
		out = s.spell(out, part, holes)
	}
	return out
}

func spell(out []int, v value.Value, holes map[value.Value]int) []int {
	v = v.Resolved()
	if v.IsHole() {
		return append(out, numberOf(v, holes))
	}
	out = append(out, v.Constructor().Index)
	for i := range v.Constructor().Fields {
		out = spell(out, *v.Field(i), holes)
	}
	return out
}

func numberOf[K comparable](hole K, holes map[K]int) int {
	if holes[hole] == 0 {
		holes[hole] = -1 - len(holes)
	}
	return holes[hole]
}

// A twin is one term in both forms.
type twin struct {
	naive *tree
	value value.Value
}

// A history is one Store, with the choice points and the trail that an engine would have.
type history struct {
	*rand.Rand
	t            *testing.T
	name         string
	store        terms.Store
	shortCuts    bool
	constructors []*value.Constructor // by their number of parts

	made     []twin
	fillings substitution
	trail    []note
	choices  []choicePoint
	cycles   int
}

type note struct {
	variable *value.Value
	old      value.Value
}

type choicePoint struct {
	made, trail int
	terms       terms.Height
	fillings    substitution
}

func newHistory(t *testing.T, seed uint64) *history {
	h := &history{Rand: rand.New(rand.NewPCG(seed, 0)), t: t, name: fmt.Sprint("seed ", seed), shortCuts: seed%2 == 0, fillings: substitution{}}
	h.store = terms.NewStore(new(value.Heap), func(variable *value.Value) { h.trail = append(h.trail, note{variable, *variable}) })
	h.store.AllowShortCuts(h.shortCuts)
	for arity := range 3 {
		h.constructors = append(h.constructors, &value.Constructor{Index: arity, Fields: make([]string, arity)})
	}
	h.made = []twin{h.newHole(), h.compose()}
	return h
}

func (h *history) newHole() twin {
	if h.IntN(4) == 0 {
		return twin{&tree{}, h.store.NewHole()}
	}
	return twin{&tree{}, h.store.NewYoungHole()}
}

func (h *history) compose(parts ...twin) twin {
	c := h.constructors[len(parts)]
	naive, v := &tree{constructor: c}, h.store.Begin(c)
	for i, part := range parts {
		naive.parts = append(naive.parts, part.naive)
		*v.Field(i) = part.value
		if h.store.TakesFillings() {
			*v.Field(i) = part.value.Resolved()
		}
	}
	return twin{naive, h.store.Finish(v)}
}

// some gives a term that is not large as it stands, so that the naive walks stay quick.
func (h *history) some() twin {
	if chosen := h.made[h.IntN(len(h.made))]; len(h.fillings.spell(nil, chosen.naive, map[*tree]int{})) < 40 {
		return chosen
	}
	return h.made[1]
}

func (h *history) step() {
	switch choice := h.IntN(16); {
	case choice < 3:
		h.made = append(h.made, h.newHole())
	case choice < 6:
		h.made = append(h.made, h.compose(h.some(), h.some()))
	case choice == 6:
		buried := h.some()
		for range 1 + h.IntN(6) {
			buried = h.compose(buried)
		}
		h.made = append(h.made, buried)
	case choice == 7:
		h.choose()
	case choice < 10 && len(h.choices) > 0:
		h.checkLooks()
		h.fail()
	default:
		h.unify(h.some(), h.some())
	}
}

func (h *history) choose() {
	h.choices = append(h.choices, choicePoint{len(h.made), len(h.trail), h.store.NoteChoicePoint(), maps.Clone(h.fillings)})
}

// fail keeps the newer terms too, unless the short cuts rest on their being lost.
func (h *history) fail() {
	newest := h.choices[len(h.choices)-1]
	for _, n := range slices.Backward(h.trail[newest.trail:]) {
		*n.variable = n.old
	}
	h.choices, h.trail, h.fillings = h.choices[:len(h.choices)-1], h.trail[:newest.trail], newest.fillings
	h.store.Release(newest.terms)
	h.store.Protect(0)
	for _, older := range h.choices {
		h.store.Protect(older.terms)
	}
	if h.shortCuts {
		h.made = h.made[:newest.made]
	}
}

// unify makes a choice point first, or else tries the terms without one.
func (h *history) unify(a, b twin) {
	fillings := maps.Clone(h.fillings)
	want, isCyclic := fillings.unify(a.naive, b.naive)
	isTried := h.IntN(2) == 0
	if isTried {
		h.store.Try()
	} else {
		h.choose()
	}
	if got := h.store.Unify(a.value, b.value, nil); got != want {
		h.t.Fatalf("%s: Unify gives %t", h.name, got)
	}
	switch {
	case want && isTried:
		h.store.Keep()
	case isTried:
		h.store.Drop()
	case !want:
		h.fail()
	}
	if want {
		h.fillings = fillings
	} else if isCyclic {
		h.cycles++
	}
}

func (h *history) checkRanks() {
	seen := map[value.Value]bool{}
	var visit func(v value.Value)
	visit = func(v value.Value) {
		if !v.IsLogic() || seen[v] {
			return
		}
		seen[v] = true
		for _, part := range v.Fields(v.Arity()) {
			if part.IsLogic() && part.Rank() > v.Rank() {
				h.t.Fatalf("%s: a term of rank %d has a part of rank %d", h.name, v.Rank(), part.Rank())
			}
			visit(part)
		}
	}
	for _, term := range h.made {
		visit(term.value)
	}
}

// checkLooks compares all that only looks at two terms.
func (h *history) checkLooks() {
	a, b := h.some(), h.some()
	both := h.compose(a, b)
	want := h.fillings.spell(nil, both.naive, map[*tree]int{})
	copied := h.store.NewCopier().Copy(both.value)
	isComplete := !h.fillings.holds(both.naive, func(*tree) bool { return true })
	holes := map[*tree]int{}
	isIdentical := slices.Equal(h.fillings.spell(nil, a.naive, holes), h.fillings.spell(nil, b.naive, holes))
	for what, isRight := range map[string]bool{
		"a term":     slices.Equal(spell(nil, both.value, map[value.Value]int{}), want),
		"a copy":     slices.Equal(spell(nil, copied, map[value.Value]int{}), want),
		"renaming":   terms.Identical(copied, both.value, nil) == isComplete,
		"IsComplete": terms.IsComplete(both.value) == isComplete,
		"Completed":  h.store.Completed(both.value).Defined() == isComplete,
		"Identical":  terms.Identical(a.value, b.value, nil) == isIdentical,
	} {
		if !isRight {
			h.t.Fatalf("%s: %s is wrong for %v", h.name, what, want)
		}
	}
}
