package format

import (
	"slices"
	"sort"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/lexer"
)

// A token is a word, symbol, literal or comment. A formatted string is one token.
type token struct {
	parser.Token
	text       string
	startsLine bool
	role       role

	space  int // before it, unless it starts a line
	column int // where it is to start, from 0
}

func (t *token) isComment() bool { return t.Type == lexer.Comment }

func (t *token) spansLines() bool { return strings.Contains(t.text, "\n") }

func (t *token) is(texts ...string) bool { return slices.Contains(texts, t.text) }

func (t *token) opens() bool  { return t.is("(", "[") }
func (t *token) closes() bool { return t.is(")", "]") }

func tokensOf(src *ast.Source) []*token {
	var tokens []*token
	end, openStrings := 0, 0
	for t := range parser.Tokens(src) {
		if openStrings == 0 {
			startsLine := tokens == nil || strings.Contains(src.Text[end:t.Start], "\n")
			tokens = append(tokens, &token{Token: t, startsLine: startsLine})
		}
		last := tokens[len(tokens)-1]
		last.End, end = t.End, t.End
		last.text = last.Snippet()
		if t.Type == lexer.FormattedText {
			openStrings += stringsOpenedBy(t.Snippet())
		}
	}
	return tokens
}

// stringsOpenedBy gives 1 for a piece such as f'a{, -1 for one such as }b', and else 0.
func stringsOpenedBy(piece string) (n int) {
	if piece[0] == 'f' {
		n++
	}
	if !strings.HasSuffix(piece, "{") {
		n--
	}
	return n
}

// code is the tokens that are not comments.
type code []*token

func codeAmong(tokens []*token) code {
	return slices.DeleteFunc(slices.Clone(tokens), (*token).isComment)
}

// from gives the first token at or after an offset, or an empty one.
func (c code) from(offset int) *token { return c.at(c.index(offset)) }

// before gives the last token that starts before an offset, or an empty one.
func (c code) before(offset int) *token { return c.at(c.index(offset) - 1) }

func (c code) index(offset int) int {
	return sort.Search(len(c), func(i int) bool { return c[i].Start >= offset })
}

func (c code) at(i int) *token {
	if i < 0 || i >= len(c) {
		return &token{}
	}
	return c[i]
}
