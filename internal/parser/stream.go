package parser

import (
	"slices"
	"sort"

	plexer "github.com/alecthomas/participle/v2/lexer"
	"golang.org/x/text/unicode/norm"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/lexer"
)

type token = plexer.Token

// A stream is the tokens of a source, without comments, and a place in them.
// Strings keep their quotes, so a token's value alone tells a word or a symbol.
type stream struct {
	tokens   []token              // the last is the end of the input
	place    int                  // the index of the next one
	cursor   *plexer.PeekingLexer // for participle, over the same tokens; it lags until catchUp
	written  map[int]string       // what a repaired token was, by its offset
	lineEnds []int                // offsets, found at the first error
}

func (p *parser) index() int { return p.place }

// catchUp brings the cursor to the next token.
func (p *parser) catchUp() {
	for p.cursor.Cursor() < p.place {
		p.cursor.Next()
	}
}

func (p *parser) peek() *token { return p.ahead(0) }

func (p *parser) ahead(n int) *token {
	last := len(p.tokens) - 1
	if p.lost {
		return &p.tokens[last]
	}
	return &p.tokens[min(p.index()+n, last)]
}

// previous gives the token last taken, or the first if none has been.
func (p *parser) previous() *token { return &p.tokens[max(p.index()-1, 0)] }

// before gives the token before t, or the first if there is none.
func (p *parser) before(t *token) *token {
	i := sort.Search(len(p.tokens), func(i int) bool { return p.tokens[i].Pos.Offset >= t.Pos.Offset })
	return &p.tokens[max(i-1, 0)]
}

func (p *parser) next() *token {
	t := p.peek()
	if !t.EOF() {
		p.place++
	}
	return t
}

func is(t *token, values ...string) bool { return slices.Contains(values, t.Value) }

func (p *parser) at(values ...string) bool { return is(p.peek(), values...) }

// atWord reports whether a word that is not reserved is followed by a name,
// which is what makes most such words special.
func (p *parser) atWord(words ...string) bool {
	return p.at(words...) && p.ahead(1).Type == lexer.Name
}

func (p *parser) accept(values ...string) bool {
	found := p.at(values...)
	if found {
		p.next()
	}
	return found
}

// startsLine reports whether the next token is the first on its line.
func (p *parser) startsLine() bool {
	return p.index() == 0 || p.previous().Pos.Line < p.peek().Pos.Line
}

// indentation gives what stands before the first token on the line of t.
func (p *parser) indentation(t *token) string {
	first := sort.Search(len(p.tokens), func(i int) bool { return p.tokens[i].Pos.Line >= t.Pos.Line })
	start := p.tokens[first].Pos.Offset
	for start > 0 && p.src.Text[start-1] != '\n' {
		start--
	}
	return p.src.Text[start:p.tokens[first].Pos.Offset]
}

// text gives a token as the user wrote it.
func (p *parser) text(t *token) string {
	if written, repaired := p.written[t.Pos.Offset]; repaired {
		return written
	}
	return t.Value
}

// repair turns a faulty token into the one that was meant, so that parsing can
// go on. The fault must be reported too.
func (p *parser) repair(t *token, kind plexer.TokenType, value string) {
	p.written[t.Pos.Offset] = p.text(t)
	t.Type, t.Value = kind, value
}

func (p *parser) span(t *token) ast.Span {
	return ast.Span{Source: p.src, Start: t.Pos.Offset, End: t.Pos.Offset + len(p.text(t))}
}

func (p *parser) spanOf(tokens []token) ast.Span {
	return p.span(&tokens[0]).Through(p.span(&tokens[len(tokens)-1]))
}

// since gives the span from first through the token last taken.
func (p *parser) since(first *token) ast.Span {
	span := p.span(first).Through(p.span(p.previous()))
	span.End = max(span.Start, span.End)
	return span
}

// gap gives the empty span just after the token last taken.
func (p *parser) gap() ast.Span {
	end := p.span(p.previous()).End
	return ast.Span{Source: p.src, Start: end, End: end}
}

// here gives the span of the next token, or the gap where there is none.
func (p *parser) here() ast.Span {
	if p.peek().EOF() {
		return p.gap()
	}
	return p.span(p.peek())
}

// name makes a node of a token. It gives nil for an optional name left out.
func (p *parser) name(t *token) *ast.Name {
	if t == nil {
		return nil
	}
	return &ast.Name{Span: p.span(t), Text: norm.NFC.String(t.Value)} // names that look the same are the same
}

// lineOf finds a line without counting columns, which is slow on a huge one.
func (p *parser) lineOf(offset int) int {
	if p.lineEnds == nil {
		p.lineEnds = []int{}
		for i := range len(p.src.Text) {
			if p.src.Text[i] == '\n' {
				p.lineEnds = append(p.lineEnds, i)
			}
		}
	}
	return sort.SearchInts(p.lineEnds, offset) + 1
}
