package parser

import (
	"math/big"

	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/lexer"
)

// The tokens of a file of data would take several times the memory of its tree. So in a long run of
// what look like facts, each is parsed early, as soon as it has been lexed, and its tokens are
// dropped. The body of the relation collects the trees when it comes to their place.
//
// That is a guess, made without knowing where in the program the run lies. If nothing collects it, or
// the source has any error, the source is read again with all its tokens.

const (
	// So many at the start of a run keep their tokens. A run that is ended by ";" may well be
	// calls in a block, so it must be longer before the guess is made.
	factsBeforeEarly = 8
	callsBeforeEarly = 100

	// earlyDepth is the nesting at which an early fact is taken to lie, since that is not yet
	// known. A relation that lies deeper does not collect it, so the limit on nesting holds.
	earlyDepth = MaxNesting / 2

	// sharedBelow bounds the integers that early facts share.
	sharedBelow = 4096
)

// earlyFacts is what a parser knows of the facts that are parsed early.
type earlyFacts struct {
	allowsEarly bool

	// early holds each run that is still to be collected, by the index of the token
	// after it. It is nil only if there have been none.
	early map[int][]ast.Clause

	sharedIntegers []*big.Int // empty, except in the parser that reads those facts
}

// regretsEarly reports whether the source must be read again.
func (p *parser) regretsEarly() bool { return len(p.early) > 0 || p.early != nil && len(p.diags) > 0 }

func (e *earlyFacts) addEarly(place int, fact *ast.Rule) {
	if e.early == nil {
		e.early = map[int][]ast.Clause{}
	}
	e.early[place] = append(e.early[place], fact)
}

// A factFilter is a lexer that passes on the tokens of a sieve, but for those of early facts.
type factFilter struct {
	*sieve
	held   []token // the latest that the sieve has given
	taken  int     // how many of those have been passed on
	passed int     // and how many in all
	run    int     // how many facts have come in a row
	reader *parser // of one fact at a time
}

func (f *factFilter) Next() (token, error) {
	for f.taken == len(f.held) {
		f.hold()
	}
	f.taken++
	f.passed++
	return f.held[f.taken-1], nil
}

// hold reads as far as the first token that cannot be inside a fact. If it has then read an
// early fact, it drops those tokens.
func (f *factFilter) hold() {
	f.held, f.taken = append(f.held[:0], f.next()), 0
	for mayBeInFact(&f.last) {
		f.held = append(f.held, f.next())
	}
	looksLikeFact := f.held[0].Type == lexer.Name && is(&f.held[1], "(") && is(&f.last, ".", ";")
	if !looksLikeFact {
		f.run = 0
		return
	}
	f.run++
	isLong := f.run > callsBeforeEarly || f.run > factsBeforeEarly && is(&f.last, ".")
	if !isLong || !f.parser.allowsEarly || len(f.parser.diags) > 0 {
		return
	}
	if fact := f.parseHeld(); fact != nil {
		f.parser.addEarly(f.passed, fact)
		f.held = f.held[:0]
	}
}

func mayBeInFact(t *token) bool {
	switch t.Type {
	case lexer.Name, lexer.Selector, lexer.Integer, lexer.Real, lexer.String:
		return true
	}
	switch t.Value {
	case ",", "(", ")", "[", "]", "-", "true", "false", "nil":
		return true
	}
	return false
}

// parseHeld gives nil, and allows no more early facts, unless the tokens are just one fact.
// The reader has no participle grammar, and no construct that needs one has only such tokens.
func (f *factFilter) parseHeld() *ast.Rule {
	end := plexer.EOFToken(f.last.Pos)
	end.Pos.Advance(f.last.Value)
	if f.reader == nil {
		f.reader = newParser(f.parser.src, f.parser.unit)
		f.reader.sharedIntegers = make([]*big.Int, sharedBelow)
	}
	p := f.reader
	p.tokens, p.place, p.depth = append(f.held, end), 0, earlyDepth
	fact := p.rule("")
	if p.lost || len(p.diags) > 0 || !p.peek().EOF() {
		f.parser.allowsEarly = false
		return nil
	}
	return fact
}

// collectEarly adds to clauses the early facts that stood before the next token.
func (p *parser) collectEarly(clauses []ast.Clause) []ast.Clause {
	facts, found := p.early[p.index()]
	if !found || p.depth > earlyDepth {
		return clauses
	}
	delete(p.early, p.index())
	return append(clauses, facts...)
}
